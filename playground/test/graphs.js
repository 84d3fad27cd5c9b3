import assert from "node:assert/strict";
import { test } from "node:test";

import { native } from "./playground.js";

/** Returns a seeded graph with self-loops, parallel edges and loops that have several entries. */
function randomGraph(seed) {
  const below = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
  const sizes = Array.from({ length: 1 + below(25) }, () => ({ width: 64 + below(200), height: 18 + below(120) }));
  const edges = sizes.slice(1).map((_, index) => ({ from: Math.max(0, index - below(3)), to: index + 1 }));
  for (let extra = below(sizes.length + 1); extra > 0; extra--) edges.push({ from: below(sizes.length), to: below(sizes.length) });
  return { sizes, edges };
}

function overlap(a, b) {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

function checkLayout({ edges }, { width, height, boxes, routes }) {
  const inside = (box) => box.x >= 0 && box.y >= 0 && box.x + box.width <= width && box.y + box.height <= height;
  boxes.forEach((box, index) => {
    assert.ok(inside(box) && !boxes.slice(0, index).some((other) => overlap(box, other)), "a block is misplaced");
  });
  routes.forEach(({ points, back }, index) => {
    const [from, to] = [boxes[edges[index].from], boxes[edges[index].to]];
    const touches = (point, box, y) => point.y === y && box.x < point.x && point.x < box.x + box.width;
    assert.ok(touches(points[0], from, from.y + from.height) && touches(points.at(-1), to, to.y), "an edge is loose");
    assert.equal(back, to.y <= from.y);
    points.slice(1).forEach((b, i) => {
      const a = points[i];
      const piece = { x: Math.min(a.x, b.x), y: Math.min(a.y, b.y), width: Math.abs(a.x - b.x), height: Math.abs(a.y - b.y) };
      assert.ok(piece.width === 0 || piece.height === 0, "an edge slants");
      assert.ok(inside(piece) && !boxes.some((box) => overlap(piece, box)), "an edge crosses a block or the border");
    });
  });
}

export function graphs(playground) {
  test("a loop has a back edge and phis", async () => {
    await playground.openExample("collatz");
    await playground.show("ssa");
    assert.equal(await playground.page.locator(".edge.back").count(), 1);
    const phis = await playground.texts(".phi");
    assert.deepEqual([...new Set(phis.map((phi) => phi.split(".")[0]))].sort(), ["n", "steps"]);
  });

  test("every edge of the compiler's is drawn, exception edges too", async () => {
    await playground.openExample("handlers");
    await playground.show("cfg");
    const dot = native(["show", "--dot", "cfg", "main.py"], await playground.text());
    assert.equal(await playground.page.locator(".edge").count(), dot.match(/ -> /g).length);
    assert.equal(await playground.page.locator(".edge.handler").count(), dot.match(/"dashed"/g).length);
  });

  test("a graph with too many long edges is left out, and the rest are drawn", async () => {
    await playground.write(`def tangled(a):\n  try:\n${"    if a: a()\n".repeat(60)}  except: pass\n`);
    assert.deepEqual(await playground.texts(".heading"), ["<module> line 1"]);
    assert.match(await playground.page.textContent(".notice"), /1 of the functions/);
  });

  test("blocks never overlap, and edges join them without crossing any", async () => {
    const cases = Array.from({ length: 200 }, (_, seed) => randomGraph(seed + 1));
    const layouts = await playground.page.evaluate(async (cases) => {
      const { layOut } = await import("./layout.js");
      return JSON.stringify(JSON.parse(cases).map(({ sizes, edges }) => layOut(sizes, edges)));
    }, JSON.stringify(cases));
    JSON.parse(layouts).forEach((layout, index) => checkLayout(cases[index], layout));
  });
}
