"""The "Did you mean" hints for misspelt names, attributes and imports."""

from __future__ import annotations

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_EDIT_COST = 2
_CASE_COST = 1  # Changing only the case of a letter is half an edit.
_MAX_CANDIDATES = 750
_MAX_DIFFERENCE = 40


def hint(error: Any, tb: Any) -> str:
    """Return what to append to the error's message, or ""."""
    wrong = getattr(error, "name_from" if isinstance(error, ImportError) else "name", None)
    if not isinstance(wrong, str):
        return ""
    while tb is not None and tb.tb_next is not None:
        tb = tb.tb_next
    try:
        better = _correction(error, wrong, tb and tb.tb_frame)
    except Exception:  # Listing an object's attributes runs the program's code.
        better = None
    text = f". Did you mean: '{better}'?" if better else ""
    if isinstance(error, NameError) and wrong in getattr(sys, "stdlib_module_names", ()):
        text += f"{' Or did' if better else '. Did'} you forget to import '{wrong}'?"
    return text


def _correction(error: Any, wrong: str, frame: Any) -> str | None:
    local = {} if frame is None else frame.f_locals
    if isinstance(error, NameError):
        if frame is None:
            return None
        if "self" in local and hasattr(local["self"], wrong):
            return "self." + wrong
        return _closest(wrong, [*local, *frame.f_globals, *frame.f_builtins])
    owner = sys.modules[error.name or ""] if isinstance(error, ImportError) else error.obj
    if wrong.startswith("_") or "self" in local and local["self"] is owner:
        return _closest(wrong, dir(owner))
    return _closest(wrong, [name for name in dir(owner) if not name.startswith("_")])


def _closest(wrong: str, names: list[Any]) -> str | None:
    """Return the first of the nearest names, if at most a third of it has to change."""
    if len(names) >= _MAX_CANDIDATES:
        return None
    best, best_cost = None, sys.maxsize
    target = wrong.encode()
    for name in names:
        if isinstance(name, str) and name != wrong:
            spelling = name.encode()
            budget = min((len(target) + len(spelling) + 3) * _EDIT_COST // 6, best_cost - 1)
            cost = _distance(target, spelling, budget)
            if cost <= budget:
                best, best_cost = name, cost
    return best


def _distance(a: bytes, b: bytes, budget: int) -> int:
    """Return the weighted edit distance, or any larger number once it is over budget."""
    if abs(len(a) - len(b)) * _EDIT_COST > budget:
        return budget + 1
    while a and b and a[0] == b[0]:
        a, b = a[1:], b[1:]
    while a and b and a[-1] == b[-1]:
        a, b = a[:-1], b[:-1]
    if a and b and max(len(a), len(b)) > _MAX_DIFFERENCE:
        return budget + 1
    costs = list(range(0, (len(b) + 1) * _EDIT_COST, _EDIT_COST))
    for x, folded_x in zip(a, a.lower()):
        above, costs = costs, [costs[0] + _EDIT_COST]
        for j, (y, folded_y) in enumerate(zip(b, b.lower())):
            change = 0 if x == y else _CASE_COST if folded_x == folded_y else _EDIT_COST
            costs.append(min(above[j] + change, above[j + 1] + _EDIT_COST, costs[j] + _EDIT_COST))
        if min(costs) > budget:
            return budget + 1
    return costs[-1]
