"""Allocation: short-lived and long-lived trees of objects and of tuples."""
from __future__ import annotations


class Node:
    def __init__(self, left: Node | None, right: Node | None) -> None:
        self.left = left
        self.right = right

    def count(self) -> int:
        if self.left is None or self.right is None:
            return 1
        return 1 + self.left.count() + self.right.count()


def grow(depth: int) -> Node:
    if depth == 0:
        return Node(None, None)
    return Node(grow(depth - 1), grow(depth - 1))


Search = tuple[int, "Search", "Search"] | None


def insert(tree: Search, key: int) -> Search:
    """Return a new search tree that shares all but one path with the old."""
    if tree is None:
        return key, None, None
    own, left, right = tree
    return (own, insert(left, key), right) if key < own else (own, left, insert(right, key))


def height(tree: Search) -> int:
    return 0 if tree is None else 1 + max(height(tree[1]), height(tree[2]))


def main() -> None:
    kept = grow(17)
    for depth in (4, 9, 14):
        print(depth, sum(grow(depth).count() for _ in range(2 ** (18 - depth))))
    search: Search = None
    for i in range(70000):
        search = insert(search, i * 48271 % 1000003)
    print(kept.count(), height(search))


main()
