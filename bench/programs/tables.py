"""Dicts and sets: the game of life on a sparse grid, word counts and shortest paths."""
from __future__ import annotations

import heapq
from collections import defaultdict, deque

Cell = tuple[int, int]
AROUND = [(dx, dy) for dx in (-1, 0, 1) for dy in (-1, 0, 1) if dx or dy]


def life(cells: set[Cell], generations: int) -> int:
    for _ in range(generations):
        counts: dict[Cell, int] = {}
        for x, y in cells:
            for dx, dy in AROUND:
                key = (x + dx, y + dy)
                counts[key] = counts.get(key, 0) + 1
        cells = {cell for cell, n in counts.items() if n == 3 or n == 2 and cell in cells}
    return len(cells)


def count_words(total: int) -> tuple[int, int]:
    words = [f"w{i * i % 5003}" for i in range(10000)]
    counts: defaultdict[str, int] = defaultdict(int)
    for i in range(total):
        counts[words[i * 7 % len(words)]] += 1
    return len(counts), max(counts.values())


def farthest(size: int) -> tuple[int, int]:
    edges = {n: [((n * k + 1) % size, k + n % 7) for k in (2, 3, 5)] for n in range(size)}
    best, frontier = {0: 0}, [(0, 0)]
    while frontier:
        distance, node = heapq.heappop(frontier)
        for neighbour, cost in edges[node]:
            if neighbour not in best or distance + cost < best[neighbour]:
                best[neighbour] = distance + cost
                heapq.heappush(frontier, (distance + cost, neighbour))
    seen, queue = {0}, deque([0])
    while queue:
        for neighbour, _ in edges[queue.popleft()]:
            if neighbour not in seen:
                seen.add(neighbour)
                queue.append(neighbour)
    return max(best.values()), len(seen)


print(life({(1, 0), (2, 0), (0, 1), (1, 1), (1, 2)}, 700), count_words(1000000), farthest(60000))
