"""Refuses well-typed trees that the parser could never have made, which the compiler assumes."""
from __future__ import annotations

from stage1 import nodes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any

_WITH_CONTEXT = (nodes.Name, nodes.Attribute, nodes.Subscript,
                 nodes.Starred, nodes.List, nodes.Tuple)

# The lists that must not be empty, by the name of their node. So must every statement's body.
_REQUIRED_LISTS = {
    "Assign": "targets", "Delete": "targets", "With": "items", "AsyncWith": "items",
    "Match": "cases", "Import": "names", "ImportFrom": "names", "Global": "names",
    "Nonlocal": "names",
}

# The field that holds targets, by the name of its node.
_TARGET_FIELDS = {
    "Assign": "targets", "Delete": "targets", "AugAssign": "target", "AnnAssign": "target",
    "For": "target", "AsyncFor": "target", "NamedExpr": "target", "comprehension": "target",
    "TypeAlias": "name", "withitem": "optional_vars",
}


def validate(tree: nodes.AST) -> None:
    """Raise ValueError or TypeError for the first fault in tree."""
    rules = _Rules()
    pending: list[tuple[nodes.AST, nodes.expr_context]] = [(tree, nodes.LOAD)]
    while pending:
        node, context = pending.pop()
        if isinstance(node, nodes.expr):
            _check_context(node, context)
        _check_lists(node)
        rule = getattr(rules, "check_" + type(node).__name__, None)
        if rule is not None:
            rule(node)
        pending += reversed(list(_children(node, context)))


def _children(node: nodes.AST, context: nodes.expr_context,
              ) -> Iterable[tuple[nodes.AST, nodes.expr_context]]:
    """Yield each child with the context that it must have."""
    for name in node._fields:
        wanted: nodes.expr_context = nodes.LOAD
        if name == _TARGET_FIELDS.get(type(node).__name__):
            wanted = nodes.DEL if isinstance(node, nodes.Delete) else nodes.STORE
        elif isinstance(node, (nodes.Starred, nodes.List, nodes.Tuple)):
            wanted = context
        value = getattr(node, name)
        for child in value if isinstance(value, list) else [value]:
            if isinstance(child, nodes.AST):
                yield child, wanted


def _check_context(node: nodes.expr, context: nodes.expr_context) -> None:
    wanted = type(context).__name__
    if isinstance(node, _WITH_CONTEXT):
        _require(node.ctx is context, f"expression must have {wanted} context "
                                      f"but has {type(node.ctx).__name__} instead")
    else:
        _require(context is nodes.LOAD,
                 f"expression which can't be assigned to in {wanted} context")


def _check_lists(node: Any) -> None:
    owner = type(node).__name__
    if owner in _REQUIRED_LISTS:
        name = _REQUIRED_LISTS[owner]
        _require(getattr(node, name), f"empty {name} on {owner}")
    if "body" in node._fields and not isinstance(node, nodes.mod):
        _require(node.body, f"empty body on {owner}")
    if "generators" in node._fields:
        _require(node.generators, "comprehension with no generators")


def _require(condition: object, complaint: str) -> None:
    if not condition:
        raise ValueError(complaint)


def _require_name(node: nodes.expr, complaint: str) -> None:
    if not isinstance(node, nodes.Name):
        raise TypeError(complaint)


def _check_identifier(name: str) -> None:
    _require(name not in ("None", "True", "False"),
             f"identifier field can't represent '{name}' constant")


def _check_capture(name: str | None) -> None:
    if name is not None:
        _require(name != "_", "can't capture name '_' in patterns")
        _check_identifier(name)


def _check_no_star(patterns: Iterable[nodes.pattern | None]) -> None:
    _require(not any(isinstance(pattern, nodes.MatchStar) for pattern in patterns),
             "can't use MatchStar here")


def _is_number(node: nodes.expr, types: tuple[type, ...], may_be_negated: bool) -> bool:
    if may_be_negated and isinstance(node, nodes.UnaryOp) and node.op is nodes.USUB:
        node = node.operand
    return isinstance(node, nodes.Constant) and type(node.value) in types


def _check_matched_value(node: nodes.expr) -> None:
    if isinstance(node, nodes.Constant):
        _require(type(node.value) in (int, float, complex, str, bytes),
                 "unexpected constant inside of a literal pattern")
    elif isinstance(node, nodes.BinOp) and node.op in (nodes.ADD, nodes.SUB):
        _require(_is_number(node.left, (int, float), True)
                 and _is_number(node.right, (complex,), False),
                 "patterns may only match literals and attribute lookups")
    else:
        _require(isinstance(node, (nodes.Attribute, nodes.JoinedStr))
                 or _is_number(node, (int, float, complex), True),
                 "patterns may only match literals and attribute lookups")


class _Rules:
    """The rules that concern one class of node each."""

    def check_Name(self, node: nodes.Name) -> None:
        _check_identifier(node.id)

    def check_BoolOp(self, node: nodes.BoolOp) -> None:
        _require(len(node.values) > 1, "BoolOp with less than 2 values")

    def check_Compare(self, node: nodes.Compare) -> None:
        _require(node.comparators, "Compare with no comparators")
        _require(len(node.comparators) == len(node.ops),
                 "Compare has a different number of comparators and operands")

    def check_Dict(self, node: nodes.Dict) -> None:
        _require(len(node.keys) == len(node.values),
                 "Dict doesn't have the same number of keys as values")

    def check_NamedExpr(self, node: nodes.NamedExpr) -> None:
        _require_name(node.target, "NamedExpr target isn't a Name")

    def check_FormattedValue(self, node: nodes.FormattedValue) -> None:
        _require(node.conversion == -1 or node.conversion in tuple(b"sra"),
                 f"Unrecognized conversion character {node.conversion}")

    def check_arguments(self, node: nodes.arguments) -> None:
        _require(len(node.defaults) <= len(node.posonlyargs) + len(node.args),
                 "more positional defaults than args on arguments")
        _require(len(node.kw_defaults) == len(node.kwonlyargs),
                 "length of kwonlyargs is not the same as kw_defaults on arguments")

    def check_AnnAssign(self, node: nodes.AnnAssign | nodes.AugAssign) -> None:
        if isinstance(node, nodes.AnnAssign) and node.simple:
            _require_name(node.target, "AnnAssign with simple non-Name target")
        _require(not isinstance(node.target, (nodes.Starred, nodes.List, nodes.Tuple)),
                 f"{type(node).__name__} takes a single target")

    check_AugAssign = check_AnnAssign

    def check_TypeAlias(self, node: nodes.TypeAlias) -> None:
        _require_name(node.name, "TypeAlias with non-Name name")

    def check_Raise(self, node: nodes.Raise) -> None:
        _require(node.exc or not node.cause, "Raise with cause but no exception")

    def check_Try(self, node: nodes.Try | nodes.TryStar) -> None:
        owner = type(node).__name__
        _require(node.handlers or node.finalbody,
                 f"{owner} has neither except handlers nor finalbody")
        _require(node.handlers or not node.orelse, f"{owner} has orelse but no except handlers")

    check_TryStar = check_Try

    def check_ImportFrom(self, node: nodes.ImportFrom) -> None:
        _require(node.level is None or node.level >= 0, "Negative ImportFrom level")

    def check_TypeVar(self, node: nodes.TypeVar | nodes.ParamSpec | nodes.TypeVarTuple) -> None:
        _check_identifier(node.name)

    check_ParamSpec = check_TypeVarTuple = check_TypeVar

    def check_match_case(self, node: nodes.match_case) -> None:
        _check_no_star([node.pattern])

    def check_MatchValue(self, node: nodes.MatchValue) -> None:
        _check_matched_value(node.value)

    def check_MatchSingleton(self, node: nodes.MatchSingleton) -> None:
        _require(node.value is None or isinstance(node.value, bool),
                 "MatchSingleton can only contain None, True and False")

    def check_MatchMapping(self, node: nodes.MatchMapping) -> None:
        _require(len(node.keys) == len(node.patterns),
                 "MatchMapping doesn't have the same number of keys as patterns")
        _check_capture(node.rest)
        _check_no_star(node.patterns)
        for key in node.keys:
            if not (isinstance(key, nodes.Constant) and type(key.value) in (type(None), bool)):
                _check_matched_value(key)

    def check_MatchClass(self, node: nodes.MatchClass) -> None:
        _require(len(node.kwd_attrs) == len(node.kwd_patterns),
                 "MatchClass doesn't have the same number of keyword attributes as patterns")
        root = node.cls
        while isinstance(root, nodes.Attribute):
            root = root.value
        _require(isinstance(root, nodes.Name),
                 "MatchClass cls field can only contain Name or Attribute nodes.")
        for name in node.kwd_attrs:
            _check_identifier(name)
        _check_no_star(node.patterns + node.kwd_patterns)

    def check_MatchStar(self, node: nodes.MatchStar) -> None:
        _check_capture(node.name)

    def check_MatchAs(self, node: nodes.MatchAs) -> None:
        _check_capture(node.name)
        _require(node.pattern is None or node.name is not None,
                 "MatchAs must specify a target name if a pattern is given")
        _check_no_star([node.pattern])

    def check_MatchOr(self, node: nodes.MatchOr) -> None:
        _require(len(node.patterns) > 1, "MatchOr requires at least 2 patterns")
        _check_no_star(node.patterns)
