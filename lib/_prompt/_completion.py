"""What Tab does at the prompt: it indents, or completes a name, an attribute or a keyword."""

from __future__ import annotations

import builtins
import keyword
import sys

INDENT = 4


def complete(text: str, namespace: dict[str, object], width: int) -> tuple[str, str]:
    """Given the line up to the cursor, return what to insert and any table of choices to show."""
    if not text.strip():
        return " " * (INDENT - len(text) % INDENT), ""
    start = len(text)
    while start and (text[start - 1].isalnum() or text[start - 1] in "._"):
        start -= 1
    *path, prefix = text[start:].split(".")
    if not path and text[:start].strip() in ("import", "from"):
        names = _modules()
    else:
        names = _names(path, namespace)
    choices = sorted({name for name in names if name.startswith(prefix)
                      and (prefix or not name.startswith("_"))})
    if not choices:
        return "", ""
    shared = len(prefix)
    while shared < len(choices[0]) and choices[0][shared] == choices[-1][shared:shared + 1]:
        shared += 1
    insertion = choices[0][len(prefix):shared]
    return insertion, "" if insertion or len(choices) == 1 else _table(choices, width)


def _modules() -> list[str]:
    import _ouro
    return [name for name in sys.stdlib_module_names if name in sys.modules
            or _ouro.find_spec(name) is not None]


def _names(path: list[str], namespace: dict[str, object]) -> list[str]:
    """List what can follow a dotted path. Only attributes are evaluated, never calls."""
    visible = {**vars(builtins), **namespace}
    try:
        if not path:
            found = [*visible, *keyword.kwlist, "match", "case"]
        else:
            subject = visible[path[0]]
            for attribute in path[1:]:
                subject = getattr(subject, attribute)
            found = dir(subject)
    except Exception:
        return []
    return [name for name in found if isinstance(name, str)]


def _table(choices: list[str], width: int) -> str:
    cell = max(map(len, choices)) + 2
    columns = max(width // cell, 1)
    rows = -(-len(choices) // columns)
    return "".join(["".join([name.ljust(cell) for name in choices[row::rows]]).rstrip() + "\n"
                    for row in range(rows)])
