/** @fileoverview Plots the last minutes of the node's own links, from the samples that the daemon keeps. */

import {counted, named} from './words.js';

const HEIGHT = 62;
const [LEFT, RIGHT, TOP, BOTTOM] = [40, 2, 6, 16];

/**
 * @param {?} link
 * @param {number} interval The seconds between samples.
 * @return {string}
 */
function stateOf(link, interval) {
  const last = link.up.length - 1;
  if (!link.up[last]) {
    const seconds = (last - link.up.lastIndexOf(true)) * interval;
    return `down for ${seconds < 120 ? `${seconds} s` : `${Math.floor(seconds / 60)} min`}`;
  }
  const known = [['in', link.lq[last]], ['out', link.nlq[last]]].filter(([, share]) => share !== null);
  return known.map(([direction, share]) => `${direction} ${Math.round(100 * share)} %`).join(' · ') ||
      'up, quality not measured';
}

/**
 * @param {!Array<?>} samples
 * @param {function(?): boolean} test
 * @return {!Array<!Array<number>>} For each stretch of samples that pass, its first index and that after its last.
 */
function stretches(samples, test) {
  const passes = (index) => index >= 0 && index < samples.length && test(samples[index]);
  const edges = d3.range(samples.length + 1).filter((index) => passes(index) !== passes(index - 1));
  return d3.range(0, edges.length, 2).map((index) => edges.slice(index, index + 2));
}

/**
 * @param {?} svg
 * @param {?} link
 * @param {number} interval
 * @param {number} width
 */
function plotLink(svg, link, interval, width) {
  const count = link.up.length;
  const x = d3.scaleLinear([0, count], [LEFT, width - RIGHT]);
  const y = d3.scaleLinear([0, 1], [HEIGHT - BOTTOM, TOP]);
  svg.attr('viewBox', [0, 0, width, HEIGHT]).selectChildren().remove();
  for (const [name, up] of [['up', true], ['down', false]]) {
    svg.append('g').selectAll('rect').data(stretches(link.up, (each) => each === up)).join('rect').attr('class', name)
        .attr('x', ([from]) => x(from)).attr('width', ([from, to]) => x(to) - x(from))
        .attr('y', TOP).attr('height', y(0) - TOP);
  }
  svg.append('path').attr('class', 'grid').attr('d', [0, 0.5, 1].map((share) => `M${x(0)},${y(share)}H${x(count)}`)
      .join(''));
  const minutes = count * interval / 60;
  svg.selectAll('text').data([
    ['100 %', LEFT - 4, y(1) + 4, 'end'],
    ['0', LEFT - 4, y(0) + 3, 'end'],
    [`${minutes} min ago`, x(0), HEIGHT - 3, 'start'],
    [`${minutes / 2} min ago`, x(count / 2), HEIGHT - 3, 'middle'],
    ['now', x(count), HEIGHT - 3, 'end'],
  ]).join('text').text(([text]) => text)
      .attr('x', (label) => label[1]).attr('y', (label) => label[2]).attr('text-anchor', (label) => label[3]);
  // A round cap makes a dot of a single sample between two gaps.
  const line = d3.line((share, index) => x(index + 0.5), y).defined((share) => share !== null);
  svg.append('path').attr('class', 'out').attr('d', line(link.nlq));
  svg.append('path').attr('class', 'in').attr('d', line(link.lq));
}

/** @param {?} history */
export function showHistory(history) {
  d3.select('#history').attr('hidden', null);
  d3.select('#omitted').text(history.omitted ? `${counted(history.omitted, 'more link')} cannot be recorded.` :
    history.links.length ? '' : 'This node has had no link in that time.');
  const width = d3.select('#links').property('clientWidth');
  const figures = d3.select('#links').selectAll('figure')
      .data(history.links, (link) => `${link.interface} ${link.address}`)
      .join((enter) => {
        const figure = enter.append('figure').attr('data-id', (link) => link.address);
        const caption = figure.append('figcaption');
        caption.append('span').attr('class', 'name');
        caption.append('span').attr('class', 'state');
        figure.append('svg').attr('role', 'img').attr('aria-label', 'Packets that arrive, over time');
        return figure;
      });
  figures.select('.name').text((link) => `${named(link.name, link.address)} on ${link.interface}`);
  figures.select('.state').text((link) => stateOf(link, history.interval_s));
  figures.select('svg').each((link, index, all) => plotLink(d3.select(all[index]), link, history.interval_s, width));
}
