"""Diverse double-compiling: build stage2 with none of ouro's Go code, and compare.

    python3 bootstrap/diverse.py build/diverse.img build/stage2.img bootstrap/image/ouro.img

Another Python runs stage1's source on itself. The result shares neither the seed nor the machine
with the bootstrap, so if the bytes agree, neither of those slipped anything in. For the same reason
this script reads and compares the images by itself.
"""
from __future__ import annotations

import argparse
import hashlib
import platform
import random
import sys
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parent.parent
IMAGE_MAGIC = b"\x89OUI"
HEADER_SIZE = 20
IMAGE_LEVEL = 2  # the --opt level of every image


def compile_stage1(source: Path) -> bytes:
    """Return the image that the stage1 in a folder makes of itself."""
    sys.dont_write_bytecode = True
    sys.path.insert(0, str(source))
    from stage1.driver import compile_source
    from stage1.writer import link

    paths = list((source / "stage1").rglob("[!.]*.py"))
    random.shuffle(paths)  # no compilation may depend on an earlier one
    modules = []
    for path in paths:
        is_package = path.name == "__init__.py"
        module = path.parent if is_package else path.with_suffix("")
        name = ".".join(module.relative_to(source).parts)
        text = path.read_text(encoding="utf-8-sig")
        result = compile_source(text, name, is_package, "exec", IMAGE_LEVEL, 0, False)
        if not result.data:
            sys.exit("\n".join(f"{path}:{d.line}: {d.message}" for d in result.diagnostics))
        modules.append(result.data)
    return link(modules)


class ImageReader:
    def __init__(self, image: bytes) -> None:
        self.image = image
        self.offset = HEADER_SIZE

    def take(self, size: int) -> bytes:
        self.offset += size
        return self.image[self.offset - size:self.offset]

    def number(self) -> int:
        value = shift = 0
        while True:
            byte = self.take(1)[0]
            value |= (byte & 0x7F) << shift
            shift += 7
            if byte < 0x80:
                return value


def compiler_modules(image: bytes) -> dict[str, bytes]:
    """Return the .ouc files of the compiler in an image; none if it is not an image."""
    reader = ImageReader(image)
    try:
        sizes = [(reader.take(reader.number()).decode(), reader.number())
                 for _ in range(reader.number() if image.startswith(IMAGE_MAGIC) else 0)]
    except (IndexError, UnicodeDecodeError):
        return {}
    files = {name: reader.take(size) for name, size in sizes}
    return {name: file for name, file in files.items() if name.split(".")[0] == "stage1"}


def differing_modules(image: bytes, other: bytes) -> list[str]:
    ours, theirs = compiler_modules(image), compiler_modules(other)
    return sorted(name for name in {*ours, *theirs} if ours.get(name) != theirs.get(name))


def report(path: Path, agrees: bool, differing: list[str]) -> bool:
    if agrees:
        print(f"{path} holds the same compiler, byte for byte")
    else:
        print(f"{path} DIFFERS in {', '.join(differing) or 'its framing'}", file=sys.stderr)
    return agrees


def main() -> int:
    parser = argparse.ArgumentParser(description="Build stage2 on this Python and compare it.")
    parser.add_argument("--source", type=Path, default=CHECKOUT, help="the folder with stage1/")
    parser.add_argument("output", type=Path, help="the image to write")
    parser.add_argument("stage2", type=Path, help="the image that it must equal")
    parser.add_argument("shipped", type=Path, help="an image whose compiler it must equal")
    args = parser.parse_args()

    image = compile_stage1(args.source)
    args.output.write_bytes(image)
    print(f"{args.output}  {len(image)} bytes  {hashlib.sha256(image).hexdigest()}  "
          f"by {platform.python_implementation()} {platform.python_version()}", flush=True)

    stage2 = args.stage2.read_bytes()
    stage2_agrees = report(args.stage2, image == stage2, differing_modules(image, stage2))
    differing = differing_modules(image, args.shipped.read_bytes())
    shipped_agrees = report(args.shipped, not differing, differing)
    return 0 if stage2_agrees and shipped_agrees else 1


if __name__ == "__main__":
    sys.exit(main())
