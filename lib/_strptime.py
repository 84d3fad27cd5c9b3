"""Reads a time in a format, in the C locale, for `time.strptime` and `datetime.strptime`.

A format becomes a list of steps. Each offers the ways that it can match at a place, the longest
first, and the search backs up when a later step has none: that is how "%m%d" reads "131".
"""

from __future__ import annotations

import time
from datetime import date

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

# For each numeric directive: the fewest and most digits, and the lowest and highest value.
_NUMBERS = {
    "d": (1, 2, 1, 31), "m": (1, 2, 1, 12), "y": (2, 2, 0, 99), "Y": (4, 4, 0, 9999),
    "H": (1, 2, 0, 23), "I": (1, 2, 1, 12), "M": (1, 2, 0, 59), "S": (1, 2, 0, 61),
    "f": (1, 6, 0, 999_999), "j": (1, 3, 1, 366), "w": (1, 1, 0, 6), "u": (1, 1, 1, 7),
    "U": (1, 2, 0, 53), "W": (1, 2, 0, 53), "V": (1, 2, 1, 53), "G": (4, 4, 0, 9999),
}
_DAYS = "monday tuesday wednesday thursday friday saturday sunday".split()
_MONTHS = ("january february march april may june july august september october november "
           "december").split()
_WORDS = {"A": _DAYS, "a": [name[:3] for name in _DAYS], "p": ["am", "pm"],
          "B": _MONTHS, "b": [name[:3] for name in _MONTHS]}
_COMPOUNDS = {"c": "%a %b %d %H:%M:%S %Y", "x": "%m/%d/%y", "X": "%H:%M:%S"}
_SHAPE = str.maketrans("123456789-", "000000000+")
_OFFSET_SHAPES = [whole + "." + "0" * count for whole in ("+00:00:00", "+000000")
                  for count in range(6, 0, -1)] + ["+00:00:00", "+000000", "+00:00", "+0000", "Z"]

_MOST_CACHED = 100
_cache: dict[str, list[str]] = {}


def _steps_of(template: str) -> list[str]:
    """Return steps: "%" and a letter, " " for any run of spaces, or one character to match."""
    steps: list[str] = []
    characters = iter(template)
    for character in characters:
        if character.isspace():
            steps += [] if steps[-1:] == [" "] else [" "]
        elif character != "%":
            steps.append(character.lower())
        elif not (letter := next(characters, "")):
            raise ValueError(f"stray % in format '{template}'")
        elif letter in _COMPOUNDS:
            steps += _steps_of(_COMPOUNDS[letter])
        elif letter in _NUMBERS or letter in _WORDS or letter in "zZ%":
            steps.append("%" if letter == "%" else "%" + letter)
        else:
            raise ValueError(f"'{letter}' is a bad directive in format '{template}'")
    return steps


def _zone_names() -> list[str]:
    return sorted({"utc", "gmt", *map(str.lower, time.tzname)}, key=len, reverse=True)


def _ends(step: str, text: str, at: int) -> list[int]:
    """Return where a step that starts at a place can end, the best first."""
    if step == " ":
        return list(range(len(text) - len(text[at:].lstrip()), at, -1))
    if len(step) == 1 or step[0] != "%":
        return [at + 1] if text[at:at + 1].lower() == step else []
    letter = step[1]
    if letter in _NUMBERS:
        fewest, most, lowest, highest = _NUMBERS[letter]
        if letter == "d" and text.startswith(" ", at):
            at, most = at + 1, 1
        return [end for end in range(min(at + most, len(text)), at + fewest - 1, -1)
                if text[at:end].isdecimal() and lowest <= int(text[at:end]) <= highest]
    if letter == "z":
        shape = text[at:at + len(_OFFSET_SHAPES[0])].translate(_SHAPE)
        return [at + len(start) for start in _OFFSET_SHAPES if shape.startswith(start)]
    words = _zone_names() if letter == "Z" else _WORDS[letter]
    return [at + len(word) for word in words if text[at:at + len(word)].lower() == word]


def _match(steps: list[str], text: str) -> list[int] | None:
    """Return where each step starts, and then where the last ends."""
    places = [0]
    choices: list[Iterator[int]] = []
    dead_ends = set()
    while len(choices) < len(steps):
        hopeless = (len(choices), places[-1]) in dead_ends
        choices.append(iter(() if hopeless else _ends(steps[len(choices)], text, places[-1])))
        while (end := next(choices[-1], None)) is None:
            choices.pop()
            dead_ends.add((len(choices), places.pop()))
            if not choices:
                return None
        places.append(end)
    return places


def _offset_of(text: str) -> int:
    """Return "Z" or a signed offset in microseconds."""
    whole, _, fraction = text[1:].replace(":", "").partition(".")
    whole = whole.ljust(6, "0")
    seconds = 3600 * int(whole[:2]) + 60 * int(whole[2:4]) + int(whole[4:])
    size = seconds * 10**6 + int(fraction.ljust(6, "0"))
    return -size if text[0] == "-" else size


class Reading:
    """What some text says, with defaults for the rest."""

    def __init__(self, pieces: dict[str, str]) -> None:
        numbers = {letter: int(text) for letter, text in pieces.items() if letter in _NUMBERS}
        words = {letter.lower(): _WORDS[letter].index(text.lower())
                 for letter, text in pieces.items() if letter in _WORDS}
        self.hour = numbers.get("H", 0)
        if "I" in numbers:
            self.hour = numbers["I"] % 12 + 12 * words.get("p", 0)
        self.minute, self.second = numbers.get("M", 0), numbers.get("S", 0)
        self.microsecond = int(pieces.get("f", "").ljust(6, "0"))
        self.offset = _offset_of(pieces["z"]) if "z" in pieces else None
        self.zone = pieces.get("Z")
        self.weekday = words.get("a")
        if "w" in numbers or "u" in numbers:
            self.weekday = (numbers.get("w", numbers.get("u", 0)) - 1) % 7
        if "b" in words:
            numbers["m"] = words["b"] + 1
        if "y" in numbers:
            numbers["Y"] = numbers["y"] + (2000 if numbers["y"] < 69 else 1900)
        # Without a year, 29 February still has to be a day, though the year given out is 1900.
        leap_day = "Y" not in numbers and (numbers.get("m"), numbers.get("d")) == (2, 29)
        self.date = _find_day(numbers, numbers.get("Y", 1904 if leap_day else 1900), self.weekday)
        self.year = 1900 if leap_day else self.date.year
        self.month, self.day = self.date.month, self.date.day

    def summer(self) -> int:
        """Return tm_isdst."""
        name = (self.zone or "").lower()
        standard, summer = map(str.lower, time.tzname)
        if name in ("utc", "gmt") or name == standard and (name != summer or not time.daylight):
            return 0
        return 1 if name == summer != standard else -1


def _find_day(numbers: dict[str, int], year: int, weekday: int | None) -> date:
    if "G" in numbers or "V" in numbers:
        return _find_iso_day(numbers, weekday)
    new_year = date(year, 1, 1)
    if "j" in numbers:
        return date.fromordinal(new_year.toordinal() + numbers["j"] - 1)
    for letter, first_weekday in ("U", 6), ("W", 0):
        if letter in numbers and weekday is not None:
            week_one = new_year.toordinal() + (first_weekday - new_year.weekday()) % 7
            start = week_one + 7 * (numbers[letter] - 1)
            if start + 7 == new_year.toordinal():  # week 0 is empty, and passes for week 1
                start += 7
            return date.fromordinal(start + (weekday - first_weekday) % 7)
    return date(year, numbers.get("m", 1), numbers.get("d", 1))


def _find_iso_day(numbers: dict[str, int], weekday: int | None) -> date:
    with_weekday = "and a weekday directive ('%A', '%a', '%w', or '%u')."
    if "G" not in numbers and "Y" in numbers and weekday is not None:
        raise ValueError("ISO week directive '%V' is incompatible with the year directive '%Y'. "
                         "Use the ISO year '%G' instead.")
    if "G" not in numbers:
        raise ValueError("ISO week directive '%V' must be used with the ISO year directive '%G' "
                         + with_weekday)
    if "j" in numbers:
        raise ValueError("Day of the year directive '%j' is not compatible with ISO year "
                         "directive '%G'. Use '%Y' instead.")
    if "V" not in numbers or weekday is None:
        raise ValueError("ISO year directive '%G' must be used with the ISO week directive '%V' "
                         + with_weekday)
    return date.fromisocalendar(numbers["G"], numbers["V"], weekday + 1)


def parse(text: str, template: str) -> Reading:
    """Read the whole of a text."""
    for number, argument in enumerate((text, template), 1):
        if not isinstance(argument, str):
            raise TypeError(
                f"strptime() argument {number} must be str, not {type(argument).__name__}")
    if template not in _cache:
        if len(_cache) >= _MOST_CACHED:
            _cache.clear()
        _cache[template] = _steps_of(template)
    steps = _cache[template]
    places = _match(steps, text)
    if places is None:
        raise ValueError(f"time data {text!r} does not match format {template!r}")
    if places[-1] < len(text):
        raise ValueError(f"unconverted data remains: {text[places[-1]:]}")
    return Reading({step[1]: text[start:end] for step, start, end in zip(steps, places, places[1:])
                    if len(step) > 1 and step[0] == "%"})


def parse_struct_time(text: str, template: str = _COMPOUNDS["c"]) -> Any:
    """Be `time.strptime`."""
    found = parse(text, template)
    weekday, day_of_year = found.date.timetuple()[6:8]
    return time.struct_time((
        found.year, found.month, found.day, found.hour, found.minute, found.second,
        weekday if found.weekday is None else found.weekday, day_of_year, found.summer(),
        found.zone, None if found.offset is None else int(found.offset / 10**6)))
