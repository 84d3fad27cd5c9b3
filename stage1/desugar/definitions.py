"""def, lambda and class become Function expressions, and their decorators become calls.

    @d                           f = d(Function(f, defaults=(1,), annotations={"x": int}))
    def f(x: int = 1): ...

    class C(Base): ...           C = __build_class__(Function(C), "C", Base)
"""
from __future__ import annotations

from stage1 import core, nodes
from stage1.desugar import build
from stage1.desugar.future import docstring_of
from stage1.desugar.generics import Generics, type_param_names, unpack_starred
from stage1.desugar.rewriter import Privacy
from stage1.opcodes import LOAD_BUILD_CLASS


class Definitions(Generics):
    def transform_Lambda(self, node: nodes.Lambda) -> nodes.expr:
        body = [build.returning(node.body)]
        function = core.Function(core.LAMBDA, "<lambda>", node.args, body, node)
        self.signature(function, None)
        self.function_body(function)
        return function

    def transform_FunctionDef(self, node: nodes.FunctionDef) -> nodes.stmt:
        return self.define(core.DEF, node)

    def transform_AsyncFunctionDef(self, node: nodes.AsyncFunctionDef) -> nodes.stmt:
        return self.define(core.ASYNC_DEF, node)

    def define(self, kind: str, node: nodes.FunctionDef | nodes.AsyncFunctionDef) -> nodes.stmt:
        function = core.Function(kind, node.name, node.args, node.body, node)
        decorators = self.header(function, node.decorator_list)
        self.signature(function, node.returns)
        self.function_body(function)
        value = self.generic_function(function, node.type_params) if node.type_params else function
        return build.assign(function.variable, decorate(value, decorators), node)

    def transform_ClassDef(self, node: nodes.ClassDef) -> nodes.stmt:
        body = core.Function(core.CLASS, node.name, build.parameters([], node), node.body, node)
        decorators = self.header(body, node.decorator_list)
        outer = self.privacy
        if node.type_params:
            self.privacy = Privacy(node.name, set(type_param_names(node.type_params)))
        creation = build.call(core.Primitive(LOAD_BUILD_CLASS, 0, [], node),
                              [body, build.constant(node.name, node)], node)
        creation.args += [base.transform(self) for base in node.bases]
        creation.keywords = [keyword.transform(self) for keyword in node.keywords]
        self.class_body(body)
        value = creation  # type: nodes.expr
        if node.type_params:
            value = self.generic_class(body, creation, node.type_params)
        self.privacy = outer
        return build.assign(body.variable, decorate(value, decorators), node)

    def header(self, function: core.Function, decorators: list[nodes.expr]) -> list[nodes.expr]:
        """Do what def and class have in common, and return the decorators."""
        function.variable = self.mangle(function.name)
        if decorators:
            function.first_line = decorators[0].lineno
        self.take_docstring(function)
        return [decorator.transform(self) for decorator in decorators]

    def take_docstring(self, function: core.Function) -> None:
        text = docstring_of(function.body)
        if text is not None:
            function.body = function.body[1:]
            if self.optimize < 2:
                function.docstring = dedent(text)

    def function_body(self, function: core.Function) -> None:
        outer = (self.interactive, self.attributes)
        self.interactive = False
        self.attributes = self.method_attributes
        function.body = self.statements(function.body)
        self.interactive, self.attributes = outer

    def class_body(self, body: core.Function) -> None:
        outer = (self.interactive, self.privacy, self.attributes, self.method_attributes)
        self.interactive = False
        self.privacy = Privacy(body.name, None)
        self.attributes = self.method_attributes
        self.method_attributes = set()
        body.body = self.statements(body.body)
        body.static_attributes = sorted(self.method_attributes)
        self.interactive, self.privacy, self.attributes, self.method_attributes = outer

    def signature(self, function: core.Function, returns: nodes.expr | None) -> None:
        """Move the defaults and annotations out of the parameters, into plain tuples and dicts."""
        args = function.args
        parameters = args.args + args.posonlyargs  # the order of CPython's __annotations__
        if args.vararg is not None:
            parameters.append(args.vararg)
        parameters += args.kwonlyargs
        if args.kwarg is not None:
            parameters.append(args.kwarg)
        for parameter in parameters:
            parameter.arg = self.mangle(parameter.arg)
        self.take_defaults(function)
        annotations = []
        for parameter in parameters:
            if parameter.annotation is not None:
                annotation = unpack_starred(self.annotation(parameter.annotation))
                annotations.append((parameter.arg, annotation))
                parameter.annotation = None
        if returns is not None:
            annotations.append(("return", self.annotation(returns)))
        if annotations:
            function.annotations = self.packed(annotations, function)

    def packed(self, annotations: list[tuple[str, nodes.expr]], at: nodes.Located) -> nodes.expr:
        """Return a dict, or if all are text, one string that the machine splits only on demand."""
        lines = []
        for name, annotation in annotations:
            text = annotation.value if isinstance(annotation, nodes.Constant) else None
            if not isinstance(text, str) or "\n" in text:
                return build.dict_of(annotations, at)
            lines.append(name + ": " + text)
        return build.constant("\n".join(lines), at)

    def take_defaults(self, function: core.Function) -> None:
        args = function.args
        if args.defaults:
            values = [default.transform(self) for default in args.defaults]
            function.defaults = build.tuple_of(values, function)
        items = [(parameter.arg, default.transform(self))
                 for parameter, default in zip(args.kwonlyargs, args.kw_defaults)
                 if default is not None]
        if items:
            function.keyword_defaults = build.dict_of(items, function)
        args.defaults = []
        args.kw_defaults = []


def decorate(value: nodes.expr, decorators: list[nodes.expr]) -> nodes.expr:
    for decorator in reversed(decorators):
        value = build.call(decorator, [value], decorator)
    return value


def dedent(docstring: str) -> str:
    """Remove the first line's indentation, and the indentation that the other lines share."""
    if "\n" not in docstring:
        return docstring.expandtabs().lstrip(" ")
    lines = docstring.expandtabs().split("\n")
    rest = lines[1:]
    indents = [len(line) - len(line.lstrip(" ")) for line in rest if line.lstrip(" ")]
    margin = min(indents) if indents else 0
    return "\n".join([lines[0].lstrip(" ")] + [line[margin:] for line in rest])
