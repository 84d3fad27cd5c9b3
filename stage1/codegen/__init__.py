"""Code generation: a desugared tree and its scopes in, a flow graph for each Function out.

There is one method for each kind of node, shaped like the code that it emits, and one class for
each family of them. The code is plain: folding and tidying it is the optimiser's job. Comments such
as `# exit, result` show the top of the stack after the instruction.
"""
from __future__ import annotations

from stage1.codegen.calls import Calls
from stage1.codegen.comprehensions import Comprehensions
from stage1.codegen.context_managers import ContextManagers
from stage1.codegen.emitter import Compilation
from stage1.codegen.exceptions import Exceptions
from stage1.codegen.expressions import Expressions
from stage1.codegen.functions import Functions
from stage1.codegen.patterns import Patterns
from stage1.codegen.statements import Statements

MYPY = False
if MYPY:
    from stage1.core import Function
    from stage1.diagnostics import Reporter
    from stage1.flowgraph import Unit
    from stage1.scopes.table import Scope


class Generator(Expressions, Calls, Statements, Comprehensions, Exceptions, ContextManagers,
                Patterns, Functions):
    """Generates one Function. Each base knows one family of constructs."""


def generate(module: Function, scope: Scope, reporter: Reporter) -> Unit:
    """Return the module's unit. It is fit to assemble only if no error has been reported."""
    compilation = Compilation(module.future_annotations, reporter)
    return Generator(module, scope, compilation).function_body(module)
