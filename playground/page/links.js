// Links between the source and a view. Each row of a view that has a range is an item. Choosing a
// place in the source, or pointing at an item, lights a span and every item that lies within it.

import { reveal } from "./dom.js";

/** @import { Editor } from "./editor.js" */
/** @import { Positions, SourceRange, Span } from "./positions.js" */
/** @typedef {Span & {element: Element}} Item */

/** @type {Record<string, number>} */
const KEY_STEPS = { ArrowDown: 1, ArrowUp: -1, PageDown: 15, PageUp: -15, End: Infinity, Home: -Infinity };

/** The links of one rendering of a view. They do nothing once the text has changed. */
export class Links {
  #editor;
  #positions;
  /** @type {Map<Element, Item>} */
  #items = new Map();
  /** @type {Element[]} */
  #lists = [];
  /** @type {Item | undefined} The item that was chosen in the view. */
  #chosen;

  /**
   * @param {Editor} editor
   * @param {Positions} positions
   */
  constructor(editor, positions) {
    this.#editor = editor;
    this.#positions = positions;
  }

  /**
   * Makes an element an item, if it has a range.
   * @template {Element} E
   * @param {E} element
   * @param {SourceRange | null} range
   */
  item(element, range) {
    element.setAttribute("role", "option");
    element.classList.add("item");
    if (range) this.#items.set(element, { element, ...this.#positions.span(range) });
    return element;
  }

  /**
   * Makes a scrolling element a list, in which the pointer and the arrow keys choose items.
   * @param {HTMLElement} list
   * @param {string} label
   */
  list(list, label) {
    Object.assign(list, { role: "listbox", ariaLabel: label, tabIndex: 0 });
    list.classList.add("list");
    list.addEventListener("pointerover", (event) => this.#light(this.#itemAt(event) ?? this.#resting()));
    list.addEventListener("pointerleave", () => this.#light(this.#resting()));
    list.addEventListener("click", (event) => this.#choose(list, this.#itemAt(event)));
    list.addEventListener("dblclick", () => this.#edit());
    list.addEventListener("keydown", (event) => this.#onKey(list, event));
    this.#lists.push(list);
    return list;
  }

  /** Lights what the editor's selection covers, and brings it into sight. */
  followSelection() {
    this.#setChosen(undefined);
    this.#light(this.#resting());
    this.#lists.forEach(revealLit);
  }

  get #stale() {
    return this.#editor.text !== this.#positions.text;
  }

  /** @param {Event} event */
  #itemAt({ target }) {
    const element = target instanceof Element && target.closest(".item");
    return element ? this.#items.get(element) : undefined;
  }

  /**
   * Returns what is lit while the pointer is on no item: the chosen item, or the selection if it
   * holds any items, or else the smallest item around it.
   * @returns {Span | undefined}
   */
  #resting() {
    if (this.#chosen) return this.#chosen;
    const selection = this.#editor.selection;
    const items = [...this.#items.values()].filter((item) => size(item) > 0);
    if (items.some((item) => within(item, selection))) return selection;
    const nearby = this.#positions.text.slice(Math.max(selection.start - 1, 0), selection.end + 1);
    if (nearby.trim() === "") return undefined;
    const around = items.filter((item) => within(selection, item));
    return around.sort((a, b) => size(a) - size(b))[0];
  }

  /** @param {Span | undefined} span */
  #light(span) {
    if (this.#stale) span = undefined;
    this.#editor.mark("lit", span ? [span] : []);
    for (const item of this.#items.values()) {
      const lit = span !== undefined && (item === span || (size(item) > 0 && within(item, span)));
      item.element.classList.toggle("lit", lit);
    }
  }

  /** @param {Item | undefined} item */
  #setChosen(item) {
    this.#chosen?.element.removeAttribute("aria-selected");
    item?.element.setAttribute("aria-selected", "true");
    this.#chosen = item;
  }

  /**
   * @param {Element} list
   * @param {Item | undefined} item
   */
  #choose(list, item) {
    if (!item || this.#stale) return;
    this.#setChosen(item);
    item.element.id ||= `item-${[...this.#items.values()].indexOf(item)}`;
    list.setAttribute("aria-activedescendant", item.element.id);
    this.#light(item);
    this.#editor.reveal(item);
    this.#lists.filter((other) => other !== list).forEach(revealLit);
  }

  #edit() {
    if (this.#chosen && !this.#stale) this.#editor.select(this.#chosen);
  }

  /**
   * @param {Element} list
   * @param {KeyboardEvent} event
   */
  #onKey(list, event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === "Enter") this.#edit();
    else if (event.key in KEY_STEPS) this.#step(list, KEY_STEPS[event.key]);
    else return;
    event.preventDefault();
  }

  /**
   * Moves on from the chosen item or, in a list that does not hold it, starts at the first lit one.
   * @param {Element} list
   * @param {number} distance
   */
  #step(list, distance) {
    const items = [...list.querySelectorAll(".item")].flatMap((element) => this.#items.get(element) ?? []);
    let index = items.findIndex((item) => item === this.#chosen);
    if (index >= 0 || !Number.isFinite(distance)) index += distance;
    else index = items.findIndex((item) => item.element.classList.contains("lit"));
    const item = items[Math.max(0, Math.min(index, items.length - 1))];
    this.#choose(list, item);
    if (item) reveal(list, item.element.getBoundingClientRect());
  }
}

/** @param {Element} list */
function revealLit(list) {
  const first = list.querySelector(".lit");
  if (first) reveal(list, first.getBoundingClientRect());
}

/** @param {Span} span */
function size(span) {
  return span.end - span.start;
}

/**
 * @param {Span} inner
 * @param {Span} outer
 */
function within(inner, outer) {
  return outer.start <= inner.start && inner.end <= outer.end;
}
