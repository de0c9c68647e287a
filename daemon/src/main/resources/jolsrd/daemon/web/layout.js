/** @fileoverview Gives the nodes of a NetworkGraph their places: by position where known, otherwise by forces. */

const LINK_LENGTH = 70;
const METRES_PER_DEGREE = 111195;
const FRAME_MILLIS = 40;

/** Nodes keep their objects, and so their places, from one graph to the next. */
export class Layout {
  /** @param {function()} moved Is called after each step of the forces. */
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
    /** @private @const {?} */
    this.forces_ = d3.forceSimulation().alphaDecay(0.035).stop()
        .force('charge', d3.forceManyBody().strength(-160).theta(1.2))
        .force('link', d3.forceLink().distance(LINK_LENGTH))
        .force('x', d3.forceX().strength(0.02))
        .force('y', d3.forceY().strength(0.02))
        .on('tick', () => {
          // Drawing a large mesh costs more than a step does, so it gets several for each frame.
          const until = performance.now() + FRAME_MILLIS;
          while (!this.isSettled() && performance.now() < until) {
            this.forces_.tick();
          }
          moved();
        });
  }

  /** @return {boolean} */
  isSettled() {
    return this.forces_.alpha() < this.forces_.alphaMin();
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

    const shape = [...this.nodes.keys(), ...this.links.map((link) => link.id).sort()].join();
    if (shape !== this.shape_) {
      this.shape_ = shape;
      this.stir_(before.size);
    }
  }

  /**
   * @param {number} known How many nodes there were before.
   * @private
   */
  stir_(known) {
    const nodes = [...this.nodes.values()];
    if (nodes.every((node) => node.fx !== null)) {
      this.forces_.alpha(0).stop();
      return;
    }
    for (const {source, target} of known ? this.links : []) {
      for (const [fresh, old] of [[source, target], [target, source]]) {
        if (fresh.x === undefined && old.x !== undefined) {
          Object.assign(fresh, {x: old.x + Math.random() * 20 - 10, y: old.y + Math.random() * 20 - 10});
        }
      }
    }
    // A large mesh is always changing somewhere, and must not wander off under the reader's finger.
    const heat = nodes.length > 1.5 * known ? 1 : Math.min(0.3, 5 / nodes.length);
    this.forces_.force('link').links([]);
    this.forces_.nodes(nodes).force('link').links(this.links);
    this.forces_.alpha(Math.max(heat, this.forces_.alpha())).restart();
  }

  /** @private */
  pin_() {
    const places = new Map([...this.nodes.values()].map((node) => [node, this.metres_(node.properties)]));
    this.scale = this.scale || LINK_LENGTH / d3.median(this.links, ({source, target}) => {
      const [one, other] = [places.get(source), places.get(target)];
      return one && other && Math.hypot(one[0] - other[0], one[1] - other[1]) || undefined;
    }) || 0;
    for (const [node, place] of places) {
      if (place && !node.held) {
        node.x = node.fx = place[0] * (this.scale || 1);
        node.y = node.fy = -place[1] * (this.scale || 1);
      } else if (!node.held) {
        node.fx = node.fy = null;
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
