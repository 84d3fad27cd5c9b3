"""Actions, which say what an argument does to the namespace, and the values they work with."""

from __future__ import annotations

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any

SUPPRESS = "==SUPPRESS=="
OPTIONAL = "?"
ZERO_OR_MORE = "*"
ONE_OR_MORE = "+"
PARSER = "A..."
REMAINDER = "..."

# The attribute under which a subcommand leaves the words that it did not recognise.
LEFTOVERS = "_unrecognized_args"


def describe(value: object, fields: Iterable[tuple[str, Any]]) -> str:
    """Return a repr that looks like a call with the fields as keywords."""
    pairs = list(fields)
    arguments = [f"{name}={item!r}" for name, item in pairs if name.isidentifier()]
    others = {name: item for name, item in pairs if not name.isidentifier()}
    if others:
        arguments.append(f"**{others!r}")
    return f"{type(value).__name__}({', '.join(arguments)})"


def name_of(action: Action | None) -> str | None:
    """Return what messages call the action."""
    if action is None:
        return None
    if action.option_strings:
        return "/".join(action.option_strings)
    if isinstance(action.metavar, tuple):
        return ", ".join(action.metavar)
    for name in action.metavar, action.dest:
        if name not in (None, SUPPRESS):
            return str(name)
    return "{" + ",".join(map(str, action.choices)) + "}" if action.choices else None


class ArgumentError(Exception):
    def __init__(self, argument: Action | None, message: str) -> None:
        self.argument_name, self.message = name_of(argument), message

    def __str__(self) -> str:
        prefix = "" if self.argument_name is None else f"argument {self.argument_name}: "
        return f"{prefix}{self.message}"


class ArgumentTypeError(Exception):
    """Raised by a type function to reject a word with a message of its own."""


class Namespace:
    def __init__(self, **kwargs: Any) -> None:
        for name, value in kwargs.items():
            setattr(self, name, value)

    def _get_kwargs(self) -> list[tuple[str, Any]]:
        return list(vars(self).items())

    def __repr__(self) -> str:
        return describe(self, self._get_kwargs())

    def __eq__(self, other: object) -> Any:
        return vars(self) == vars(other) if isinstance(other, Namespace) else NotImplemented

    def __contains__(self, key: str) -> bool:
        return key in vars(self)


class FileType:
    """A type function that opens the named file; "-" is standard input or output."""

    def __init__(self, mode: str = "r", bufsize: int = -1, encoding: str | None = None,
                 errors: str | None = None) -> None:
        self._mode, self._bufsize, self._encoding, self._errors = mode, bufsize, encoding, errors

    def __call__(self, string: str) -> Any:
        if string == "-":
            if not set(self._mode) & set("rwax"):
                raise ValueError(f'argument "-" with mode {self._mode!r}')
            stream = sys.stdin if "r" in self._mode else sys.stdout
            return stream.buffer if "b" in self._mode else stream
        try:
            return open(string, self._mode, self._bufsize, self._encoding, self._errors)
        except OSError as error:
            raise ArgumentTypeError(f"can't open '{string}': {error}")

    def __repr__(self) -> str:
        arguments = [repr(value) for value in (self._mode, self._bufsize) if value != -1]
        for name, value in ("encoding", self._encoding), ("errors", self._errors):
            if value is not None:
                arguments.append(f"{name}={value!r}")
        return f"{type(self).__name__}({', '.join(arguments)})"


class Action:
    """One argument. Subclasses define __call__(parser, namespace, values, option_string)."""

    container: Any  # The group that holds the action, once it is added.

    def __init__(self, option_strings: list[str], dest: str, nargs: Any = None, const: Any = None,
                 default: Any = None, type: Any = None, choices: Any = None,
                 required: bool = False, help: str | None = None, metavar: Any = None,
                 deprecated: bool = False) -> None:
        self.option_strings, self.dest, self.nargs = option_strings, dest, nargs
        self.const, self.default, self.type, self.choices = const, default, type, choices
        self.required, self.help, self.metavar = required, help, metavar
        self.deprecated = deprecated

    def __repr__(self) -> str:
        names = ("option_strings dest nargs const default type choices required help metavar "
                 "deprecated").split()
        return describe(self, [(name, getattr(self, name)) for name in names])

    def format_usage(self) -> str:
        return self.option_strings[0]

    def __call__(self, parser: Any, namespace: Any, values: Any, option_string: Any = None) -> None:
        raise NotImplementedError(".__call__() not defined")


class BooleanOptionalAction(Action):
    """A --flag with a matching --no-flag."""

    def __init__(self, option_strings: list[str], dest: str, default: Any = None,
                 required: bool = False, help: str | None = None, deprecated: bool = False,
                 **ignored: Any) -> None:
        for name in ignored:
            if name not in ("type", "choices", "metavar"):
                raise TypeError("BooleanOptionalAction.__init__() got an unexpected "
                                f"keyword argument {name!r}")
            import warnings
            warnings.warn(f"{name!r} is deprecated as of Python 3.12 and will be removed in "
                          "Python 3.14.", DeprecationWarning, 3)
        flags = []
        for flag in option_strings:
            flags += [flag, "--no-" + flag[2:]] if flag.startswith("--") else [flag]
        super().__init__(flags, dest, 0, default=default, required=required, help=help,
                         deprecated=deprecated)

    def __call__(self, parser: Any, namespace: Any, values: Any, option_string: Any = None) -> None:
        if option_string in self.option_strings:
            setattr(namespace, self.dest, not option_string.startswith("--no-"))

    def format_usage(self) -> str:
        return " | ".join(self.option_strings)


def _check_takes_values(action: Action, zero_advice: str) -> None:
    if action.nargs == 0:
        raise ValueError(zero_advice)
    if action.const is not None and action.nargs != OPTIONAL:
        raise ValueError(f"nargs must be {OPTIONAL!r} to supply const")


def _fresh_list(namespace: Any, dest: str) -> Any:
    """Replace the destination by a copy, so that a default is never changed, and return it."""
    items = getattr(namespace, dest, None)
    if items is None or type(items) is list:
        items = list(items or ())
    else:
        import copy
        items = copy.copy(items)
    setattr(namespace, dest, items)
    return items


class _StoreAction(Action):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        _check_takes_values(self, "nargs for store actions must be != 0; if you have nothing to "
                            "store, actions such as store true or store const may be more "
                            "appropriate")

    def __call__(self, parser: Any, namespace: Any, values: Any, option_string: Any = None) -> None:
        setattr(namespace, self.dest, values)


class _AppendAction(Action):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        _check_takes_values(self, "nargs for append actions must be != 0; if arg strings are not "
                            "supplying the value to append, the append const action may be more "
                            "appropriate")

    def __call__(self, parser: Any, namespace: Any, values: Any, option_string: Any = None) -> None:
        _fresh_list(namespace, self.dest).append(values)


class _ExtendAction(_AppendAction):
    def __call__(self, parser: Any, namespace: Any, values: Any, option_string: Any = None) -> None:
        _fresh_list(namespace, self.dest).extend(values)


class _StoreConstAction(Action):
    def __init__(self, option_strings: list[str], dest: str, const: Any = None,
                 default: Any = None, required: bool = False, help: str | None = None,
                 metavar: Any = None, deprecated: bool = False) -> None:
        super().__init__(option_strings, dest, 0, const, default, required=required, help=help,
                         metavar=metavar, deprecated=deprecated)

    def __call__(self, parser: Any, namespace: Any, values: Any, option_string: Any = None) -> None:
        setattr(namespace, self.dest, self.const)


class _AppendConstAction(_StoreConstAction):
    def __call__(self, parser: Any, namespace: Any, values: Any, option_string: Any = None) -> None:
        _fresh_list(namespace, self.dest).append(self.const)


class _StoreTrueAction(_StoreConstAction):
    def __init__(self, option_strings: list[str], dest: str, default: Any = False,
                 required: bool = False, help: str | None = None, deprecated: bool = False) -> None:
        super().__init__(option_strings, dest, True, default, required, help, None, deprecated)


class _StoreFalseAction(_StoreConstAction):
    def __init__(self, option_strings: list[str], dest: str, default: Any = True,
                 required: bool = False, help: str | None = None, deprecated: bool = False) -> None:
        super().__init__(option_strings, dest, False, default, required, help, None, deprecated)


class _CountAction(Action):
    def __init__(self, option_strings: list[str], dest: str, default: Any = None,
                 required: bool = False, help: str | None = None, deprecated: bool = False) -> None:
        super().__init__(option_strings, dest, 0, None, default, required=required, help=help,
                         deprecated=deprecated)

    def __call__(self, parser: Any, namespace: Any, values: Any, option_string: Any = None) -> None:
        setattr(namespace, self.dest, (getattr(namespace, self.dest, None) or 0) + 1)


class _HelpAction(Action):
    def __init__(self, option_strings: list[str], dest: str = SUPPRESS, default: Any = SUPPRESS,
                 help: str | None = None, deprecated: bool = False) -> None:
        super().__init__(option_strings, dest, 0, None, default, help=help, deprecated=deprecated)

    def __call__(self, parser: Any, namespace: Any, values: Any, option_string: Any = None) -> None:
        parser.print_help()
        parser.exit()


class _VersionAction(Action):
    def __init__(self, option_strings: list[str], version: str | None = None, dest: str = SUPPRESS,
                 default: Any = SUPPRESS, help: str | None = None,
                 deprecated: bool = False) -> None:
        if help is None:
            help = "show program's version number and exit"
        super().__init__(option_strings, dest, 0, None, default, help=help, deprecated=deprecated)
        self.version = version

    def __call__(self, parser: Any, namespace: Any, values: Any, option_string: Any = None) -> None:
        formatter = parser._get_formatter()
        formatter.add_text(parser.version if self.version is None else self.version)
        parser._print_message(formatter.format_help(), sys.stdout)
        parser.exit()


class _SubParsersAction(Action):
    """Chooses a parser by the first word, and hands it the rest of the command line."""

    def __init__(self, option_strings: list[str], prog: str, parser_class: Any,
                 dest: str = SUPPRESS, required: bool = False, help: str | None = None,
                 metavar: Any = None) -> None:
        super().__init__(option_strings, dest, PARSER, choices={}, required=required, help=help,
                         metavar=metavar)
        self._name_parser_map = self.choices
        self._prog_prefix, self._parser_class = prog, parser_class
        self._choices_actions: list[Action] = []  # The commands' entries in the help.
        self._deprecated: set[str] = set()

    def _get_subactions(self) -> list[Action]:
        return self._choices_actions

    def add_parser(self, name: str, *, aliases: Iterable[str] = (), deprecated: bool = False,
                   **kwargs: Any) -> Any:
        names = [name, *aliases]
        for taken in filter(self.choices.__contains__, names):
            kind = "subparser" if taken == name else "subparser alias"
            raise ArgumentError(self, f"conflicting {kind}: {taken}")
        if "help" in kwargs:
            title = f"{name} ({', '.join(names[1:])})" if names[1:] else name
            self._choices_actions.append(Action([], name, help=kwargs.pop("help"), metavar=title))
        if kwargs.get("prog") is None:
            kwargs["prog"] = f"{self._prog_prefix} {name}"
        parser = self._parser_class(**kwargs)
        self.choices.update(dict.fromkeys(names, parser))
        if deprecated:
            self._deprecated.update(names)
        return parser

    def __call__(self, parser: Any, namespace: Any, values: Any, option_string: Any = None) -> None:
        command, *words = values
        if self.dest != SUPPRESS:
            setattr(namespace, self.dest, command)
        if command in self._deprecated:
            parser._warning(f"command '{command}' is deprecated")
        parsed, leftovers = self.choices[command].parse_known_args(words, None)
        for name, value in vars(parsed).items():
            setattr(namespace, name, value)
        if leftovers:
            setattr(namespace, LEFTOVERS, getattr(namespace, LEFTOVERS, []) + leftovers)


STANDARD_ACTIONS: dict[str | None, type[Action]] = {
    None: _StoreAction, "store": _StoreAction, "store_const": _StoreConstAction,
    "store_true": _StoreTrueAction, "store_false": _StoreFalseAction, "append": _AppendAction,
    "append_const": _AppendConstAction, "extend": _ExtendAction, "count": _CountAction,
    "help": _HelpAction, "version": _VersionAction, "parsers": _SubParsersAction,
}
