/** @fileoverview The search for a node by its name or address. */

import {named} from './words.js';

/**
 * @param {!Array<?>} nodes
 * @param {string} text
 * @return {!Array<?>} The nodes of that name or address, or else all that have it as a part. Case does not matter.
 */
function matches(nodes, text) {
  const wanted = text.toLowerCase();
  const keysOf = (node) => [node.id, node.label ?? '', ...node.local_addresses ?? []].map((key) => key.toLowerCase());
  // A name may come with its DNS suffix, as in pi4.mesh.
  const withoutSuffix = wanted.replace(/\.[a-z][a-z0-9.-]*$/, '');
  return [(key) => key === wanted, (key) => key.includes(wanted), (key) => key && key === withoutSuffix]
      .map((test) => nodes.filter((node) => keysOf(node).some(test)))
      .find((found) => found.length) ?? [];
}

/**
 * Makes the search box work. Each Enter goes to the next match.
 * @param {function(): !Array<?>} nodes
 * @param {function(string)} goTo
 */
export function enableFind(nodes, goTo) {
  const say = (text) => d3.select('#found').text(text);
  let last = '';
  d3.select('#find').on('input', () => {
    last = '';
    say('');
  });
  d3.select('#search').on('submit', (event) => {
    event.preventDefault();
    const text = d3.select('#find').property('value').trim();
    const found = text ? matches(nodes(), text) : [];
    if (!found.length) {
      say(text && `No node on the map matches “${text}”.`);
      goTo('');
      return;
    }
    const index = (found.findIndex((node) => node.id === last) + 1) % found.length;
    last = found[index].id;
    say(found.length === 1 ? '' :
      `Match ${index + 1} of ${found.length}: ${named(found[index].label, last)}. Press Enter for the next.`);
    goTo(last);
  });
}
