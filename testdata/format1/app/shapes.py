class Square:
    __match_args__ = ("side",)

    def __init__(self, side: int) -> None:
        self.side = side


def describe(thing: object) -> str:
    match thing:
        case Square(side):
            return f"square of {side ** 2:>3}"
        case [first, *rest]:
            return f"{first!r} then {rest}"
        case _:
            return repr(thing)
