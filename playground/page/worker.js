// Starts ouro.wasm in a worker. engine.js puts Go's wasm_exec.js before this script, and sends the
// compiled module as the first message. From then on the Go program reads the messages itself.

self.onmessage = async (event) => {
  // Go prints to the console only as it dies.
  /** @type {string[]} */
  const lastWords = [];
  console.log = (line) => lastWords.push(line);

  // @ts-expect-error: wasm_exec.js defines Go.
  const go = new Go();
  go.exit = () => self.reportError(new Error(lastWords[0] ?? "it exited"));
  try {
    await go.run(await WebAssembly.instantiate(event.data, go.importObject));
  } catch (error) {
    self.reportError(error);
  }
};
