"""Chooses which errors to report, once parsing has failed. Imported only then.

A statement may hold both a grammatical error and a fault of the tokenizer; one of them is
reported. The error that leads the list is the one that CPython would raise for the whole text.
"""
from __future__ import annotations

from stage1.diagnostics import Diagnostic
from stage1.parser.blocks import Failure
from stage1.parser.cursor import UNEXPECTED_LAYOUT
from stage1.tokens import DEDENT, END, NEWLINE, Fault, Token, never_closed


def leading_error(failure: Failure, tokens: list[Token], fault_index: int) -> Diagnostic:
    """Weigh the first failure against the first fault, whose index is negative if there is none."""
    diagnostic = prevailing_error(failure, tokens, fault_index)
    index = failure.index
    while tokens[index].kind == DEDENT:
        index += 1
    # More text can help only if the parser ran out of it with nothing else to object to.
    diagnostic.incomplete = (tokens[index].kind == END if diagnostic is failure.diagnostic
                             else diagnostic.incomplete and failure.index == fault_index)
    return diagnostic


def statement_errors(failures: list[Failure], tokens: list[Token]) -> list[Diagnostic]:
    """Return one error for each failure, weighed against the fault on its own line, if any."""
    errors = []
    for failure in failures:
        index = failure.index
        while tokens[index].kind not in (NEWLINE, END) and not isinstance(tokens[index], Fault):
            index += 1
        errors.append(prevailing_error(failure, tokens, index))
    return errors


def prevailing_error(failure: Failure, tokens: list[Token], fault_index: int) -> Diagnostic:
    fault = tokens[fault_index]
    if not isinstance(fault, Fault):
        return failure.diagnostic
    if fault_index <= failure.furthest:
        return fault.diagnostic
    if failure.diagnostic.message in UNEXPECTED_LAYOUT.values():
        return failure.diagnostic
    if fault.urgent:
        return fault.diagnostic
    if fault.bracket is not None and fault.bracket.lineno < tokens[failure.furthest].lineno:
        return never_closed(fault.bracket)
    return failure.diagnostic
