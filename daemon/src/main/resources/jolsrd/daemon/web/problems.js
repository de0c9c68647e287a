/** @fileoverview Lists what the daemon finds wrong, with its advice in full. */

import {counted} from './words.js';

const MOST_PROBLEMS = 5;

/**
 * @param {!Array<?>} problems
 * @param {function(string): string} describe Adds the name to an address.
 */
export function showProblems(problems, describe) {
  // Advice about a node is worded as the rest of a sentence that begins with the node.
  const sentences = problems.slice(0, MOST_PROBLEMS).map(({problem, address, advice}) =>
    address ? `${describe(address)} ${advice}` : `${problem}: ${advice}`);
  if (problems.length > MOST_PROBLEMS) {
    sentences.push(`${problems.length - MOST_PROBLEMS} more in the table “status”`);
  }
  const section = d3.select('#problems').attr('hidden', problems.length ? null : '');
  section.select('h2').text(counted(problems.length, 'problem'));
  // Each item is kept while its text stays, so that the reader can select and copy it.
  section.select('ul').selectAll('li').data(sentences, (text) => text)
      .join((enter) => enter.append('li').text((text) => text));
}
