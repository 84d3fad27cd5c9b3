"""The symbol table: a desugared tree in, a tree of scopes out, with a home for every name.

It takes two steps, because a name can be bound below the function that uses it. `collect` walks the
tree and notes what each scope does with each name; `resolve` then links each use to its variable.
"""
from __future__ import annotations

from stage1.scopes.collect import Collector
from stage1.scopes.resolve import resolve
from stage1.scopes.table import Scope

MYPY = False
if MYPY:
    from stage1.core import Function
    from stage1.diagnostics import Reporter


def analyse(module: Function, reporter: Reporter) -> Scope:
    """Return the module's scope, from which all others descend."""
    collector = Collector(Scope(module.kind, module, None), reporter)
    collector.visit_all(module.body)
    resolve(collector.scopes, reporter)
    return collector.module
