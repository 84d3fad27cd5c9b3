"""The assertions about a mock's calls and awaits."""

from __future__ import annotations

from ._calls import _Call, _CallList, parts_of, show_call

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__name__ = "unittest.mock"


def _comparable(mock: Any, written: Any) -> Any:
    """Name a call's arguments if the callee has a spec, so that f(1) and f(x=1) are equal."""
    parts = parts_of(written)
    if parts is None:
        return written
    path, args, kwargs = parts
    state = mock._mock
    for step in filter(None, path.replace("()", ".()").split(".")):
        state = getattr(state and state.children.get(step), "_mock", None)
    if state is None or state.binder is None:
        return written
    try:
        return _Call((path, (), state.binder(*args, **kwargs)))
    except TypeError:
        return written


def _matches(mock: Any, actual: Any, expected: Any) -> bool:
    return _comparable(mock, actual) == _comparable(mock, expected)


def _title(mock: Any) -> str:
    return mock._mock.name or "mock"


def _calls_line(mock: Any) -> str:
    return f"\nCalls: {mock.mock_calls!r}." if mock.mock_calls else ""


def _check_last(mock: Any, last: Any, args: tuple, kwargs: dict, noun: str) -> None:
    if last is None or not _matches(mock, last, _Call((args, kwargs))):
        actual = "not called." if last is None else show_call(_title(mock), *last)
        raise AssertionError(f"expected {noun} not found.\n"
                             f"Expected: {show_call(_title(mock), args, kwargs)}\n"
                             f"  Actual: {actual}")


def _check_any(mock: Any, history: list, args: tuple, kwargs: dict, noun: str) -> None:
    if not any(_matches(mock, each, _Call((args, kwargs))) for each in history):
        raise AssertionError(f"{show_call(_title(mock), args, kwargs)} {noun} not found")


def _has_run(mock: Any, history: list, expected: list) -> bool:
    actual = _CallList([_comparable(mock, each) for each in history])
    return [_comparable(mock, each) for each in expected] in actual


def _take_matches(mock: Any, history: list, expected: list) -> tuple[tuple, list]:
    """Pair calls off in any order. Return the expected and the actual ones that are left."""
    missing, spare = [], list(history)
    for wanted in expected:
        found = [place for place, each in enumerate(spare) if _matches(mock, each, wanted)]
        if found:
            del spare[found[0]]
        else:
            missing.append(wanted)
    return tuple(missing), spare


class CallAssertions:
    def assert_called(self: Any) -> None:
        if not self.call_count:
            raise AssertionError(f"Expected '{_title(self)}' to have been called.")

    def _assert_count(self: Any, count: int, claim: str) -> None:
        if self.call_count != count:
            raise AssertionError(f"Expected '{_title(self)}' to {claim}. "
                                 f"Called {self.call_count} times.{_calls_line(self)}")

    def assert_not_called(self) -> None:
        self._assert_count(0, "not have been called")

    def assert_called_once(self) -> None:
        self._assert_count(1, "have been called once")

    def assert_called_with(self: Any, /, *args: Any, **kwargs: Any) -> None:
        """Check the arguments of the latest call."""
        _check_last(self, self.call_args, args, kwargs, "call")

    def assert_called_once_with(self, /, *args: Any, **kwargs: Any) -> None:
        self._assert_count(1, "be called once")
        self.assert_called_with(*args, **kwargs)

    def assert_any_call(self: Any, /, *args: Any, **kwargs: Any) -> None:
        _check_any(self, self.call_args_list, args, kwargs, "call")

    def assert_has_calls(self: Any, calls: Any, any_order: bool = False) -> None:
        """Check that `mock_calls` has these calls, one after another unless `any_order`."""
        if any_order:
            missing, spare = _take_matches(self, self.mock_calls, calls)
            if missing:
                raise AssertionError(f"{_title(self)!r} does not contain all of {missing!r} in its "
                                     f"call list, found {spare!r} instead")
        elif not _has_run(self, self.mock_calls, calls):
            raise AssertionError(f"Calls not found.\nExpected: {_CallList(calls)!r}\n"
                                 f"  Actual: {self.mock_calls!r}")


class AwaitAssertions:
    def assert_awaited(self: Any) -> None:
        if not self.await_count:
            raise AssertionError(f"Expected {_title(self)} to have been awaited.")

    def _assert_awaits(self: Any, count: int, claim: str) -> None:
        if self.await_count != count:
            raise AssertionError(
                f"Expected {_title(self)} to {claim}. Awaited {self.await_count} times.")

    def assert_not_awaited(self) -> None:
        self._assert_awaits(0, "not have been awaited")

    def assert_awaited_once(self) -> None:
        self._assert_awaits(1, "have been awaited once")

    def assert_awaited_with(self: Any, /, *args: Any, **kwargs: Any) -> None:
        if self.await_args is None:
            raise AssertionError(
                f"Expected await: {show_call(_title(self), args, kwargs)}\nNot awaited")
        _check_last(self, self.await_args, args, kwargs, "await")

    def assert_awaited_once_with(self, /, *args: Any, **kwargs: Any) -> None:
        self.assert_awaited_once()
        self.assert_awaited_with(*args, **kwargs)

    def assert_any_await(self: Any, /, *args: Any, **kwargs: Any) -> None:
        _check_any(self, self.await_args_list, args, kwargs, "await")

    def assert_has_awaits(self: Any, calls: Any, any_order: bool = False) -> None:
        if any_order:
            missing, _ = _take_matches(self, self.await_args_list, calls)
            if missing:
                raise AssertionError(f"{missing!r} not all found in await list")
        elif not _has_run(self, self.await_args_list, calls):
            raise AssertionError(f"Awaits not found.\nExpected: {_CallList(calls)!r}\n"
                                 f"Actual: {self.await_args_list!r}")
