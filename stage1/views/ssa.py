"""The ssa view: the graph with each binding of a local numbered, and its phis."""
from __future__ import annotations

from stage1.flowgraph import Instruction, Unit
from stage1.optimise import PASSES, ssa
from stage1.optimise.jumps import remove_unreachable, thread_jumps
from stage1.optimise.propagate import propagate_constants
from stage1.optimise.sccp import Solution
from stage1.views import graphs
from stage1.views.graphs import Box, Graph, Line, block_name
from stage1.views.notation import constant_text

_MAX_VALUES = 1000000


def graphs_of(unit: Unit, level: int) -> list[Graph]:
    """Return the graphs of unit and the units in it, at level 2 with what propagation finds."""
    if level > 0:
        _prepare(unit)
    result = graphs.graphs_of(unit)
    for graph in result:
        try:
            form = ssa.Form(graph.unit, _MAX_VALUES)
        except ssa.TooLarge:
            graph.boxes[0].lines.insert(0, Line("# too large for SSA form", None))
            continue
        annotator = _Annotator(form, Solution(form) if level >= 2 else None)
        for box in graph.boxes:
            annotator.annotate(box)
    return result


def _prepare(unit: Unit) -> None:
    """Bring unit to the state in which propagation gets it, less the blocks that do nothing."""
    for _, _, run in PASSES:
        if run is propagate_constants:
            break
        run(unit)
    thread_jumps(unit)
    remove_unreachable(unit)
    for child in unit.children:
        _prepare(child)


class _Annotator:
    def __init__(self, form: ssa.Form, solution: Solution | None) -> None:
        self.form = form
        self.solution = solution
        # What follows a variable's name for each binding, by value number: ".0", ".1" and so on.
        self.suffixes = {}  # type: dict[int, str]
        counts = {}  # type: dict[str, int]
        for block in form.unit.blocks:
            for value in list(form.phis[block.index].values()) + form.bodies[block.index]:
                if value.kind in (ssa.PARAMETER, ssa.UNBOUND, ssa.STORE, ssa.PHI):
                    name = form.unit.slots[value.slot].name
                    self.suffixes[value.number] = ".%d" % counts.get(name, 0)
                    counts[name] = counts.get(name, 0) + 1

    def annotate(self, box: Box) -> None:
        index = box.block.index
        heading = []
        if self.solution is not None and not self.solution.reached[index]:
            heading.append("# never reached")
        heading.extend([self._phi_text(phi) for phi in self.form.phis[index].values()])
        lines = dict(zip(box.block.instructions, box.lines))  # type: dict[Instruction, Line]
        for value in self.form.bodies[index]:
            if value.instruction is None:
                origin = "parameter" if value.kind == ssa.PARAMETER else "unbound"
                heading.append("%s = %s" % (self._name(value), origin))
            else:
                lines[value.instruction].text += self._suffix(value) + self._finding(value)
        box.lines = [Line(text, None) for text in heading] + box.lines

    def _suffix(self, value: ssa.Value) -> str:
        binding = value.operands[0] if value.kind == ssa.LOAD else value
        return self.suffixes.get(binding.number, "")

    def _name(self, binding: ssa.Value) -> str:
        return self.form.unit.slots[binding.slot].name + self.suffixes[binding.number]

    def _phi_text(self, phi: ssa.Value) -> str:
        inputs = sorted(phi.operands, key=lambda carried: carried.block.index)
        choices = ["%s: %s" % (block_name(carried.block), self._name(carried.operands[0]))
                   for carried in inputs]
        return "%s = phi(%s)%s" % (self._name(phi), ", ".join(choices), self._finding(phi))

    def _finding(self, value: ssa.Value) -> str:
        """Say so if propagation finds value constant, unless that is plain to see."""
        if self.solution is None or value.kind in (ssa.CONSTANT, ssa.STORE):
            return ""
        if not self.solution.is_constant(value):
            return ""
        return "  # always " + constant_text(self.solution.states[value.number])
