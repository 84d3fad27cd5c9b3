// The playground's tests share one server and one page, since loading ouro is the slow part.
// `make playground-test` runs them.

import assert from "node:assert/strict";
import { after, afterEach, before, describe } from "node:test";

import { editing } from "./editing.js";
import { graphs } from "./graphs.js";
import { Playground } from "./playground.js";
import { running } from "./running.js";
import { safety } from "./safety.js";
import { views } from "./views.js";

describe("the playground", () => {
  const playground = new Playground();
  before(() => playground.open());
  after(() => playground.close());
  afterEach(() => assert.deepEqual(playground.errors.splice(0), []));

  for (const topic of [editing, views, graphs, running, safety]) describe(topic.name, () => topic(playground));
});
