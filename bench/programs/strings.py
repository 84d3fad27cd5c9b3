"""Strings: building, formatting, slicing, splitting and scanning."""
from __future__ import annotations

NAMES = "ash birch cedar elm fir hazel larch maple oak pine rowan willow yew".split()


def report(rows: int) -> str:
    text = ""
    for i in range(rows):
        name = NAMES[i % len(NAMES)]
        text += f"{i:6d},{name.title():<8},{i / 7:10.2f}," + "%s-%x" % (name[::-1], i) + "\n"
    return text


def totals(text: str) -> int:
    total = 0
    for line in text.splitlines():
        number, name, _, code = [field.strip() for field in line.split(",")]
        if name.lower().startswith(("a", "e", "o")) or code.endswith("f"):
            total += int(number) + len(code.replace("-", ""))
    return total


def encode_runs(text: str) -> str:
    pieces, previous, count = [], "", 0
    for character in text:
        if character == previous:
            count += 1
        else:
            pieces.append(previous + str(count) if count > 1 else previous)
            previous, count = character, 1
    return "".join(pieces)


def palindromes(text: str, width: int) -> int:
    found = 0
    for i in range(len(text) - width):
        window = text[i:i + width]
        if window[0] == window[-1] and window == window[::-1]:
            found += 1
    return found


for _ in range(3):
    table = report(25000)
    print(totals(table), len(encode_runs(table)), palindromes(table[:500000], 5))
