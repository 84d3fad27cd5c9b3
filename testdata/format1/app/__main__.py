from shapes import Square, describe

print(describe(Square(3)), describe([1, 2, 3]), describe({"k": b"v"}))
