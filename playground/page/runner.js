// Runs a program or the bootstrap, one at a time, and shows what comes of it in the output pane.

import { byId, html, span } from "./dom.js";
import { Stopped } from "./engine.js";
import { Positions } from "./positions.js";

/** @import { Editor } from "./editor.js" */
/** @import { Engine } from "./engine.js" */
/** @typedef {{stream: "stdout" | "stderr", base64: string}} Written */
/** @typedef {{status: number, steps: number, error: string, line: number}} Ending */
/** @typedef {{name: string, size: number, sha256: string, seconds: number}} Stage */

const MAKERS = ["the seed, in Go", "stage1.img", "stage2.img"];

export class Runner {
  #output = byId("output", HTMLElement);
  #status = byId("status", HTMLElement);
  #starters = [byId("run", HTMLButtonElement), byId("bootstrap", HTMLButtonElement)];
  #stopper = byId("stop", HTMLButtonElement);
  #engine;
  #editor;
  #busy = false;
  /** What has been printed since the last frame. Laying out each line as it came would be slow. */
  #pending = new DocumentFragment();

  /**
   * @param {Engine} engine
   * @param {Editor} editor
   */
  constructor(engine, editor) {
    this.#engine = engine;
    this.#editor = editor;
    this.#setBusy(false);
    this.#status.textContent = "Ready";
  }

  /** @param {number} level */
  run(level) {
    return this.#perform("Running…", async () => {
      const text = this.#editor.text;
      const decoders = { stdout: new TextDecoder(), stderr: new TextDecoder() };
      /** @type {Ending} */
      const ending = await this.#engine.ask({ task: "run", text, level }, (/** @type {Written} */ { stream, base64 }) => {
        const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
        this.#print(stream, decoders[stream].decode(bytes, { stream: true }));
      });
      return this.#verdict(ending, new Positions(text));
    });
  }

  bootstrap() {
    return this.#perform(`Compiling the compiler with ${MAKERS[0]}…`, async () => {
      const stages = html("ol", { class: "stages" });
      this.#output.append(stages);
      await this.#engine.ask({ task: "bootstrap" }, (/** @type {Stage} */ { name, size, sha256, seconds }) => {
        const made = ` by ${MAKERS[stages.children.length]}, in ${seconds.toFixed(1)} s`;
        const facts = [span("definition", name), " ", span("size", `${size} bytes`), span("faint", made)];
        stages.append(html("li", {}, [...facts, html("div", { class: "hash", title: "SHA-256" }, [sha256])]));
        this.#status.textContent = `Compiling the compiler with ${name}…`;
      });
      stages.classList.add("fixed");
      return [span("success", "stage2.img = stage3.img: the compiler reproduces itself")];
    });
  }

  stop() {
    if (this.#busy) this.#engine.stop();
  }

  /**
   * @param {string} activity
   * @param {() => Promise<(Node | string)[]>} work gives the status to end with
   */
  async #perform(activity, work) {
    if (this.#busy) return;
    this.#setBusy(true);
    this.#output.replaceChildren();
    this.#status.textContent = activity;
    try {
      this.#status.replaceChildren(...(await work()));
    } catch (error) {
      const stopped = error instanceof Stopped;
      if (!stopped) this.#print("stderr", `${error}\n`);
      this.#status.replaceChildren(stopped ? "Stopped" : span("error", "Failed"));
    }
    this.#flush();
    this.#setBusy(false);
  }

  /**
   * The buttons are never truly disabled, which would take the keyboard's focus from them.
   * @param {boolean} busy
   */
  #setBusy(busy) {
    this.#busy = busy;
    this.#output.ariaBusy = String(busy);
    this.#stopper.ariaDisabled = String(!busy);
    for (const button of this.#starters) button.ariaDisabled = String(busy);
  }

  /**
   * @param {Ending} ending
   * @param {Positions} positions
   */
  #verdict({ status, steps, error, line }, positions) {
    if (status === 0) return [`Finished in ${steps.toLocaleString("en")} steps`];
    if (!error || error === "SystemExit") return [span("error", `Exited with status ${status}`)];
    if (line === 0) return [span("error", error)];
    const link = html("button", { class: "error" }, [`${error} at line ${line}`]);
    link.addEventListener("click", () => this.#editor.select(positions.span([line, 0, line, Infinity])));
    return [link];
  }

  /**
   * @param {string} stream
   * @param {string} text
   */
  #print(stream, text) {
    const last = this.#pending.lastElementChild;
    if (!last) requestAnimationFrame(() => this.#flush());
    if (last?.className === stream) last.append(text);
    else this.#pending.append(span(stream, text));
  }

  #flush() {
    if (!this.#pending.hasChildNodes()) return;
    const { scrollTop, clientHeight, scrollHeight } = this.#output;
    this.#pending.normalize();
    this.#output.append(this.#pending);
    if (scrollTop + clientHeight >= scrollHeight - 4) this.#output.scrollTop = this.#output.scrollHeight;
  }
}
