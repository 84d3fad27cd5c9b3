import assert from "node:assert/strict";
import { test } from "node:test";

import { native } from "./playground.js";

export function views(playground) {
  const withAccents = "def f(café):\n    return ['🐍é', café + 1, '日本', -café]\n";

  test("each view shows its pass", async () => {
    await playground.write("def f(a):\n    assert a\n    return lambda: a\n");
    const expected = {
      tokens: /2:4-2:10KEYWORDassert/,
      ast: /Assert/,
      desugared: /Raise/,
      scopes: /acellslot 0parameter.*afree/,
      cfg: /RAISE/,
      map: /Raise.*RAISE/,
    };
    for (const [view, pattern] of Object.entries(expected)) {
      await playground.show(view);
      assert.match(await playground.page.textContent("#view"), pattern, view);
    }
  });

  test("the blocks are the native compiler's, at each level", async () => {
    await playground.openExample("constants");
    const seen = new Set();
    for (const [view, level] of [["cfg", 0], ["cfg", 1], ["cfg", 2], ["ssa", 2]]) {
      await playground.show(view, level);
      const listing = native(["show", "--opt", String(level), view, "main.py"], await playground.text());
      const lines = listing.split("\n").filter((line) => line.startsWith("   ")).map((line) => line.slice(9));
      assert.deepEqual(await playground.texts(".block .item"), lines);
      seen.add(listing);
    }
    assert.equal(seen.size, 4);
  });

  test("source lights its nodes and instructions, after characters of several bytes", async () => {
    await playground.show("map", 0);
    await playground.write(withAccents);
    await playground.select("+ 1", 0);
    assert.deepEqual(await playground.marked("lit"), ["café + 1"]);
    assert.deepEqual(await playground.texts(".list:first-child .lit"), ["elts: BinOp Add", "left: Name café", "right: Constant 1"]);
    assert.match((await playground.texts(".list:last-child .lit")).join(), /^\d+LOAD_\w+ café,\d+LOAD_CONST 1,\d+BINARY \w+$/);
    await playground.select("'日本', -café");
    assert.equal((await playground.texts(".list:first-child .lit")).length, 3);
  });

  test("nodes and instructions light their source", async () => {
    await playground.write(withAccents);
    for (const [view, item, source] of [["map", "UNARY", "-café"], ["ast", "🐍", "'🐍é'"], ["cfg", "BINARY", "café + 1"], ["tokens", "日本", "'日本'"]]) {
      await playground.show(view, 0);
      await playground.page.locator("#view .item", { hasText: new RegExp(item) }).hover();
      assert.deepEqual(await playground.marked("lit"), [source], view);
    }
  });

  test("a view outlasts an error, but its links do not", async () => {
    await playground.show("ast");
    await playground.write("kept = 1\n");
    await playground.write("kept = = 1\n");
    await playground.page.locator("#view .item", { hasText: "Name kept" }).hover();
    assert.deepEqual(await playground.marked("lit"), []);
    await playground.show("cfg");
    assert.deepEqual(await playground.texts("#view .item"), []);
    assert.match(await playground.page.textContent("#caption"), /has errors/);
  });

  test("a long view is cut short, and says so", async () => {
    await playground.show("tokens");
    await playground.write(`[${"0,".repeat(1600)}]`);
    assert.equal(await playground.page.locator("#view .item").count(), 3000);
    assert.match(await playground.page.textContent(".notice"), /\d+ of the tokens/);
    await playground.write("");
  });
}
