// Serves the playground with the real command, opens it in headless Chromium, and acts as its user.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

import { chromium } from "playwright-core";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** Long enough for the bootstrap on a busy machine. No test asserts a time. */
const PATIENCE = 600_000;

function findChromium() {
  if (process.env.CHROMIUM) return process.env.CHROMIUM;
  const folders = process.env.PATH.split(delimiter);
  const paths = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = paths.find(existsSync);
  if (!found) throw new Error("Chromium is not on PATH: install it, or set CHROMIUM to its path");
  return found;
}

/** Returns what the native ouro prints, in a folder that holds main.py. */
export function native(args, text = "") {
  const folder = mkdtempSync(join(tmpdir(), "ouro-"));
  try {
    writeFileSync(join(folder, "main.py"), text);
    return execFileSync(join(ROOT, "bin/ouro"), args, { cwd: folder, encoding: "utf8" });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export class Playground {
  /** Exceptions that the page did not catch. */
  errors = [];
  requests = [];

  async open() {
    this.server = spawn(join(ROOT, "bin/playground"), ["-port", "0"], { cwd: ROOT, stdio: ["ignore", "pipe", "inherit"] });
    const [announcement] = await Promise.race([once(this.server.stdout, "data"), once(this.server, "exit")]);
    this.url = String(announcement).match(/http:\S+/)?.[0];
    if (!this.url) throw new Error("bin/playground did not start");
    this.browser = await chromium.launch({
      executablePath: findChromium(),
      chromiumSandbox: process.getuid?.() !== 0, // Chromium refuses to sandbox root
      args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"],
    });
    this.page = await this.browser.newPage({ viewport: { width: 1200, height: 800 } });
    this.page.setDefaultTimeout(PATIENCE);
    this.page.on("pageerror", (error) => this.errors.push(error.message));
    this.page.context().on("request", (request) => this.requests.push(request.url()));
    await this.page.goto(this.url);
    await this.settled();
  }

  async close() {
    this.server?.kill();
    await this.browser?.close();
  }

  /** Waits until the view and the problems are those of the text. */
  async settled() {
    await this.page.waitForSelector('#view[aria-busy="false"]', { state: "attached" });
  }

  async write(text) {
    await this.page.fill("#source", text);
    await this.settled();
  }

  async show(view, level = 2) {
    await this.page.selectOption("#level", String(level));
    await this.page.click(`#tab-${view}`);
    await this.settled();
  }

  async openExample(name) {
    await this.page.selectOption("#example", name);
    if (await this.page.isVisible("#restore")) await this.page.click("#restore");
    await this.settled();
  }

  async start(text) {
    await this.page.fill("#source", text);
    await this.page.click("#run");
  }

  async ended() {
    await this.page.waitForSelector('#output[aria-busy="false"]');
    return { output: await this.page.textContent("#output"), status: await this.page.textContent("#status") };
  }

  async run(text) {
    await this.start(text);
    return this.ended();
  }

  texts(selector) {
    return this.page.locator(selector).allTextContents();
  }

  text() {
    return this.page.inputValue("#source");
  }

  /** Selects the first occurrence of some source, or so many of its code units. */
  select(source, length = source.length) {
    return this.page.$eval("#source", (input, [source, length]) => {
      const start = input.value.indexOf(source);
      input.focus();
      input.setSelectionRange(start, start + length);
      return new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    }, [source, length]);
  }

  selected() {
    return this.page.$eval("#source", (input) => input.value.slice(input.selectionStart, input.selectionEnd));
  }

  /** Returns the pieces of source that a highlight covers. */
  marked(name) {
    return this.page.evaluate((name) => [...(CSS.highlights.get(name) ?? [])].map(String), name);
  }
}
