"""re: parsing a server's log, tokenising it, and rewriting it."""
from __future__ import annotations

import re

ENTRY = re.compile(r'(\d+(?:\.\d+){3}) - \[([^]]+)\] "(GET|POST) (\S+)" (?P<status>\d{3}) (\d+)$')
TOKEN = re.compile(r"\s*(?:(?P<number>\d+)|(?P<word>[A-Za-z_]\w*)|(?P<mark>\S))")

log = "\n".join(
    f'10.{i % 256}.{i * 7 % 256}.{i % 13} - [2020-03-{i % 28 + 1:02} 12:{i % 60:02}] '
    f'"{"POST" if i % 4 == 0 else "GET"} /shop/item{i % 311}?by=user{i % 53}@example.org" '
    f"{404 if i % 19 == 0 else 200} {i * 37 % 9000}" for i in range(15000))


def count_words(text: str) -> int:
    words = position = 0
    while token := TOKEN.match(text, position):
        words += token.lastgroup == "word"
        position = token.end()
    return words


for _ in range(2):
    entries = [ENTRY.match(line) for line in log.splitlines()]
    print(sum(int(entry[6]) for entry in entries if entry and entry["status"] == "200"))
    print(count_words(log), len(set(re.findall(r"[\w.]+@\w+\.(?:org|com)\b", log))))
    print(len(re.sub(r"(\d{4})-(\d\d)-(\d\d)", r"\3/\2/\1 AD", log)), len(re.split(r"[/?=]", log)))
