// The compiler counts lines from 1 and columns from 0 in UTF-8 bytes. The page counts UTF-16 code
// units from the start of the text. This module turns the first into the second.

/** @typedef {[line: number, column: number, endLine: number, endColumn: number]} SourceRange */
/** @typedef {{start: number, end: number}} Span */

export class Positions {
  #lines;
  /** @type {number[]} */
  #starts = [];
  /** @type {number[][]} For each line that has been asked for, the offset at each byte. */
  #offsets = [];

  /** @param {string} text */
  constructor(text) {
    this.text = text;
    this.#lines = text.split("\n");
    let start = 0;
    for (const line of this.#lines) {
      this.#starts.push(start);
      start += line.length + 1;
    }
  }

  /**
   * A column beyond its line stands for the line's end.
   * @param {number} line
   * @param {number} column
   */
  offset(line, column) {
    if (line > this.#lines.length) return this.text.length;
    const index = Math.max(line - 1, 0);
    const offsets = (this.#offsets[index] ??= offsetsOfBytes(this.#lines[index]));
    return this.#starts[index] + (offsets[Math.max(column, 0)] ?? this.#lines[index].length);
  }

  /**
   * @param {SourceRange} range
   * @returns {Span}
   */
  span([line, column, endLine, endColumn]) {
    const start = this.offset(line, column);
    return { start, end: Math.max(start, this.offset(endLine, endColumn)) };
  }

  /**
   * Words a range's start as editors and `ouro check` do: in characters, from 1.
   * @param {SourceRange} range
   */
  place([line, column]) {
    const before = this.text.slice(this.offset(line, 0), this.offset(line, column));
    return `${line}:${[...before].length + 1}`;
  }
}

/** @param {string} line */
function offsetsOfBytes(line) {
  const offsets = [];
  let offset = 0;
  for (const character of line) {
    const code = character.codePointAt(0) ?? 0;
    const bytes = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    for (let i = 0; i < bytes; i++) offsets.push(offset);
    offset += character.length;
  }
  return offsets;
}
