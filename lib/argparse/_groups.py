"""add_argument, and the groups that arguments are sorted into.

A group shares its parser's tables, and keeps only a list of its own members.
"""

from __future__ import annotations

from ._actions import (ONE_OR_MORE, OPTIONAL, PARSER, REMAINDER, STANDARD_ACTIONS, SUPPRESS,
                       ZERO_OR_MORE, Action, ArgumentError, FileType)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# For each symbolic nargs, the lengths that a tuple of metavars may have; None for any.
_METAVAR_COUNTS = {None: (1,), OPTIONAL: (1,), ZERO_OR_MORE: (1, 2), ONE_OR_MORE: (2,),
                   PARSER: (1,), REMAINDER: None, SUPPRESS: None}


def _check_nargs(action: Action) -> None:
    if not isinstance(action.nargs, int) and action.nargs not in _METAVAR_COUNTS:
        raise ValueError("invalid nargs value")
    counts = _METAVAR_COUNTS.get(action.nargs, (action.nargs,))
    if isinstance(action.metavar, tuple) and counts and len(action.metavar) not in counts:
        raise ValueError("length of metavar tuple does not match nargs")


def _deprecate(message: str) -> None:
    import warnings
    warnings.warn(message, DeprecationWarning, 3)


class _ActionsContainer:
    """What parsers and groups have in common."""

    def __init__(self, description: str | None, prefix_chars: str, argument_default: Any,
                 conflict_handler: str) -> None:
        if conflict_handler not in ("error", "resolve"):
            raise ValueError(f"invalid conflict_resolution value: {conflict_handler!r}")
        self.description, self.prefix_chars = description, prefix_chars
        self.argument_default, self.conflict_handler = argument_default, conflict_handler
        self._registries: dict[str, dict[Any, Any]] = {"action": dict(STANDARD_ACTIONS)}
        self._actions: list[Action] = []
        self._option_string_actions: dict[str, Action] = {}
        self._defaults: dict[str, Any] = {}
        self._action_groups: list[_ArgumentGroup] = []
        self._mutually_exclusive_groups: list[_MutuallyExclusiveGroup] = []

    def register(self, registry_name: str, value: Any, object: Any) -> None:
        """Give a name to an action class or a type function."""
        self._registries.setdefault(registry_name, {})[value] = object

    def _registry_get(self, registry_name: str, value: Any, default: Any = None) -> Any:
        return self._registries.get(registry_name, {}).get(value, default)

    def set_defaults(self, **kwargs: Any) -> None:
        self._defaults.update(kwargs)
        for action in self._actions:
            action.default = kwargs.get(action.dest, action.default)

    def get_default(self, dest: str) -> Any:
        defaults = (action.default for action in self._actions
                    if action.dest == dest and action.default is not None)
        return next(defaults, self._defaults.get(dest))

    def add_argument(self, *args: Any, **kwargs: Any) -> Action:
        if args and (len(args) > 1 or args[0][0] in self.prefix_chars):
            self._describe_option(args, kwargs)
        else:
            self._describe_positional(args, kwargs)
        if kwargs["dest"] in self._defaults:
            kwargs.setdefault("default", self._defaults[kwargs["dest"]])
        elif self.argument_default is not None:
            kwargs.setdefault("default", self.argument_default)
        name = kwargs.pop("action", None)
        factory = self._registry_get("action", name, name)
        if not callable(factory):
            raise ValueError(f'unknown action "{factory}"')
        action = factory(**kwargs)
        convert = self._registry_get("type", action.type, action.type)
        if convert is not None and not callable(convert):
            raise ValueError(f"{convert!r} is not callable")
        if convert is FileType:
            raise ValueError(f"{convert!r} is a FileType class object, "
                             "instance of it must be passed")
        _check_nargs(action)
        return self._add_action(action)

    def _describe_positional(self, args: tuple[str, ...], kwargs: dict[str, Any]) -> None:
        if args and "dest" in kwargs:
            raise ValueError("dest supplied twice for positional argument")
        if "required" in kwargs:
            raise TypeError("'required' is an invalid argument for positionals")
        if args:
            kwargs["dest"] = args[0]
        elif "dest" not in kwargs:
            raise TypeError("add_argument() needs a name, flags or 'dest'")
        nargs = kwargs.get("nargs")
        if not (nargs == OPTIONAL or nargs == ZERO_OR_MORE and "default" in kwargs):
            kwargs["required"] = True
        kwargs["option_strings"] = []

    def _describe_option(self, flags: tuple[str, ...], kwargs: dict[str, Any]) -> None:
        prefixes = self.prefix_chars
        for flag in flags:
            if flag[0] not in prefixes:
                raise ValueError(f"invalid option string {flag!r}: "
                                 f"must start with a character {prefixes!r}")
        kwargs["option_strings"] = list(flags)
        if kwargs.get("dest") is None:
            flag = next((flag for flag in flags if flag[1:] and flag[1] in prefixes), flags[0])
            kwargs["dest"] = flag.lstrip(prefixes).replace("-", "_")
            if not kwargs["dest"]:
                raise ValueError(f"dest= is required for options like {flag!r}")

    def add_argument_group(self, *args: Any, **kwargs: Any) -> _ArgumentGroup:
        self._action_groups.append(_ArgumentGroup(self, *args, **kwargs))
        return self._action_groups[-1]

    def add_mutually_exclusive_group(self, **kwargs: Any) -> _MutuallyExclusiveGroup:
        self._mutually_exclusive_groups.append(_MutuallyExclusiveGroup(self, **kwargs))
        return self._mutually_exclusive_groups[-1]

    def _add_action(self, action: Action) -> Action:
        self._settle_conflicts(action)
        action.container = self
        self._actions.append(action)
        self._option_string_actions.update(dict.fromkeys(action.option_strings, action))
        return action

    def _remove_action(self, action: Action) -> None:
        self._actions.remove(action)

    def _settle_conflicts(self, action: Action) -> None:
        taken = [flag for flag in action.option_strings if flag in self._option_string_actions]
        if taken and self.conflict_handler == "error":
            noun = "string" if len(taken) == 1 else "strings"
            raise ArgumentError(action, f"conflicting option {noun}: {', '.join(taken)}")
        for flag in taken:
            earlier = self._option_string_actions.pop(flag)
            earlier.option_strings.remove(flag)
            if not earlier.option_strings:
                earlier.container._remove_action(earlier)


class _ArgumentGroup(_ActionsContainer):
    """A section of the help."""

    def __init__(self, container: _ActionsContainer, title: str | None = None,
                 description: str | None = None, **kwargs: Any) -> None:
        for name in "prefix_chars", "argument_default", "conflict_handler":
            kwargs.setdefault(name, getattr(container, name))
        super().__init__(description, **kwargs)
        self.title = title
        self._group_actions: list[Action] = []
        self._registries, self._defaults = container._registries, container._defaults
        self._actions = container._actions
        self._option_string_actions = container._option_string_actions
        self._mutually_exclusive_groups = container._mutually_exclusive_groups

    def _add_action(self, action: Action) -> Action:
        self._group_actions.append(super()._add_action(action))
        return action

    def _remove_action(self, action: Action) -> None:
        super()._remove_action(action)
        self._group_actions.remove(action)

    def add_argument_group(self, *args: Any, **kwargs: Any) -> _ArgumentGroup:
        _deprecate("Nesting argument groups is deprecated.")
        return super().add_argument_group(*args, **kwargs)


class _MutuallyExclusiveGroup(_ArgumentGroup):
    """Arguments of which at most one may be given. The help lists them under the container."""

    def __init__(self, container: _ActionsContainer, required: bool = False) -> None:
        super().__init__(container)
        self._container, self.required = container, required

    def _add_action(self, action: Action) -> Action:
        if action.required:
            raise ValueError("mutually exclusive arguments must be optional")
        self._group_actions.append(self._container._add_action(action))
        return action

    def add_mutually_exclusive_group(self, **kwargs: Any) -> _MutuallyExclusiveGroup:
        _deprecate("Nesting mutually exclusive groups is deprecated.")
        return super().add_mutually_exclusive_group(**kwargs)
