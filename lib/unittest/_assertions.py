"""TestCase's assert methods.

Messages are built only on failure, so difflib and pprint load only then.
"""

from __future__ import annotations

from ._expectations import (_AssertLogsContext, _AssertRaisesContext,
                            _AssertWarnsContext, _pattern)
from .util import _inequality, safe_repr

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, NoReturn

__unittest = True

DIFF_OMITTED = "\nDiff is %s characters long. Set self.maxDiff to None to see it."
_NOT_INDEXABLE = (TypeError, IndexError, NotImplementedError)


def _pretty_diff(first: object, second: object) -> str:
    from difflib import ndiff
    from pprint import pformat
    return "\n" + "\n".join(ndiff(pformat(first).splitlines(), pformat(second).splitlines()))


def _text_diff(first: str, second: str) -> str:
    from difflib import ndiff
    texts = [first, second]
    if any(text and not text.endswith("\n") for text in texts):
        texts = [text and text + "\n" for text in texts]
    return "\n" + "".join(ndiff(texts[0].splitlines(True), texts[1].splitlines(True)))


def _first_difference(first: Any, second: Any, noun: str) -> str:
    """Describe the first index at which two sequences differ; "" if one begins the other."""
    for index in range(min(len(first), len(second))):
        pair = []
        for which, sequence in ("first", first), ("second", second):
            try:
                pair.append(sequence[index])
            except _NOT_INDEXABLE:
                return f"\nUnable to index element {index} of {which} {noun}\n"
        if pair[0] != pair[1]:
            return (f"\nFirst differing element {index}:\n"
                    f"{safe_repr(pair[0])}\n{safe_repr(pair[1])}\n")
    return ""


def _surplus(which: str, longer: Any, index: int, noun: str) -> str:
    text = f"\n{which.title()} {noun} contains {len(longer) - index} additional elements.\n"
    try:
        return text + f"First extra element {index}:\n{safe_repr(longer[index])}\n"
    except _NOT_INDEXABLE:
        return text + f"Unable to index element {index} of {which} {noun}\n"


def _sequence_problem(first: Any, second: Any, kind: type | None) -> str:
    """Describe how two sequences differ, or return "" when they count as equal."""
    noun = "sequence" if kind is None else kind.__name__
    for which, sequence in ("First", first), ("Second", second):
        try:
            len(sequence)
        except (TypeError, NotImplementedError):
            return f"{which} {noun} has no length.    Non-sequence?"
    if first == second:
        return ""
    detail = _first_difference(first, second, noun)
    if len(first) > len(second):
        detail += _surplus("first", first, len(second), noun)
    elif len(first) < len(second):
        detail += _surplus("second", second, len(first), noun)
    elif not detail and kind is None and type(first) is not type(second):
        return ""
    return f"{noun.capitalize()}s differ: {_inequality(first, second)}\n{detail}"


def _tally(first: list[Any], second: list[Any]) -> list[list[Any]]:
    """Return [item, count in first, count in second] for each distinct item."""
    sides = [(item, 1) for item in first] + [(item, 2) for item in second]
    try:
        table: dict[Any, list[Any]] = {}
        for item, side in sides:
            table.setdefault(item, [item, 0, 0])[side] += 1
        return list(table.values())
    except TypeError:
        rows: list[list[Any]] = []
    for item, side in sides:
        row = next((row for row in rows if row[0] is item or row[0] == item), None)
        if row is None:
            rows.append(row := [item, 0, 0])
        row[side] += 1
    return rows


class _Assertions:
    failureException: type[BaseException] = AssertionError
    longMessage = True
    maxDiff: int | None = 640
    _diffThreshold = 1 << 16  # Longer strings are not compared line by line.
    _type_equality_funcs: dict[type, Any]

    def _formatMessage(self, msg: Any, standardMsg: str) -> Any:
        if not self.longMessage:
            return msg or standardMsg
        return standardMsg if msg is None else f"{standardMsg} : {msg!s}"

    def _truncateMessage(self, message: str, diff: str) -> str:
        if self.maxDiff is not None and len(diff) > self.maxDiff:
            diff = DIFF_OMITTED % len(diff)
        return message + diff

    def _reject(self, msg: Any, problem: str) -> NoReturn:
        self.fail(self._formatMessage(msg, problem))

    def _reject_pair(self, msg: Any, left: Any, relation: str, right: Any) -> NoReturn:
        self._reject(msg, f"{safe_repr(left)} {relation} {safe_repr(right)}")

    def fail(self, msg: Any = None) -> NoReturn:
        raise self.failureException(msg)

    def assertTrue(self, expr: Any, msg: Any = None) -> None:
        if not expr:
            self._reject(msg, f"{safe_repr(expr)} is not true")

    def assertFalse(self, expr: Any, msg: Any = None) -> None:
        if expr:
            self._reject(msg, f"{safe_repr(expr)} is not false")

    def addTypeEqualityFunc(self, typeobj: type, function: Any) -> None:
        """Have assertEqual call function when both values are exactly of this type."""
        self._type_equality_funcs[typeobj] = function

    def assertEqual(self, first: Any, second: Any, msg: Any = None) -> None:
        kind = type(first)
        check = self._type_equality_funcs.get(kind) if kind is type(second) else None
        if check is not None:
            (getattr(self, check) if isinstance(check, str) else check)(first, second, msg=msg)
        elif not first == second:
            self._reject(msg, _inequality(first, second))

    def assertNotEqual(self, first: Any, second: Any, msg: Any = None) -> None:
        if not first != second:
            self._reject_pair(msg, first, "==", second)

    def assertAlmostEqual(self, first: Any, second: Any, places: int | None = None,
                          msg: Any = None, delta: Any = None) -> None:
        if first == second:
            return
        tolerance = self._tolerance(places, delta)
        gap = abs(first - second)
        if gap <= delta if delta is not None else round(gap, 7 if places is None else places) == 0:
            return
        self._reject(msg, f"{safe_repr(first)} != {safe_repr(second)} within {tolerance} "
                          f"({safe_repr(gap)} difference)")

    def assertNotAlmostEqual(self, first: Any, second: Any, places: int | None = None,
                             msg: Any = None, delta: Any = None) -> None:
        tolerance = self._tolerance(places, delta)
        gap = abs(first - second)
        if delta is not None:
            if not first == second and gap > delta:
                return
            tolerance += f" ({safe_repr(gap)} difference)"
        elif not first == second and round(gap, 7 if places is None else places) != 0:
            return
        self._reject(msg, f"{safe_repr(first)} == {safe_repr(second)} within {tolerance}")

    @staticmethod
    def _tolerance(places: int | None, delta: Any) -> str:
        if delta is None:
            return f"{7 if places is None else places!r} places"
        if places is not None:
            raise TypeError("specify delta or places not both")
        return f"{safe_repr(delta)} delta"

    def assertSequenceEqual(self, seq1: Any, seq2: Any, msg: Any = None,
                            seq_type: type | None = None) -> None:
        if seq_type is not None:
            for which, sequence in ("First", seq1), ("Second", seq2):
                if not isinstance(sequence, seq_type):
                    raise self.failureException(
                        f"{which} sequence is not a {seq_type.__name__}: {safe_repr(sequence)}")
        problem = _sequence_problem(seq1, seq2, seq_type)
        if problem:
            self._reject(msg, self._truncateMessage(problem, _pretty_diff(seq1, seq2)))

    def assertListEqual(self, list1: Any, list2: Any, msg: Any = None) -> None:
        self.assertSequenceEqual(list1, list2, msg, seq_type=list)

    def assertTupleEqual(self, tuple1: Any, tuple2: Any, msg: Any = None) -> None:
        self.assertSequenceEqual(tuple1, tuple2, msg, seq_type=tuple)

    def assertSetEqual(self, set1: Any, set2: Any, msg: Any = None) -> None:
        lines = []
        for which, other, left, right in (("first", "second", set1, set2),
                                          ("second", "first", set2, set1)):
            try:
                extra = left.difference(right)
            except TypeError as error:
                self.fail(f"invalid type when attempting set difference: {error}")
            except AttributeError as error:
                self.fail(f"{which} argument does not support set difference: {error}")
            if extra:
                lines.append(f"Items in the {which} set but not the {other}:")
                lines.extend(map(repr, extra))
        if lines:
            self._reject(msg, "\n".join(lines))

    def assertDictEqual(self, d1: Any, d2: Any, msg: Any = None) -> None:
        self.assertIsInstance(d1, dict, "First argument is not a dictionary")
        self.assertIsInstance(d2, dict, "Second argument is not a dictionary")
        if d1 != d2:
            self._reject(msg, self._truncateMessage(_inequality(d1, d2), _pretty_diff(d1, d2)))

    def assertMultiLineEqual(self, first: Any, second: Any, msg: Any = None) -> None:
        self.assertIsInstance(first, str, "First argument is not a string")
        self.assertIsInstance(second, str, "Second argument is not a string")
        if first != second:
            problem = _inequality(first, second)
            if max(len(first), len(second)) <= self._diffThreshold:
                problem = self._truncateMessage(problem, _text_diff(first, second))
            self._reject(msg, problem)

    def assertCountEqual(self, first: Any, second: Any, msg: Any = None) -> None:
        lines = [f"First has {left}, Second has {right}:  {item!r}"
                 for item, left, right in _tally(list(first), list(second)) if left != right]
        if lines:
            self._reject(msg, self._truncateMessage("Element counts were not equal:\n",
                                                    "\n".join(lines)))

    def assertIn(self, member: Any, container: Any, msg: Any = None) -> None:
        if member not in container:
            self._reject_pair(msg, member, "not found in", container)

    def assertNotIn(self, member: Any, container: Any, msg: Any = None) -> None:
        if member in container:
            self._reject_pair(msg, member, "unexpectedly found in", container)

    def assertIs(self, expr1: Any, expr2: Any, msg: Any = None) -> None:
        if expr1 is not expr2:
            self._reject_pair(msg, expr1, "is not", expr2)

    def assertIsNot(self, expr1: Any, expr2: Any, msg: Any = None) -> None:
        if expr1 is expr2:
            self._reject(msg, f"unexpectedly identical: {safe_repr(expr1)}")

    def assertIsNone(self, obj: Any, msg: Any = None) -> None:
        if obj is not None:
            self._reject_pair(msg, obj, "is not", None)

    def assertIsNotNone(self, obj: Any, msg: Any = None) -> None:
        if obj is None:
            self._reject(msg, "unexpectedly None")

    def assertIsInstance(self, obj: Any, cls: Any, msg: Any = None) -> None:
        if not isinstance(obj, cls):
            self._reject_pair(msg, obj, "is not an instance of", cls)

    def assertNotIsInstance(self, obj: Any, cls: Any, msg: Any = None) -> None:
        if isinstance(obj, cls):
            self._reject_pair(msg, obj, "is an instance of", cls)

    def assertLess(self, a: Any, b: Any, msg: Any = None) -> None:
        if not a < b:
            self._reject_pair(msg, a, "not less than", b)

    def assertLessEqual(self, a: Any, b: Any, msg: Any = None) -> None:
        if not a <= b:
            self._reject_pair(msg, a, "not less than or equal to", b)

    def assertGreater(self, a: Any, b: Any, msg: Any = None) -> None:
        if not a > b:
            self._reject_pair(msg, a, "not greater than", b)

    def assertGreaterEqual(self, a: Any, b: Any, msg: Any = None) -> None:
        if not a >= b:
            self._reject_pair(msg, a, "not greater than or equal to", b)

    def assertRegex(self, text: Any, expected_regex: Any, msg: Any = None) -> None:
        if isinstance(expected_regex, (str, bytes)):
            assert expected_regex, "expected_regex must not be empty."
            expected_regex = _pattern(expected_regex)
        if not expected_regex.search(text):
            self._reject(msg, f"Regex didn't match: {expected_regex.pattern!r} "
                              f"not found in {text!r}")

    def assertNotRegex(self, text: Any, unexpected_regex: Any, msg: Any = None) -> None:
        if isinstance(unexpected_regex, (str, bytes)):
            unexpected_regex = _pattern(unexpected_regex)
        found = unexpected_regex.search(text)
        if found:
            self._reject(msg, f"Regex matched: {found.group()!r} matches "
                              f"{unexpected_regex.pattern!r} in {text!r}")

    def assertRaises(self, expected_exception: Any, *args: Any, **kwargs: Any) -> Any:
        return _AssertRaisesContext(self, expected_exception).apply("assertRaises", args, kwargs)

    def assertRaisesRegex(self, expected_exception: Any, expected_regex: Any,
                          *args: Any, **kwargs: Any) -> Any:
        context = _AssertRaisesContext(self, expected_exception, expected_regex)
        return context.apply("assertRaisesRegex", args, kwargs)

    def assertWarns(self, expected_warning: Any, *args: Any, **kwargs: Any) -> Any:
        return _AssertWarnsContext(self, expected_warning).apply("assertWarns", args, kwargs)

    def assertWarnsRegex(self, expected_warning: Any, expected_regex: Any,
                         *args: Any, **kwargs: Any) -> Any:
        context = _AssertWarnsContext(self, expected_warning, expected_regex)
        return context.apply("assertWarnsRegex", args, kwargs)

    def assertLogs(self, logger: Any = None, level: Any = None) -> _AssertLogsContext:
        return _AssertLogsContext(self, logger, level, wanted=True)

    def assertNoLogs(self, logger: Any = None, level: Any = None) -> _AssertLogsContext:
        return _AssertLogsContext(self, logger, level, wanted=False)
