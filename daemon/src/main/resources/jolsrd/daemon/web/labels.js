/** @fileoverview Puts each node's label on a side where it covers little, or leaves it out if there is no room. */

const LONGEST_NAME = 36;
const LINE_HEIGHT = 12;

/** An estimate, in pixels, since measuring every label would be slow. */
const CHARACTER_WIDTH = 6.4;

/** From the middle of a node to its label, and to the edge of its mark. */
const GAP = 13;
const RADIUS = 6;

/** With more nodes than this in view, only those that matter to the reader are labelled. */
const MOST_LABELS = 150;

/** Below, above, right, left and the corners, in order of preference. */
const SIDES = [[0, 1], [0, -1], [1, 0], [-1, 0], [1, 1], [-1, 1], [1, -1], [-1, -1]];

/** @typedef {{x: number, y: number, width: number, height: number}} A rectangle, by its middle. */
let Box;

/**
 * @param {?} node
 * @return {!Array<string>} Its name, if it has one, and its address.
 */
export function linesOf(node) {
  const name = node.label ?? '';
  return name ? [name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name, node.id] : [node.id];
}

/**
 * @param {!Box} one
 * @param {!Box} other
 * @return {boolean}
 */
function overlap(one, other) {
  return 2 * Math.abs(one.x - other.x) < one.width + other.width &&
      2 * Math.abs(one.y - other.y) < one.height + other.height;
}

/**
 * @param {!Box} box
 * @param {!Box} from
 * @param {!Box} to
 * @return {boolean} Whether the line between the middles of the last two passes through the box.
 */
function isCutBy(box, from, to) {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  return overlap(box, {x: from.x + dx / 2, y: from.y + dy / 2, width: Math.abs(dx), height: Math.abs(dy)}) &&
      2 * Math.abs(dx * (box.y - from.y) - dy * (box.x - from.x)) <
      Math.abs(dx * box.height) + Math.abs(dy * box.width);
}

/**
 * @param {?} node
 * @param {!Box} mark
 * @return {!Array<!Box>} The label's possible places.
 */
function boxesAround(node, mark) {
  const lines = linesOf(node);
  const [width, height] = [CHARACTER_WIDTH * d3.max(lines, (line) => line.length), LINE_HEIGHT * lines.length];
  return SIDES.map(([right, down]) => {
    const gap = GAP / Math.hypot(right, down);
    return {x: mark.x + right * (gap + width / 2), y: mark.y + down * (gap + height / 2), width, height};
  });
}

/**
 * @param {!Array<?>} nodes
 * @param {!Array<?>} links
 * @param {!Array<string>} first The nodes that choose their sides before the others.
 * @param {{width: number, height: number, transform: ?}} view
 * @return {!Map<?, !Array<number>>} For each node whose label has room, the pixels from it to its label's middle.
 */
export function placeLabels(nodes, links, first, {width, height, transform}) {
  const marks = new Map(nodes.map((node) =>
    [node, {x: transform.applyX(node.x), y: transform.applyY(node.y), width: 2 * RADIUS, height: 2 * RADIUS}]));
  const fits = (box) => 2 * Math.min(box.x, width - box.x) >= box.width &&
      2 * Math.min(box.y, height - box.y) >= box.height;
  const visible = nodes.filter((node) => fits(marks.get(node)));
  const isCrowded = visible.length > MOST_LABELS;
  const taken = isCrowded ? [] : visible.map((node) => marks.get(node));
  const lines = isCrowded ? [] : links.map((link) => [marks.get(link.source), marks.get(link.target)]);
  const offsets = new Map();
  const important = first.flatMap((id) => visible.filter((node) => node.id === id));
  for (const node of d3.union(important, isCrowded ? [] : visible)) {
    const mark = marks.get(node);
    const free = boxesAround(node, mark).filter((box) => fits(box) && !taken.some((other) => overlap(box, other)));
    const best = d3.least(free, (box) => d3.sum(lines, ([from, to]) => isCutBy(box, from, to)));
    if (best) {
      taken.push(best);
      offsets.set(node, [best.x - mark.x, best.y - mark.y]);
    }
  }
  return offsets;
}
