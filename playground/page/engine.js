// ouro in a Web Worker, so that nothing it does can block the page. ../wasm is the other end.
//
// Go cannot be interrupted under WebAssembly, so stopping means ending the worker. Everything that
// a new one needs is kept in memory: once the page has loaded, it never needs the server again.

/** @typedef {{module: WebAssembly.Module, script: string}} Runtime */
/** @typedef {{task: "inspect" | "run" | "bootstrap", text?: string, level?: number, view?: string}} Request */

/** What a request is rejected with when its engine is stopped. */
export class Stopped extends Error {}

/** @param {string} path */
async function download(path) {
  const response = await fetch(path);
  if (!response.ok) throw new Error(`${path}: ${response.status} ${response.statusText}`);
  return response;
}

/** @param {string} path */
export async function downloadText(path) {
  return (await download(path)).text();
}

/** @returns {Promise<Runtime>} */
export async function loadRuntime() {
  const [module, loader, starter] = await Promise.all([
    WebAssembly.compileStreaming(download("ouro.wasm")),
    downloadText("wasm_exec.js"),
    downloadText("worker.js"),
  ]);
  const url = URL.createObjectURL(new Blob([loader, starter], { type: "text/javascript" }));
  // @ts-ignore: not every browser has Trusted Types.
  const policy = globalThis.trustedTypes?.createPolicy("worker", { createScriptURL: () => url });
  return { module, script: policy?.createScriptURL(url) ?? url };
}

/** A worker that serves one request at a time, and is started when one needs it. */
export class Engine {
  #runtime;
  /** @type {Worker | null} */
  #worker = null;
  /** @type {(reason: Error) => void} */
  #reject = () => {};

  /** @param {Runtime} runtime */
  constructor(runtime) {
    this.#runtime = runtime;
  }

  /**
   * @param {Request} request
   * @param {(progress: any) => void} [onProgress]
   * @returns {Promise<any>}
   */
  async ask(request, onProgress) {
    if (!this.#worker) {
      this.#worker = new Worker(this.#runtime.script);
      await this.#exchange(this.#worker, this.#runtime.module);
    }
    return this.#exchange(this.#worker, JSON.stringify(request), onProgress);
  }

  /** @param {Error} reason */
  stop(reason = new Stopped()) {
    if (this.#worker) {
      this.#worker.onmessage = this.#worker.onerror = null;
      this.#worker.terminate();
      this.#worker = null;
    }
    this.#reject(reason);
  }

  /**
   * @param {Worker} worker
   * @param {unknown} message
   * @param {(progress: any) => void} [onProgress]
   */
  #exchange(worker, message, onProgress) {
    return new Promise((resolve, reject) => {
      this.#reject = reject;
      worker.onerror = (event) => this.stop(new Error(`ouro crashed: ${event.message}`));
      worker.onmessage = (event) => {
        const { kind, value } = JSON.parse(event.data);
        if (kind === "progress") onProgress?.(value);
        else if (kind === "result") resolve(value);
        else reject(new Error(value));
      };
      worker.postMessage(message);
    });
  }
}
