"""Where the prompt's lines come from: a line editor on a terminal, and otherwise sys.stdin."""

from __future__ import annotations

import io
import os
import sys

import _ouro

HISTORY_LINES = 1000


class Reader:
    """Reads plain lines. As in CPython, prompts go to standard error."""

    def read(self, prompt: str, continuation: str) -> str | None:
        """Return one or more whole lines, or None at the end of the input."""
        self.say(prompt)
        try:
            line = sys.stdin.readline()
        except (OSError, ValueError, AttributeError) as error:
            self.say(f"cannot read standard input: {error}")
            line = ""
        if not line:
            self.say("\n")
        return line.removesuffix("\n") + "\n" if line else None

    def say(self, text: str) -> None:
        """Write to the standard error that the process began with, whatever sys.stderr is now."""
        _flush()
        os.write(2, text.encode("utf-8", "replace"))


class Editor(Reader):
    """Reads from the terminal, with completion and a history that outlives the process."""

    def __init__(self, namespace: dict[str, object]) -> None:
        self.namespace = namespace
        self.file = _history_file()
        self.history = self.load_history()

    def read(self, prompt: str, continuation: str) -> str | None:
        _flush()
        try:
            lines = _ouro.edit_lines(prompt, continuation, self.history, self.complete)
        except OSError:  # The terminal has gone.
            return None
        if lines is None:
            self.say("\n")
            return None
        self.remember(lines)
        return "".join([line + "\n" for line in lines])

    def complete(self, text: str, width: int) -> tuple[str, str]:
        from ._completion import complete
        return complete(text, self.namespace, width)

    def load_history(self) -> list[str]:
        try:
            with open(self.file, encoding="utf-8", errors="replace") as file:
                lines = file.read().removesuffix("\n").split("\n")
        except OSError:
            return []
        if len(lines) > 2 * HISTORY_LINES:
            self.save(lines[-HISTORY_LINES:], os.O_TRUNC)
        return [line for line in lines[-HISTORY_LINES:] if line]

    def remember(self, lines: list[str]) -> None:
        new = [line for line in lines if line.strip()]
        if new and new != self.history[-1:]:
            self.history += new
            self.save(new, os.O_APPEND)

    def save(self, lines: list[str], how: int) -> None:
        try:
            descriptor = os.open(self.file, os.O_WRONLY | os.O_CREAT | how, 0o600)
            with open(descriptor, "w", encoding="utf-8", errors="replace") as file:
                file.writelines([line + "\n" for line in lines])
        except OSError:
            self.file = ""  # The history lasts as long as the process, then.


def open_reader(namespace: dict[str, object]) -> Reader:
    if os.isatty(0) and os.isatty(1) and os.environ.get("TERM") != "dumb":
        return Editor(namespace)
    try:
        if isinstance(sys.stdin, io.TextIOWrapper):
            sys.stdin.reconfigure(errors="surrogateescape")  # A stray byte spoils one line only.
    except (OSError, ValueError):
        pass  # The script has read from it already, or closed it.
    return Reader()


def _history_file() -> str:
    """Return "" for none, which no open() accepts."""
    chosen = os.environ.get("OURO_HISTORY")
    home = os.environ.get("HOME") or os.environ.get("USERPROFILE")
    if chosen:
        return "" if chosen == "off" else os.path.abspath(chosen)
    return os.path.join(home, ".ouro_history") if home else ""


def _flush() -> None:
    for name in ("stdout", "stderr"):
        try:
            getattr(sys, name).flush()
        except Exception:
            continue  # The program may have closed it, or put anything there.
