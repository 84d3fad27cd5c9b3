"""Objects that stand in for others and record how they are used, and ways to put them in place."""

from ._calls import ANY, DEFAULT, call, sentinel
from ._copies import create_autospec, mock_open
from ._magic import AsyncMock, MagicMock, NonCallableMagicMock, PropertyMock
from ._mock import InvalidSpecError, Mock, NonCallableMock, seal  # noqa: F401
from ._patch import patch

FILTER_DIR = True

__all__ = [
    "ANY", "AsyncMock", "DEFAULT", "FILTER_DIR", "MagicMock", "Mock", "NonCallableMagicMock",
    "NonCallableMock", "PropertyMock", "call", "create_autospec", "mock_open", "patch", "seal",
    "sentinel",
]
