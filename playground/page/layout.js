// A layered layout for control-flow graphs, after Sugiyama: sizes and edges in, coordinates out.
//
//   1. Find the back edges, and put each block one layer below its lowest forward predecessor.
//   2. Give an edge a lane in each layer that it passes, so that it never crosses a block.
//   3. Order each layer by where its neighbours are, and keep the order with the fewest crossings.
//   4. Pull neighbours into line with each other.
//   5. Join up each edge with horizontal runs, on tracks of their own in the gaps between layers.
//
// Every edge leaves the bottom of a block and enters the top of one. A back edge turns round below
// its source, climbs in its lanes, and turns again above its target.

/** @typedef {{x: number, y: number}} Point */
/** @typedef {{width: number, height: number}} Size */
/** @typedef {{from: number, to: number}} Edge */
/** @typedef {{points: Point[], back: boolean}} Route */

/**
 * A block or a lane. x is its centre. Where a back edge turns, its lane stays beside the block.
 * @typedef {Size & {
 *   layer: number, lane: boolean, x: number, above: Cell[], below: Cell[], beside?: Cell, trunk: Hop[]
 * }} Cell
 */
/**
 * Where an edge meets the bottom or top of a cell.
 * @typedef {{cell: Cell, bottom: boolean, x: number}} Port
 */
/**
 * A part of an edge that lies in one gap. Gap n is the one above layer n.
 * @typedef {{start: Port, end: Port, gap: number, track: number}} Hop
 */

const BLOCK_SPACING = 22;
const LANE_SPACING = 14;
const TRACK_SPACING = 8;
const GAP_PADDING = 13;
const MARGIN = 12;
const SWEEPS = 8;

/**
 * Block 0 is the entry.
 * @param {Size[]} sizes
 * @param {Edge[]} edges
 * @returns {Size & {boxes: (Point & Size)[], routes: Route[]}}
 */
export function layOut(sizes, edges) {
  const depths = assignLayers(sizes.length, edges);
  const blocks = sizes.map((size, index) => newCell(size, depths[index], false));
  const isBack = edges.map(({ from, to }) => depths[to] <= depths[from]);
  const paths = edges.map(({ from, to }, index) => (isBack[index] ? climb : descend)(blocks[from], blocks[to]));
  const hops = [...new Set(paths.flat())];

  /** @type {Cell[][]} */
  const layers = [];
  for (const cell of new Set([...blocks, ...hops.map((hop) => hop.end.cell)])) (layers[cell.layer] ??= []).push(cell);
  order(layers);
  const width = align(layers);
  placePorts(hops);
  const { gapTops, layerTops, height } = stack(layers, hops);

  /** @param {Port} port */
  const pointOf = ({ cell, bottom, x }) => ({ x, y: layerTops[cell.layer] + (bottom ? cell.height : 0) });
  const routes = paths.map((path, index) => {
    const turns = path.filter(isBent).flatMap(({ start, end, gap, track }) => {
      const y = gapTops[gap] + GAP_PADDING + track * TRACK_SPACING;
      return [{ x: start.x, y }, { x: end.x, y }];
    });
    const points = [pointOf(path[0].start), ...turns, pointOf(path[path.length - 1].end)];
    return { points, back: isBack[index] };
  });
  const boxes = blocks.map((cell, index) => ({ ...sizes[index], x: cell.x - cell.width / 2, y: layerTops[cell.layer] }));
  return { width, height, boxes, routes };
}

/**
 * Returns about how many lanes a layout would have. They take most of its time, and can be as many
 * as the square of the blocks.
 * @param {number} count of blocks
 * @param {Edge[]} edges
 */
export function countLanes(count, edges) {
  const depths = assignLayers(count, edges);
  return sum(edges.map(({ from, to }) => Math.abs(depths[to] - depths[from] - 1)));
}

/**
 * Returns each block's layer. In reverse postorder, just the back edges lead to an earlier block.
 * @param {number} count
 * @param {Edge[]} edges
 */
function assignLayers(count, edges) {
  const successors = Array.from({ length: count }, () => /** @type {number[]} */ ([]));
  for (const { from, to } of edges) successors[from].push(to);
  /** @type {number[]} */
  const postorder = [];
  const seen = new Set();
  /** @param {number} block */
  const visit = (block) => {
    if (seen.has(block)) return;
    seen.add(block);
    successors[block].forEach(visit);
    postorder.push(block);
  };
  for (let block = 0; block < count; block++) visit(block);

  const layers = successors.map(() => 0);
  const placed = new Set();
  for (const block of postorder.reverse()) {
    placed.add(block);
    for (const to of successors[block]) {
      if (!placed.has(to)) layers[to] = Math.max(layers[to], layers[block] + 1);
    }
  }
  return layers;
}

/**
 * @param {Size} size
 * @param {number} layer
 * @param {boolean} lane
 * @returns {Cell}
 */
function newCell(size, layer, lane) {
  return { ...size, layer, lane, x: 0, above: [], below: [], trunk: [] };
}

/**
 * Makes a forward edge's lanes, and returns its hops from source to target.
 * @param {Cell} source
 * @param {Cell} target
 */
function descend(source, target) {
  const hops = [];
  for (let upper = source; upper !== target; ) {
    const lower = upper.layer + 1 === target.layer ? target : newLane(upper.layer + 1);
    link(upper, lower);
    hops.push(newHop(bottomOf(upper), topOf(lower)));
    upper = lower;
  }
  return hops;
}

/**
 * Returns a back edge's hops from source to target. All that go to one block join one trunk.
 * @param {Cell} source
 * @param {Cell} target
 */
function climb(source, target) {
  const { trunk } = target; // the hop that leaves each lane, from the target's layer down
  while (trunk.length <= source.layer - target.layer) {
    const [lane, upper] = [newLane(target.layer + trunk.length), trunk.at(-1)?.start.cell];
    if (upper) link(upper, lane);
    else lane.beside = target;
    trunk.push(newHop(topOf(lane), upper ? bottomOf(upper) : topOf(target)));
  }
  const hops = trunk.slice(0, source.layer - target.layer + 1).reverse();
  const lowest = hops[0].start.cell;
  lowest.beside = source;
  return [newHop(bottomOf(source), bottomOf(lowest)), ...hops];
}

/** @param {number} layer */
function newLane(layer) {
  return newCell({ width: 0, height: 0 }, layer, true);
}

/**
 * @param {Cell} upper
 * @param {Cell} lower
 */
function link(upper, lower) {
  upper.below.push(lower);
  lower.above.push(upper);
}

/** @param {Cell} cell */
const topOf = (cell) => ({ cell, bottom: false, x: 0 });
/** @param {Cell} cell */
const bottomOf = (cell) => ({ cell, bottom: true, x: 0 });

/**
 * @param {Port} start
 * @param {Port} end
 * @returns {Hop}
 */
function newHop(start, end) {
  return { start, end, gap: start.cell.layer + Number(start.bottom), track: 0 };
}

/**
 * Sorts each layer, sweeping down and up by turns. Meanwhile a cell's x is its place in its layer.
 * @param {Cell[][]} layers
 */
function order(layers) {
  let [best, fewest] = [layers, Infinity];
  layers.forEach(number);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    const side = sweep % 2 === 0 ? "above" : "below";
    /** @type {(cell: Cell) => number} */
    const key = (cell) => {
      if (cell[side].length > 0) return mean(cell[side].map((other) => other.x));
      return cell.beside ? key(cell.beside) - 0.001 : cell.x;
    };
    for (const layer of side === "above" ? layers : layers.toReversed()) number(layer.sort((a, b) => key(a) - key(b)));
    const count = sum(layers.map(crossingsBelow));
    if (count < fewest) [best, fewest] = [layers.map((layer) => [...layer]), count];
  }
  layers.splice(0, layers.length, ...best);
}

/** @param {Cell[]} layer */
function number(layer) {
  layer.forEach((cell, index) => (cell.x = index));
}

/**
 * Counts the crossings in the gap below a layer, and the cells that a turning back edge must pass.
 * @param {Cell[]} layer
 */
function crossingsBelow(layer) {
  /** @type {number[]} */
  const ends = [];
  let count = 0;
  for (const cell of layer) {
    for (const { x } of cell.below) count += ends.filter((end) => end > x).length;
    ends.push(...cell.below.map((other) => other.x));
    if (cell.beside) count += Math.abs(cell.x - cell.beside.x) - 1;
  }
  return count;
}

/**
 * Gives each cell its x, and returns the width of the whole.
 * @param {Cell[][]} layers
 */
function align(layers) {
  const cells = layers.flat();
  for (const cell of cells) cell.x = 0;
  for (let sweep = 0; sweep < 4 * SWEEPS; sweep++) {
    for (const layer of sweep % 2 === 0 ? layers : layers.toReversed()) {
      const wishes = layer.map((cell) => ({ x: wantedX(cell), weight: cell.lane ? 2 : 1 }));
      spread(wishes, (i) => separation(layer[i - 1], layer[i])).forEach((x, i) => (layer[i].x = x));
    }
  }
  straighten(layers);
  const left = cells.reduce((least, cell) => Math.min(least, cell.x - cell.width / 2), Infinity);
  for (const cell of cells) cell.x = Math.round(cell.x - left + MARGIN);
  return cells.reduce((most, cell) => Math.max(most, cell.x + cell.width / 2), 0) + MARGIN;
}

/**
 * @param {Cell} left
 * @param {Cell} right
 */
function separation(left, right) {
  return (left.width + right.width) / 2 + (left.lane || right.lane ? LANE_SPACING : BLOCK_SPACING);
}

/**
 * A cell wants to be amid its neighbours. Blocks heed only blocks if they can: lanes give way.
 * @param {Cell} cell
 */
function wantedX(cell) {
  const neighbours = [...cell.above, ...cell.below];
  const alike = neighbours.filter((other) => other.lane === cell.lane);
  const heeded = alike.length > 0 ? alike : neighbours;
  return heeded.length > 0 ? mean(heeded.map((other) => other.x)) : (cell.beside ?? cell).x;
}

/**
 * Moves the lanes of each edge to one x, wherever the cells beside them leave room for that. A trunk
 * comes as close to its loop as it can.
 * @param {Cell[][]} layers
 */
function straighten(layers) {
  /** @param {Cell} cell */
  const room = (cell) => {
    const index = layers[cell.layer].indexOf(cell);
    const [left, right] = [layers[cell.layer][index - 1], layers[cell.layer][index + 1]];
    return [left ? left.x + separation(left, cell) : -Infinity, right ? right.x - separation(cell, right) : Infinity];
  };
  const firsts = layers.flat().filter((cell) => cell.lane && !cell.above[0]?.lane);
  for (const first of [...firsts, ...firsts.toReversed()]) {
    const lanes = [];
    for (let cell = first; cell?.lane; cell = cell.below[0]) lanes.push(cell);
    const rooms = lanes.map(room);
    const [low, high] = [Math.max(...rooms.map((each) => each[0])), Math.min(...rooms.map((each) => each[1]))];
    const wanted = first.beside?.x ?? mean(lanes.map((cell) => cell.x));
    const x = clamp(wanted, Math.min(low, high), Math.max(low, high));
    lanes.forEach((cell, i) => (cell.x = clamp(x, rooms[i][0], rooms[i][1])));
  }
}

/**
 * Returns positions that keep their order and their distances, as near to the wishes as can be. This
 * is isotonic regression: neighbours that collide are pooled, and move as one to their weighted mean.
 * @param {{x: number, weight: number}[]} wishes
 * @param {(index: number) => number} distanceBefore
 */
function spread(wishes, distanceBefore) {
  let offset = 0;
  const offsets = wishes.map((_, index) => (offset += index > 0 ? distanceBefore(index) : 0));
  /** @type {{x: number, weight: number, count: number}[]} */
  const pools = [];
  wishes.forEach(({ x, weight }, index) => {
    const pool = { x: x - offsets[index], weight, count: 1 };
    for (let last = pools.at(-1); last && last.x > pool.x; last = pools.at(-1)) {
      pool.x = (pool.x * pool.weight + last.x * last.weight) / (pool.weight + last.weight);
      pool.weight += last.weight;
      pool.count += last.count;
      pools.pop();
    }
    pools.push(pool);
  });
  return pools.flatMap((pool) => Array(pool.count).fill(pool.x)).map((x, index) => x + offsets[index]);
}

/**
 * Spreads the ports along each side of each block, each as nearly facing its other end as it can.
 * @param {Hop[]} hops
 */
function placePorts(hops) {
  for (const { start, end } of hops) {
    const [from, to] = [start.cell, end.cell];
    const [left, right] = [Math.max(reach(from)[0], reach(to)[0]), Math.min(reach(from)[1], reach(to)[1])];
    start.x = end.x = (left + right) / 2;
  }
  // The starts go first, so that an end can line up with where its start has come to be.
  for (const which of /** @type {const} */ (["start", "end"])) {
    for (const [cell, sharing] of Map.groupBy(hops, (hop) => hop[which].cell)) {
      const [left, right] = reach(cell);
      const other = which === "start" ? "end" : "start";
      sharing.sort((a, b) => a[other].x - b[other].x);
      const distance = Math.min(LANE_SPACING, (right - left) / sharing.length);
      const wishes = sharing.map((hop) => ({ x: clamp(hop[other].x, left, right), weight: 1 }));
      spread(wishes, () => distance).forEach((x, i) => {
        sharing[i][which].x = Math.round(clamp(x, left + i * distance, right - (sharing.length - 1 - i) * distance));
      });
    }
  }
  // A very small bend only looks like a mistake.
  for (const { start, end } of hops.filter((hop) => Math.abs(hop.start.x - hop.end.x) < LANE_SPACING / 2)) {
    if (!end.cell.lane) end.x = start.x;
    else if (!start.cell.lane) start.x = end.x;
  }
}

/**
 * Returns the least and the greatest x of a cell's ports.
 * @param {Cell} cell
 */
function reach({ x, width }) {
  const half = Math.max(0, width / 2 - LANE_SPACING);
  return [x - half, x + half];
}

/** @param {Hop} hop */
function isBent({ start, end }) {
  return start.x !== end.x;
}

/**
 * Gives each gap as many tracks as it needs, and so each gap and layer its y.
 * @param {Cell[][]} layers
 * @param {Hop[]} hops
 */
function stack(layers, hops) {
  const runs = Map.groupBy(hops.filter(isBent), (hop) => hop.gap);
  const [gapTops, layerTops] = [/** @type {number[]} */ ([]), /** @type {number[]} */ ([])];
  let y = 0;
  for (let gap = 0; gap <= layers.length; gap++) {
    const tracks = assignTracks(runs.get(gap) ?? []);
    const outermost = gap === 0 || gap === layers.length;
    gapTops.push(y);
    y += outermost && tracks === 0 ? MARGIN / 2 : 2 * GAP_PADDING + Math.max(tracks - 0.5, 0) * TRACK_SPACING;
    layerTops.push(y);
    y += Math.max(0, ...(layers[gap] ?? []).map((cell) => cell.height));
  }
  return { gapTops, layerTops, height: y };
}

/**
 * Puts each horizontal run of one gap below the earlier runs that it overlaps, and returns how many
 * tracks that takes. The order avoids crossings: turns hug their layer, the shortest innermost, and
 * of two runs that go the same way, the one that starts further along is higher.
 * @param {Hop[]} runs
 */
function assignTracks(runs) {
  /** @param {Hop} hop */
  const rank = ({ start, end }) => {
    const length = Math.abs(end.x - start.x);
    if (start.bottom === end.bottom) return start.bottom ? [0, length] : [3, -length];
    const [upper, lower] = start.bottom ? [start, end] : [end, start];
    return upper.x < lower.x ? [1, -upper.x] : [2, upper.x];
  };
  /** @param {Hop} hop */
  const extent = ({ start, end }) => [Math.min(start.x, end.x), Math.max(start.x, end.x) + TRACK_SPACING];
  runs.sort((a, b) => rank(a)[0] - rank(b)[0] || rank(a)[1] - rank(b)[1]);
  runs.forEach((run, index) => {
    const [left, right] = extent(run);
    const overlapped = runs.slice(0, index).filter((other) => extent(other)[0] < right && left < extent(other)[1]);
    run.track = Math.max(-1, ...overlapped.map((other) => other.track)) + 1;
  });
  return Math.max(-1, ...runs.map((run) => run.track)) + 1;
}

/** @param {number[]} numbers */
function sum(numbers) {
  return numbers.reduce((total, each) => total + each, 0);
}

/** @param {number[]} numbers */
function mean(numbers) {
  return sum(numbers) / numbers.length;
}

/**
 * @param {number} x
 * @param {number} low
 * @param {number} high
 */
function clamp(x, low, high) {
  return Math.max(low, Math.min(x, high));
}
