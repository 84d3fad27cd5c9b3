"""The tokens view: what the tokenizer hands to the parser."""
from __future__ import annotations

from stage1.diagnostics import CompileError
from stage1.parser import encode
from stage1.tokenizer import KEYWORDS, Tokenizer
from stage1.tokens import Fault, Token
from stage1.views.notation import source_range, table, to_json


def render(text: str, form: str) -> str:
    """Return a line, or a JSON object, for each token. The grammar is not checked."""
    tokenizer = Tokenizer(encode(text), [])
    tokenizer.run()
    for token in tokenizer.tokens:
        if isinstance(token, Fault):
            raise CompileError(token.diagnostic)
    if form == "json":
        return to_json({"tokens": [_data(token) for token in tokenizer.tokens]})
    return "\n".join(table([_row(token) for token in tokenizer.tokens]))


def _category(token: Token) -> str:
    """A keyword or an operator is a kind by itself, which would only repeat its text."""
    if token.kind in KEYWORDS:
        return "KEYWORD"
    return token.kind if token.kind.isupper() else "OPERATOR"


def _row(token: Token) -> list[str]:
    place = "%d:%d-%d:%d" % (token.lineno, token.col_offset, token.end_lineno, token.end_col_offset)
    return [place, _category(token), repr(token.text)]


def _data(token: Token) -> dict[str, object]:
    return {"kind": _category(token), "text": token.text, "range": source_range(token)}
