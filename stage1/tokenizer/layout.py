"""Lines and indentation: NEWLINE, INDENT and DEDENT, and where to resume after a fault."""
from __future__ import annotations

from stage1.diagnostics import INDENTATION_ERROR, SYNTAX_ERROR, TAB_ERROR, CompileError, Diagnostic
from stage1.limits import MAX_INDENTS
from stage1.tokenizer.scanner import END_OF_TEXT
from stage1.tokenizer.strings import StringScanner
from stage1.tokens import DEDENT, END, INDENT, NEWLINE, Token, never_closed

TAB_SIZE = 8
INCONSISTENT_TABS = "inconsistent use of tabs and spaces in indentation"


class LayoutError(CompileError):
    """A fault in the shape of the lines. Unlike a bad token, it cannot explain earlier errors."""


def width_of(indentation: str) -> int:
    return len(indentation.expandtabs(TAB_SIZE)) if "\t" in indentation else len(indentation)


class LayoutScanner(StringScanner):
    def __init__(self, data: bytes, unclosed: list[Token]) -> None:
        super().__init__(data)
        self.indents = [""]  # The indentation of each open block.
        self.line_start = 0  # The index of the first token of the logical line.
        self.longest_line = 0  # In tokens.
        self.unclosed = set([(token.lineno, token.col_offset) for token in unclosed])

    def end_line(self, position: int) -> int:
        """Handle the line end at position, and return where the next token may be."""
        if self.brackets:
            if self.unclosed:
                self.abandon_unclosed_bracket(position + 1)
            return self.ink.find("x", self.next_line(position))
        self.emit(NEWLINE, position, position + 1)
        if len(self.tokens) - self.line_start > self.longest_line:
            self.longest_line = len(self.tokens) - self.line_start
        return self.begin_line(self.next_line(position))

    def begin_line(self, start: int) -> int:
        """Skip blank lines, open or close blocks, and return where the first token is."""
        source = self.source
        position = self.ink.find("x", start)
        while source[position] in "\n#":
            start = self.next_line(source.find("\n", position))
            position = self.ink.find("x", start)
        indentation = source[start:position]
        if source[position] == "\\":
            return self.begin_joined_line(indentation, position)
        if indentation != self.indents[-1] and source[position] != END_OF_TEXT:
            self.indent_to(indentation, position)
        self.line_start = len(self.tokens)
        return position

    def begin_joined_line(self, indentation: str, position: int) -> int:
        """Begin a line with backslashes before any token. The first indented part counts."""
        while self.source[position] in "\\\n#":
            if self.source[position] == "\\":
                start = self.join_lines(position)
            else:
                start = self.next_line(self.source.find("\n", position))
                indentation = ""
            position = self.ink.find("x", start)
            indentation = indentation or self.source[start:position]
        if self.source[position] != END_OF_TEXT:
            self.indent_to(indentation, position)
        return position

    def join_lines(self, backslash: int) -> int:
        if self.source[backslash + 1] != "\n":
            message = "unexpected character after line continuation character"
            raise LayoutError(self.diagnostic(SYNTAX_ERROR, message, backslash + 1, backslash + 2))
        if self.source[backslash + 2] == END_OF_TEXT:
            raise self.early_end(backslash + 1)
        return self.next_line(backslash + 1)

    def indent_to(self, indentation: str, position: int) -> None:
        """Open or close blocks. The outcome must be the same were a tab one column wide."""
        if "\f" in indentation:
            indentation = indentation[indentation.rfind("\f") + 1:]
        width = width_of(indentation)
        indents = self.indents
        if width > width_of(indents[-1]):
            if len(indents) > MAX_INDENTS:
                raise self.misindented(INDENTATION_ERROR, "too many levels of indentation")
            if len(indentation) <= len(indents[-1]):
                raise self.misindented(TAB_ERROR, INCONSISTENT_TABS)
            indents.append(indentation)
            self.emit(INDENT, self.margin, position)
            return
        level = len(indents) - 1
        while width < width_of(indents[level]):
            level -= 1
        if width != width_of(indents[level]):
            raise self.misindented(INDENTATION_ERROR,
                                   "unindent does not match any outer indentation level")
        if len(indentation) != len(indents[level]):
            raise self.misindented(TAB_ERROR, INCONSISTENT_TABS)
        while len(indents) > level + 1:
            indents.pop()
            self.emit(DEDENT, position, position)

    def misindented(self, kind: str, message: str) -> LayoutError:
        end = self.ink.find("x", self.margin)
        return LayoutError(self.diagnostic(kind, message, self.margin, end))

    def early_end(self, position: int) -> LayoutError:
        if self.brackets:
            diagnostic = never_closed(self.brackets[-1])
        else:
            message = "unexpected EOF while parsing"
            diagnostic = self.diagnostic(SYNTAX_ERROR, message, position, position + 1)
        diagnostic.incomplete = True
        return LayoutError(diagnostic)

    def end_text(self) -> None:
        """Close every block. These last tokens lie at the end of the last line."""
        line_end = max(len(self.source) - 2, 0)
        column = line_end - self.source.rfind("\n", 0, line_end) - 1
        line = max(self.line - 1, 1)
        # END comes twice, so that the parser can always look one token ahead.
        for kind in [DEDENT] * (len(self.indents) - 1) + [END, END]:
            self.tokens.append(Token(kind, "", line, column, line, column))

    def abandon_unclosed_bracket(self, start: int) -> None:
        """Fail if an open bracket is known never to close and a statement begins at start."""
        if not self.looks_like_continuation(start, width_of(self.indents[-1])):
            for bracket in self.brackets:
                if (bracket.lineno, bracket.col_offset) in self.unclosed:
                    raise LayoutError(never_closed(bracket))

    def looks_like_continuation(self, start: int, width: int) -> bool:
        position = self.ink.find("x", start)
        return self.source[position] in "\n#)]}" or width_of(self.source[start:position]) > width

    def skip_faulty_statement(self, fault: Diagnostic) -> int:
        """Skip the current line and those that seem to belong to it; return the next one's start.

        A line that ends in a colon is followed by a block, which is worth checking.
        """
        source = self.source
        misindented = fault.kind != SYNTAX_ERROR
        width = width_of(self.indents[-1])
        if misindented:
            own_width = width_of(source[self.margin:self.ink.find("x", self.margin)])
            width = max([0] + [width_of(text) for text in self.indents
                               if width_of(text) < own_width])
        while source[self.margin] != END_OF_TEXT:
            line_end = source.find("\n", self.margin)
            opens_block = source[self.margin:line_end].rstrip().endswith(":") and not misindented
            start = self.next_line(line_end)
            if not fault.incomplete and (opens_block
                                         or not self.looks_like_continuation(start, width)):
                break
        return self.margin
