/** @fileoverview Draws the mesh, and lets the reader move about in it. */

import {linesOf, placeLabels} from './labels.js';
import {Layout} from './layout.js';

const ROUND = d3.symbol(d3.symbolCircle, 130)();
const SQUARE = d3.symbol(d3.symbolSquare, 170)();
const MARGIN = 40;

/**
 * @param {?} link
 * @return {string}
 */
function classOf(link) {
  const {quality, internet, unknown} = link.properties;
  const grade = typeof quality !== 'number' ? '' : quality >= 0.75 ? 'good' : quality >= 0.4 ? 'fair' : 'poor';
  return `link ${internet ? 'internet' : unknown ? 'unknown' : grade}`;
}

/** The view follows the mesh until the reader moves it. */
export class MeshMap {
  /**
   * @param {function(string)} picked
   * @param {?function(string, {x: number, y: number}): !Promise<?>} dragged Null where nodes cannot be moved.
   */
  constructor(picked, dragged) {
    /** @const {!Layout} It may still be at work when another map has taken this one's place. */
    this.layout = new Layout(() => this.scene_.node().isConnected && this.draw_());
    /** @private @const */
    this.picked_ = picked;
    /** @private @const */
    this.dragged_ = dragged;
    /** @private @const {?} */
    this.svg_ = d3.select('#map');
    this.svg_.selectChildren().remove();
    /** @private @const {?} */
    this.scene_ = this.svg_.append('g');
    /** @private @const {?} */
    this.range_ = this.scene_.append('circle').attr('class', 'range');
    /** @private @const {?} Lies beneath the links, so that their colors show. */
    this.route_ = this.scene_.append('path').attr('class', 'route');
    /** @private {?} */
    this.lines_ = this.scene_.append('g').selectAll('line');
    /** @private {?} */
    this.marks_ = this.scene_.append('g').selectAll('g');
    /** @private {{self: string, picked: string, path: !Array<string>, range: number}} */
    this.focus_ = {self: '', picked: '', path: [], range: 0};
    /** @private {boolean} */
    this.following_ = true;
    /** @private @const {?} */
    this.zoom_ = d3.zoom().scaleExtent([0.002, 50]).on('zoom', (event) => {
      this.following_ = this.following_ && !event.sourceEvent;
      this.scene_.attr('transform', event.transform);
      this.drawNodes_();
    });
    this.svg_.call(this.zoom_).on('dblclick.zoom', null);
  }

  /**
   * @param {?} graph
   * @param {{self: string, picked: string, path: !Array<string>, range: number}} focus
   */
  show(graph, focus) {
    this.layout.update(graph);
    this.focus_ = focus;
    const steps = new Set(d3.pairs(focus.path).map((ends) => ends.sort().join(' ')));
    this.lines_ = this.lines_.data(this.layout.links, (link) => link.id)
        .join((enter) => enter.append('line').attr('data-id', (link) => link.id))
        .attr('class', classOf)
        .classed('taken', (link) => steps.has([link.source.id, link.target.id].sort().join(' ')));
    this.marks_ = this.marks_.data([...this.layout.nodes.values()], (node) => node.id)
        .join((enter) => this.newMarks_(enter))
        .attr('class', (node) => ['node', ...['relay', 'head', 'uplink'].filter((role) => node.properties[role]),
          node.id === focus.self ? 'self' : '', node.id === focus.picked ? 'picked' : ''].join(' '));
    this.marks_.select('.mark').attr('d', (node) => node.properties.networks ? SQUARE : ROUND);
    this.marks_.select('text').selectAll('tspan').data(linesOf).join('tspan').text((line) => line)
        .attr('class', (line, index, all) => index < all.length - 1 ? 'name' : 'address')
        .attr('x', 0).attr('y', (line, index, all) => `${1.1 * (index - all.length / 2) + 0.9}em`);
    this.route_.attr('data-path', focus.path.join(' '));
    this.draw_();
  }

  /**
   * @param {?} enter
   * @return {?}
   * @private
   */
  newMarks_(enter) {
    const marks = enter.append('g').attr('data-id', (node) => node.id)
        .on('click', (event, node) => this.picked_(node.id));
    marks.append('circle').attr('class', 'target').attr('r', 13);
    marks.append('path').attr('class', 'mark');
    marks.append('text');
    return !this.dragged_ ? marks : marks.call(d3.drag().clickDistance(4)
        .on('drag', (event, node) => {
          this.following_ = false;
          Object.assign(node, {held: true, x: event.x, y: event.y});
          this.draw_();
        })
        .on('end', async (event, node) => {
          if (node.held) {
            await this.dragged_(node.id, this.layout.placeOf(node));
            node.held = false;
          }
        }));
  }

  /** @private */
  draw_() {
    const nodes = this.layout.nodes;
    const picked = nodes.get(this.focus_.picked);
    this.lines_.attr('x1', (link) => link.source.x).attr('y1', (link) => link.source.y)
        .attr('x2', (link) => link.target.x).attr('y2', (link) => link.target.y);
    this.route_.attr('d', d3.line((node) => node.x, (node) => node.y)(
        this.focus_.path.map((id) => nodes.get(id)).filter((node) => node)));
    this.range_.attr('cx', picked?.x).attr('cy', picked?.y)
        .attr('r', picked ? this.focus_.range * (this.layout.scale || 1) : 0);
    this.svg_.attr('data-settled', this.layout.isSettled());
    if (this.following_ && nodes.size) {
      this.fit();
    } else {
      this.drawNodes_();
    }
  }

  /**
   * Nodes keep their size on the screen, unless they would cover one another.
   * @private
   */
  drawNodes_() {
    const transform = d3.zoomTransform(this.svg_.node());
    const {width, height} = this.svg_.node().getBoundingClientRect();
    const {picked, self, path} = this.focus_;
    const size = (node) => [picked, self].includes(node.id) ? 1 : Math.min(1, 0.2 + 1.3 * transform.k);
    const labels = placeLabels([...this.layout.nodes.values()], this.layout.links, [picked, self, ...path],
        {width, height, transform});
    this.svg_.classed('crowded', transform.k < 0.5);
    this.marks_.attr('transform', (node) => `translate(${node.x},${node.y}) scale(${size(node) / transform.k})`);
    this.marks_.select('text').classed('covered', (node) => !labels.has(node))
        .attr('transform', (node) => `scale(${1 / size(node)}) translate(${labels.get(node) ?? [0, 25]})`);
  }

  /** Brings the whole mesh into view, and keeps it there. */
  fit() {
    const nodes = [...this.layout.nodes.values()];
    const [left, right] = d3.extent(nodes, (node) => node.x);
    const [top, bottom] = d3.extent(nodes, (node) => node.y);
    const {width, height} = this.svg_.node().getBoundingClientRect();
    this.following_ = true;
    if (nodes.length) {
      this.lookAt_({x: (left + right) / 2, y: (top + bottom) / 2},
          Math.min(2, (width - 2 * MARGIN) / (right - left), (height - 2 * MARGIN) / (bottom - top)));
    }
  }

  /** @param {string} id */
  goTo(id) {
    this.following_ = false;
    this.lookAt_(this.layout.nodes.get(id), Math.max(1, d3.zoomTransform(this.svg_.node()).k));
  }

  /**
   * @param {{x: number, y: number}} point
   * @param {number} scale
   * @private
   */
  lookAt_(point, scale) {
    const {width, height} = this.svg_.node().getBoundingClientRect();
    this.svg_.call(this.zoom_.transform,
        d3.zoomIdentity.translate(width / 2, height / 2).scale(scale).translate(-point.x, -point.y));
  }

  /**
   * @param {?MouseEvent} event
   * @return {{x: number, y: number}} In metres: of the pointer, or without one of the middle of the view.
   */
  placeAt(event) {
    const {width, height} = this.svg_.node().getBoundingClientRect();
    const [x, y] = d3.zoomTransform(this.svg_.node())
        .invert(event ? d3.pointer(event, this.svg_.node()) : [width / 2, height / 2]);
    return this.layout.placeOf({x, y});
  }
}
