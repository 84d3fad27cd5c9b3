// Turns the JSON of each of stage1's views into elements. docs/views.md describes the JSON.

import { html, span } from "./dom.js";
import { colourOf } from "./editor.js";
import { costOf, drawGraph, splitInstruction } from "./graph.js";

/** @import { Graph, Line } from "./graph.js" */
/** @import { Links } from "./links.js" */
/** @import { SourceRange } from "./positions.js" */
/** @typedef {{kind: string, text: string, range: SourceRange}} Token */
/** @typedef {{label: string, field: string, depth: number, range: SourceRange | null}} TreeNode */
/** @typedef {{name: string, access: string, uses: string[], slot: number | null}} Name */
/** @typedef {{title: string, depth: number, range: SourceRange | null, names: Name[]}} Scope */
/** @typedef {{name: string, line: number, instructions: Line[]}} Listing */
/** @typedef {{title: string, caption: string, render: (data: any, links: Links) => Element[]}} View */

/** The most rows that a list shows, so that a long program cannot make the page slow. */
const MAX_ROWS = 3000;
const DEEPEST_INDENT = 40;

/** @type {Record<string, View>} In the order of the passes. */
export const VIEWS = {
  tokens: { title: "Tokens", caption: "What the tokenizer hands to the parser.", render: renderTokens },
  ast: { title: "AST", caption: "The parser's tree, with the node names of CPython's ast module.", render: renderTree },
  desugared: {
    title: "Desugared",
    caption: "The tree after def, class, assert and comprehensions are rewritten.",
    render: renderTree,
  },
  scopes: { title: "Scopes", caption: "Each scope's names, how they are reached, and their slots.", render: renderScopes },
  ssa: { title: "SSA", caption: "The blocks as constant propagation gets them.", render: renderGraphs },
  cfg: { title: "CFG", caption: "The basic blocks after optimisation.", render: renderGraphs },
  map: { title: "Map", caption: "The desugared tree, beside the instructions that came of it.", render: renderMap },
};

/**
 * Renders entries until they have taken MAX_ROWS, and says how many are left out.
 * @template T
 * @param {T[]} entries
 * @param {string} plural what they are
 * @param {(entry: T) => Element} render
 * @param {(entry: T) => number} rowsOf
 */
function bounded(entries, plural, render, rowsOf = () => 1) {
  const elements = [];
  let room = MAX_ROWS;
  for (const entry of entries) {
    const rows = rowsOf(entry);
    if (rows > room) continue;
    elements.push(render(entry));
    room -= rows;
  }
  const missing = entries.length - elements.length;
  if (missing > 0) {
    elements.push(html("p", { class: "notice" }, [`Too long to show: ${missing} of the ${plural}. ouro show prints them all.`]));
  }
  return elements;
}

/**
 * @param {(Node | string)[]} cells
 * @param {number} depth
 */
function row(cells, depth = 0) {
  const element = html("div", { class: "row" }, cells);
  element.style.setProperty("--depth", String(Math.min(depth, DEEPEST_INDENT)));
  return element;
}

/**
 * @param {{name: string, line: number}} code
 * @param {Element[]} content
 */
function functionSection({ name, line }, content) {
  const heading = html("div", { class: "heading" }, [name, span("faint", ` line ${line}`)]);
  return html("div", { role: "group", "aria-label": name }, [heading, ...content]);
}

/**
 * @param {{tokens: Token[]}} data
 * @param {Links} links
 */
function renderTokens({ tokens }, links) {
  const rows = bounded(tokens, "tokens", (token) => {
    const [line, column, endLine, endColumn] = token.range;
    const cells = [
      span("column faint", `${line}:${column}-${endLine}:${endColumn}`),
      span("column", token.kind),
      span(colourOf(token), token.text.replaceAll("\n", "⏎")),
    ];
    return links.item(row(cells), token.range);
  });
  return [links.list(html("div", {}, rows), "Tokens")];
}

/**
 * @param {{nodes: TreeNode[]}} data
 * @param {Links} links
 */
function renderTree({ nodes }, links) {
  const rows = bounded(nodes, "nodes", ({ label, field, depth, range }) => {
    const [kind] = label.split(" ", 1);
    const cells = [span("faint", field && `${field}: `), span("definition", kind), label.slice(kind.length)];
    return links.item(row(cells, depth), range);
  });
  return [links.list(html("div", {}, rows), "Tree nodes")];
}

/**
 * @param {{scopes: Scope[]}} data
 * @param {Links} links
 */
function renderScopes({ scopes }, links) {
  /** @param {Scope} scope */
  const render = ({ title, depth, range, names }) => {
    const rows = names.map(({ name, access, uses, slot }) => {
      const cells = [
        span("column", name),
        span("column narrow keyword", access),
        span("column narrow number", slot === null ? "" : `slot ${slot}`),
        span("faint", uses.join(", ")),
      ];
      return row(cells, depth + 1);
    });
    const items = [row([span("definition", title)], depth), ...rows].map((each) => links.item(each, range));
    return html("div", { class: "scope", role: "group", "aria-label": title }, items);
  };
  const sections = bounded(scopes, "scopes", render, (scope) => scope.names.length + 1);
  return [links.list(html("div", {}, sections), "Scopes")];
}

/**
 * @param {{functions: Graph[]}} data
 * @param {Links} links
 */
function renderGraphs({ functions }, links) {
  const sections = bounded(
    functions,
    "functions",
    (graph) => functionSection(graph, [drawGraph(graph, links)]),
    (graph) => costOf(graph, MAX_ROWS),
  );
  const keys = ["next", "jump", "back", "handler"].map((kind) => span(`key ${kind}`, kind));
  const legend = html("p", { class: "legend", "aria-hidden": "true" }, keys);
  return [links.list(html("div", {}, sections), "Control-flow graphs"), legend];
}

/**
 * @param {{nodes: TreeNode[], functions: Listing[]}} data
 * @param {Links} links
 */
function renderMap(data, links) {
  /** @param {Listing} listing */
  const render = (listing) => {
    const rows = listing.instructions.map(({ text, range }, index) => {
      const parts = splitInstruction(text).map(([kind, part]) => span(kind, part));
      return links.item(row([span("index faint", String(index)), ...parts]), range);
    });
    return functionSection(listing, rows);
  };
  const sections = bounded(data.functions, "functions", render, (listing) => listing.instructions.length + 1);
  return [...renderTree(data, links), links.list(html("div", {}, sections), "Instructions")];
}
