"""The optimiser: a table of passes, each of which rewrites one unit's graph in place.

No pass may change what a program prints, raises or sees in locals(), or the line in a traceback.
So stores are never removed, and nothing that might raise or call user code is moved or dropped.
docs/optimiser.md walks through the passes.
"""
from __future__ import annotations

from stage1.flowgraph import AssemblyError, Unit
from stage1.optimise.assignment import Unbound, find_unbound, mark_bound_loads
from stage1.optimise.fold import fold_constants
from stage1.optimise.jumps import remove_unreachable, rotate_loops, thread_jumps
from stage1.optimise.peephole import apply_peepholes
from stage1.optimise.propagate import propagate_constants
from stage1.stackdepth import StackDepths

__all__ = ["PASSES", "Unbound", "optimise"]

# Each pass's name, the lowest level that runs it, and its function.
PASSES = (
    ("fold constants", 1, fold_constants),
    ("peepholes", 1, apply_peepholes),
    ("propagate constants", 2, propagate_constants),
    ("rotate loops", 1, rotate_loops),
    ("thread jumps", 1, thread_jumps),
    ("remove unreachable blocks", 1, remove_unreachable),
    ("mark bound loads", 2, mark_bound_loads),
)


def optimise(unit: Unit, level: int, verify: bool = False) -> list[Unbound]:
    """Optimise a unit and its children. At level 2, return the variables that may be unbound.

    With verify, the graph is checked after each pass, and an AssemblyError names the one at fault.
    """
    warnings = []  # type: list[Unbound]
    units = [unit]
    while units:
        unit = units.pop()
        units.extend(unit.children)
        _run_passes(unit, level, verify)
        if level >= 2:
            warnings.extend(find_unbound(unit))
    warnings.sort(key=lambda warning: (warning.node.lineno, warning.node.col_offset))
    return warnings


def _run_passes(unit: Unit, level: int, verify: bool) -> None:
    if unit.regions and level > 0:
        # Settle the handlers' depths while the blocks that start their regions still exist.
        StackDepths(unit)
    if verify:
        _verify(unit, "code generation")
    for name, lowest, run in PASSES:
        if level >= lowest:
            run(unit)
            if verify:
                _verify(unit, name)


def _verify(unit: Unit, step: str) -> None:
    from stage1.optimise.verify import verify_unit
    try:
        verify_unit(unit)
    except AssemblyError as error:
        raise AssemblyError(unit, "after %s: %s" % (step, error.problem), error.node)
