"""One pass over a command line: gives each word to an action, and calls the actions.

Every word is first classed as an option, a value or the "--" separator. An option takes
values from directly after it. Any other run of values is shared among as many of the waiting
positionals as it can satisfy, each taking all that it can while leaving enough for the rest.
"""

from __future__ import annotations

import sys

from ._actions import (ONE_OR_MORE, OPTIONAL, PARSER, REMAINDER, SUPPRESS, ZERO_OR_MORE,
                       Action, ArgumentError, name_of)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    # The action (None if unknown), its full flag, and any text attached, with its "=".
    Option = tuple[Action | None, str, str, str | None]

_OPTION, _VALUE, _SEPARATOR = "o", "v", "-"
_ANY = sys.maxsize
_BOUNDS = {None: (1, 1), OPTIONAL: (0, 1), ZERO_OR_MORE: (0, _ANY), ONE_OR_MORE: (1, _ANY),
           PARSER: (1, _ANY), REMAINDER: (0, _ANY), SUPPRESS: (0, 0)}


def _bounds(action: Action) -> tuple[int, int]:
    return _BOUNDS.get(action.nargs) or (action.nargs, action.nargs)


def _too_few(action: Action) -> ArgumentError:
    wanted = {None: "one argument", 1: "1 argument", OPTIONAL: "at most one argument",
              ONE_OR_MORE: "at least one argument"}.get(action.nargs, f"{action.nargs} arguments")
    return ArgumentError(action, "expected " + wanted)


def _is_negative_number(word: str) -> bool:
    return word[0] == "-" and word[1:].replace(".", "", 1).isdecimal() and word[-1] != "."


class Matching:
    def __init__(self, parser: Any, words: list[str], namespace: Any) -> None:
        self.parser, self.words, self.namespace = parser, words, namespace
        self.flags: dict[str, Action] = parser._option_string_actions
        self.waiting = [action for action in parser._actions if not action.option_strings]
        self.seen: set[Action] = set()
        self.given: set[Action] = set()  # Those of seen that the user really spelt out.
        self.warned: set[str] = set()
        self.leftovers: list[str] = []
        stop = words.index("--") if "--" in words else len(words)
        self.options = [self._classify(word) for word in words[:stop]]
        kinds = "".join([_OPTION if option else _VALUE for option in self.options]) + _SEPARATOR
        self.kinds = kinds.ljust(len(words), _VALUE)[:len(words)]

    def run(self, intermixed: bool) -> list[str]:
        """Apply the words to the namespace, and return those that nothing took."""
        if intermixed:
            self._take_options_first()
        position = 0
        while position < len(self.words):
            if self.kinds[position] == _OPTION:
                position = self._take_option(position)
                continue
            end = self._take_positionals(position)
            if end == position:
                end = self._run_end(position)
                self.leftovers += self.words[position:end]
            position = end
        self._take_positionals(position)
        self._finish()
        return self.leftovers

    def _take_options_first(self) -> None:
        """Apply every known option, and close up the words that remain."""
        kept, position = [], 0
        while position < len(self.words):
            option = self.options[position] if self.kinds[position] == _OPTION else None
            if option and option[0]:
                position = self._take_option(position)
            else:
                kept.append(position)
                position += 1
        self.options = [self.options[index] for index in kept if index < len(self.options)]
        self.words = [self.words[index] for index in kept]
        self.kinds = "".join([self.kinds[index] for index in kept])

    def _classify(self, word: str) -> Option | None:
        """Return the option that the word spells, or None for a value."""
        if word in self.flags:
            return self.flags[word], word, "", None
        if len(word) < 2 or word[0] not in self.parser.prefix_chars:
            return None
        flag, equals, attached = word.partition("=")
        if flag in self.flags:
            return self.flags[flag], flag, equals, attached
        readings = list(self._readings(word))
        if len(readings) > 1:
            names = ", ".join(reading[1] for reading in readings)
            raise ArgumentError(None, f"ambiguous option: {word} could match {names}")
        if readings:
            return readings[0]
        if _is_negative_number(word) and not any(map(_is_negative_number, self.flags)):
            return None
        return None if " " in word else (None, word, "", None)

    def _readings(self, word: str) -> Iterator[Option]:
        """Yield the word read as an abbreviation, or as a short flag with text attached."""
        is_long = word[1] in self.parser.prefix_chars
        stem, equals, attached = word.partition("=") if is_long else (word, "", "")
        for flag, action in self.flags.items():
            if not is_long and flag == word[:2]:
                yield action, flag, "", word[2:]
            elif flag.startswith(stem) and (self.parser.allow_abbrev or not is_long):
                yield action, flag, equals, attached if equals else None

    def _run_end(self, start: int) -> int:
        end = self.kinds.find(_OPTION, start)
        return len(self.kinds) if end < 0 else end

    def _take_option(self, position: int) -> int:
        option = self.options[position]
        assert option is not None
        action, flag, equals, attached = option
        position += 1
        if action is None:
            self.leftovers.append(flag)
            return position
        prefixes = self.parser.prefix_chars
        calls: list[tuple[Action, list[str], str]] = []
        while attached is not None and _bounds(action)[1] == 0:  # A cluster, such as -xvf.
            if equals or flag[1] in prefixes or attached[0] in prefixes:
                raise ArgumentError(action, f"ignored explicit argument {attached!r}")
            calls.append((action, [], flag))
            if flag[0] + attached[0] not in self.flags:
                self.leftovers.append(flag[0] + attached)
                break
            flag, attached = flag[0] + attached[0], attached[1:] or None
            action = self.flags[flag]
            if attached and attached[0] == "=":
                equals, attached = "=", attached[1:]
        else:
            values = self._values_after(action, position) if attached is None else [attached]
            if len(values) < _bounds(action)[0]:
                raise _too_few(action)
            position += len(values) if attached is None else 0
            calls.append((action, values, flag))
        for call in calls:
            self._apply(*call)
        return position

    def _values_after(self, action: Action, start: int) -> list[str]:
        allowed = _VALUE + _OPTION if action.nargs in (REMAINDER, PARSER) else _VALUE
        end, limit = start, min(len(self.words), start + _bounds(action)[1])
        while end < limit and self.kinds[end] in allowed:
            end += 1
        return self.words[start:end]

    def _take_positionals(self, start: int) -> int:
        for count in range(len(self.waiting), 0, -1):
            ends = self._share(self.waiting[:count], start)
            if ends is not None:
                break
        else:
            return start
        for end in ends:
            action, values = self.waiting.pop(0), self.words[start:end]
            separator = self.kinds.find(_SEPARATOR, start, end) - start
            if separator >= 0 and action.nargs != REMAINDER:
                if action.nargs != PARSER or separator == 0:
                    del values[separator]
            self._apply(action, values, None)
            start = end
        return start

    def _share(self, actions: list[Action], start: int) -> list[int] | None:
        """Return where each action's words end, or None if they cannot all be satisfied."""
        if not actions:
            return []
        for end in self._possible_ends(actions[0], start):
            rest = self._share(actions[1:], end)
            if rest is not None:
                return [end, *rest]
        return None

    def _possible_ends(self, action: Action, start: int) -> Iterator[int]:
        """Yield where a positional's words could end, greediest first."""
        least, most = _bounds(action)
        stop = min(self._run_end(start), start + most + 1)
        if action.nargs == REMAINDER or action.nargs == PARSER and stop > start:
            stop = len(self.kinds)
        separator = self.kinds.find(_SEPARATOR, start)
        for end in range(stop, start - 1, -1):
            if least <= end - start - (start <= separator < end) <= most:
                yield end

    def _apply(self, action: Action, words: list[str], flag: str | None) -> None:
        self.seen.add(action)
        value = self.parser._get_values(action, words)
        if flag or words:
            self._check_exclusions(action)
            self.given.add(action)
            name = f"option '{flag}'" if flag else f"argument '{action.dest}'"
            if getattr(action, "deprecated", False) and name not in self.warned:
                self.warned.add(name)
                self.parser._warning(name + " is deprecated")
        if value is not SUPPRESS:
            action(self.parser, self.namespace, value, flag)

    def _check_exclusions(self, action: Action) -> None:
        for group in self.parser._mutually_exclusive_groups:
            if action in group._group_actions:
                for rival in group._group_actions:
                    if rival is not action and rival in self.given:
                        raise ArgumentError(action, f"not allowed with argument {name_of(rival)}")

    def _finish(self) -> None:
        """Convert the textual defaults still in place, and demand what is required."""
        missing = []
        for action in self.parser._actions:
            if action in self.seen:
                continue
            default = action.default
            if action.required:
                missing.append(str(name_of(action)))
            elif isinstance(default, str) and getattr(self.namespace, action.dest, None) is default:
                setattr(self.namespace, action.dest, self.parser._get_value(action, default))
        if missing:
            raise ArgumentError(None, "the following arguments are required: " + ", ".join(missing))
        for group in self.parser._mutually_exclusive_groups:
            if group.required and self.given.isdisjoint(group._group_actions):
                names = [str(name_of(action)) for action in group._group_actions
                         if action.help != SUPPRESS]
                raise ArgumentError(None, f"one of the arguments {' '.join(names)} is required")
