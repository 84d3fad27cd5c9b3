"""Recognises common mistakes in expressions, once the parser knows that it must fail.

Telling a forgotten comma from nonsense takes a look at what follows. While it looks, the parser
makes no further guesses, so wording an error costs at most a few more readings of the statement.
"""
from __future__ import annotations

from stage1 import nodes
from stage1.diagnostics import CompileError, error_at
from stage1.parser.cursor import ATOM, BIT_OR, CONDITIONAL, Cursor, error_between
from stage1.parser.targets import describe
from stage1.tokens import NAME, NEWLINE, STRING, Token

MYPY = False
if MYPY:
    from typing import Callable

MISTAKEN_EQUALS = "invalid syntax. Maybe you meant '==' or ':=' instead of '='?"
PYTHON2_STATEMENTS = ("print", "exec")
SOFT_KEYWORDS = ("match", "case", "type", "_")


def guess(cursor: Cursor, rule: Callable[[], object]) -> int:
    """Return the index of the token after what rule would read, or 0 if it would fail."""
    if cursor.is_guessing:
        return 0
    start = cursor.index
    nesting = cursor.nesting
    warning_count = len(cursor.warnings)
    cursor.is_guessing = True
    try:
        rule()
        end = cursor.index
    except CompileError:
        end = 0
    cursor.is_guessing = False
    cursor.nesting = nesting
    while len(cursor.warnings) > warning_count:
        cursor.warnings.pop()
    cursor.rewind(start)
    return end


def guess_expression(cursor: Cursor, power: int) -> int:
    """Like guess, for an expression. If the whole is faulty, its first operand will do."""
    return (guess(cursor, lambda: cursor.expression(power))
            or guess(cursor, lambda: first_operand(cursor)))


def first_operand(cursor: Cursor) -> nodes.expr:
    while cursor.token.kind in ("-", "+", "~", "not", "await"):
        cursor.advance()
    return cursor.expression(ATOM)


def is_in_brackets(cursor: Cursor) -> bool:
    depth = 0
    index = cursor.index - 1
    while index >= 0 and cursor.tokens[index].kind != NEWLINE:
        kind = cursor.tokens[index].kind
        if kind in ("(", "[", "{"):
            depth += 1
        elif kind in (")", "]", "}"):
            depth -= 1
        index -= 1
    return depth > 0


def adjacent_expressions(cursor: Cursor, left: nodes.expr, first: Token) -> CompileError:
    """The error for an expression that directly follows left, which began at first."""
    end = guess_expression(cursor, CONDITIONAL)
    if not end:
        return cursor.unexpected()
    last = cursor.tokens[end - 1]
    if isinstance(left, nodes.Name) and left.id in PYTHON2_STATEMENTS:
        message = "Missing parentheses in call to '%s'. Did you mean %s(...)?" % (left.id, left.id)
        return error_between(message, left, last)
    is_prefix = first is cursor.last and first.kind == NAME and cursor.token.kind == STRING
    if is_prefix or first.text in SOFT_KEYWORDS or not is_in_brackets(cursor):
        return cursor.unexpected()
    return error_between("invalid syntax. Perhaps you forgot a comma?", left, last)


def check_mistaken_equals(cursor: Cursor, left: nodes.expr, first: Token) -> None:
    """Raise if the = that follows left, which began at first, could have been meant as ==."""
    if cursor.is_guessing or not is_operand_of_comparison(left, first):
        return
    start = cursor.index
    cursor.advance()
    end = guess_expression(cursor, BIT_OR)
    cursor.rewind(start)
    if not end or cursor.tokens[end].kind in ("=", ":="):
        return
    if isinstance(left, nodes.Name) and first is cursor.last:
        raise error_between(MISTAKEN_EQUALS, left, cursor.tokens[end - 1])
    raise error_at("cannot assign to %s here. Maybe you meant '==' instead of '='?"
                   % describe(left), left)


def is_operand_of_comparison(node: nodes.expr, first: Token) -> bool:
    if first.kind in ("[", "True", "False", "None"):
        return isinstance(node, nodes.ListComp)
    if (node.lineno, node.col_offset) != (first.lineno, first.col_offset):
        return True  # It stands in parentheses.
    return first.kind != "not" and not isinstance(node, (
        nodes.Tuple, nodes.GeneratorExp, nodes.Starred, nodes.Compare, nodes.BoolOp, nodes.IfExp,
        nodes.Lambda, nodes.Yield, nodes.YieldFrom))
