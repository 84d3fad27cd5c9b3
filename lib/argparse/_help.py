"""Formats usage and help.

Entries are collected first and rendered last, because the column in which help starts
depends on all of them. The underscored methods are those that programs commonly override.
"""

from __future__ import annotations

import os
import sys

from ._actions import (ONE_OR_MORE, OPTIONAL, PARSER, REMAINDER, SUPPRESS, ZERO_OR_MORE,
                       Action)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable
    from typing import Any

_SHAPES = {None: "{0}", OPTIONAL: "[{0}]", ZERO_OR_MORE: "[{0} ...]", PARSER: "{0} ...",
           ONE_OR_MORE: "{0} [{1} ...]", REMAINDER: "...", SUPPRESS: ""}


def _terminal_width() -> int:
    setting = os.environ.get("COLUMNS", "")
    if setting.isdecimal() and int(setting):
        return int(setting)
    try:
        return os.get_terminal_size(sys.stdout.fileno()).columns or 80
    except (AttributeError, ValueError, OSError):
        return 80


def _one_line(text: str) -> str:
    for char in "\t\n\v\f\r":
        text = text.replace(char, " ")
    return " ".join(filter(None, text.split(" "))).strip()


def _flow(parts: list[str], margin: int, width: int) -> list[str]:
    """Join parts into lines that fit between margin and width."""
    lines: list[str] = []
    for part in parts:
        if lines and margin + len(lines[-1]) + 1 + len(part) <= width:
            lines[-1] += " " + part
        else:
            lines.append(part)
    return lines


def _subactions(action: Any) -> list[Action]:
    return action._get_subactions() if hasattr(action, "_get_subactions") else []


class HelpFormatter:
    def __init__(self, prog: str, indent_increment: int = 2, max_help_position: int = 24,
                 width: int | None = None) -> None:
        self._prog, self._indent_increment = prog, indent_increment
        self._width = _terminal_width() - 2 if width is None else width
        self._max_help_position = min(max_help_position,
                                      max(self._width - 20, 2 * indent_increment))
        self._current_indent = self._action_max_length = 0
        # The open sections, outermost first: a heading, and a function to render each entry.
        self._sections: list[tuple[str | None, list[Callable[[], str]]]] = [(None, [])]

    def _indent(self) -> None:
        self._current_indent += self._indent_increment

    def _dedent(self) -> None:
        self._current_indent -= self._indent_increment

    def _add_item(self, func: Callable[..., str], args: Iterable[Any]) -> None:
        self._sections[-1][1].append(lambda: func(*args))

    def start_section(self, heading: str | None) -> None:
        self._indent()
        self._sections.append((heading, []))

    def end_section(self) -> None:
        self._dedent()
        self._add_item(self._format_section, self._sections.pop())

    def add_text(self, text: str | None) -> None:
        if text not in (None, SUPPRESS):
            self._add_item(self._format_text, [text])

    def add_usage(self, usage: str | None, actions: list[Action], groups: list[Any],
                  prefix: str | None = None) -> None:
        if usage != SUPPRESS:
            self._add_item(self._format_usage, [usage, actions, groups, prefix])

    def add_argument(self, action: Action) -> None:
        if action.help == SUPPRESS:
            return
        for entry in action, *_subactions(action):
            indent = self._current_indent + (0 if entry is action else self._indent_increment)
            length = indent + len(self._format_action_invocation(entry))
            self._action_max_length = max(self._action_max_length, length)
        self._add_item(self._format_action, [action])

    def add_arguments(self, actions: Iterable[Action]) -> None:
        for action in actions:
            self.add_argument(action)

    def format_help(self) -> str:
        text = "".join([render() or "" for render in self._sections[0][1]])
        while "\n\n\n" in text:
            text = text.replace("\n\n\n", "\n\n")
        return text and text.strip("\n") + "\n"

    def _format_section(self, heading: str | None, entries: list[Callable[[], str]]) -> str:
        self._indent()
        body = "".join([render() or "" for render in entries])
        self._dedent()
        title = "" if heading in (None, SUPPRESS) else f"{' ' * self._current_indent}{heading}:\n"
        return body and f"\n{title}{body}\n"

    def _format_text(self, text: str) -> str:
        if "%(prog)" in text:
            text %= {"prog": self._prog}
        width = max(self._width - self._current_indent, 11)
        return self._fill_text(text, width, " " * self._current_indent) + "\n\n"

    def _fill_text(self, text: str, width: int, indent: str) -> str:
        from textwrap import fill
        return fill(_one_line(text), width, initial_indent=indent, subsequent_indent=indent)

    def _split_lines(self, text: str, width: int) -> list[str]:
        from textwrap import wrap
        return wrap(_one_line(text), width)

    def _format_usage(self, usage: str | None, actions: list[Action], groups: list[Any],
                      prefix: str | None) -> str:
        prefix = "usage: " if prefix is None else prefix
        if usage is not None:
            return prefix + usage % {"prog": self._prog} + "\n\n"
        options = [action for action in actions if action.option_strings]
        positionals = [action for action in actions if not action.option_strings]
        line = " ".join(filter(None, [self._prog,
                                      *self._usage_parts(options + positionals, groups)]))
        if actions and len(prefix + line) > self._width - self._current_indent:
            line = self._wrap_usage(len(prefix), self._usage_parts(options, groups),
                                    self._usage_parts(positionals, groups))
        return f"{prefix}{line}\n\n"

    def _wrap_usage(self, margin: int, options: list[str], positionals: list[str]) -> str:
        """Align the arguments after the program's name, or below it if that is long."""
        width = self._width - self._current_indent
        beside = margin + len(self._prog) <= 0.75 * width
        if beside:
            margin += len(self._prog) + 1
        lines = _flow(options, margin, width) + _flow(positionals, margin, width)
        if not beside and len(_flow(options + positionals, margin, width)) == 1:
            lines = [" ".join(lines)]
        newline = "\n" + " " * margin
        return self._prog + (" " if beside else newline) * bool(lines) + newline.join(lines)

    def _usage_parts(self, actions: list[Action], groups: list[Any]) -> list[str]:
        """Return the pieces of the usage line, between which it may be broken."""
        parts = {action: self._usage_of(action) for action in actions if action.help != SUPPRESS}
        grouped: set[Action] = set()
        before_bar: set[Action] = set()
        for group in groups:
            members = group._group_actions
            if not members:
                raise ValueError(f"empty group {group}")
            start = actions.index(members[0]) if members[0] in actions else len(actions)
            shown = [action for action in members if action in parts]
            if not shown or actions[start:start + len(members)] != members:
                continue
            for action in shown:
                if action not in grouped and parts[action][:1] + parts[action][-1:] == "[]":
                    parts[action] = parts[action][1:-1]
            grouped.update(shown)
            before_bar.update(shown[:-1])
            if len(shown) > 1 or not group.required:
                parts[shown[0]] = ("(" if group.required else "[") + parts[shown[0]]
                parts[shown[-1]] += ")" if group.required else "]"
        return [part + " |" * (action in before_bar) for action, part in parts.items() if part]

    def _usage_of(self, action: Action) -> str:
        if not action.option_strings:
            return self._format_args(action, self._get_default_metavar_for_positional(action))
        if action.nargs == 0:
            text = action.format_usage()
        else:
            values = self._format_args(action, self._get_default_metavar_for_optional(action))
            text = f"{action.option_strings[0]} {values}"
        return text if action.required else f"[{text}]"

    def _format_action(self, action: Action) -> str:
        column = min(self._action_max_length + 2, self._max_help_position)
        head = " " * self._current_indent + self._format_action_invocation(action)
        lines = []
        if action.help and action.help.strip() and (text := self._expand_help(action)):
            lines = self._split_lines(text, max(self._width - column, 11))
        rows = [" " * column + line for line in lines]
        if rows and len(head) + 2 <= column:
            rows[0] = head + rows[0][len(head):]
        else:
            rows.insert(0, head.ljust(column) if action.help and len(head) + 2 <= column else head)
        self._indent()
        below = "".join(map(self._format_action, _subactions(action)))
        self._dedent()
        return "\n".join(rows) + "\n" + below

    def _format_action_invocation(self, action: Action) -> str:
        if not action.option_strings:
            default = self._get_default_metavar_for_positional(action)
            return " ".join(map(str, self._metavar_formatter(action, default)(1)))
        flags = ", ".join(action.option_strings)
        if action.nargs == 0:
            return flags
        default = self._get_default_metavar_for_optional(action)
        return f"{flags} {self._format_args(action, default)}"

    def _metavar_formatter(self, action: Action,
                           default_metavar: str) -> Callable[[int], tuple[str, ...]]:
        name = action.metavar
        if name is None and action.choices is not None:
            name = "{" + ",".join(map(str, action.choices)) + "}"
        elif name is None:
            name = default_metavar
        return lambda count: name if isinstance(name, tuple) else (name,) * count

    def _format_args(self, action: Action, default_metavar: str) -> str:
        names = self._metavar_formatter(action, default_metavar)
        if action.nargs not in _SHAPES:
            return " ".join(map(str, names(action.nargs)))
        if action.nargs == ZERO_OR_MORE and len(names(1)) == 2:
            return "[{} [{} ...]]".format(*names(2))
        return _SHAPES[action.nargs].format(*names(2))

    def _expand_help(self, action: Action) -> str:
        fields = {name: getattr(value, "__name__", value)
                  for name, value in vars(action).items() if value is not SUPPRESS}
        if action.choices is not None:
            fields["choices"] = ", ".join(map(str, action.choices))
        return self._get_help_string(action) % {**fields, "prog": self._prog}

    def _get_help_string(self, action: Action) -> str:
        return action.help or ""

    def _get_default_metavar_for_optional(self, action: Action) -> str:
        return action.dest.upper()

    def _get_default_metavar_for_positional(self, action: Action) -> str:
        return action.dest


class RawDescriptionHelpFormatter(HelpFormatter):
    """Keeps the line breaks of descriptions."""

    def _fill_text(self, text: str, width: int, indent: str) -> str:
        return "".join([indent + line for line in text.splitlines(True)])


class RawTextHelpFormatter(RawDescriptionHelpFormatter):
    """Keeps the line breaks of all help."""

    def _split_lines(self, text: str, width: int) -> list[str]:
        return text.splitlines()


class ArgumentDefaultsHelpFormatter(HelpFormatter):
    """Adds each argument's default to its help."""

    def _get_help_string(self, action: Action) -> str:
        text = action.help or ""
        can_default = action.option_strings or action.nargs in (OPTIONAL, ZERO_OR_MORE)
        if can_default and action.default is not SUPPRESS and "%(default)" not in text:
            text += " (default: %(default)s)"
        return text


class MetavarTypeHelpFormatter(HelpFormatter):
    """Names each value after its type function."""

    def _get_default_metavar_for_optional(self, action: Action) -> str:
        return str(action.type.__name__)

    _get_default_metavar_for_positional = _get_default_metavar_for_optional
