"""The way into the compiler, and its passes in order.

No entry raises for a fault in the program. Every pass reports what it finds and goes on, so one run
finds all the errors; the first in the list is the one that Python would raise.
"""
from __future__ import annotations

from stage1.assembler import assemble
from stage1.codegen import generate
from stage1.desugar import desugar
from stage1.diagnostics import SYNTAX_ERROR, CompileError, Diagnostic, Reporter, diagnostic_at
from stage1.flowgraph import AssemblyError
from stage1.optimise import optimise
from stage1.parser import parse
from stage1.scopes import analyse
from stage1.writer import write_module

MYPY = False
if MYPY:
    from stage1.assembler import Code
    from stage1.nodes import mod


class Result:
    """The bytes of a .ouc file, empty if there was an error, and the errors and warnings."""

    def __init__(self, data: bytes, diagnostics: list[Diagnostic]) -> None:
        self.data = data
        self.diagnostics = diagnostics


class Job:
    """One compilation. `level` is --opt, and `optimize` is -O."""

    def __init__(self, level: int, optimize: int, future_annotations: bool) -> None:
        self.level = level
        self.optimize = optimize
        self.future_annotations = future_annotations
        self.memoize = False
        self.warn_of_unbound = False
        self.verify_passes = False  # for tests of the optimiser
        self.reporter = Reporter()

    def run_passes(self, tree: mod) -> Code | None:
        reporter = self.reporter
        module = desugar(tree, self.optimize, self.future_annotations, reporter)
        scope = analyse(module, reporter)
        unit = generate(module, scope, reporter)
        if reporter.has_errors:
            return None
        if self.memoize:
            from stage1.purity import mark_pure
            mark_pure(unit)
        for unbound in optimise(unit, self.level, self.verify_passes):
            if self.warn_of_unbound:
                reporter.warn(unbound.message, unbound.node)
        return assemble(unit)

    def translate(self, tree: mod) -> Code | None:
        """Run the passes, which use up the tree. Report what makes one of them give up."""
        try:
            return self.run_passes(tree)
        except CompileError as error:
            self.reporter.add(error.diagnostic)
        except AssemblyError as error:
            self.reporter.add(diagnostic_at(SYNTAX_ERROR, error.message, error.node))
        except RecursionError:
            self.reporter.add(Diagnostic(SYNTAX_ERROR, "too deeply nested to compile", 1, 0, 1, 0))
        return None

    def compile(self, tree: mod, name: str, is_package: bool) -> Result:
        code = None if self.reporter.has_errors else self.translate(tree)
        data = b"" if code is None else write_module(name, is_package, code)
        return Result(data, distinct(self.reporter.diagnostics))


def compile_source(text: str, name: str, is_package: bool, mode: str, level: int, optimize: int,
                   future_annotations: bool, memoize: bool = False) -> Result:
    """Compile text, whose lines end in "\\n". The mode is "exec", "eval", "single" or "prompt"."""
    job = Job(level, optimize, future_annotations)
    job.memoize = memoize
    return job.compile(parse(text, mode, job.reporter), name, is_package)


def compile_tree(tree: mod, name: str, is_package: bool, level: int, optimize: int,
                 future_annotations: bool) -> Result:
    """Compile a tree such as the parser makes, and use it up."""
    return Job(level, optimize, future_annotations).compile(tree, name, is_package)


def check_source(text: str) -> Result:
    """Return every error and warning for a module, in order of position, and no data.

    The later passes run on whatever the parser could save. A variable that may be unbound is
    warned of here only, since Python itself says nothing of it.
    """
    job = Job(2, 0, False)
    job.warn_of_unbound = True
    job.translate(parse(text, "exec", job.reporter))
    diagnostics = distinct(job.reporter.diagnostics)
    diagnostics.sort(key=lambda diagnostic: (diagnostic.line, diagnostic.column))
    return Result(b"", diagnostics)


def distinct(diagnostics: list[Diagnostic]) -> list[Diagnostic]:
    """Drop repeats, such as those from each copy of a finally clause."""
    first = {}  # type: dict[tuple[int, int, str], Diagnostic]
    for diagnostic in diagnostics:
        first.setdefault((diagnostic.line, diagnostic.column, diagnostic.message), diagnostic)
    return list(first.values())
