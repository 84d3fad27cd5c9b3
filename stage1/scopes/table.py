"""Scopes and their symbols: what the symbol table holds."""
from __future__ import annotations

from stage1 import core

MYPY = False
if MYPY:
    from stage1.nodes import Located

# What a scope does with a name.
USED = 1
ASSIGNED = 2
IMPORTED = 4
PARAMETER = 8
ANNOTATED = 16
DECLARED_GLOBAL = 32
DECLARED_NONLOCAL = 64
EXPORTED = 128  # by := in a comprehension, which binds it in the scope outside
BOUND = ASSIGNED | IMPORTED | PARAMETER

# How code reaches a name.
FAST = "fast"  # in a slot
CELL = "cell"  # in a cell, this frame's own or a captured one
GLOBAL = "global"  # in the globals, else the builtins
NAME = "name"  # in the frame's namespace, else as a global
CLASS_OR_CELL = "class or cell"  # in the class's namespace, else in a cell
CLASS_OR_GLOBAL = "class or global"  # in the class's namespace, else as a global

# The cells that a class body makes for the functions in it: the class, and its namespace.
CLASS_CELL = "__class__"
NAMESPACE_CELL = "__classdict__"


class Symbol:
    """A name as one scope sees it. One that has a slot in its own scope's frame is a variable."""

    __slots__ = ("name", "scope", "flags", "access", "variable", "captured", "slot")

    def __init__(self, name: str, scope: Scope) -> None:
        self.name = name
        self.scope = scope
        self.flags = 0
        self.access = GLOBAL
        # The variable that it refers to, if any: itself, or a symbol of an outer scope.
        self.variable = None  # type: Symbol | None
        # For a variable, whether another frame uses it, so that it has to live in a cell.
        self.captured = False
        self.slot = -1


class Scope:
    """The names of a Function or a Comprehension.

    A comprehension is inlined: its variables are hidden slots of the frame that it runs in.
    """

    def __init__(self, kind: str, node: Located, parent: Scope | None) -> None:
        self.kind = kind
        self.node = node
        self.parent = parent
        self.children = {}  # type: dict[Located, Scope]
        self.symbols = {}  # type: dict[str, Symbol]
        # The first global or nonlocal statement for each name, for errors.
        self.declarations = {}  # type: dict[str, Located]
        self.qualname = "<module>"
        self.is_inlined = isinstance(node, core.Comprehension)
        self.is_comprehension = self.is_inlined or kind == core.GENERATOR_EXPRESSION
        self.has_namespace = parent is None or kind == core.CLASS
        self.has_annotations = False
        self.is_generator = kind == core.GENERATOR_EXPRESSION
        self.is_coroutine = kind == core.ASYNC_DEF
        # The scope whose frame this one runs in.
        self.frame = self  # type: Scope
        # For an annotation scope in a class, that class.
        self.visible_class = None  # type: Scope | None
        # For a class, the variables behind CLASS_CELL and NAMESPACE_CELL, if they are needed.
        self.class_cells = {}  # type: dict[str, Symbol]
        # For a frame: its own variables, those that it captures, and the slot of each.
        self.variables = []  # type: list[Symbol]
        self.free = {}  # type: dict[Symbol, None]
        self.slots = {}  # type: dict[Symbol, int]
        if parent is not None:
            parent.children[node] = self
            if self.is_inlined:
                self.frame = parent.frame
            elif kind in core.ANNOTATION_KINDS:
                self.visible_class = parent if parent.kind == core.CLASS else parent.visible_class

    def symbol(self, name: str) -> Symbol:
        """Return the symbol for name, adding it if it is new."""
        symbol = self.symbols.get(name)
        if symbol is None:
            symbol = self.symbols[name] = Symbol(name, self)
        return symbol

    def flags_of(self, name: str) -> int:
        symbol = self.symbols.get(name)
        return 0 if symbol is None else symbol.flags
