"""ArgumentParser: the entry points for parsing, converting values, help and errors."""

from __future__ import annotations

import os
import sys

from ._actions import (LEFTOVERS, OPTIONAL, PARSER, REMAINDER, SUPPRESS, ZERO_OR_MORE,
                       Action, ArgumentError, ArgumentTypeError, Namespace, describe)
from ._groups import _ActionsContainer
from ._help import HelpFormatter
from ._matching import Matching

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator
    from typing import Any, NoReturn


class ArgumentParser(_ActionsContainer):
    def __init__(self, prog: str | None = None, usage: str | None = None,
                 description: str | None = None, epilog: str | None = None,
                 parents: Iterable[ArgumentParser] = (), formatter_class: Any = HelpFormatter,
                 prefix_chars: str = "-", fromfile_prefix_chars: str | None = None,
                 argument_default: Any = None, conflict_handler: str = "error",
                 add_help: bool = True, allow_abbrev: bool = True,
                 exit_on_error: bool = True) -> None:
        super().__init__(description, prefix_chars, argument_default, conflict_handler)
        self.prog = os.path.basename(sys.argv[0]) if prog is None else prog
        self.usage, self.epilog, self.formatter_class = usage, epilog, formatter_class
        self.fromfile_prefix_chars, self.add_help = fromfile_prefix_chars, add_help
        self.allow_abbrev, self.exit_on_error = allow_abbrev, exit_on_error
        self._positionals = self.add_argument_group("positional arguments")
        self._optionals = self.add_argument_group("options")
        self._subparsers: _ActionsContainer | None = None
        if add_help:
            dash = "-" if "-" in prefix_chars else prefix_chars[0]
            self.add_argument(f"{dash}h", f"{dash}{dash}help", action="help", default=SUPPRESS,
                              help="show this help message and exit")
        for parent in parents:
            self._inherit(parent)

    def __repr__(self) -> str:
        names = "prog usage description formatter_class conflict_handler add_help".split()
        return describe(self, [(name, getattr(self, name)) for name in names])

    def _inherit(self, parent: ArgumentParser) -> None:
        """Add the parent's actions, each to this parser's counterpart of its group."""
        if not isinstance(parent, ArgumentParser):
            raise TypeError("parents must be a list of ArgumentParser")
        by_title = {group.title: group for group in self._action_groups}
        homes: dict[Any, _ActionsContainer] = {parent: self}
        for group in parent._action_groups:
            if group.title not in by_title:
                by_title[group.title] = self.add_argument_group(
                    group.title, group.description, conflict_handler=group.conflict_handler)
            homes.update(dict.fromkeys([group, *group._group_actions], by_title[group.title]))
        for rivals in parent._mutually_exclusive_groups:
            home = homes.get(rivals._container, self)
            counterpart = home.add_mutually_exclusive_group(required=rivals.required)
            homes.update(dict.fromkeys(rivals._group_actions, counterpart))
        for action in parent._actions:
            homes.get(action, self)._add_action(action)
        self._defaults.update(parent._defaults)

    def _add_action(self, action: Action) -> Action:
        return (self._optionals if action.option_strings else self._positionals)._add_action(action)

    def _get_positional_actions(self) -> list[Action]:
        return [action for action in self._actions if not action.option_strings]

    def _get_optional_actions(self) -> list[Action]:
        return [action for action in self._actions if action.option_strings]

    def add_subparsers(self, **kwargs: Any) -> Any:
        if self._subparsers is not None:
            raise ArgumentError(None, "cannot have multiple subparser arguments")
        self._subparsers = self._positionals
        if "title" in kwargs or "description" in kwargs:
            self._subparsers = self.add_argument_group(kwargs.pop("title", "subcommands"),
                                                       kwargs.pop("description", None))
        if kwargs.get("prog") is None:
            formatter = self._get_formatter()
            formatter.add_usage(self.usage, self._get_positional_actions(),
                                self._mutually_exclusive_groups, "")
            kwargs["prog"] = formatter.format_help().strip()
        kwargs.setdefault("parser_class", type(self))
        name = kwargs.pop("action", "parsers")
        factory = self._registry_get("action", name, name)
        return self._subparsers._add_action(factory(option_strings=[], **kwargs))

    def parse_args(self, args: Any = None, namespace: Any = None) -> Any:
        return self._demand_all_known(*self.parse_known_args(args, namespace))

    def parse_known_args(self, args: Any = None, namespace: Any = None) -> tuple[Any, list[str]]:
        return self._parse(args, namespace, intermixed=False)

    def parse_intermixed_args(self, args: Any = None, namespace: Any = None) -> Any:
        return self._demand_all_known(*self.parse_known_intermixed_args(args, namespace))

    def parse_known_intermixed_args(self, args: Any = None,
                                    namespace: Any = None) -> tuple[Any, list[str]]:
        for action in self._get_positional_actions():
            if action.nargs in (PARSER, REMAINDER):
                raise TypeError(f"parse_intermixed_args: positional arg with nargs={action.nargs}")
        return self._parse(args, namespace, intermixed=True)

    def _demand_all_known(self, namespace: Any, leftovers: list[str]) -> Any:
        if leftovers:
            message = "unrecognized arguments: " + " ".join(leftovers)
            if not self.exit_on_error:
                raise ArgumentError(None, message)
            self.error(message)
        return namespace

    def _parse(self, args: Any, namespace: Any, intermixed: bool) -> tuple[Any, list[str]]:
        namespace = Namespace() if namespace is None else namespace
        defaults = [(action.dest, action.default) for action in self._actions
                    if action.dest != SUPPRESS and action.default is not SUPPRESS]
        for name, value in defaults + list(self._defaults.items()):
            if not hasattr(namespace, name):
                setattr(namespace, name, value)
        try:
            words = list(self._expand_files(sys.argv[1:] if args is None else args))
            leftovers = Matching(self, words, namespace).run(intermixed)
        except ArgumentError as error:
            if self.exit_on_error:
                self.error(str(error))
            raise
        if hasattr(namespace, LEFTOVERS):
            leftovers += getattr(namespace, LEFTOVERS)
            delattr(namespace, LEFTOVERS)
        return namespace, leftovers

    def _expand_files(self, words: Iterable[str]) -> Iterator[str]:
        for word in words:
            if not (self.fromfile_prefix_chars and word and word[0] in self.fromfile_prefix_chars):
                yield word
                continue
            try:
                with open(word[1:], encoding="utf-8", errors="surrogateescape") as file:
                    lines = file.read().splitlines()
            except OSError as error:
                raise ArgumentError(None, str(error))
            for line in lines:
                yield from self._expand_files(self.convert_arg_line_to_args(line))

    def convert_arg_line_to_args(self, arg_line: str) -> list[str]:
        return [arg_line]

    def _get_values(self, action: Action, words: list[str]) -> Any:
        """Convert and check the words, giving what the action is called with."""
        nargs = action.nargs
        if nargs == SUPPRESS:
            return SUPPRESS
        if not words and nargs == OPTIONAL:
            fallback = action.const if action.option_strings else action.default
            if not isinstance(fallback, str) or fallback is SUPPRESS:
                return fallback
            words = [fallback]
        if not words and nargs == ZERO_OR_MORE and not action.option_strings:
            if action.default is not None:
                return action.default
        values = [self._get_value(action, word) for word in words]
        if nargs != REMAINDER:
            for value in values[:1] if nargs == PARSER else values:
                self._check_value(action, value)
        return values[0] if nargs in (None, OPTIONAL) else values

    def _get_value(self, action: Action, word: str) -> Any:
        convert = self._registry_get("type", action.type, action.type)
        try:
            return word if convert is None else convert(word)
        except ArgumentTypeError as error:
            raise ArgumentError(action, str(error))
        except (TypeError, ValueError):
            name = getattr(action.type, "__name__", repr(action.type))
            raise ArgumentError(action, f"invalid {name} value: {word!r}")

    def _check_value(self, action: Action, value: Any) -> None:
        if action.choices is not None and value not in action.choices:
            choices = ", ".join(map(repr, action.choices))
            raise ArgumentError(action, f"invalid choice: {value!r} (choose from {choices})")

    def _get_formatter(self) -> Any:
        return self.formatter_class(prog=self.prog)

    def format_usage(self) -> str:
        formatter = self._get_formatter()
        formatter.add_usage(self.usage, self._actions, self._mutually_exclusive_groups)
        return str(formatter.format_help())

    def format_help(self) -> str:
        formatter = self._get_formatter()
        formatter.add_usage(self.usage, self._actions, self._mutually_exclusive_groups)
        formatter.add_text(self.description)
        for group in self._action_groups:
            formatter.start_section(group.title)
            formatter.add_text(group.description)
            formatter.add_arguments(group._group_actions)
            formatter.end_section()
        formatter.add_text(self.epilog)
        return str(formatter.format_help())

    def print_usage(self, file: Any = None) -> None:
        self._print_message(self.format_usage(), file or sys.stdout)

    def print_help(self, file: Any = None) -> None:
        self._print_message(self.format_help(), file or sys.stdout)

    def _print_message(self, message: str | None, file: Any = None) -> None:
        try:
            if message:
                (file or sys.stderr).write(message)
        except (AttributeError, OSError):
            pass  # With the stream missing or closed there is nowhere to complain.

    def _warning(self, message: str) -> None:
        self._print_message(f"{self.prog}: warning: {message}\n", sys.stderr)

    def exit(self, status: int = 0, message: str | None = None) -> NoReturn:
        self._print_message(message, sys.stderr)
        sys.exit(status)

    def error(self, message: str) -> NoReturn:
        self.print_usage(sys.stderr)
        self.exit(2, f"{self.prog}: error: {message}\n")
