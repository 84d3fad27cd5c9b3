"""Exceptions: raising through frames, failed lookups and conversions, and with statements."""
from __future__ import annotations


class Overdrawn(Exception):
    def __init__(self, shortfall: int) -> None:
        super().__init__("overdrawn")
        self.shortfall = shortfall


class Account:
    def __init__(self) -> None:
        self.balance = self.saved = 0

    def __enter__(self) -> Account:
        self.saved = self.balance
        return self

    def __exit__(self, kind: object, error: object, traceback: object) -> None:
        if kind is not None:
            self.balance = self.saved

    def change(self, amount: int) -> None:
        self.balance += amount
        if self.balance < 0:
            raise Overdrawn(-self.balance)


def transact(account: Account, amount: int) -> None:
    with account:
        account.change(-1)
        account.change(amount)


def main() -> None:
    account, known = Account(), {"1": 1}
    account.balance = 10
    shortfall = failures = attempts = 0
    for i in range(300000):
        try:
            transact(account, i % 13 - 7)
        except Overdrawn as error:
            shortfall += error.shortfall
        finally:
            attempts += 1
        word = ("1", "22", "three")[i % 3]
        try:
            known[word]
        except KeyError:
            try:
                int(word)
            except ValueError:
                failures += 1
    print(shortfall, failures, attempts)


main()
