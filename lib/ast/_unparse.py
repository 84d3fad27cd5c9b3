"""ast.unparse: writes a tree back as source. stage1.unparse does most of the expressions."""
from __future__ import annotations

from stage1 import nodes
from stage1.parser.cursor import ATOM, BIT_OR, BIT_XOR, CONDITIONAL
from stage1.unparse import SYMBOLS, TUPLE, YIELD, ExpressionWriter, constant_text

from ._quoting import docstring_literal, escape, fstring_literal

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

INDENT = "    "


def source_of(trees: list[nodes.AST]) -> str:
    writer = _StatementWriter()
    texts = []
    for node in trees:
        if isinstance(node, (nodes.stmt, nodes.excepthandler, nodes.match_case,
                             nodes.Module, nodes.Interactive)):
            node.accept(writer)
        elif node._fields:
            texts.append(writer.text_of(node))
    return "\n".join(writer.lines) + "".join(texts)


class _FragmentWriter(ExpressionWriter):
    """Writes all that fits in a line: expressions, patterns and the parts of headers."""

    def visit_Expression(self, node: nodes.Expression) -> None:
        self.result(ATOM, self.text_of(node.body))

    def visit_FunctionType(self, node: nodes.FunctionType) -> None:
        self.result(ATOM, f"({self.texts_of(node.argtypes)}) -> {self.text_of(node.returns)}")

    def boolean_operands(self, values: list[nodes.expr], power: int) -> list[str]:
        """CPython asks a little more of each operand than of the last, and programs see that."""
        return [self.text_of(value, min(own_power, ATOM))
                for own_power, value in enumerate(values, power)]

    def call_arguments(self, node: nodes.Call) -> str:
        return self.argument_list(node.args, node.keywords)

    def visit_JoinedStr(self, node: nodes.JoinedStr) -> None:
        parts = [(self.template(part), isinstance(part, nodes.Constant)) for part in node.values]
        self.result(ATOM, fstring_literal(parts))

    def format_spec(self, node: nodes.expr) -> str:
        if isinstance(node, nodes.JoinedStr):
            return "".join(self.format_spec(part) for part in node.values)
        text = self.template(node)
        if isinstance(node, nodes.Constant):
            return escape(text).replace("'", "\\'").replace('"', '\\"')
        return text

    def visit_alias(self, node: nodes.alias) -> None:
        self.result(ATOM, f"{node.name} as {node.asname}" if node.asname else node.name)

    def visit_withitem(self, node: nodes.withitem) -> None:
        self.result(ATOM,
                    self.text_of(node.context_expr) + self.optional(" as ", node.optional_vars))

    def type_parameters(self, parameters: list[nodes.type_param]) -> str:
        return f"[{self.texts_of(parameters)}]" if parameters else ""

    def visit_TypeVar(self, node: nodes.TypeVar) -> None:
        self.result(ATOM, node.name + self.optional(": ", node.bound)
                    + self.optional(" = ", node.default_value))

    def visit_TypeVarTuple(self, node: nodes.TypeVarTuple) -> None:
        self.result(ATOM, "*" + node.name + self.optional(" = ", node.default_value))

    def visit_ParamSpec(self, node: nodes.ParamSpec) -> None:
        self.result(ATOM, "**" + node.name + self.optional(" = ", node.default_value))

    def visit_MatchValue(self, node: nodes.MatchValue) -> None:
        self.result(ATOM, self.text_of(node.value))

    def visit_MatchSingleton(self, node: nodes.MatchSingleton) -> None:
        self.result(ATOM, constant_text(node.value))

    def visit_MatchSequence(self, node: nodes.MatchSequence) -> None:
        self.result(ATOM, f"[{self.texts_of(node.patterns)}]")

    def visit_MatchStar(self, node: nodes.MatchStar) -> None:
        self.result(ATOM, "*" + (node.name or "_"))

    def visit_MatchMapping(self, node: nodes.MatchMapping) -> None:
        items = [self.pair(key, pattern) for key, pattern in zip(node.keys, node.patterns)]
        if node.rest is not None:
            items.append("**" + node.rest)
        self.result(ATOM, "{" + ", ".join(items) + "}")

    def visit_MatchClass(self, node: nodes.MatchClass) -> None:
        items = [self.text_of(pattern) for pattern in node.patterns]
        items += [f"{name}={self.text_of(pattern)}"
                  for name, pattern in zip(node.kwd_attrs, node.kwd_patterns)]
        self.result(ATOM, f"{self.text_of(node.cls, ATOM)}({', '.join(items)})")

    def visit_MatchAs(self, node: nodes.MatchAs) -> None:
        if node.pattern is None or node.name is None:
            self.result(ATOM, node.name or "_")
        else:
            self.result(CONDITIONAL, f"{self.text_of(node.pattern, BIT_OR)} as {node.name}")

    def visit_MatchOr(self, node: nodes.MatchOr) -> None:
        self.result(BIT_OR, " | ".join(self.text_of(item, BIT_XOR) for item in node.patterns))


class _StatementWriter(_FragmentWriter):
    """Visiting a statement adds to lines."""

    def __init__(self) -> None:
        self.lines: list[str] = []
        self.margin = ""

    def line(self, text: str) -> None:
        self.lines.append(self.margin + text)

    def block(self, header: str, body: Sequence[nodes.AST], has_docstring: bool = False) -> None:
        self.line(header + ":")
        outer = self.margin
        self.margin += INDENT
        self.visit_all(self.after_docstring(body) if has_docstring else body)
        self.margin = outer

    def optional_block(self, header: str, body: list[nodes.stmt]) -> None:
        if body:
            self.block(header, body)

    def after_docstring(self, body: Sequence[nodes.AST]) -> Sequence[nodes.AST]:
        """Write body's docstring, if it has one, and return the rest."""
        if body and isinstance(body[0], nodes.Expr):
            value = body[0].value
            if isinstance(value, nodes.Constant) and isinstance(value.value, str):
                self.line(("u" if value.kind == "u" else "") + docstring_literal(value.value))
                return body[1:]
        return body

    def definition(self, node: nodes.FunctionDef | nodes.AsyncFunctionDef | nodes.ClassDef,
                   keyword: str, signature: str) -> None:
        if self.lines:
            self.lines.append("")
        for decorator in node.decorator_list:
            self.line("@" + self.text_of(decorator))
        parameters = self.type_parameters(node.type_params)
        self.block(f"{keyword} {node.name}{parameters}{signature}", node.body, has_docstring=True)

    def visit_Module(self, node: nodes.Module) -> None:
        self.visit_all(self.after_docstring(node.body))

    def visit_FunctionDef(self, node: nodes.FunctionDef | nodes.AsyncFunctionDef) -> None:
        signature = f"({self.text_of(node.args)}){self.optional(' -> ', node.returns)}"
        is_async = isinstance(node, nodes.AsyncFunctionDef)
        self.definition(node, "async def" if is_async else "def", signature)

    visit_AsyncFunctionDef = visit_FunctionDef

    def visit_ClassDef(self, node: nodes.ClassDef) -> None:
        bases = self.argument_list(node.bases, node.keywords)
        self.definition(node, "class", "" if bases == "()" else bases)

    def visit_If(self, node: nodes.If) -> None:
        self.block("if " + self.text_of(node.test), node.body)
        while len(node.orelse) == 1 and isinstance(node.orelse[0], nodes.If):
            node = node.orelse[0]
            self.block("elif " + self.text_of(node.test), node.body)
        self.optional_block("else", node.orelse)

    def visit_While(self, node: nodes.While) -> None:
        self.block("while " + self.text_of(node.test), node.body)
        self.optional_block("else", node.orelse)

    def visit_For(self, node: nodes.For | nodes.AsyncFor) -> None:
        keyword = "async for" if isinstance(node, nodes.AsyncFor) else "for"
        self.block(f"{keyword} {self.text_of(node.target, TUPLE)} in {self.text_of(node.iter)}",
                   node.body)
        self.optional_block("else", node.orelse)

    visit_AsyncFor = visit_For

    def visit_With(self, node: nodes.With | nodes.AsyncWith) -> None:
        keyword = "async with" if isinstance(node, nodes.AsyncWith) else "with"
        self.block(f"{keyword} {self.texts_of(node.items)}", node.body)

    visit_AsyncWith = visit_With

    def visit_Try(self, node: nodes.Try | nodes.TryStar) -> None:
        self.block("try", node.body)
        for handler in node.handlers:
            assert isinstance(handler, nodes.ExceptHandler)
            self.handler("except*" if isinstance(node, nodes.TryStar) else "except", handler)
        self.optional_block("else", node.orelse)
        self.optional_block("finally", node.finalbody)

    visit_TryStar = visit_Try

    def visit_ExceptHandler(self, node: nodes.ExceptHandler) -> None:
        self.handler("except", node)

    def handler(self, keyword: str, node: nodes.ExceptHandler) -> None:
        binding = f" as {node.name}" if node.name else ""
        self.block(keyword + self.optional(" ", node.type) + binding, node.body)

    def visit_Match(self, node: nodes.Match) -> None:
        self.block("match " + self.text_of(node.subject), node.cases)

    def visit_match_case(self, node: nodes.match_case) -> None:
        self.block("case " + self.text_of(node.pattern) + self.optional(" if ", node.guard),
                   node.body)

    def visit_Expr(self, node: nodes.Expr) -> None:
        self.line(self.text_of(node.value, YIELD))

    def visit_Assign(self, node: nodes.Assign) -> None:
        targets = [self.text_of(target, TUPLE) for target in node.targets]
        self.line(" = ".join([*targets, self.text_of(node.value)]))

    def visit_AugAssign(self, node: nodes.AugAssign) -> None:
        symbol = SYMBOLS[type(node.op)]
        self.line(f"{self.text_of(node.target)} {symbol}= {self.text_of(node.value)}")

    def visit_AnnAssign(self, node: nodes.AnnAssign) -> None:
        target = self.text_of(node.target)
        if isinstance(node.target, nodes.Name) and not node.simple:
            target = f"({target})"
        self.line(f"{target}: {self.text_of(node.annotation)}{self.optional(' = ', node.value)}")

    def visit_TypeAlias(self, node: nodes.TypeAlias) -> None:
        self.line(f"type {self.text_of(node.name)}{self.type_parameters(node.type_params)}"
                  f" = {self.text_of(node.value)}")

    def visit_Return(self, node: nodes.Return) -> None:
        self.line("return" + self.optional(" ", node.value))

    def visit_Delete(self, node: nodes.Delete) -> None:
        self.line("del " + self.texts_of(node.targets))

    def visit_Raise(self, node: nodes.Raise) -> None:
        if node.cause and not node.exc:
            raise ValueError("Node can't use cause without an exception.")
        self.line("raise" + self.optional(" ", node.exc) + self.optional(" from ", node.cause))

    def visit_Assert(self, node: nodes.Assert) -> None:
        self.line("assert " + self.text_of(node.test) + self.optional(", ", node.msg))

    def visit_Import(self, node: nodes.Import) -> None:
        self.line("import " + self.texts_of(node.names))

    def visit_ImportFrom(self, node: nodes.ImportFrom) -> None:
        module = "." * (node.level or 0) + (node.module or "")
        self.line(f"from {module} import {self.texts_of(node.names)}")

    def visit_Global(self, node: nodes.Global) -> None:
        self.line("global " + ", ".join(node.names))

    def visit_Nonlocal(self, node: nodes.Nonlocal) -> None:
        self.line("nonlocal " + ", ".join(node.names))

    def visit_Pass(self, node: nodes.Pass) -> None:
        self.line("pass")

    def visit_Break(self, node: nodes.Break) -> None:
        self.line("break")

    def visit_Continue(self, node: nodes.Continue) -> None:
        self.line("continue")
