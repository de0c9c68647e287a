/** @fileoverview Requests to the server that sent the page. */

const PATIENCE_MILLIS = 30000;

/** The server has answered, and has said why it will not. */
export class Refusal extends Error {}

/**
 * @param {string} url
 * @param {!Object} options
 * @return {!Promise<?>}
 */
async function ask(url, options) {
  const abort = new AbortController();
  const timer = setTimeout(() => abort.abort(), PATIENCE_MILLIS);
  try {
    const response = await fetch(url, /** @type {!RequestInit} */ ({...options, signal: abort.signal}));
    const body = /** @type {?} */ (await response.json());
    if (!response.ok) {
      throw new Refusal(body.error);
    }
    return body;
  } finally {
    clearTimeout(timer);
  }
}

/**
 * @param {string} path
 * @param {!Object<string, string>=} parameters Empty ones are left out.
 * @return {!Promise<?>}
 */
export function get(path, parameters = {}) {
  const query = new URLSearchParams(Object.entries(parameters).filter(([, value]) => value)).toString();
  return ask(query ? `${path}?${query}` : path, {});
}

/**
 * Gives a refusal as the answer's error field.
 * @param {!Promise<?>} answer
 * @return {!Promise<?>}
 */
export function orReason(answer) {
  return answer.catch((failure) => failure instanceof Refusal ? {error: failure.message} : Promise.reject(failure));
}

/**
 * @param {!Object} command
 * @return {!Promise<?>}
 */
export function post(command) {
  return ask('sim', {method: 'POST', headers: {'Content-Type': 'application/json'}, body: JSON.stringify(command)});
}
