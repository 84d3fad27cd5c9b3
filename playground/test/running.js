import assert from "node:assert/strict";
import { test } from "node:test";

import { native } from "./playground.js";

export function running(playground) {
  test("each example prints what it does natively", async () => {
    const names = await playground.page.$$eval("#example option", (options) => options.map((option) => option.value));
    assert.ok(names.length > 0);
    for (const name of names) {
      await playground.openExample(name);
      assert.deepEqual(await playground.texts("#problems li"), [], name);
      await playground.page.click("#run");
      const { output, status } = await playground.ended();
      assert.equal(output, native(["main.py"], await playground.text()), name);
      assert.match(status, /^Finished/);
    }
  });

  test("an exception has its traceback, and leads to its line", async () => {
    const { output, status } = await playground.run("def f():\n    return 1 / 0\nprint('é🐍')\nf()\n");
    assert.match(output, /^é🐍\nTraceback.*"main.py", line 2, in f\n {4}return 1 \/ 0\n.*ZeroDivisionError/s);
    assert.equal(status, "ZeroDivisionError at line 2");
    await playground.page.click("#status button");
    assert.equal(await playground.selected(), "    return 1 / 0");
  });

  test("a program can sleep, meet the end of its input and exit", async () => {
    const text = "import sys, time\ntime.sleep(0.01)\ntry: input()\nexcept EOFError: sys.exit(3)";
    assert.deepEqual(await playground.run(text), { output: "", status: "Exited with status 3" });
  });

  test("the views work during an endless loop, and Stop ends it", async () => {
    await playground.start("print('started')\nwhile True: pass");
    await playground.page.waitForSelector("#output .stdout");
    await playground.show("ast");
    await playground.write("meanwhile = 1");
    assert.match(await playground.page.textContent("#view"), /meanwhile/);
    await playground.page.click("#stop");
    assert.deepEqual(await playground.ended(), { output: "started\n", status: "Stopped" });
    assert.equal((await playground.run("print('again')")).output, "again\n");
  });

  test("a flood of output is cut off", async () => {
    const lines = await playground.run("while True:\n    try: print('y')\n    except BaseException: pass");
    assert.equal(lines.output, "y\n".repeat(10_000));
    assert.equal(lines.status, "the output limit was reached");
    const bytes = await playground.run("print('y' * 10**7)");
    assert.equal(bytes.output.length, 500_000);
    assert.equal(bytes.status, "the output limit was reached");
  });

  test("memory is limited", async () => {
    const { status } = await playground.run("kept = []\nwhile True: kept.append(bytes(10**7))");
    assert.match(status, /main.py:2: the memory limit was reached/);
  });

  test("deep recursion raises RecursionError, through Go as well", async () => {
    const { output } = await playground.run(`
import json, re, sys
def plain(): plain()
def through_go(): sorted([0], key=lambda _: through_go())
def generators(): yield from generators()
class Special:
    def __getattr__(self, name): return self.other
def nested(kind=list):
    inner = kind()
    for _ in range(30_000): inner = kind([inner])
    return inner
sys.setrecursionlimit(50_000)
for deep in (plain, through_go, lambda: list(generators()), lambda: Special().x, lambda: repr(nested()),
             lambda: nested() == nested(), lambda: hash(nested(tuple)),
             lambda: json.loads("[" * 100_000), lambda: re.compile("(" * 100_000)):
    try: deep()
    except RecursionError: print("caught")
`);
    assert.equal(output, "caught\n".repeat(9));
  });

  test("the compiler walks the deepest tree that it accepts", async () => {
    assert.equal((await playground.run(`x = 1\nprint(${"x+".repeat(2500)}x)`)).output, "2501\n");
    await playground.write("");
  });

  test("the bootstrap makes the same images as it does natively", async () => {
    await playground.page.click("#bootstrap");
    const expected = native(["bootstrap"]).match(/^stage\d\.img +\d+ bytes +\w{64}/gm).map((line) => line.replace(/ +/g, " "));
    const { status } = await playground.ended();
    const stages = (await playground.texts(".stages li")).map((text) => text.replace(/ by .* s(?=\w{64}$)/, " "));
    assert.equal(expected.length, 3);
    assert.deepEqual(stages, expected);
    assert.equal(status, "stage2.img = stage3.img: the compiler reproduces itself");
  });
}
