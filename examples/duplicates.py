"""Lists the files that have the same contents, those that waste the most room first.

    ouro examples/duplicates.py FOLDER...

Files are compared by size, then by their first block, and only then in full, so most are never
read. Nothing is changed. Empty files and symbolic links are left out, and hard links count once.
"""

import argparse
import hashlib
import os
import sys
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator
from pathlib import Path

BLOCK = 4096


def warn(error: OSError) -> None:
    print(f"{error.filename}: {error.strerror}", file=sys.stderr)


def files_under(folders: Iterable[Path]) -> Iterator[Path]:
    for folder in folders:
        for parent, _, names in os.walk(folder, onerror=warn):
            paths = (Path(parent, name) for name in names)
            yield from (path for path in paths if path.is_file() and not path.is_symlink())


def identity(path: Path) -> Hashable:
    """Return what two names of one file share."""
    status = path.stat()
    return (status.st_dev, status.st_ino) if status.st_ino else path.resolve()


def size(path: Path) -> int:
    return path.stat().st_size


def first_block(path: Path) -> bytes:
    with path.open("rb") as file:
        return file.read(BLOCK)


def digest(path: Path) -> bytes:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").digest()


def group_by(key: Callable[[Path], Hashable], paths: Iterable[Path]) -> Iterable[list[Path]]:
    """Group files by a key, leaving out, with a warning, those that cannot be read."""
    groups = defaultdict(list)
    for path in paths:
        try:
            value = key(path)
        except OSError as error:
            warn(error)
        else:
            groups[value].append(path)
    return groups.values()


def find_duplicates(folders: Iterable[Path]) -> list[list[Path]]:
    distinct = [names[0] for names in group_by(identity, sorted(files_under(folders)))]
    groups = [[path for path in distinct if size(path)]]
    for key in size, first_block, digest:
        groups = [alike for group in groups for alike in group_by(key, group) if len(alike) > 1]
    return groups


def wasted(group: list[Path]) -> int:
    return size(group[0]) * (len(group) - 1)


def main() -> None:
    parser = argparse.ArgumentParser(description="List the files that have the same contents.")
    parser.add_argument("folders", metavar="FOLDER", type=Path, nargs="+")
    groups = find_duplicates(parser.parse_args().folders)
    for group in sorted(groups, key=wasted, reverse=True):
        print(f"{len(group)} copies of {size(group[0]):,} bytes:", *group, sep="\n  ")
    print(f"{sum(map(wasted, groups)):,} bytes could be freed")


if __name__ == "__main__":
    main()
