"""Calls. Arguments go on the stack, unless a star or their number asks for a tuple and a dict."""
from __future__ import annotations

from stage1 import nodes, opcodes
from stage1.codegen.displays import CHUNK, Displays, plain_run
from stage1.codegen.emitter import attribute_span
from stage1.opcodes import CALL, CALL_KEYWORDS, CALL_METHOD, CALL_METHOD_KEYWORDS, LOAD_METHOD

MYPY = False
if MYPY:
    from stage1.flowgraph import Located


class Calls(Displays):
    def visit_Call(self, node: nodes.Call) -> None:
        names = self.keyword_names(node.keywords) if node.keywords else []
        function = node.func
        if (plain_run(node.args, 0) < len(node.args)
                or len(names) < len(node.keywords) or len(names) > CHUNK):
            self.unpacked_call(node)
        elif isinstance(function, nodes.Attribute):
            function.value.accept(self)
            self.emit_name(attribute_span(function, function), LOAD_METHOD, function.attr)
            self.plain_call(node, names, CALL_METHOD_KEYWORDS if names else CALL_METHOD,
                            attribute_span(node, function))
        else:
            function.accept(self)
            self.plain_call(node, names, CALL_KEYWORDS if names else CALL, node)

    def keyword_names(self, keywords: list[nodes.keyword]) -> list[str]:
        names = {}  # type: dict[str, None]
        for keyword in keywords:
            if keyword.arg is not None:
                self.refuse_debug(keyword.arg, keyword)
                if keyword.arg in names:
                    self.reporter.error("keyword argument repeated: " + keyword.arg, keyword)
                names[keyword.arg] = None
        return list(names)

    def plain_call(self, node: nodes.Call, names: list[str], op: int, at: Located) -> None:
        for argument in node.args:
            argument.accept(self)
        if names:
            self.visit_all(node.keywords)
            self.emit_constant(at, tuple(names))
        self.emit(at, op, len(node.args) + len(names))

    def unpacked_call(self, node: nodes.Call) -> None:
        node.func.accept(self)
        if len(node.args) == 1 and isinstance(node.args[0], nodes.Starred):
            node.args[0].value.accept(self)
        else:
            self.build_tuple(node.args, node)
        if node.keywords:
            self.build_dict([key_of(keyword) for keyword in node.keywords],
                            [keyword.value for keyword in node.keywords], opcodes.DICT_MERGE, node)
            self.emit(node, opcodes.CALL_UNPACKED_KEYWORDS)
        else:
            self.emit(node, opcodes.CALL_UNPACKED)


def key_of(node: nodes.keyword) -> nodes.expr | None:
    if node.arg is None:
        return None
    return nodes.Constant(node.arg, None,
                          node.lineno, node.col_offset, node.end_lineno, node.end_col_offset)
