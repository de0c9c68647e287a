/**
 * @fileoverview Decides where the nodes go when the mesh changes. The reader should find each node where it was, so
 * only new nodes are placed, unless arranging all of them afresh gives a clearly better picture.
 */

import {clutterOf, placeNear, untangle} from './crossings.js';
import {applyForces} from './forces.js';
import {Point, hopsFrom, relax, sketch} from './stress.js';

/** Lowering the stress takes time and memory for each pair of nodes, so a larger mesh is left to the forces. */
const MOST_NODES_FOR_STRESS = 300;

/** A mesh up to this size is quick to arrange, so the best of several tries is taken. */
const MOST_NODES_FOR_RETRIES = 60;
const TRIES = 6;

/**
 * @param {number} clutter
 * @param {number} other
 * @return {boolean}
 */
function isClearlyWorse(clutter, other) {
  return clutter > 1.25 * other + 0.5;
}

/**
 * Turns, mirrors and shifts the points as a whole, so that they come as near as they can to their targets.
 * @param {!Array<!Point>} points
 * @param {!Array<?Point>} targets
 */
function align(points, targets) {
  const nodes = d3.range(points.length).filter((node) => targets[node]);
  const middleOf = (all) => ['x', 'y'].map((axis) => d3.mean(nodes, (node) => all[node][axis]) ?? 0);
  const [[fromX, fromY], [toX, toY]] = [middleOf(points), middleOf(targets)];
  const turns = [1, -1].map((mirror) => {
    const pairs = nodes.map((node) =>
      [points[node].x - fromX, mirror * (points[node].y - fromY), targets[node].x - toX, targets[node].y - toY]);
    return {
      mirror,
      along: d3.sum(pairs, ([x, y, u, v]) => x * u + y * v),
      across: d3.sum(pairs, ([x, y, u, v]) => x * v - y * u),
    };
  });
  const {mirror, along, across} = d3.greatest(turns, (turn) => Math.hypot(turn.along, turn.across));
  const angle = Math.atan2(across, along);
  for (const point of points) {
    const [x, y] = [point.x - fromX, mirror * (point.y - fromY)];
    point.x = toX + x * Math.cos(angle) - y * Math.sin(angle);
    point.y = toY + x * Math.sin(angle) + y * Math.cos(angle);
  }
}

/** The places for one state of the mesh. The same mesh and the same earlier places always give the same result. */
export class Arrangement {
  /**
   * @param {!Array<!Array<number>>} neighbors
   * @param {!Array<?Point>} before Null for a new node, and fixed for one whose real position is known.
   */
  constructor(neighbors, before) {
    /** @private @const */
    this.neighbors_ = neighbors;
    /** @private @const */
    this.before_ = before;
    /** @private @const {function(): number} */
    this.random_ = d3.randomLcg(0.5);
    /** @private @const {?Array<!Uint16Array>} */
    this.hops_ = neighbors.length > MOST_NODES_FOR_STRESS ? null :
      neighbors.map((unused, node) => hopsFrom(neighbors, node));
    /** @private @const {boolean} */
    this.isMostlyNew_ = before.length > 2 * before.filter((point) => point).length;
    /** @type {!Array<!Point>} Rough until `improve` has ended. */
    this.points = this.isMostlyNew_ ? this.sketch_() : this.extend_();
    /** @type {number} What the next arrangement should accept. */
    this.acceptedClutter = Infinity;
  }

  /**
   * @param {number} acceptedClutter That of the last arrangement. While there is not clearly more, no old node moves.
   * @return {!Generator<undefined>} Yields whenever the work may pause.
   */
  * improve(acceptedClutter) {
    let kept = Infinity;
    if (!this.isMostlyNew_) {
      if (this.before_.includes(null)) {
        yield* this.settle_(this.points);
      }
      kept = clutterOf(this.points, this.neighbors_);
      if (!isClearlyWorse(kept, acceptedClutter)) {
        this.acceptedClutter = Math.min(kept, acceptedClutter);
        return;
      }
    }
    const {points, clutter} = yield* this.afresh_();
    const isBetter = isClearlyWorse(kept, clutter);
    this.points = isBetter ? points : this.points;
    this.acceptedClutter = isBetter ? clutter : kept;
  }

  /**
   * @return {!Array<!Point>} The earlier places, all fixed, with each new node beside a neighbor.
   * @private
   */
  extend_() {
    const points = this.before_.map((point) => point && {x: point.x, y: point.y, fixed: true});
    const placed = d3.range(points.length).filter((node) => points[node]);
    for (const node of placed) {
      for (const next of this.neighbors_[node].filter((other) => !points[other])) {
        points[next] = placeNear(points[node], 1, this.random_);
        placed.push(next);
      }
    }
    return points.map((point) => point ?? placeNear(points[placed[0]], 1, this.random_));
  }

  /**
   * @return {!Array<!Point>}
   * @private
   */
  sketch_() {
    const points = sketch(this.neighbors_, this.random_);
    const pins = this.before_.map((point) => point?.fixed ? point : null);
    align(points, pins.some((pin) => pin) ? pins : this.before_);
    return points.map((point, node) => Object.assign(point, pins[node]));
  }

  /**
   * @param {!Array<!Point>} points
   * @return {!Iterable<undefined>}
   * @private
   */
  * settle_(points) {
    if (this.hops_) {
      yield* relax(points, this.hops_);
      yield* untangle(points, this.neighbors_, this.hops_, this.random_);
    } else {
      yield* applyForces(points, this.neighbors_);
    }
  }

  /**
   * @return {?} Yields like `improve`, and returns the best points with their clutter.
   * @private
   */
  * afresh_() {
    const tries = [];
    while (tries.length < (this.neighbors_.length > MOST_NODES_FOR_RETRIES ? 1 : TRIES)) {
      // Each further try starts farther from the sketch, so that it may end in another picture.
      const points = this.sketch_().map((point) =>
        point.fixed ? point : placeNear(point, tries.length / 2, this.random_));
      yield* this.settle_(points);
      tries.push({points, clutter: clutterOf(points, this.neighbors_)});
    }
    return d3.least(tries, (each) => each.clutter);
  }
}
