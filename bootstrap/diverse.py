"""Compile stage1 with itself, on whichever Python runs this script, and write the image.

Neither ouro's seed nor its machine takes part. So if the result equals build/stage2.img, that image
holds nothing but what stage1's source says: this is Wheeler's diverse double-compiling.
"""
from __future__ import annotations

import argparse
import hashlib
import random
import sys
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parent.parent
LEVEL = 2


def compile_module(path: Path) -> bytes:
    """Return the .ouc file of one of stage1's modules, or exit with its errors."""
    from stage1.driver import compile_source

    parts = path.relative_to(CHECKOUT).with_suffix("").parts
    is_package = parts[-1] == "__init__"
    name = ".".join(parts[:-1] if is_package else parts)
    text = path.read_text(encoding="utf-8-sig")
    result = compile_source(text, name, is_package, "exec", LEVEL, 0, False)
    if not result.data:
        sys.exit("\n".join(f"{path}:{problem.line}: {problem.kind}: {problem.message}"
                           for problem in result.diagnostics))
    return result.data


def build_image(shuffle: int | None) -> bytes:
    """Return the image of every module of stage1."""
    from stage1.writer import link

    paths = sorted((CHECKOUT / "stage1").rglob("*.py"))
    if shuffle is not None:
        random.Random(shuffle).shuffle(paths)
    return link([compile_module(path) for path in paths])


def main() -> None:
    parser = argparse.ArgumentParser(description="Compile stage1 with itself on this Python.")
    parser.add_argument("-o", "--output", type=Path, default=CHECKOUT / "build" / "diverse.img",
                        help="where to write the image (default: build/diverse.img)")
    parser.add_argument("--shuffle", type=int, metavar="SEED",
                        help="compile the modules in a random order")
    options = parser.parse_args()

    # Run the checkout's source, and leave no cache in it.
    sys.dont_write_bytecode = True
    sys.path.insert(0, str(CHECKOUT))
    image = build_image(options.shuffle)
    try:
        options.output.parent.mkdir(parents=True, exist_ok=True)
        options.output.write_bytes(image)
    except OSError as error:
        sys.exit(f"cannot write {options.output}: {error.strerror}")
    host = "{} {}.{}".format(sys.implementation.name, *sys.version_info[:2])
    print(f"diverse  {len(image)} bytes  {hashlib.sha256(image).hexdigest()}  on {host}")


if __name__ == "__main__":
    main()
