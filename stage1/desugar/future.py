"""`from __future__ import ...`: which features a module asks for, and what `annotations` does."""
from __future__ import annotations

from stage1 import nodes
from stage1.visitor import Visitor

MYPY = False
if MYPY:
    from stage1.diagnostics import Reporter

# All but the last two are always on.
FEATURES = ("nested_scopes", "generators", "division", "absolute_import", "with_statement",
            "print_function", "unicode_literals", "generator_stop", "barry_as_FLUFL", "annotations")


class Future:
    """The future imports that open a module. Any other is out of place."""

    def __init__(self, annotations: bool) -> None:
        self.annotations = annotations
        self.imports = set()  # type: set[nodes.ImportFrom]


def is_future_import(node: nodes.ImportFrom) -> bool:
    return node.module == "__future__" and not node.level


def docstring_of(body: list[nodes.stmt]) -> str | None:
    """Return the string that body opens with, as it is written."""
    first = body[0] if body else None
    if isinstance(first, nodes.Expr) and isinstance(first.value, nodes.Constant):
        if isinstance(first.value.value, str):
            return first.value.value
    return None


def read_future(body: list[nodes.stmt], inherits_annotations: bool, reporter: Reporter) -> Future:
    future = Future(inherits_annotations)
    for node in body if docstring_of(body) is None else body[1:]:
        if not isinstance(node, nodes.ImportFrom) or not is_future_import(node):
            break
        future.imports.add(node)
        for alias in node.names:
            if alias.name == "annotations":
                future.annotations = True
            elif alias.name == "braces":
                reporter.error("not a chance", node)
            elif alias.name not in FEATURES:
                reporter.error("future feature %s is not defined" % alias.name, node)
    return future


def annotation_text(node: nodes.expr, reporter: Reporter) -> str:
    """Return the string that stands for an annotation that is never evaluated."""
    if isinstance(node, nodes.Name):
        return node.id
    from stage1.unparse import unparse_expression
    node.accept(AnnotationChecker(reporter))
    return unparse_expression(node)


class AnnotationChecker(Visitor):
    """Refuses what would act on the scope around an annotation, if only it were evaluated."""

    def __init__(self, reporter: Reporter) -> None:
        self.reporter = reporter

    def refuse(self, what: str, node: nodes.expr) -> None:
        self.reporter.error("%s expression cannot be used within an annotation" % what, node)

    def visit_NamedExpr(self, node: nodes.NamedExpr) -> None:
        self.refuse("named", node)

    def visit_Yield(self, node: nodes.Yield) -> None:
        self.refuse("yield", node)

    def visit_YieldFrom(self, node: nodes.YieldFrom) -> None:
        self.refuse("yield", node)

    def visit_Await(self, node: nodes.Await) -> None:
        self.refuse("await", node)

    def visit_Lambda(self, node: nodes.Lambda) -> None:
        node.args.accept(self)
