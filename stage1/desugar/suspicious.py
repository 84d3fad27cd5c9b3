"""SyntaxWarnings for expressions that are legal but cannot be what was meant, like `(1, 2) (3, 4)`.

They are about what the user wrote, so they look at nodes before those are desugared.
"""
from __future__ import annotations

from stage1 import nodes
from stage1.constant_expressions import NO_LITERAL, literal_value

MYPY = False
if MYPY:
    from stage1.diagnostics import Reporter

DISPLAY_TYPES = {
    nodes.Tuple: "tuple", nodes.List: "list", nodes.ListComp: "list",
    nodes.Dict: "dict", nodes.DictComp: "dict", nodes.Set: "set", nodes.SetComp: "set",
    nodes.GeneratorExp: "generator", nodes.Lambda: "function",
    nodes.JoinedStr: "str", nodes.FormattedValue: "str",
}  # type: dict[type, str]

SINGLETONS = ("NoneType", "bool", "ellipsis")
SEQUENCES = ("str", "bytes", "tuple", "list")
NOT_SUBSCRIPTABLE = SINGLETONS + ("int", "float", "complex", "set", "frozenset", "generator",
                                  "function")
ADVICE = "; perhaps you missed a comma?"


def literal_type(node: nodes.expr) -> str:
    """Return the name of a literal's type, or "" for anything else."""
    value = literal_value(node)
    return "" if value is NO_LITERAL else type(value).__name__


def evident_type(node: nodes.expr) -> str:
    """Return the name of an expression's type if its form alone tells it, or ""."""
    if isinstance(node, (nodes.Name, nodes.Attribute)):
        return ""
    return DISPLAY_TYPES.get(type(node)) or literal_type(node)


def check_call(node: nodes.Call, reporter: Reporter) -> None:
    callee = evident_type(node.func)
    if callee and callee != "function":
        reporter.warn("'%s' object is not callable%s" % (callee, ADVICE), node.func)


def check_subscript(node: nodes.Subscript, reporter: Reporter) -> None:
    container = evident_type(node.value)
    if not container:
        return
    if container in NOT_SUBSCRIPTABLE:
        reporter.warn("'%s' object is not subscriptable%s" % (container, ADVICE), node.value)
    index = evident_type(node.slice)
    if container in SEQUENCES and index not in ("", "int", "bool"):
        reporter.warn("%s indices must be integers or slices, not %s%s"
                      % (container, index, ADVICE), node.value)


def check_identity(node: nodes.Compare, reporter: Reporter) -> None:
    left = node.left
    for op, right in zip(node.ops, node.comparators):
        if op is nodes.IS or op is nodes.IS_NOT:
            for literal in (literal_type(left), literal_type(right)):
                if literal and literal not in SINGLETONS:
                    written, meant = ("is", "==") if op is nodes.IS else ("is not", "!=")
                    reporter.warn('"%s" with \'%s\' literal. Did you mean "%s"?'
                                  % (written, literal, meant), node)
                    return
        left = right


def check_assert(node: nodes.Assert, reporter: Reporter) -> None:
    if isinstance(node.test, nodes.Tuple) and node.test.elts:
        reporter.warn("assertion is always true, perhaps remove parentheses?", node)
