"""Turns expressions into the targets of assignment and deletion.

Only the token after an expression shows that it was a target. So the parser reads every target
as an expression and converts it here, which spares it from going back.
"""
from __future__ import annotations

from stage1 import nodes
from stage1.diagnostics import error_at

DESCRIPTIONS = {
    nodes.Attribute: "attribute", nodes.Subscript: "subscript", nodes.Starred: "starred",
    nodes.Name: "name", nodes.List: "list", nodes.Tuple: "tuple", nodes.Lambda: "lambda",
    nodes.Call: "function call", nodes.GeneratorExp: "generator expression",
    nodes.Yield: "yield expression", nodes.YieldFrom: "yield expression",
    nodes.Await: "await expression", nodes.ListComp: "list comprehension",
    nodes.SetComp: "set comprehension", nodes.DictComp: "dict comprehension",
    nodes.Dict: "dict literal", nodes.Set: "set display", nodes.JoinedStr: "f-string expression",
    nodes.Compare: "comparison", nodes.IfExp: "conditional expression",
    nodes.NamedExpr: "named expression",
}  # type: dict[type, str]


def describe(node: nodes.expr) -> str:
    """Name the sort of expression that node is, for a message."""
    if not isinstance(node, nodes.Constant):
        return DESCRIPTIONS.get(type(node), "expression")
    if node.value is None or isinstance(node.value, bool):
        return str(node.value)
    return "ellipsis" if node.value is Ellipsis else "literal"


def is_single_target(node: nodes.expr) -> bool:
    return isinstance(node, (nodes.Name, nodes.Attribute, nodes.Subscript))


# target: NAME | attribute | subscript | '*' target | '(' targets ')' | '[' targets ']'
def as_target(node: nodes.expr, context: nodes.expr_context) -> nodes.expr:
    """Give node the context STORE or DEL, in place, and return it."""
    if isinstance(node, (nodes.Name, nodes.Attribute, nodes.Subscript)):
        node.ctx = context
    elif isinstance(node, (nodes.Tuple, nodes.List)):
        node.ctx = context
        for element in node.elts:
            as_target(element, context)
    elif isinstance(node, nodes.Starred) and context is nodes.STORE:
        node.ctx = context
        as_target(node.value, context)
    else:
        action = "assign to" if context is nodes.STORE else "delete"
        raise error_at("cannot %s %s" % (action, describe(node)), node)
    return node
