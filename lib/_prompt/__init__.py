"""The interactive prompt: reads statements, runs them in __main__ and shows their values.

Entries go to the machine's own compiler, which also says when one needs more lines. So the prompt
knows no grammar, and a changed compiler's new statements work here too.
"""

from __future__ import annotations

import sys

import __future__
import _ouro

from ._reading import open_reader

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import CodeType


def interact(uncaught: BaseException | None, banner: bool) -> None:
    """Prompt until the input ends or SystemExit is raised. A script may have ended in uncaught."""
    if uncaught is not None:
        _report(uncaught)
    if banner:
        print(f"Python {sys.version} on {sys.platform}\n"
              "Type help(object) for help, and exit() or Ctrl-D to leave.", file=sys.stderr)
    vars(sys).setdefault("ps1", ">>> ")
    vars(sys).setdefault("ps2", "... ")
    session = _Session()
    while not session.ended:
        try:
            session.take_entry()
        except KeyboardInterrupt:
            session.reader.say("\nKeyboardInterrupt\n")


class _Session:
    def __init__(self) -> None:
        self.namespace = vars(sys.modules["__main__"])
        self.reader = open_reader(self.namespace)
        self.future_annotations = False
        self.ended = False

    def take_entry(self) -> None:
        failure, running = None, False
        try:
            code = self.read_code()
            if code is not None:
                running = True
                if code.co_flags & __future__.annotations.compiler_flag:
                    self.future_annotations = True
                exec(code, self.namespace)
        except SystemExit:
            raise
        except BaseException as error:
            if isinstance(error, KeyboardInterrupt) and not running:
                raise
            failure = error
        if failure is not None:  # Reported out here, so that it is not the context of another.
            ours = failure.__traceback__
            _report(failure.with_traceback(ours.tb_next if ours and running else None))

    def read_code(self) -> CodeType | None:
        """Read lines until they are whole statements. Return None if the input ends first."""
        text = ""
        while True:
            lines = self.reader.read(_prompt_text("ps2" if text else "ps1"), _prompt_text("ps2"))
            if lines is None:
                self.ended = not text
                return self.finish(text) if text else None
            text += lines if text else self.opening(lines)
            code = self.compile(text, "prompt")
            if code is not None:
                return code

    def opening(self, lines: str) -> str:
        """Forgive the first lines of an entry their margin if pasted, or a bare `exit`."""
        word = lines.strip()
        if word in ("exit", "quit", "help") and word not in self.namespace:
            return word + "()\n"
        rows = lines.split("\n")
        margins = [row[:len(row) - len(row.lstrip())] for row in rows if row.strip()]
        if len(rows) > 2 and margins and all(margin.startswith(margins[0]) for margin in margins):
            return "\n".join([row.removeprefix(margins[0]) for row in rows])
        return lines

    def finish(self, text: str) -> CodeType | None:
        """The input has ended: close any block, or raise the error of what stays unfinished."""
        return self.compile(text + "\n", "prompt") or self.compile(text, "exec")

    def compile(self, text: str, mode: str) -> CodeType | None:
        code: CodeType | None = _ouro.compile_entry(text, mode, self.future_annotations)
        return code


def _prompt_text(name: str) -> str:
    try:
        return str(getattr(sys, name))
    except Exception:
        return ""


def _report(error: BaseException) -> None:
    """Show an exception by sys.excepthook, whatever the program has made of that."""
    details = type(error), error, error.__traceback__
    vars(sys).update(zip(("last_type", "last_value", "last_traceback"), details), last_exc=error)
    try:
        sys.excepthook(*details)
    except SystemExit:
        raise
    except BaseException as fault:
        try:
            print("Error in sys.excepthook:", file=sys.stderr)
            inner = fault.__traceback__ and fault.__traceback__.tb_next
            sys.__excepthook__(type(fault), fault.with_traceback(inner), inner)
            print("\nOriginal exception was:", file=sys.stderr)
            sys.__excepthook__(*details)
        except Exception:
            return  # Standard error itself is broken, so there is nowhere to say so.
