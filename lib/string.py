"""Character classes, $-templates, and str.format as a class to customise."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    import re
    from collections.abc import Iterator, Mapping, Sequence
    from typing import Any

__all__ = ["ascii_letters", "ascii_lowercase", "ascii_uppercase", "capwords", "digits",
           "hexdigits", "octdigits", "printable", "punctuation", "whitespace", "Formatter",
           "Template"]

ascii_lowercase = "abcdefghijklmnopqrstuvwxyz"
ascii_uppercase = ascii_lowercase.upper()
ascii_letters = ascii_lowercase + ascii_uppercase
digits = "0123456789"
hexdigits = digits + "abcdefABCDEF"
octdigits = digits[:8]
punctuation = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~"
whitespace = " \t\n\r\v\f"
printable = digits + ascii_letters + punctuation + whitespace

_IGNORECASE = 2  # The value of re.IGNORECASE, without importing re.


def capwords(s: str, sep: str | None = None) -> str:
    return (sep or " ").join([word.capitalize() for word in s.split(sep)])


class _LazyPattern:
    """Compiles a Template class's pattern on first use, and then replaces itself with it."""

    def __init__(self, source: Any = None) -> None:
        self.source = source

    def __get__(self, instance: object, owner: Any) -> Any:
        import re
        mark = re.escape(owner.delimiter)
        source = self.source or (
            f"{mark}(?:(?P<escaped>{mark})|(?P<named>{owner.idpattern})"
            f"|{{(?P<braced>{owner.braceidpattern or owner.idpattern})}}|(?P<invalid>))")
        owner.pattern = re.compile(source, owner.flags | re.VERBOSE)
        return owner.pattern


class Template:
    """Text with $name and ${name} placeholders; $$ stands for a dollar sign."""

    delimiter = "$"
    idpattern = "(?a:[_a-z][_a-z0-9]*)"
    braceidpattern: str | None = None
    flags = _IGNORECASE
    pattern: Any = _LazyPattern()

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        source = cls.__dict__.get("pattern")
        if not hasattr(source, "finditer"):
            cls.pattern = _LazyPattern(source)

    def __init__(self, template: str) -> None:
        self.template = template

    def substitute(self, mapping: Any = None, /, **kws: Any) -> str:
        return self._fill(mapping, kws, strict=True)

    def safe_substitute(self, mapping: Any = None, /, **kws: Any) -> str:
        """Substitute, leaving unknown and malformed placeholders as they are."""
        return self._fill(mapping, kws, strict=False)

    def is_valid(self) -> bool:
        return all(self._name(found) is not None or found["invalid"] is None
                   for found in self.pattern.finditer(self.template))

    def get_identifiers(self) -> list[str]:
        names = map(self._name, self.pattern.finditer(self.template))
        return list(dict.fromkeys(name for name in names if name is not None))

    def _name(self, found: re.Match[str]) -> str | None:
        name = found["named"] or found["braced"]
        if name is None and found["escaped"] is None and found["invalid"] is None:
            raise ValueError("Unrecognized named group in pattern", self.pattern)
        return name

    def _fill(self, mapping: Any, overrides: dict[str, Any], strict: bool) -> str:
        def replacement(found: re.Match[str]) -> str:
            name = self._name(found)
            if name is not None:
                source = overrides if mapping is None or name in overrides else mapping
                try:
                    return str(source[name])
                except KeyError:
                    if strict:
                        raise
            elif found["escaped"] is not None:
                return self.delimiter
            elif strict:
                lines = self.template[:found.start("invalid")].splitlines(True) or [" "]
                raise ValueError("Invalid placeholder in string: "
                                 f"line {len(lines)}, col {len(lines[-1])}")
            return found.group()
        return str(self.pattern.sub(replacement, self.template))


def _find_any(text: str, stops: str, position: int) -> int:
    while position < len(text) and text[position] not in stops:
        position += 1
    return position


def _parse_field(text: str, start: int) -> tuple[str, str, str | None, int]:
    """Read what follows a "{": return the name, specification, conversion and end."""
    position = _find_any(text, "[{}:!", start)
    while text.startswith("[", position):
        position = _find_any(text, "[{}:!", _find_any(text, "]", position))
    if position == len(text):
        raise ValueError("expected '}' before end of string")
    if text[position] == "{":
        raise ValueError("unexpected '{' in field name")
    name, conversion = text[start:position], None
    if text[position] == "!":
        conversion = text[position + 1:position + 2]
        if not conversion:
            raise ValueError("end of string while looking for conversion specifier")
        position += 2
        if text[position:position + 1] not in ("", ":", "}"):
            raise ValueError("expected ':' after conversion specifier")
    depth = 1
    for end in range(position, len(text)):
        depth += (text[end] == "{") - (text[end] == "}")
        if depth == 0:
            return name, text[position + 1:end], conversion, end + 1
    raise ValueError("unmatched '{' in format spec")


def _key(text: str) -> int | str:
    return int(text) if text.isdecimal() else text


class _Numbering:
    """Numbers the empty fields of one format string, which may not also number its own."""

    def __init__(self) -> None:
        self.count = 0
        self.manual = False

    def resolve(self, name: str) -> str:
        first = name[:_find_any(name, ".[", 0)]
        if first.isdecimal():
            self.manual = True
        elif not first:
            name = f"{self.count}{name}"
            self.count += 1
        if self.manual and self.count:
            raise ValueError("cannot switch from manual field specification "
                             "to automatic field numbering")
        return name


class Formatter:
    def format(self, format_string: str, /, *args: Any, **kwargs: Any) -> str:
        return self.vformat(format_string, args, kwargs)

    def vformat(self, format_string: str, args: Sequence[Any], kwargs: Mapping[str, Any]) -> str:
        used: set[int | str] = set()
        numbering = _Numbering()

        def expand(text: str, depth: int) -> str:
            if depth > 2:
                raise ValueError("Max string recursion exceeded")
            pieces = []
            for literal, name, spec, conversion in self.parse(text):
                pieces.append(literal or "")
                if name is not None:
                    value, key = self.get_field(numbering.resolve(name), args, kwargs)
                    used.add(key)
                    value = self.convert_field(value, conversion)
                    pieces.append(self.format_field(value, expand(spec or "", depth + 1)))
            return "".join(pieces)

        result = expand(format_string, 0)
        self.check_unused_args(used, args, kwargs)
        return result

    def parse(self, format_string: str) -> Iterator[tuple[str, str | None, str | None, str | None]]:
        """Yield (literal text, field name, specification, conversion)."""
        text, position = format_string, 0
        if not isinstance(text, str):
            raise TypeError(f"expected str, got {type(text).__name__}")
        while position < len(text):
            stop = _find_any(text, "{}", position)
            literal, brace = text[position:stop], text[stop:stop + 1]
            if text.startswith(brace * 2, stop):
                yield literal + brace, None, None, None
                position = stop + 2
            elif brace == "}" or stop + 1 == len(text):
                raise ValueError(f"Single '{brace}' encountered in format string")
            else:
                name, spec, conversion, position = _parse_field(text, stop + 1)
                yield literal, name, spec, conversion

    def get_field(self, field_name: str, args: Sequence[Any],
                  kwargs: Mapping[str, Any]) -> tuple[Any, int | str]:
        """Return the object that a name such as 0.a[b] means, and the argument's key."""
        position = _find_any(field_name, ".[", 0)
        key = _key(field_name[:position])
        value = self.get_value(key, args, kwargs)
        while position < len(field_name):
            opener = field_name[position]
            if opener not in ".[":
                raise ValueError("Only '.' or '[' may follow ']' in format field specifier")
            end = _find_any(field_name, ".[" if opener == "." else "]", position + 1)
            part = field_name[position + 1:end]
            if opener == "[" and end == len(field_name):
                raise ValueError("Missing ']' in format string")
            if not part:
                raise ValueError("Empty attribute in format string")
            value = getattr(value, part) if opener == "." else value[_key(part)]
            position = end if opener == "." else end + 1
        return value, key

    def get_value(self, key: int | str, args: Sequence[Any], kwargs: Mapping[str, Any]) -> Any:
        return args[key] if isinstance(key, int) else kwargs[key]

    def check_unused_args(self, used_args: set[int | str], args: Sequence[Any],
                          kwargs: Mapping[str, Any]) -> None:
        """Called after formatting, for subclasses that object to unused arguments."""

    def format_field(self, value: Any, format_spec: str) -> str:
        return format(value, format_spec)

    def convert_field(self, value: Any, conversion: str | None) -> Any:
        if conversion is None:
            return value
        if conversion not in ("s", "r", "a"):
            raise ValueError(f"Unknown conversion specifier {conversion}")
        return str(value) if conversion == "s" else (repr if conversion == "r" else ascii)(value)
