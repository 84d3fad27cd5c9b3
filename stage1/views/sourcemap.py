"""The map view: the source, each node of the desugared tree, and the instructions that it made.

Every instruction carries its node through the optimiser and the assembler, for the position table.
This view only turns that link around.
"""
from __future__ import annotations

from stage1.assembler import Code
from stage1.flowgraph import Located
from stage1.nodes import AST
from stage1.views.notation import Tables, shorten, source_range, table, to_json
from stage1.views.trees import Row, flatten

_SOURCE_WIDTH = 32
_DEEPEST_INDENT = 24


class SourceMap:
    def __init__(self, text: str, tree: AST, code: Code) -> None:
        self.source = text.encode("utf-8").splitlines()
        self.rows = flatten(tree)
        self.row_numbers = {}  # type: dict[object, int]
        # The nodes that end at each place, with their rows' numbers, outermost first.
        self.endings = {}  # type: dict[tuple[int, int], list[tuple[Located, int]]]
        for number, row in enumerate(self.rows):
            node = row.located()
            if node is not None:
                self.row_numbers.setdefault(node, number)
                ending = (node.end_lineno, node.end_col_offset)
                self.endings.setdefault(ending, []).append((node, number))
        self.codes = _with_children(code)

    def render(self, form: str) -> str:
        if form == "json":
            return to_json({"nodes": [row.data() for row in self.rows],
                            "functions": [self._data(code) for code in self.codes]})
        made = [[] for _ in self.rows]  # type: list[list[str]]
        for code in self.codes:
            for index, text in enumerate(_listing(code)):
                entry = "%s:%d %s" % (code.unit.name, index, text)
                made[self._row_of(code.nodes[index])].append(entry)
        cells = [["line", "source", "node", "instructions"]]
        for row, entries in zip(self.rows, made):
            cells.append(self._describe(row) + (entries[:1] or [""]))
            cells.extend([["", "", "", entry] for entry in entries[1:]])
        return "\n".join(table(cells))

    def _row_of(self, node: Located) -> int:
        """Return the row of node or, for a bare range, of the smallest node that ends with it."""
        number = self.row_numbers.get(node)
        if number is not None:
            return number
        for outer, number in reversed(self.endings.get((node.end_lineno, node.end_col_offset), [])):
            if (outer.lineno, outer.col_offset) <= (node.lineno, node.col_offset):
                return number
        return 0

    def _describe(self, row: Row) -> list[str]:
        label = "  " * min(row.depth, _DEEPEST_INDENT) + row.label()
        node = row.located()
        if node is None or row.depth == 0 or node.lineno > len(self.source):
            return ["", "", label]
        line = self.source[node.lineno - 1]
        end = node.end_col_offset if node.end_lineno == node.lineno else len(line)
        # A character is at most four bytes, and more would only be cut off.
        end = min(end, node.col_offset + 4 * _SOURCE_WIDTH + 4)
        excerpt = line[node.col_offset:end].decode("utf-8", "replace")
        return ["%4d" % node.lineno, shorten(excerpt, _SOURCE_WIDTH), label]

    def _data(self, code: Code) -> dict[str, object]:
        instructions = [{"text": text, "range": source_range(node), "node": self._row_of(node)}
                        for text, node in zip(_listing(code), code.nodes)]
        return {"name": code.unit.qualname, "line": code.unit.first_line,
                "instructions": instructions}


def _with_children(code: Code) -> list[Code]:
    codes = [code]
    for child in code.children:
        codes.extend(_with_children(child))
    return codes


def _listing(code: Code) -> list[str]:
    tables = Tables(code.constants, code.names, code.slots, [child.unit for child in code.children])
    return [tables.instruction_text(word & 0xFF, word >> 8, "to %d" % (word >> 8))
            for word in code.instructions]
