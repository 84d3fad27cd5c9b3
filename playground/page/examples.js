// The example programs, and the user's edits of each, which the browser keeps between visits.

import { downloadText } from "./engine.js";

/** Each example opens in the view that shows it best, with the caret at the start of some text. */
export const EXAMPLES = [
  { name: "collatz", title: "Loops and phi nodes", view: "ssa", caret: "+ 1\n" },
  { name: "constants", title: "Constant propagation", view: "ssa", caret: "* scale" },
  { name: "handlers", title: "Exception edges", view: "cfg", caret: "+= int" },
  { name: "closures", title: "Closures and scopes", view: "scopes", caret: "nonlocal" },
  { name: "calculator", title: "Pattern matching", view: "map", caret: "* evaluate" },
];

/** Returns the text of each example, as it comes. */
export function loadExamples() {
  return Promise.all(EXAMPLES.map(({ name }) => downloadText(`examples/${name}.py`)));
}

/** @type {Map<string, string | null>} Stands in for the browser's storage, if that is off or full. */
const remembered = new Map();

/**
 * @param {string} key
 * @param {string | null} value null forgets it
 */
export function remember(key, value) {
  remembered.set(key, value);
  try {
    if (value === null) localStorage.removeItem(`ouro:${key}`);
    else localStorage.setItem(`ouro:${key}`, value);
  } catch {
    // It lasts until the page is closed.
  }
}

/** @param {string} key */
export function recall(key) {
  try {
    return (remembered.has(key) ? remembered.get(key) : localStorage.getItem(`ouro:${key}`)) ?? null;
  } catch {
    return null;
  }
}
