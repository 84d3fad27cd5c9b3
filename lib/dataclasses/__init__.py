"""Classes whose `__init__`, `__repr__`, comparisons and hash follow from their annotations."""

from .conversion import asdict, astuple, fields, is_dataclass, replace
from .decorator import dataclass, make_dataclass
from .declaration import KW_ONLY, MISSING, Field, InitVar, field
from .declaration import _FIELD, _FIELD_CLASSVAR, _FIELD_INITVAR, _MISSING_TYPE  # noqa: F401
from .methods import FrozenInstanceError

__all__ = [
    "dataclass", "field", "Field", "FrozenInstanceError", "InitVar", "KW_ONLY", "MISSING", "fields",
    "asdict", "astuple", "make_dataclass", "replace", "is_dataclass",
]
