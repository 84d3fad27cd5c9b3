"""The cfg view, and the text, Graphviz and JSON forms that it shares with the ssa view."""
from __future__ import annotations

from stage1.flowgraph import Block, Located, Unit, reverse_postorder
from stage1.views.notation import Tables, source_range, to_json

_DOT_STYLES = {"next": "", "jump": ' [color="blue"]', "handler": ' [color="red", style="dashed"]'}


class Line:
    """A line in a block: an instruction, or something that the ssa view adds, with no node."""

    def __init__(self, text: str, node: Located | None) -> None:
        self.text = text
        self.node = node


class Box:
    """A block as it is shown. Its edges are pairs of a kind and a block's name."""

    def __init__(self, block: Block, tables: Tables) -> None:
        self.block = block
        self.name = block_name(block)
        label = "" if block.target is None else block_name(block.target)
        self.lines = [Line(tables.instruction_text(each.op, each.arg, label), each.node)
                      for each in block.instructions]
        handler = block.handler if block.instructions else None
        edges = (("next", block.next), ("jump", block.target), ("handler", handler))
        self.edges = [(kind, block_name(to)) for kind, to in edges if to is not None]


class Graph:
    """The reachable blocks of a unit, in source order."""

    def __init__(self, unit: Unit) -> None:
        self.unit = unit
        self.title = "%s, line %d" % (unit.qualname, unit.first_line)
        tables = Tables(unit.constants, unit.names, unit.slots, unit.children)
        blocks = sorted(reverse_postorder(unit), key=lambda block: block.index)
        self.boxes = [Box(block, tables) for block in blocks]


def block_name(block: Block) -> str:
    return "B%d" % block.index


def graphs_of(unit: Unit) -> list[Graph]:
    """Return the graph of unit and then those of the units in it."""
    graphs = [Graph(unit)]
    for child in unit.children:
        graphs.extend(graphs_of(child))
    return graphs


def render(graphs: list[Graph], form: str) -> str:
    if form == "json":
        return to_json({"functions": [_data(graph) for graph in graphs]})
    if form == "dot":
        return _dot(graphs)
    return "\n\n".join([_text(graph) for graph in graphs])


def _text(graph: Graph) -> str:
    lines = [graph.title]
    for box in graph.boxes:
        edges = ", ".join([kind + " " + name for kind, name in box.edges])
        lines.append("  %s:  (%s)" % (box.name, edges) if edges else "  %s:" % box.name)
        for line in box.lines:
            lines.append("  %5s  %s" % ("" if line.node is None else line.node.lineno, line.text))
    return "\n".join(lines)


def _dot(graphs: list[Graph]) -> str:
    lines = ["digraph program {", '  node [shape="box", fontname="monospace"];']
    for number, graph in enumerate(graphs):
        lines.append("  subgraph cluster_%d {" % number)
        lines.append('    label="%s";' % _dot_escape(graph.title))
        for box in graph.boxes:
            texts = [box.name + ":"] + [line.text for line in box.lines]
            label = "".join([_dot_escape(text) + "\\l" for text in texts])
            lines.append('    f%d_%s [label="%s"];' % (number, box.name, label))
            for kind, name in box.edges:
                edge = "f%d_%s -> f%d_%s" % (number, box.name, number, name)
                lines.append("    %s%s;" % (edge, _DOT_STYLES[kind]))
        lines.append("  }")
    return "\n".join(lines + ["}"])


def _dot_escape(text: str) -> str:
    """Graphviz reads backslash escapes and HTML entities even in a quoted label."""
    return text.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;")


def _data(graph: Graph) -> dict[str, object]:
    blocks = []
    for box in graph.boxes:
        lines = [{"text": line.text, "range": source_range(line.node)} for line in box.lines]
        edges = [{"kind": kind, "to": name} for kind, name in box.edges]
        blocks.append({"name": box.name, "lines": lines, "edges": edges})
    return {"name": graph.unit.qualname, "line": graph.unit.first_line, "blocks": blocks}
