"""make_scanner(decoder) returns the function that a JSONDecoder keeps as scan_once."""

from _json import Scanner as make_scanner

__all__ = ["make_scanner"]
