/**
 * @fileoverview Places nodes so that their distances on the map match their distances in hops. The mismatch is called
 * stress. Nodes are numbered from 0, and the unit of length is one hop.
 */

const PIVOTS = 40;
const POWER_ITERATIONS = 60;
const MOST_SWEEPS = 300;

/** Sweeps end when no more than this is left of the nodes' average step. */
const SMALLEST_STEP = 0.002;

/** @typedef {{x: number, y: number, fixed: boolean}} */
export let Point;

/**
 * @param {!Array<!Array<number>>} neighbors
 * @param {number} start
 * @return {!Uint16Array} The hops to each node. Those that cannot be reached count as a little beyond the farthest.
 */
export function hopsFrom(neighbors, start) {
  const unseen = 0xffff;
  const hops = new Uint16Array(neighbors.length).fill(unseen);
  const queue = [start];
  hops[start] = 0;
  for (const node of queue) {
    for (const next of neighbors[node]) {
      if (hops[next] === unseen) {
        hops[next] = hops[node] + 1;
        queue.push(next);
      }
    }
  }
  const beyond = hops[queue[queue.length - 1]] + 2;
  return queue.length === hops.length ? hops : hops.map((count) => Math.min(count, beyond));
}

/**
 * Gives a rough picture at once, from the hops to a few nodes that lie far apart (Brandes and Pich's Pivot MDS).
 * @param {!Array<!Array<number>>} neighbors
 * @param {function(): number} random
 * @return {!Array<!Point>}
 */
export function sketch(neighbors, random) {
  const squares = [];
  let nearest = neighbors.map(() => Infinity);
  while (squares.length < Math.min(PIVOTS, neighbors.length)) {
    const hops = hopsFrom(neighbors, d3.maxIndex(nearest));
    nearest = nearest.map((count, node) => Math.min(count, hops[node]));
    squares.push([...hops].map((count) => count * count));
  }
  const rows = squares.map(centered);
  const means = neighbors.map((unused, node) => d3.mean(rows, (row) => row[node]));
  const [xs, ys] = mainAxes(rows.map((row) => row.map((value, node) => value - means[node])), random);
  // The first pivot is node 0, and its distances give the scale.
  const scale = d3.sum(xs, (x, node) => Math.hypot(x - xs[0], ys[node] - ys[0])) / d3.sum(squares[0], Math.sqrt) || 1;
  // Nodes with the same neighbors get the same place, from which nothing would push them apart.
  return xs.map((x, node) => ({x: x / scale + random() / 50, y: ys[node] / scale + random() / 50, fixed: false}));
}

/**
 * @param {!Array<number>} values
 * @return {!Array<number>}
 */
function centered(values) {
  const mean = d3.mean(values);
  return values.map((value) => value - mean);
}

/**
 * @param {!Array<number>} one
 * @param {!Array<number>} other
 * @return {number}
 */
function dot(one, other) {
  return one.reduce((sum, value, index) => sum + value * other[index], 0);
}

/**
 * Projects the columns on the two directions in which they differ most, which it finds by power iteration.
 * @param {!Array<!Array<number>>} rows
 * @param {function(): number} random
 * @return {!Array<!Array<number>>}
 */
function mainAxes(rows, random) {
  const products = rows.map((one) => rows.map((other) => dot(one, other)));
  const unit = (vector) => {
    const length = Math.hypot(...vector) || 1;
    return vector.map((value) => value / length);
  };
  const without = (vector, axis) => {
    const shared = dot(vector, axis);
    return vector.map((value, index) => value - shared * axis[index]);
  };
  let axes = [rows.map(() => random()), rows.map(() => random())];
  for (let round = 0; round < POWER_ITERATIONS; round++) {
    const [first, second] = axes.map((axis) => unit(products.map((row) => dot(row, axis))));
    axes = [first, unit(without(second, first))];
  }
  const columns = d3.transpose(rows);
  return axes.map((axis) => columns.map((column) => dot(column, axis)));
}

/**
 * Lowers the stress by majorization (Gansner, Koren and North): each node in turn goes to the mean of the places at
 * which the others would want it, where near nodes count most.
 * @param {!Array<!Point>} points
 * @param {!Array<!Uint16Array>} hops
 * @return {!Iterable<undefined>} Yields whenever the work may pause.
 */
export function* relax(points, hops) {
  const free = d3.range(points.length).filter((node) => !points[node].fixed);
  for (let sweep = 0; sweep < MOST_SWEEPS && points.length > 1; sweep++) {
    if (d3.sum(free, (node) => relaxOne(points, node, hops[node])) <= SMALLEST_STEP * free.length) {
      return;
    }
    yield;
  }
}

/**
 * @param {!Array<!Point>} points
 * @param {number} node
 * @param {!Uint16Array} hops
 * @return {number} How far the node has moved.
 */
function relaxOne(points, node, hops) {
  const point = points[node];
  let x = 0;
  let y = 0;
  let weights = 0;
  for (let index = 0; index < points.length; index++) {
    if (index !== node) {
      const other = points[index];
      const dx = point.x - other.x;
      const dy = point.y - other.y;
      const weight = 1 / (hops[index] * hops[index]);
      const stretch = hops[index] / (Math.sqrt(dx * dx + dy * dy) || 1);
      x += weight * (other.x + dx * stretch);
      y += weight * (other.y + dy * stretch);
      weights += weight;
    }
  }
  const step = Math.hypot(x / weights - point.x, y / weights - point.y);
  point.x = x / weights;
  point.y = y / weights;
  return step;
}

/**
 * @param {!Array<!Point>} points
 * @param {!Uint16Array} hops From one node.
 * @param {{x: number, y: number}} place Of that node.
 * @return {number} The sum of the squared relative errors of its distances to the others.
 */
export function stressAt(points, hops, place) {
  let sum = 0;
  for (let index = 0; index < points.length; index++) {
    if (hops[index]) {
      const dx = place.x - points[index].x;
      const dy = place.y - points[index].y;
      const error = Math.sqrt(dx * dx + dy * dy) / hops[index] - 1;
      sum += error * error;
    }
  }
  return sum;
}
