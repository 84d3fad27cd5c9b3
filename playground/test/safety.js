import assert from "node:assert/strict";
import { once } from "node:events";
import { test } from "node:test";

const MARKUP = "<img id=planted src=x>";

export function safety(playground) {
  const planted = () => playground.page.locator("#planted").count();

  test("markup in a program stays text in every view, in problems and in output", async () => {
    const text = `print("${MARKUP}")\nraise type("${MARKUP}", (Exception,), {})\n`;
    const { output, status } = await playground.run(text);
    assert.ok(output.startsWith(MARKUP) && status.startsWith(MARKUP));
    for (const view of ["tokens", "ast", "desugared", "ssa", "cfg", "map"]) {
      await playground.show(view);
      assert.ok((await playground.page.textContent("#view")).includes(MARKUP), view);
      assert.equal(await planted(), 0, view);
    }
    await playground.write(`match x:\n    case {"${MARKUP}": 1, "${MARKUP}": 2}: pass\n`);
    assert.ok((await playground.page.textContent("#problems")).includes(MARKUP));
    assert.equal(await planted(), 0);
  });

  test("the Content-Security-Policy refuses markup, inline styles and other sources", async () => {
    const { page } = playground;
    await assert.rejects(page.$eval("#output", (output, markup) => (output.innerHTML = markup), MARKUP), /TrustedHTML/);
    const violated = await page.evaluate(async () => {
      const attempts = [
        () => document.body.setAttribute("style", "color: red"),
        () => fetch("data:,text").catch(() => {}),
      ];
      const directives = [];
      document.addEventListener("securitypolicyviolation", (event) => directives.push(event.effectiveDirective));
      for (const attempt of attempts) await attempt();
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
      return directives;
    });
    assert.deepEqual(violated.filter((name) => !name.includes("trusted")), ["style-src-attr", "connect-src"]);
  });

  // This comes last, since it takes the server away.
  test("the page asks only its own server, and once loaded not even that", async () => {
    const ownFile = (url) => url.replace(/^blob:/, "").startsWith(playground.url) || url.startsWith("data:");
    assert.ok(playground.requests.some((url) => url.endsWith("ouro.wasm")));
    assert.deepEqual(playground.requests.filter((url) => !ownFile(url)), []);
    playground.server.kill();
    await once(playground.server, "exit");
    await playground.start("while True: pass");
    await playground.page.click("#stop");
    await playground.openExample("constants");
    await playground.page.click("#run");
    assert.equal((await playground.ended()).output, "180\n");
  });
}
