// Keeps the problems, the editor's colours and the chosen view up to date with the text. It has an
// engine of its own, so it goes on working while a program runs.

import { byId, html, span } from "./dom.js";
import { Links } from "./links.js";
import { Positions } from "./positions.js";
import { VIEWS } from "./views.js";

/** @import { Editor } from "./editor.js" */
/** @import { Engine } from "./engine.js" */
/** @import { SourceRange, Span } from "./positions.js" */
/** @import { Token } from "./views.js" */
/** @typedef {{kind: string, message: string, range: SourceRange}} Problem */
/** @typedef {{problems: Problem[], tokens: {tokens: Token[]} | null, view: object | null}} Inspection */

/** Milliseconds after a keystroke before the text is compiled. */
const PAUSE = 120;
const MAX_PROBLEMS = 50;
const MAX_COLOURED_TOKENS = 10_000;

export class Inspector {
  #panel = byId("view", HTMLElement);
  #caption = byId("caption", HTMLElement);
  #problems = byId("problems", HTMLElement);
  #engine;
  #editor;
  #level;
  #view = "ssa";
  /** @type {Links | undefined} */
  #links;
  /** The view that the panel holds, which lags behind the chosen one. */
  #shown = "";
  #timer = 0;
  #working = false;
  #outdated = false;

  /**
   * @param {Engine} engine
   * @param {Editor} editor
   * @param {() => number} level gives the --opt level
   */
  constructor(engine, editor, level) {
    this.#engine = engine;
    this.#editor = editor;
    this.#level = level;
    const names = Object.keys(VIEWS);
    for (const [index, name] of names.entries()) {
      const tab = html("button", { id: `tab-${name}`, role: "tab", "aria-controls": "view" }, [VIEWS[name].title]);
      tab.addEventListener("click", () => this.show(name));
      tab.addEventListener("keydown", (event) => {
        const next = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
        if (next === undefined) return;
        event.preventDefault();
        this.show(names[(next + names.length) % names.length]);
        byId(`tab-${this.#view}`, HTMLElement).focus();
      });
      byId("tabs", HTMLElement).append(tab);
    }
  }

  /**
   * Chooses a view, and renders it afresh.
   * @param {string} view
   */
  show(view) {
    [this.#view, this.#shown] = [view, ""];
    for (const name of Object.keys(VIEWS)) {
      Object.assign(byId(`tab-${name}`, HTMLElement), { ariaSelected: name === view, tabIndex: name === view ? 0 : -1 });
    }
    this.#panel.setAttribute("aria-labelledby", `tab-${view}`);
    this.refresh(0);
  }

  /** Asks for the text to be inspected. Of the requests that come while one is served, the last counts. */
  refresh(delay = PAUSE) {
    this.#outdated = true;
    this.#panel.ariaBusy = "true";
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => this.#catchUp(), delay);
  }

  followSelection() {
    this.#links?.followSelection();
  }

  async #catchUp() {
    if (this.#working) return;
    this.#working = true;
    while (this.#outdated) {
      this.#outdated = false;
      const text = this.#editor.text;
      try {
        const found = await this.#engine.ask({ task: "inspect", text, level: this.#level(), view: this.#view });
        if (!this.#outdated) this.#present(found, new Positions(text));
      } catch (error) {
        this.#presentNothing(String(error));
      }
    }
    this.#working = false;
    this.#panel.ariaBusy = "false";
  }

  /**
   * @param {Inspection} found
   * @param {Positions} positions
   */
  #present({ problems, tokens, view }, positions) {
    if (tokens) this.#editor.colour(tokens.tokens.slice(0, MAX_COLOURED_TOKENS), positions);
    this.#presentProblems(problems.slice(0, MAX_PROBLEMS), positions);
    this.#panel.classList.toggle("stale", !view);
    if (view) this.#presentView(view, positions);
    else if (this.#shown) this.#caption.textContent = "The program has errors. This is the last version that had none.";
    else this.#presentNothing("The program has errors, so the compiler does not get this far.");
  }

  /**
   * @param {object} data
   * @param {Positions} positions
   */
  #presentView(data, positions) {
    const { caption, render } = VIEWS[this.#view];
    const scrolls = [...this.#panel.children].map((list) => ({ top: list.scrollTop, left: list.scrollLeft }));
    this.#links = new Links(this.#editor, positions);
    this.#caption.textContent = caption;
    this.#panel.replaceChildren(...render(data, this.#links));
    if (this.#shown) scrolls.forEach((scroll, index) => this.#panel.children[index].scrollTo(scroll));
    this.#shown = this.#view;
    this.followSelection();
  }

  /** @param {string} reason */
  #presentNothing(reason) {
    [this.#links, this.#shown] = [undefined, ""];
    this.#editor.mark("lit", []);
    this.#caption.textContent = reason;
    this.#panel.replaceChildren();
  }

  /**
   * @param {Problem[]} problems
   * @param {Positions} positions
   */
  #presentProblems(problems, positions) {
    /** @type {Record<string, Span[]>} */
    const marks = { error: [], warning: [] };
    const entries = problems.map(({ kind, message, range }) => {
      const severity = kind.endsWith("Warning") ? "warning" : "error";
      const { start, end } = positions.span(range);
      // What is missing has no width, so the character before it is marked.
      marks[severity].push({ start: start === end ? Math.max(start - 1, 0) : start, end });
      const button = html("button", {}, [span("faint", positions.place(range)), " ", span(severity, `${kind}:`), " ", message]);
      button.addEventListener("click", () => this.#editor.select({ start, end }));
      return html("li", {}, [button]);
    });
    this.#problems.replaceChildren(...entries);
    for (const [severity, spans] of Object.entries(marks)) this.#editor.mark(severity, spans);
  }
}
