/** @fileoverview Measures how much links cross each other and cover nodes, and moves single nodes to lessen that. */

import {Point, stressAt} from './stress.js';

const ROUNDS = 3;
const CANDIDATES = 24;

/** A node with more links rarely finds a better place, and trying is slow. */
const MOST_LINKS = 8;

/** How near a node may be to another node, and to another's link, before it is hard to read. */
const NODE_CLEARANCE = 0.45;
const LINK_CLEARANCE = 0.15;

/** How much stress is accepted to save one crossing. */
const STRESS_PER_CROSSING = 4;

/**
 * @param {!Point} from
 * @param {!Point} to
 * @param {!Point} point
 * @return {number} Positive on one side of the line, and negative on the other.
 */
function side(from, to, point) {
  return (to.x - from.x) * (point.y - from.y) - (to.y - from.y) * (point.x - from.x);
}

/**
 * @param {!Point} a
 * @param {!Point} b
 * @param {!Array<!Array<!Point>>} links
 * @return {number} How many of the links cross that from a to b. Those that share an end with it do not.
 */
function crossingsOf(a, b, links) {
  let count = 0;
  for (const link of links) {
    if (side(a, b, link[0]) * side(a, b, link[1]) < 0 && side(link[0], link[1], a) * side(link[0], link[1], b) < 0) {
      count++;
    }
  }
  return count;
}

/**
 * @param {!Array<!Point>} points
 * @param {!Array<!Array<number>>} neighbors
 * @return {!Array<!Array<!Point>>} The two ends of each link.
 */
function linksOf(points, neighbors) {
  return neighbors.flatMap((others, node) =>
    others.filter((other) => other > node).map((other) => [points[node], points[other]]));
}

/**
 * Measures how hard a picture is to read.
 * @param {!Array<!Point>} points
 * @param {!Array<!Array<number>>} neighbors
 * @return {number} The crossings, plus penalties for links that pass through nodes or are far longer than most.
 */
export function clutterOf(points, neighbors) {
  const links = linksOf(points, neighbors);
  const lengthOf = ([a, b]) => Math.hypot(a.x - b.x, a.y - b.y);
  const usual = d3.median(links, lengthOf) || 1;
  return d3.sum(links, (link) => crossingsOf(link[0], link[1], links) / 2 + Math.max(0, lengthOf(link) / usual - 2) +
      2 * points.reduce((sum, point) => sum + closeness(point, link[0], link[1]), 0));
}

/**
 * @param {!Point} point
 * @param {!Point} a
 * @param {!Point} b
 * @return {number} 1 if the point is on the link from a to b, falling to 0 at the clearance.
 */
function closeness(point, a, b) {
  const dx = b.x - a.x;
  const dy = b.y - a.y;
  const along = (point.x - a.x) * dx + (point.y - a.y) * dy;
  const square = dx * dx + dy * dy;
  return along <= 0 || along >= square ? 0 :
    Math.max(0, 1 - Math.abs(side(a, b, point)) / Math.sqrt(square) / LINK_CLEARANCE);
}

/**
 * @param {!Point} place Of a node.
 * @param {!Array<!Point>} ends Its neighbors.
 * @param {!Array<!Point>} others Other nodes.
 * @param {!Array<!Array<!Point>>} links Links between other nodes.
 * @return {number} The crossings of the node's links, plus a penalty for each thing that it or they nearly touch.
 */
function clutterAt(place, ends, others, links) {
  let sum = 0;
  for (const end of ends) {
    sum += crossingsOf(place, end, links);
    for (const other of others) {
      sum += other === end ? 0 : 2 * closeness(other, place, end);
    }
  }
  for (const link of links) {
    sum += 2 * closeness(place, link[0], link[1]);
  }
  for (const other of others) {
    sum += 6 * Math.max(0, 1 - Math.sqrt((other.x - place.x) ** 2 + (other.y - place.y) ** 2) / NODE_CLEARANCE);
  }
  return sum;
}

/**
 * Tries random places for each node that has crossings or is too near to something, and keeps the best.
 * @param {!Array<!Point>} points
 * @param {!Array<!Array<number>>} neighbors
 * @param {!Array<!Uint16Array>} hops
 * @param {function(): number} random
 * @return {!Iterable<undefined>} Yields whenever the work may pause.
 */
export function* untangle(points, neighbors, hops, random) {
  const links = linksOf(points, neighbors);
  for (let round = 0; round < ROUNDS; round++) {
    for (let node = 0; node < points.length; node++) {
      const point = points[node];
      const ends = neighbors[node].map((other) => points[other]);
      if (point.fixed || !ends.length || ends.length > MOST_LINKS) {
        continue;
      }
      const middle = {x: d3.mean(ends, (end) => end.x), y: d3.mean(ends, (end) => end.y)};
      const places = [point, ...d3.range(CANDIDATES).map((index) =>
        index % 2 ? placeNear(point, 0.5, random) : placeNear(middle, 1.2, random))];
      const isNear = boxTest([...places, ...ends]);
      const nearNodes = points.filter((other) => other !== point && isNear(other, other));
      const nearLinks = links.filter((link) => isNear(link[0], link[1]) && !link.includes(point));
      if (clutterAt(point, ends, nearNodes, nearLinks) > 0) {
        Object.assign(point, d3.least(places, (place) =>
          clutterAt(place, ends, nearNodes, nearLinks) + stressAt(points, hops[node], place) / STRESS_PER_CROSSING));
      }
      yield;
    }
  }
}

/**
 * @param {{x: number, y: number}} center
 * @param {number} radius
 * @param {function(): number} random
 * @return {!Point}
 */
export function placeNear(center, radius, random) {
  const [angle, distance] = [2 * Math.PI * random(), radius * Math.sqrt(random())];
  return {x: center.x + distance * Math.cos(angle), y: center.y + distance * Math.sin(angle), fixed: false};
}

/**
 * @param {!Array<!Point>} points
 * @return {function(!Point, !Point): boolean} False for a link that stays clear of the box around the points.
 */
function boxTest(points) {
  const [left, right] = d3.extent(points, (point) => point.x);
  const [top, bottom] = d3.extent(points, (point) => point.y);
  return (a, b) => Math.max(a.x, b.x) > left - NODE_CLEARANCE && Math.min(a.x, b.x) < right + NODE_CLEARANCE &&
      Math.max(a.y, b.y) > top - NODE_CLEARANCE && Math.min(a.y, b.y) < bottom + NODE_CLEARANCE;
}
