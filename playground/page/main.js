// The page's entry: loads ouro, and connects the controls, the editor, the views and the output.

import { byId, span } from "./dom.js";
import { Editor } from "./editor.js";
import { Engine, loadRuntime } from "./engine.js";
import { EXAMPLES, loadExamples, recall, remember } from "./examples.js";
import { Inspector } from "./inspector.js";
import { Runner } from "./runner.js";

const examplePicker = byId("example", HTMLSelectElement);
const levelPicker = byId("level", HTMLSelectElement);
const restoreButton = byId("restore", HTMLButtonElement);

const [runtime, originals] = await Promise.all([loadRuntime(), loadExamples()]).catch((error) => {
  byId("status", HTMLElement).replaceChildren(span("error", `ouro did not load: ${error.message}`));
  throw error;
});

const level = () => Number(levelPicker.value);
const original = () => originals[examplePicker.selectedIndex];
const editor = new Editor({ onEdit, onSelect: () => inspector.followSelection() });
const inspector = new Inspector(new Engine(runtime), editor, level);
const runner = new Runner(new Engine(runtime), editor);

function onEdit() {
  restoreButton.hidden = editor.text === original();
  remember(`edited:${examplePicker.value}`, editor.text === original() ? null : editor.text);
  inspector.refresh();
}

function openExample() {
  const { name, view, caret } = EXAMPLES[examplePicker.selectedIndex];
  const text = recall(`edited:${name}`) ?? original();
  remember("example", name);
  restoreButton.hidden = text === original();
  editor.load(text, Math.max(text.indexOf(caret), 0));
  inspector.show(view);
}

/** @param {KeyboardEvent} event */
function onShortcut(event) {
  if (!event.ctrlKey && !event.metaKey) return;
  if (event.key === "Enter") runner.run(level());
  else if (event.key === ".") runner.stop();
  else return;
  event.preventDefault();
}

for (const { name, title } of EXAMPLES) examplePicker.add(new Option(title, name, false, name === recall("example")));
examplePicker.addEventListener("change", openExample);
levelPicker.addEventListener("change", () => inspector.refresh(0));
restoreButton.addEventListener("click", () => editor.replace(original()));
byId("run", HTMLElement).addEventListener("click", () => runner.run(level()));
byId("stop", HTMLElement).addEventListener("click", () => runner.stop());
byId("bootstrap", HTMLElement).addEventListener("click", () => runner.bootstrap());
document.addEventListener("keydown", onShortcut);
openExample();
