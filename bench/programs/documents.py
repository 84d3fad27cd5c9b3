"""json: writing and reading an order book, compact and indented."""
from __future__ import annotations

import json


def order(number: int) -> dict[str, object]:
    return {
        "id": number, "paid": number % 3 == 0, "note": None if number % 5 else "café \"au lait\"",
        "customer": {"name": f"customer {number % 97}", "tags": ["new", "online"][:number % 3]},
        "lines": [{"item": f"part-{number * k % 1009}", "price": k * 1.25 + number / 8, "count": k}
                  for k in range(1, 6)],
    }


orders = [order(number) for number in range(2000)]
total = 0
for _ in range(15):
    text = json.dumps(orders)
    total += len(text) + sum(len(entry["lines"]) for entry in json.loads(text))
    total += sum(len(json.dumps(entry["customer"], sort_keys=True)) for entry in orders)
print(total, len(json.dumps(orders, indent=2)))
