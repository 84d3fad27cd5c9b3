"""Links each symbol to the variable that it means, and gives each variable a slot."""
from __future__ import annotations

from stage1 import core
from stage1.scopes.table import (BOUND, CELL, CLASS_CELL, CLASS_OR_CELL, CLASS_OR_GLOBAL,
                                 DECLARED_GLOBAL, DECLARED_NONLOCAL, FAST, GLOBAL, NAME,
                                 NAMESPACE_CELL, PARAMETER, Symbol)

MYPY = False
if MYPY:
    from stage1.diagnostics import Reporter
    from stage1.scopes.table import Scope


def resolve(scopes: list[Scope], reporter: Reporter) -> None:
    """Fill in every symbol. Each scope must come before those inside it."""
    for scope in scopes:
        for symbol in scope.symbols.values():
            link(symbol, scope)
        for name in scope.declarations:
            problem = declaration_problem(scope.symbols[name])
            if problem:
                reporter.error(problem, scope.declarations[name])
    # Only now is it known which variables are captured.
    for scope in scopes:
        if not scope.is_inlined:
            assign_slots(scope)
        for symbol in scope.symbols.values():
            if symbol.variable is not None:
                symbol.slot = scope.frame.slots[symbol.variable]
                symbol.access = slot_access(symbol.variable, symbol.name, scope)


def link(symbol: Symbol, scope: Scope) -> None:
    """Set the symbol's variable, or its access if it has none."""
    flags = symbol.flags
    if flags & DECLARED_GLOBAL:
        symbol.access = GLOBAL
    elif flags & BOUND and not flags & DECLARED_NONLOCAL:
        if scope.has_namespace:
            symbol.access = NAME
        else:
            symbol.variable = symbol
            scope.frame.variables.append(symbol)
    else:
        variable = None if class_decides(symbol.name, scope) else find(symbol.name, scope)
        if variable is None:
            symbol.access = global_access(symbol.name, scope)
        else:
            symbol.variable = variable
            capture(variable, scope.frame)


def class_decides(name: str, scope: Scope) -> bool:
    """Tell whether an annotation scope's class hides the name in the functions around it."""
    if scope.visible_class is None or name == NAMESPACE_CELL:
        return False
    flags = scope.visible_class.flags_of(name)
    return flags & (BOUND | DECLARED_GLOBAL) != 0 and not flags & DECLARED_NONLOCAL


def find(name: str, scope: Scope) -> Symbol | None:
    """Return the nearest variable outside scope. What a class binds is never one."""
    outer = scope.parent
    while outer is not None and outer.parent is not None:
        if outer.kind == core.CLASS:
            if (name == CLASS_CELL or name == NAMESPACE_CELL) and outer is not scope.frame:
                return class_cell(name, outer)
        else:
            symbol = outer.symbols.get(name)
            if symbol is not None and (symbol.variable is symbol or symbol.flags & DECLARED_GLOBAL):
                return symbol.variable
        outer = outer.parent
    return None


def class_cell(name: str, scope: Scope) -> Symbol:
    if name not in scope.class_cells:
        scope.class_cells[name] = Symbol(name, scope)
        scope.variables.append(scope.class_cells[name])
    return scope.class_cells[name]


def capture(variable: Symbol, frame: Scope) -> None:
    """Pass the variable's cell down through every frame between its own and this one."""
    while frame is not variable.scope.frame and frame.parent is not None:
        variable.captured = True
        frame.free[variable] = None
        frame = frame.parent.frame


def global_access(name: str, scope: Scope) -> str:
    """Return how scope reaches a name that no function binds."""
    if scope.visible_class is not None:
        return GLOBAL if scope.visible_class.flags_of(name) & DECLARED_GLOBAL else CLASS_OR_GLOBAL
    if scope.has_namespace:
        return NAME
    if scope.frame.parent is None and not scope.frame.flags_of(name) & DECLARED_GLOBAL:
        return NAME  # a comprehension in a module sees the namespace, unlike one in a class
    return GLOBAL


def slot_access(variable: Symbol, name: str, scope: Scope) -> str:
    if not variable.captured:
        return FAST
    if variable.scope is not scope:
        if scope.kind == core.CLASS or (scope.visible_class and name != NAMESPACE_CELL):
            return CLASS_OR_CELL
    return CELL


def declaration_problem(symbol: Symbol) -> str:
    if not symbol.flags & DECLARED_NONLOCAL:
        return ""
    if symbol.flags & DECLARED_GLOBAL:
        return "name '%s' is nonlocal and global" % symbol.name
    if symbol.scope.parent is None:
        return "nonlocal declaration not allowed at module level"
    if symbol.variable is None:
        return "no binding for nonlocal '%s' found" % symbol.name
    if symbol.variable.scope.kind == core.GENERIC:
        return "nonlocal binding not allowed for type parameter '%s'" % symbol.name
    return ""


def assign_slots(frame: Scope) -> None:
    """Number the slots as CPython does: parameters, plain variables, cells, captured cells."""
    parameters = []
    plain = []
    cells = []
    for variable in frame.variables:
        if variable.flags & PARAMETER:
            parameters.append(variable)
        elif variable.captured:
            cells.append(variable)
        else:
            plain.append(variable)
    for variable in parameters + plain + by_name(cells) + by_name(list(frame.free)):
        frame.slots[variable] = len(frame.slots)


def by_name(variables: list[Symbol]) -> list[Symbol]:
    if len(variables) < 2:
        return variables
    return sorted(variables, key=lambda variable: variable.name)
