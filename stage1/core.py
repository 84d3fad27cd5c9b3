"""The nodes that desugaring adds to the tree, and the base of the passes that read its result.

A desugared tree is one Function of kind MODULE. It holds the nodes below and the parser's own, less
def, class, lambda, assert, type and the comprehensions, which are all spelled with these.
"""
from __future__ import annotations

from stage1 import nodes
from stage1.opcodes import NAMES
from stage1.visitor import Visitor

# The kinds of Function. Error messages quote them.
MODULE = "module"
EXPRESSION = "expression"  # what eval() compiles: a module that returns a value
CLASS = "class"
DEF = "def"
ASYNC_DEF = "async def"
LAMBDA = "lambda"
GENERATOR_EXPRESSION = "generator expression"

# The kinds of Function that open an annotation scope, which sees the names of a class around it.
GENERIC = "generic"  # binds the type parameters around a def, class or alias
TYPE_ALIAS = "type alias"
BOUND = "TypeVar bound"
CONSTRAINT = "TypeVar constraint"
TYPE_VAR_DEFAULT = "TypeVar default"
PARAM_SPEC_DEFAULT = "ParamSpec default"
TYPE_VAR_TUPLE_DEFAULT = "TypeVarTuple default"
ANNOTATION_KINDS = (GENERIC, TYPE_ALIAS, BOUND, CONSTRAINT,
                    TYPE_VAR_DEFAULT, PARAM_SPEC_DEFAULT, TYPE_VAR_TUPLE_DEFAULT)

# The kinds of Comprehension.
LIST_COMPREHENSION = "list comprehension"
SET_COMPREHENSION = "set comprehension"
DICT_COMPREHENSION = "dict comprehension"

# The parameter in which a generator expression gets its first iterator. No program can spell it.
FIRST_ITERATOR = ".0"


class CoreNode(nodes.Located):
    """A node that the parser never makes. It takes the range of the source that it stands for."""

    def __init__(self, origin: nodes.Located) -> None:
        self.lineno = origin.lineno
        self.col_offset = origin.col_offset
        self.end_lineno = origin.end_lineno
        self.end_col_offset = origin.end_col_offset

    def field_values(self) -> tuple[object, ...]:
        """Return what `ouro show desugared` prints for each of _fields."""
        raise NotImplementedError


class Function(CoreNode, nodes.expr):
    """Code with a frame of its own, and the expression that makes a function of it.

    The four parts are evaluated outside it, in order. Only the names in `args` count.
    """

    _fields = ("kind", "name", "args", "defaults", "keyword_defaults", "annotations",
               "type_params", "docstring", "body")

    def __init__(self, kind: str, name: str, args: nodes.arguments, body: list[nodes.stmt],
                 origin: nodes.Located) -> None:
        super().__init__(origin)
        self.kind = kind
        self.name = name
        self.args = args
        self.body = body
        self.defaults = None  # type: nodes.expr | None
        self.keyword_defaults = None  # type: nodes.expr | None
        self.annotations = None  # type: nodes.expr | None
        self.type_params = None  # type: nodes.expr | None
        self.docstring = None  # type: str | None
        self.first_line = origin.lineno  # of the first decorator, if there is one
        self.variable = ""  # what a def or class statement binds: the name, mangled
        self.static_attributes = []  # type: list[str]
        self.future_annotations = False  # set on the module only

    def accept(self, visitor: Visitor) -> None:
        assert isinstance(visitor, CoreVisitor)
        visitor.visit_Function(self)

    def field_values(self) -> tuple[object, ...]:
        return (self.kind, self.name, self.args, self.defaults, self.keyword_defaults,
                self.annotations, self.type_params, self.docstring, self.body)


class Comprehension(CoreNode, nodes.expr):
    """Nested loops and tests around one Collect, with a scope but no frame of their own.

    The outermost loop's iterable belongs to the scope outside.
    """

    _fields = ("kind", "loop")

    def __init__(self, kind: str, loop: nodes.For | nodes.AsyncFor, origin: nodes.Located) -> None:
        super().__init__(origin)
        self.kind = kind
        self.loop = loop

    def accept(self, visitor: Visitor) -> None:
        assert isinstance(visitor, CoreVisitor)
        visitor.visit_Comprehension(self)

    def field_values(self) -> tuple[object, ...]:
        return (self.kind, self.loop)


class Collect(CoreNode, nodes.stmt):
    """Adds an item, or a key and a value, to a comprehension. A generator expression yields it."""

    _fields = ("values",)

    def __init__(self, values: list[nodes.expr], origin: nodes.Located) -> None:
        super().__init__(origin)
        self.values = values

    def accept(self, visitor: Visitor) -> None:
        assert isinstance(visitor, CoreVisitor)
        visitor.visit_Collect(self)

    def field_values(self) -> tuple[object, ...]:
        return (self.values,)


class Primitive(CoreNode, nodes.expr):
    """One instruction applied to some values, for what Python has no syntax to say."""

    _fields = ("op", "operand", "values")

    def __init__(self, op: int, operand: int, values: list[nodes.expr],
                 origin: nodes.Located) -> None:
        super().__init__(origin)
        self.op = op
        self.operand = operand
        self.values = values

    def accept(self, visitor: Visitor) -> None:
        assert isinstance(visitor, CoreVisitor)
        visitor.visit_Primitive(self)

    def field_values(self) -> tuple[object, ...]:
        return (NAMES[self.op], self.operand, self.values)


class Display(CoreNode, nodes.stmt):
    """An expression statement at the prompt, whose value is shown."""

    _fields = ("value",)

    def __init__(self, value: nodes.expr, origin: nodes.Located) -> None:
        super().__init__(origin)
        self.value = value

    def accept(self, visitor: Visitor) -> None:
        assert isinstance(visitor, CoreVisitor)
        visitor.visit_Display(self)

    def field_values(self) -> tuple[object, ...]:
        return (self.value,)


class CoreVisitor(Visitor):
    """The base of passes that read a desugared tree."""

    def visit_Function(self, node: Function) -> None:
        raise NotImplementedError

    def visit_Comprehension(self, node: Comprehension) -> None:
        raise NotImplementedError

    def visit_Collect(self, node: Collect) -> None:
        self.visit_all(node.values)

    def visit_Primitive(self, node: Primitive) -> None:
        self.visit_all(node.values)

    def visit_Display(self, node: Display) -> None:
        node.value.accept(self)


def operator_chain(node: nodes.BinOp) -> list[nodes.BinOp]:
    """Return the operations of `a + b + c ...` in the order that they run.

    Such a tree is as deep as the sum is long, so passes loop over this instead of recursing.
    """
    chain = [node]
    left = node.left
    while isinstance(left, nodes.BinOp):
        chain.append(left)
        left = left.left
    chain.reverse()
    return chain


def elif_chain(node: nodes.If) -> list[nodes.If]:
    """Return an if statement and its elif clauses, each of which nests in the one before."""
    chain = [node]
    while len(node.orelse) == 1:
        clause = node.orelse[0]
        if not isinstance(clause, nodes.If):
            break
        chain.append(clause)
        node = clause
    return chain
