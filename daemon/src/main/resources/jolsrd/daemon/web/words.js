/** @fileoverview Wording that several parts of the page share. */

/**
 * @param {number} count
 * @param {string} noun
 * @return {string}
 */
export function counted(count, noun) {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/**
 * @param {?string|undefined} name
 * @param {string} address
 * @return {string}
 */
export function named(name, address) {
  return name ? `${name} (${address})` : address;
}
