/**
 * @fileoverview Places nodes as if they repelled each other and links were springs. This is quicker than lowering the
 * stress, and gives the many neighbors of a hub more room.
 */

import {Point} from './stress.js';

/** The length of a hop in D3's forces, which are tuned to pixels. */
const HOP = 70;

/** A spring is shorter than a hop, since the repulsion stretches it. */
const SPRING = 30;

/**
 * @param {!Array<!Point>} points
 * @param {!Array<!Array<number>>} neighbors
 * @return {!Iterable<undefined>} Yields whenever the work may pause.
 */
export function* applyForces(points, neighbors) {
  const bodies = points.map(({x, y, fixed}) => fixed ? {fx: x * HOP, fy: y * HOP} : {x: x * HOP, y: y * HOP});
  const links = neighbors.flatMap((others, source) =>
    others.filter((target) => target > source).map((target) => ({source, target})));
  const forces = d3.forceSimulation(bodies).alphaDecay(0.035).stop()
      .force('charge', d3.forceManyBody().strength(-160).theta(1.2))
      .force('link', d3.forceLink(links).distance(SPRING))
      .force('x', d3.forceX(HOP * d3.mean(points, (point) => point.x)).strength(0.02))
      .force('y', d3.forceY(HOP * d3.mean(points, (point) => point.y)).strength(0.02));
  while (forces.alpha() >= forces.alphaMin()) {
    forces.tick();
    yield;
  }
  bodies.forEach(({x, y}, node) => Object.assign(points[node], {x: x / HOP, y: y / HOP}));
}
