"""What every part of desugaring shares: where in the program it is, and name mangling."""
from __future__ import annotations

from stage1 import nodes
from stage1.desugar import build
from stage1.desugar.future import Future, annotation_text
from stage1.transformer import Transformer

MYPY = False
if MYPY:
    from stage1.diagnostics import Reporter


class Privacy:
    """Which private names are mangled, and how: `__x` in class C becomes `_C__x`.

    In the header of a generic class, `only` its type parameters are.
    """

    def __init__(self, class_name: str, only: set[str] | None) -> None:
        self.stem = class_name.lstrip("_")
        self.only = only

    def mangle(self, name: str) -> str:
        if not self.stem or not name.startswith("__") or name.endswith("__") or "." in name:
            return name
        if self.only is not None and name not in self.only:
            return name
        return "_" + self.stem + name


class Rewriter(Transformer):
    def __init__(self, optimize: int, reporter: Reporter) -> None:
        self.optimize = optimize
        self.reporter = reporter
        self.future = Future(False)
        self.privacy = Privacy("", None)
        # Whether an expression statement here shows its value.
        self.interactive = False
        # Where `self.x = ...` notes x for __static_attributes__: `attributes` for code right here,
        # `method_attributes` inside a function. They differ only in a class body.
        self.attributes = set()  # type: set[str]
        self.method_attributes = self.attributes

    def statements(self, body: list[nodes.stmt]) -> list[nodes.stmt]:
        return [statement.transform(self) for statement in body]

    def mangle(self, name: str) -> str:
        return self.privacy.mangle(name)

    def mangle_optional(self, name: str | None) -> str | None:
        return None if name is None else self.privacy.mangle(name)

    def annotation(self, node: nodes.expr) -> nodes.expr:
        if self.future.annotations:
            return build.constant(annotation_text(node, self.reporter), node)
        return node.transform(self)

    def transform_alias(self, node: nodes.alias) -> nodes.alias:
        node.name = self.mangle(node.name)
        node.asname = self.mangle_optional(node.asname)
        return node
