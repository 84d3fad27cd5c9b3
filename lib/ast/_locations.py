"""Reads and repairs the positions of nodes."""
from __future__ import annotations

from stage1 import nodes

from ._traversal import iter_child_nodes, walk

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_POSITIONS = nodes.Located._attributes


def copy_location(new_node: Any, old_node: Any) -> Any:
    """Give new_node the position of old_node, and return it."""
    for name in _POSITIONS:
        if name in old_node._attributes and name in new_node._attributes:
            value = getattr(old_node, name, None)
            if value is not None or name.startswith("end_"):
                setattr(new_node, name, value)
    return new_node


def fix_missing_locations(node: Any) -> Any:
    """Give each node that lacks a position that of its parent, and return node."""
    pending = [(node, dict(zip(_POSITIONS, (1, 0, 1, 0))))]
    while pending:
        current, inherited = pending.pop()
        own = dict(inherited)
        for name in _POSITIONS:
            if name in current._attributes:
                if getattr(current, name, None) is None:
                    setattr(current, name, inherited[name])
                own[name] = getattr(current, name)
        pending += [(child, own) for child in reversed(list(iter_child_nodes(current)))]
    return node


def increment_lineno(node: Any, n: int = 1) -> Any:
    """Move node and all below it down by n lines, and return node."""
    for member in walk(node):
        if "lineno" in member._attributes or isinstance(member, nodes.TypeIgnore):
            setattr(member, "lineno", getattr(member, "lineno", 0) + n)
        if "end_lineno" in member._attributes:
            end = getattr(member, "end_lineno", 0)
            setattr(member, "end_lineno", None if end is None else end + n)
    return node


def get_source_segment(source: str, node: Any, *, padded: bool = False) -> str | None:
    """Return the text of node, or None if it has no position.

    With padded, the first of several lines is indented to where it stood.
    """
    positions = [getattr(node, name, None) for name in _POSITIONS]
    if None in positions:
        return None
    # Only bytes split at the parser's line ends and no others, and columns count bytes anyway.
    lines = source.encode().splitlines(keepends=True)[node.lineno - 1:node.end_lineno]
    before = lines[0][:node.col_offset].decode()
    lines[-1] = lines[-1][:node.end_col_offset]
    text = b"".join(lines)[node.col_offset:].decode()
    if padded and len(lines) > 1:
        return "".join(character if character in "\t\f" else " " for character in before) + text
    return text
