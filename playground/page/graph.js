// Draws one function's control-flow graph as SVG, where layout.js puts its blocks and edges.

import { svg } from "./dom.js";
import { countLanes, layOut } from "./layout.js";

/** @import { Point, Route } from "./layout.js" */
/** @import { Links } from "./links.js" */
/** @import { SourceRange } from "./positions.js" */
/** @typedef {{text: string, range: SourceRange | null}} Line */
/** @typedef {{name: string, lines: Line[], edges: {kind: string, to: string}[]}} Block */
/** @typedef {{name: string, line: number, blocks: Block[]}} Graph */

const FONT_SIZE = 11.5;
const LINE_HEIGHT = 15;
const PADDING = 8;
const HEADER = 18;
const ARROW = 7;
/** A wide graph shrinks to fit its pane, but no further than this. */
const SMALLEST_SCALE = 0.75;

const ruler = new OffscreenCanvas(1, 1).getContext("2d");
if (ruler) ruler.font = `${FONT_SIZE}px ${getComputedStyle(document.documentElement).getPropertyValue("--mono")}`;

/**
 * @param {Graph} graph
 * @param {Links} links
 */
export function drawGraph({ blocks }, links) {
  const edges = edgesOf(blocks);
  const { width, height, boxes, routes } = layOut(blocks.map(measure), edges);
  const drawing = svg("svg", { class: "graph", viewBox: `0 0 ${width} ${height}`, "font-size": FONT_SIZE, role: "none" }, [
    ...edges.map(({ kind, from, to }, index) => drawEdge(kind, `${blocks[from].name} to ${blocks[to].name}`, routes[index])),
    ...blocks.map((block, index) => drawBlock(block, boxes[index], links)),
  ]);
  drawing.style.width = `clamp(${width * SMALLEST_SCALE}px, 100%, ${width}px)`;
  return drawing;
}

/**
 * Returns the work of drawing a graph, in rows of a list. A block costs about ten, and a lane one.
 * @param {Graph} graph
 * @param {number} limit beyond which there is no need to count on
 */
export function costOf({ blocks }, limit) {
  const rows = blocks.reduce((total, block) => total + block.lines.length + 10, 0);
  return rows > limit ? rows : rows + countLanes(blocks.length, edgesOf(blocks));
}

/** @param {Block[]} blocks */
function edgesOf(blocks) {
  const numbers = new Map(blocks.map((block, number) => [block.name, number]));
  return blocks.flatMap(({ edges }, from) => edges.map(({ kind, to }) => ({ kind, from, to: numbers.get(to) ?? 0 })));
}

/**
 * Splits a line of a block or listing into parts, each with the class that colours it.
 * @param {string} text
 * @returns {[string, string][]}
 */
export function splitInstruction(text) {
  if (text.startsWith("#")) return [["finding", text]];
  const [, code = text, finding = ""] = text.match(/^([^'"]*?)( {2}# always .*)$/s) ?? [];
  const [, opcode = "", rest = code] = code.match(/^([A-Z_]+)( .*|)$/s) ?? [];
  return [["opcode", opcode], [opcode ? "operand" : "binding", rest], ["finding", finding]];
}

/** @param {Block} block */
function measure({ name, lines }) {
  const widths = [name, ...lines.map((line) => line.text)].map((text) => ruler?.measureText(text).width ?? 0);
  return {
    width: Math.ceil(Math.max(48, ...widths)) + 2 * PADDING,
    height: HEADER + lines.length * LINE_HEIGHT + (lines.length > 0 ? PADDING / 2 : 0),
  };
}

/**
 * @param {Block} block
 * @param {Point & {width: number, height: number}} box
 * @param {Links} links
 */
function drawBlock({ name, lines, edges }, { x, y, width, height }, links) {
  const rows = lines.map(({ text, range }, index) => {
    const top = HEADER + index * LINE_HEIGHT;
    const parts = splitInstruction(text).map(([kind, part]) => svg("tspan", { class: kind }, [part]));
    const row = svg("g", { class: /^\S+ = phi\(/.test(text) ? "phi" : "" }, [
      svg("rect", { x: 1, y: top, width: width - 2, height: LINE_HEIGHT }),
      svg("text", { x: PADDING, y: top + LINE_HEIGHT - 4 }, parts),
    ]);
    return links.item(row, range);
  });
  return svg("g", {
    class: lines[0]?.text === "# never reached" ? "block dead" : "block",
    transform: `translate(${x} ${y})`,
    role: "group",
    "aria-label": [name, ...edges.map(({ kind, to }) => `${kind} ${to}`)].join(", "),
  }, [
    svg("rect", { width, height, rx: 5 }),
    svg("text", { class: "name", x: PADDING, y: HEADER - 5 }, [name]),
    ...rows,
  ]);
}

/**
 * @param {string} kind
 * @param {string} ends
 * @param {Route} route
 */
function drawEdge(kind, ends, { points, back }) {
  const tip = points[points.length - 1];
  const line = roundedPath([...points.slice(0, -1), { x: tip.x, y: tip.y - ARROW }]);
  return svg("g", { class: `edge ${kind}${back ? " back" : ""}`, "aria-hidden": "true" }, [
    svg("title", {}, [`${kind}: ${ends}`]),
    svg("path", { class: "line", d: line }),
    svg("path", { class: "head", d: `M${tip.x} ${tip.y} l${-ARROW / 2} ${-ARROW} h${ARROW} z` }),
  ]);
}

/** @param {Point[]} points */
function roundedPath(points) {
  const corners = points.slice(1, -1).map((corner, index) => {
    const [before, after] = [near(corner, points[index]), near(corner, points[index + 2])];
    return `L${before.x} ${before.y} Q${corner.x} ${corner.y} ${after.x} ${after.y}`;
  });
  const [first, last] = [points[0], points[points.length - 1]];
  return `M${first.x} ${first.y} ${corners.join(" ")} L${last.x} ${last.y}`;
}

/**
 * Returns where a corner's curve meets the straight line to a neighbouring point.
 * @param {Point} corner
 * @param {Point} neighbour
 */
function near(corner, neighbour) {
  const [dx, dy] = [neighbour.x - corner.x, neighbour.y - corner.y];
  const share = Math.min(0.5, 8 / Math.hypot(dx, dy));
  return { x: corner.x + dx * share, y: corner.y + dy * share };
}
