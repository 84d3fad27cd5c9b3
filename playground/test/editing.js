import assert from "node:assert/strict";
import { test } from "node:test";

export function editing(playground) {
  const press = (key) => playground.page.keyboard.press(key);
  const type = (text) => playground.page.keyboard.type(text);
  const focused = () => playground.page.evaluate(() => document.activeElement.id);

  test("typing indents, numbers the lines, colours and updates the view", async () => {
    await playground.show("ast");
    await playground.write("");
    await type("if 1:\npass  # é\n");
    await press("Shift+Tab");
    await type("'s'");
    await playground.settled();
    assert.equal(await playground.text(), "if 1:\n    pass  # é\n's'");
    assert.deepEqual(await playground.texts("#gutter"), ["1\n2\n3"]);
    assert.deepEqual(await playground.marked("keyword"), ["if", "pass"]);
    assert.deepEqual(await playground.marked("string"), ["'s'"]);
    assert.deepEqual((await playground.marked("comment")).map((text) => text.trim()), ["# é"]);
    assert.ok((await playground.texts("#view .row")).includes("body: Pass"));
  });

  test("Tab indents a selection, and can be undone", async () => {
    await playground.write("a\nb\nc\n");
    await playground.select("a\nb\n");
    await press("Tab");
    assert.equal(await playground.text(), "    a\n    b\nc\n");
    await press("Control+z");
    assert.equal(await playground.text(), "a\nb\nc\n");
  });

  test("every error is listed, and leads to its place", async () => {
    await playground.write("s = '🐍é'; x = 1 +* 2\nprint(1 2)\n");
    const problems = await playground.texts("#problems li");
    assert.equal(problems.length, 2);
    assert.equal(problems[0], "1:18 SyntaxError: invalid syntax");
    assert.deepEqual(await playground.marked("error"), ["*", "1 2"]);
    await playground.page.click("#problems li:last-child button");
    assert.equal(await playground.selected(), "1 2");
    await playground.write("def f(a):\n    if a:\n        b = 1\n    return b\n");
    assert.deepEqual(await playground.marked("error"), []);
    assert.deepEqual(await playground.marked("warning"), ["b"]);
  });

  test("the keyboard leaves the editor, changes the view, walks it and comes back", async () => {
    await playground.show("tokens");
    await playground.write("print(6 * 7)");
    await press("Control+Enter");
    assert.equal((await playground.ended()).output, "42\n");
    for (const key of ["Escape", "Tab", "Tab"]) await press(key);
    assert.equal(await focused(), "tab-tokens");
    await press("ArrowRight");
    await playground.settled();
    assert.equal(await focused(), "tab-ast");
    for (const key of ["Tab", "End", "ArrowUp", "ArrowUp"]) await press(key);
    assert.deepEqual(await playground.marked("lit"), ["6 * 7"]);
    await press("Enter");
    assert.equal(await focused(), "source");
    assert.equal(await playground.selected(), "6 * 7");
  });

  test("edits outlast another example and a reload", async () => {
    await playground.openExample("closures");
    await playground.write("mine = 1\n");
    await playground.openExample("handlers");
    await playground.page.selectOption("#example", "closures");
    await playground.page.reload();
    await playground.settled();
    assert.equal(await playground.text(), "mine = 1\n");
    await playground.page.click("#restore");
    assert.match(await playground.text(), /nonlocal/);
  });

  test("a narrow window does not scroll sideways, and a dark one is dark", async () => {
    const { page } = playground;
    const background = () => page.evaluate(() => Number(getComputedStyle(document.body).backgroundColor.match(/\d+/)[0]));
    await page.setViewportSize({ width: 360, height: 700 });
    await page.emulateMedia({ colorScheme: "dark" });
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
    assert.ok((await background()) < 64);
    await page.setViewportSize({ width: 1200, height: 800 });
    await page.emulateMedia({ colorScheme: "light" });
    assert.ok((await background()) > 192);
  });
}
