import { byId } from './dom.js';

/** @typedef {{isError: boolean, isNote?: boolean, line: number, key?: string, text: string}} Message */
/**
 * @template Fields
 * @typedef {Partial<Fields> & {status: number, messages: Message[]}} Reply
 */
/**
 * @typedef {object} Panel
 * @property {string} file
 * @property {string} name
 * @property {number} lines
 * @property {number} slots
 * @property {number} contrast
 * @property {number} mostContrast
 * @property {boolean} isDoubleHeight
 * @property {boolean} isLive
 * @property {string[]} icons The name of each segment, or ''.
 * @property {string[]} bundled
 */

export const GONE = 0;
export const CONFLICT = 409;
const FORBIDDEN = 403;
/** Which of a manifest's sheets this page is for. */
const subject = Object.fromEntries(new URLSearchParams(location.search));

/**
 * Never throws: without a server the status is GONE, and the page says so.
 * @template Fields
 * @param {string} path
 * @param {Record<string, string>} [parameters]
 * @param {BodyInit} [body]
 * @returns {Promise<Reply<Fields>>}
 */
export async function ask(path, parameters = {}, body) {
  let status = GONE;
  /** @type {Partial<Fields>} */
  let fields = {};
  try {
    const response = await fetch(`${path}?${new URLSearchParams({ ...subject, ...parameters })}`,
      { method: body === undefined ? 'GET' : 'POST', body });
    const text = await response.text();
    const isJson = response.headers.get('Content-Type') === 'application/json';
    fields = isJson ? JSON.parse(text) : { messages: [{ isError: true, line: 0, text }] };
    // A new server on the same port has another token.
    status = response.status === FORBIDDEN ? GONE : response.status;
  } catch {
    // The status stays GONE.
  }
  byId('offline').hidden = status !== GONE;
  return { messages: [], ...fields, status };
}

/** @param {Message} message */
export function sentence({ text }) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** @param {Reply<unknown>} reply */
export function explain(reply) {
  return reply.status === GONE ? 'The server is gone.' : reply.messages.map(sentence).join(' ');
}

/** Loads, saves and checks take turns, so that none sees another half done. */
let turn = Promise.resolve();

/** @param {() => Promise<void>} work */
export function inTurn(work) {
  turn = turn.then(work);
  return turn;
}
