"""Syntax trees of Python programs.

The node classes are the compiler's own (stage1.nodes), and parse is the compiler's own parser. So
a tree that a program builds or changes goes straight back into compile().
"""
from __future__ import annotations

from stage1 import nodes as _nodes
from stage1.nodes import AST

from . import _deprecated
from ._classes import CLASSES as _CLASSES
from ._deprecated import ExtSlice, Index, slice
from ._literal_eval import literal_eval
from ._locations import copy_location, fix_missing_locations, get_source_segment, increment_lineno
from ._traversal import NodeTransformer, NodeVisitor, iter_child_nodes, iter_fields, walk

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

globals().update(_CLASSES)

PyCF_ONLY_AST = 0x400
PyCF_TYPE_COMMENTS = 0x1000
PyCF_ALLOW_TOP_LEVEL_AWAIT = 0x2000
PyCF_OPTIMIZED_AST = 0x8000 | PyCF_ONLY_AST

__all__ = [
    "AST", "ExtSlice", "Index", "NodeTransformer", "NodeVisitor", "PyCF_ALLOW_TOP_LEVEL_AWAIT",
    "PyCF_ONLY_AST", "PyCF_OPTIMIZED_AST", "PyCF_TYPE_COMMENTS", "copy_location", "dump",
    "fix_missing_locations", "get_docstring", "get_source_segment", "increment_lineno",
    "iter_child_nodes", "iter_fields", "literal_eval", "parse", "slice", "unparse", "walk",
]
__all__ += [name for name in _CLASSES if name != "AST"]


def parse(source: object, filename: Any = "<unknown>", mode: str = "exec", *,
          type_comments: bool = False, feature_version: int | tuple[int, int] | None = None,
          optimize: int = -1) -> Any:
    """Return the tree of source. The grammar is always 3.13's, and constants are not folded."""
    import _ast_compile
    if type_comments:
        raise NotImplementedError("ouro's parser does not read type comments")
    if isinstance(feature_version, tuple) and feature_version[0] != 3:
        raise ValueError(f"Unsupported major version: {feature_version[0]}")
    if not isinstance(filename, str):
        import os
        filename = os.fsdecode(filename)
    return _ast_compile.parse(source, filename, mode)


def dump(node: AST, annotate_fields: bool = True, include_attributes: bool = False, *,
         indent: int | str | None = None, show_empty: bool = False) -> str:
    """Return a description of the tree, on one line unless an indent is given."""
    from ._dump import OptionDumper
    if not isinstance(node, AST):
        raise TypeError(f"expected AST, got {type(node).__name__!r}")
    step = " " * indent if isinstance(indent, int) else indent
    return OptionDumper(step, include_attributes, annotate_fields, show_empty).text_of(node)


def unparse(ast_obj: AST | list[AST]) -> str:
    """Return source that would parse to an equal tree."""
    from ._unparse import source_of
    return source_of(ast_obj if isinstance(ast_obj, list) else [ast_obj])


def get_docstring(node: AST, clean: bool = True) -> str | None:
    """Return the docstring of a module, class or function; with clean, without its indentation."""
    if not isinstance(node, (_nodes.Module, _nodes.ClassDef,
                             _nodes.FunctionDef, _nodes.AsyncFunctionDef)):
        raise TypeError(f"{type(node).__name__!r} can't have docstrings")
    first = node.body[0].value if node.body and isinstance(node.body[0], _nodes.Expr) else None
    if not isinstance(first, _nodes.Constant) or not isinstance(first.value, str):
        return None
    if not clean:
        return first.value
    import inspect
    return inspect.cleandoc(first.value)


def __getattr__(name: str) -> Any:
    if name not in _deprecated.OLD_CONSTANTS:
        raise AttributeError(f"module 'ast' has no attribute '{name}'")
    _deprecated.warn(f"ast.{name}", "ast.Constant")
    return _deprecated.OLD_CONSTANTS[name]
