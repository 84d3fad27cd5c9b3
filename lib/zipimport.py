"""ouro does not import from ZIP archives.

Packages import this module to ask whether they were loaded from one, and the answer is always no.
"""

__all__ = ["ZipImportError", "zipimporter"]


class ZipImportError(ImportError):
    """An archive cannot be imported from."""


class zipimporter:
    def __init__(self, path: str) -> None:
        raise ZipImportError("ouro cannot import from ZIP archives", path=path)
