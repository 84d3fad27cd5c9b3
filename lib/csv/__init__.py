"""Reading and writing comma-separated values. The reader and the writer themselves are native."""

from __future__ import annotations

import _csv
from _csv import Error, field_size_limit

from ._dialects import (
    QUOTE_ALL, QUOTE_MINIMAL, QUOTE_NONE, QUOTE_NONNUMERIC, QUOTE_NOTNULL, QUOTE_STRINGS, Dialect,
    excel, excel_tab, get_dialect, list_dialects, register_dialect, settle as _settle,
    unix_dialect, unregister_dialect,
)
from ._sniffer import Sniffer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Mapping
    from typing import Any

__all__ = [
    "QUOTE_MINIMAL", "QUOTE_ALL", "QUOTE_NONNUMERIC", "QUOTE_NONE", "QUOTE_STRINGS",
    "QUOTE_NOTNULL", "Error", "Dialect", "excel", "excel_tab", "unix_dialect", "field_size_limit",
    "reader", "writer", "register_dialect", "get_dialect", "list_dialects", "unregister_dialect",
    "Sniffer", "DictReader", "DictWriter",
]
__version__ = "1.0"

_GenericAlias: Any = type(list[int])

for _class in (Dialect, excel, excel_tab, unix_dialect, Sniffer):
    _class.__module__ = __name__


def reader(iterable: Iterable[str], /, dialect: Any = None, **options: Any) -> Any:
    """Return an iterator over the records in some lines. Options override the dialect's."""
    return _csv.reader(iterable, _settle(dialect, options))


def writer(fileobj: Any, /, dialect: Any = None, **options: Any) -> Any:
    """Return an object whose writerow and writerows write records to a text file."""
    return _csv.writer(fileobj, _settle(dialect, options))


def _reusable(names: Any) -> Any:
    """Return field names in a form that can be gone through more than once."""
    return list(names) if names is not None and iter(names) is names else names


class DictReader:
    """Reads each record as a dict. Without fieldnames, the first record gives the keys.

    Surplus fields go in a list under restkey, and missing ones read as restval.
    """

    __class_getitem__: Any = classmethod(_GenericAlias)

    def __init__(self, f: Iterable[str], fieldnames: Any = None, restkey: Any = None,
                 restval: Any = None, dialect: Any = "excel", *args: Any, **kwds: Any) -> None:
        self.reader = reader(f, dialect, *args, **kwds)
        self.dialect = dialect
        self.restkey = restkey
        self.restval = restval
        self.line_num = 0
        self._fieldnames = _reusable(fieldnames)

    @property
    def fieldnames(self) -> Any:
        if self._fieldnames is None:
            self._fieldnames = next(self.reader, None)
            self.line_num = self.reader.line_num
        return self._fieldnames

    @fieldnames.setter
    def fieldnames(self, names: Any) -> None:
        self._fieldnames = names

    def __iter__(self) -> DictReader:
        return self

    def __next__(self) -> dict[Any, Any]:
        names = self.fieldnames
        fields = next(self.reader)
        while not fields:
            fields = next(self.reader)
        self.line_num = self.reader.line_num
        record = dict(zip(names, fields))
        if len(fields) > len(names):
            record[self.restkey] = fields[len(names):]
        elif len(fields) < len(names):
            record.update(dict.fromkeys(names[len(fields):], self.restval))
        return record


class DictWriter:
    """Writes dicts as records, in the order of fieldnames.

    A missing key is written as restval. extrasaction, "raise" or "ignore", is for any other key.
    """

    __class_getitem__: Any = classmethod(_GenericAlias)

    def __init__(self, f: Any, fieldnames: Any, restval: Any = "", extrasaction: str = "raise",
                 dialect: Any = "excel", *args: Any, **kwds: Any) -> None:
        self.extrasaction = extrasaction.lower()
        if self.extrasaction not in ("raise", "ignore"):
            raise ValueError(f"extrasaction ({self.extrasaction}) must be 'raise' or 'ignore'")
        self.fieldnames = _reusable(fieldnames)
        self.restval = restval
        self.writer = writer(f, dialect, *args, **kwds)

    def writeheader(self) -> Any:
        return self.writerow({name: name for name in self.fieldnames})

    def writerow(self, rowdict: Mapping[Any, Any]) -> Any:
        return self.writer.writerow(self._fields(rowdict))

    def writerows(self, rowdicts: Iterable[Mapping[Any, Any]]) -> None:
        self.writer.writerows(self._fields(record) for record in rowdicts)

    def _fields(self, record: Mapping[Any, Any]) -> list[Any]:
        if self.extrasaction == "raise" and (unknown := record.keys() - self.fieldnames):
            listed = ", ".join([repr(key) for key in record if key in unknown])
            raise ValueError(f"dict contains fields not in fieldnames: {listed}")
        return [record.get(name, self.restval) for name in self.fieldnames]
