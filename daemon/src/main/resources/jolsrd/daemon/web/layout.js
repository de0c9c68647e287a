/** @fileoverview Gives the nodes of a NetworkGraph their places: by position where known, otherwise by links. */

import {Arrangement} from './arrange.js';

const LINK_LENGTH = 70;
const METRES_PER_DEGREE = 111195;
const FRAME_MILLIS = 40;
const GLIDE_MILLIS = 500;

/**
 * Does long work with pauses, in which the page answers the reader.
 * @param {!Iterator<undefined>} work
 * @return {!Promise<?>}
 */
async function inSlices(work) {
  let until = performance.now() + FRAME_MILLIS;
  while (!work.next().done) {
    if (performance.now() > until) {
      await new Promise((resolve) => setTimeout(resolve, 0));
      until = performance.now() + FRAME_MILLIS;
    }
  }
}

/** Nodes keep their objects, and so their places, from one graph to the next. */
export class Layout {
  /** @param {function()} moved Is called whenever nodes have moved, and when they have settled. */
  constructor(moved) {
    /** @type {!Map<string, ?>} */
    this.nodes = new Map();
    /** @type {!Array<?>} */
    this.links = [];
    /** @type {number} Of a metre; 0 until two nodes have positions. */
    this.scale = 0;
    /** @private {?} */
    this.origin_ = null;
    /** @private {string} */
    this.shape_ = '';
    /** @private {number} */
    this.acceptedClutter_ = 0;
    /** @private {boolean} */
    this.isArranging_ = false;
    /** @private @const */
    this.moved_ = moved;
  }

  /** @return {boolean} */
  isSettled() {
    return !this.isArranging_;
  }

  /** @param {?} graph */
  update(graph) {
    const before = this.nodes;
    this.nodes = new Map(graph.nodes.map((node) => [node.id, Object.assign(before.get(node.id) ?? {}, node)]));
    const routes = graph.nodes.filter((node) => this.nodes.has(node.properties.via))
        .map((node) => ({source: node.properties.via, target: node.id, properties: {unknown: true}}));
    this.links = [...graph.links, ...routes].map((link) => ({
      ...link,
      id: [link.source, link.target].sort().join(' ') + (link.properties.internet ? ' internet' : ''),
      source: this.nodes.get(link.source),
      target: this.nodes.get(link.target),
    }));
    this.pin_();
    if (!this.isArranging_) {
      this.arrange_();
    }
    // Nodes that come during the work wait beside a neighbor for their turn.
    for (const node of [...this.nodes.values()].filter((each) => each.x === undefined)) {
      const link = this.links.find(({source, target}) => source === node || target === node);
      Object.assign(node, {x: link?.source.x ?? link?.target.x ?? 0, y: link?.source.y ?? link?.target.y ?? 0});
    }
  }

  /**
   * Goes on until the places fit the latest graph.
   * @return {!Promise<?>}
   * @private
   */
  async arrange_() {
    while (this.shape_ !== this.currentShape_() || [...this.nodes.values()].some((node) => !node.placed)) {
      this.shape_ = this.currentShape_();
      const nodes = [...this.nodes.values()];
      if (nodes.every((node) => node.pinned)) {
        break;
      }
      this.isArranging_ = true;
      const arrangement = new Arrangement(this.neighbors_(), nodes.map((node) =>
        node.placed ? {x: node.x / LINK_LENGTH, y: node.y / LINK_LENGTH, fixed: node.pinned} : null));
      const placeOf = (index) =>
        ({x: arrangement.points[index].x * LINK_LENGTH, y: arrangement.points[index].y * LINK_LENGTH});
      nodes.forEach((node, index) => node.placed || Object.assign(node, placeOf(index), {placed: true}));
      await inSlices(arrangement.improve(this.acceptedClutter_));
      this.acceptedClutter_ = arrangement.acceptedClutter;
      await this.glide_(nodes, nodes.map((node, index) => placeOf(index)));
    }
    if (this.isArranging_) {
      this.isArranging_ = false;
      this.moved_();
    }
  }

  /**
   * @return {string} Changes with anything that the arrangement depends on, but not with the links' quality.
   * @private
   */
  currentShape_() {
    return [...[...this.nodes.values()].map((node) => `${node.id} ${node.pinned}`),
      ...this.links.map((link) => link.id).sort()].join();
  }

  /**
   * @return {!Array<!Array<number>>} For each node, the numbers of its neighbors.
   * @private
   */
  neighbors_() {
    const numbers = new Map([...this.nodes.values()].map((node, index) => [node, index]));
    const neighbors = [...numbers.keys()].map(() => new Set());
    for (const {source, target} of this.links.filter((link) => link.source !== link.target)) {
      neighbors[numbers.get(source)].add(numbers.get(target));
      neighbors[numbers.get(target)].add(numbers.get(source));
    }
    return neighbors.map((others) => d3.sort(others));
  }

  /**
   * Moves the nodes gradually, so that the eye can follow them.
   * @param {!Array<?>} nodes
   * @param {!Array<{x: number, y: number}>} places
   * @return {!Promise<?>}
   * @private
   */
  async glide_(nodes, places) {
    const moves = d3.zip(nodes, places).filter(([node, {x, y}]) => Math.hypot(x - node.x, y - node.y) > 0.01)
        .map(([node, place]) => [node, d3.interpolateObject({x: node.x, y: node.y}, place)]);
    const start = performance.now();
    for (let progress = 0; progress < 1 && moves.length;) {
      await new Promise((resolve) => requestAnimationFrame(resolve));
      progress = Math.min(1, (performance.now() - start) / GLIDE_MILLIS);
      for (const [node, placeAt] of moves.filter(([each]) => !each.pinned && !each.held)) {
        Object.assign(node, placeAt(d3.easeCubic(progress)));
      }
      this.moved_();
    }
  }

  /** @private */
  pin_() {
    const places = new Map([...this.nodes.values()].map((node) => [node, this.metres_(node.properties)]));
    this.scale = this.scale || LINK_LENGTH / d3.median(this.links, ({source, target}) => {
      const [one, other] = [places.get(source), places.get(target)];
      return one && other && Math.hypot(one[0] - other[0], one[1] - other[1]) || undefined;
    }) || 0;
    for (const [node, place] of places) {
      node.pinned = place !== null;
      if (place && !node.held) {
        Object.assign(node, {x: place[0] * (this.scale || 1), y: -place[1] * (this.scale || 1), placed: true});
      }
    }
  }

  /**
   * @param {?} properties
   * @return {?Array<number>} East and north.
   * @private
   */
  metres_(properties) {
    if (properties.latitude === undefined) {
      return properties.x === undefined ? null : [properties.x, properties.y];
    }
    this.origin_ = this.origin_ ?? properties;
    const east = (properties.longitude - this.origin_.longitude + 540) % 360 - 180;
    return [east * Math.cos(this.origin_.latitude * Math.PI / 180), properties.latitude - this.origin_.latitude]
        .map((degrees) => degrees * METRES_PER_DEGREE);
  }

  /**
   * @param {{x: number, y: number}} point
   * @return {{x: number, y: number}} In metres.
   */
  placeOf(point) {
    return {x: point.x / (this.scale || 1), y: -point.y / (this.scale || 1)};
  }
}
