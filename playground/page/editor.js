// The editor is a real textarea, for the sake of undo, input methods and screen readers. Its text is
// transparent, and lies over a mirror: one text node that CSS highlights colour.

import { byId, reveal } from "./dom.js";

/** @import { Positions, Span } from "./positions.js" */
/** @import { Token } from "./views.js" */

const INDENT = "    ";

export class Editor {
  #pane = byId("editor", HTMLElement);
  #gutter = byId("gutter", HTMLElement);
  #input = byId("source", HTMLTextAreaElement);
  #mirror = byId("mirror", HTMLElement).appendChild(new Text("\n"));
  #tabLeaves = false;

  /** @param {{onEdit: () => void, onSelect: () => void}} listeners */
  constructor({ onEdit, onSelect }) {
    this.#input.addEventListener("input", () => {
      this.#reflect();
      onEdit();
    });
    document.addEventListener("selectionchange", () => {
      if (document.activeElement === this.#input) onSelect();
    });
    this.#input.addEventListener("keydown", (event) => this.#onKey(event));
    // The pane scrolls in the textarea's place, or the two layers would part.
    this.#input.addEventListener("scroll", () => this.#input.scrollTo(0, 0));
  }

  get text() {
    return this.#input.value;
  }

  /** @returns {Span} */
  get selection() {
    return { start: this.#input.selectionStart, end: this.#input.selectionEnd };
  }

  /**
   * Replaces the text, without counting as an edit.
   * @param {string} text
   * @param {number} caret
   */
  load(text, caret) {
    this.#input.value = text;
    this.#input.setSelectionRange(caret, caret);
    CSS.highlights?.clear();
    this.#reflect();
    this.#pane.scrollTo(0, 0);
  }

  /**
   * Replaces the text, as an edit that can be undone.
   * @param {string} text
   */
  replace(text) {
    this.#input.focus();
    this.#input.select();
    insert(text);
  }

  /** @param {Span} span */
  select(span) {
    this.#input.focus({ preventScroll: true });
    this.#input.setSelectionRange(span.start, span.end);
    this.reveal(span);
  }

  /** @param {Span} span */
  reveal(span) {
    reveal(this.#pane, this.#range(span).getBoundingClientRect());
  }

  /**
   * Gives a highlight of editor.css its spans. They follow their text through later edits.
   * @param {string} name
   * @param {Span[]} spans
   */
  mark(name, spans) {
    if (!CSS.highlights) return;
    const highlight = new Highlight();
    for (const span of spans) highlight.add(this.#range(span));
    CSS.highlights.set(name, highlight);
  }

  /**
   * Colours the text by the real tokenizer's tokens. Comments are what lies between them.
   * @param {Token[]} tokens
   * @param {Positions} positions
   */
  colour(tokens, positions) {
    /** @type {Record<string, Span[]>} */
    const spans = { keyword: [], string: [], number: [], definition: [], comment: [] };
    let [end, previous] = [0, ""];
    for (const token of tokens) {
      const span = positions.span(token.range);
      if (positions.text.slice(end, span.start).includes("#")) spans.comment.push({ start: end, end: span.start });
      const defines = token.kind === "NAME" && (previous === "def" || previous === "class");
      spans[defines ? "definition" : colourOf(token)]?.push(span);
      [end, previous] = [Math.max(end, span.end), token.text];
    }
    for (const [name, each] of Object.entries(spans)) this.mark(name, each);
  }

  /** @param {Span} span */
  #range({ start, end }) {
    const range = new Range();
    range.setStart(this.#mirror, Math.min(start, this.#mirror.length));
    range.setEnd(this.#mirror, Math.min(end, this.#mirror.length));
    return range;
  }

  /** Changes only as much of the mirror as differs, so that the highlights elsewhere stay. */
  #reflect() {
    const [old, text] = [this.#mirror.data, this.text + "\n"];
    const shorter = Math.min(old.length, text.length);
    let [head, tail] = [0, 0];
    while (head < shorter && old[head] === text[head]) head++;
    while (head + tail < shorter && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
    this.#mirror.replaceData(head, old.length - head - tail, text.slice(head, text.length - tail));
    this.#gutter.textContent = this.text.split("\n").map((_, index) => index + 1).join("\n");
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    if (event.key === "Shift") return;
    const tabLeaves = this.#tabLeaves;
    this.#tabLeaves = event.key === "Escape";
    if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
    if (event.key === "Enter") this.#breakLine();
    else if (event.key === "Tab" && !tabLeaves) this.#indent(event.shiftKey);
    else return;
    event.preventDefault();
  }

  /** @param {number} offset */
  #lineStart(offset) {
    return offset === 0 ? 0 : this.text.lastIndexOf("\n", offset - 1) + 1;
  }

  #breakLine() {
    const { start } = this.selection;
    const line = this.text.slice(this.#lineStart(start), start);
    const indentation = line.slice(0, line.length - line.trimStart().length);
    insert("\n" + indentation + (line.trimEnd().endsWith(":") ? INDENT : ""));
    this.reveal({ start: this.selection.start, end: this.selection.start + 1 });
  }

  /** @param {boolean} outwards */
  #indent(outwards) {
    const { start, end } = this.selection;
    if (start === end && !outwards) return insert(INDENT);
    const first = this.#lineStart(start);
    const last = (this.text + "\n").indexOf("\n", Math.max(start, end - 1));
    const old = this.text.slice(first, last);
    const lines = outwards ? old.replace(/^ {1,4}/gm, "") : old.replace(/^(?=.)/gm, INDENT);
    if (lines === old) return;
    this.#input.setSelectionRange(first, last);
    insert(lines);
    const caret = Math.max(first, start + lines.length - old.length);
    if (start === end) this.#input.setSelectionRange(caret, caret);
    else this.#input.setSelectionRange(first, first + lines.length);
  }
}

/**
 * Returns the name of a token's colour. The parts of an f-string are strings too.
 * @param {Token} token
 */
export function colourOf({ kind }) {
  return /STRING|BYTES/.test(kind) ? "string" : kind.toLowerCase();
}

/**
 * Types over the selection. No newer interface keeps the browser's undo history.
 * @param {string} text
 */
function insert(text) {
  document.execCommand("insertText", false, text);
}
