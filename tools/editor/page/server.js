// Requests, their messages, and the sign that one is taking long.
import { backend } from './backend.js';
import { byId, create } from './dom.js';

/** @typedef {{isError: boolean, isNote?: boolean, line: number, code?: string, key?: string, text: string}} Message */
/**
 * @template Fields
 * @typedef {Partial<Fields> & {status: number, messages: Message[]}} Reply
 */
/** @typedef {{name: string, chip: string, width: number, height: number, hasCharacters: boolean, description: string}} BuiltInPanel */
/**
 * @typedef {object} Panel
 * @property {BuiltInPanel[]} panels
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
export const CANCELLED = -1;
const PATIENCE_MS = 200;
/** These change nothing, so they can be given up. */
const CANCELLABLE = ['assets', 'code', 'original', 'replay', 'unpack'];
/** Which of a manifest's sheets this page is for. */
const sheet = /** @type {HTMLElement | null} */ (frameElement)?.dataset.sheet ?? '';
/** @type {Set<AbortController>} */
const slow = new Set();

let cancellations = 0;

/** Also what has already begun, if that turns out to be slow. */
export function cancelSlowWork() {
  cancellations += 1;
  slow.forEach((each) => each.abort());
}

function showBusy() {
  const sign = document.getElementById('busy');
  if (sign) sign.hidden = !slow.size;
}

/**
 * Never throws: without a server the status is GONE, and the page says so.
 * @template Fields
 * @param {string} path
 * @param {Record<string, string>} [parameters]
 * @param {Blob | string} [body]
 * @returns {Promise<Reply<Fields>>}
 */
export async function ask(path, parameters = {}, body) {
  let status;
  /** @type {Partial<Fields>} */
  let fields = {};
  const work = new AbortController();
  const cancellationsBefore = cancellations;
  const timer = CANCELLABLE.includes(path) ? setTimeout(() => {
    if (cancellations > cancellationsBefore) work.abort();
    else slow.add(work);
    showBusy();
  }, PATIENCE_MS) : undefined;
  try {
    const answer = await backend.request(path, { sheet, ...parameters }, body, work.signal);
    fields = JSON.parse(answer.text);
    // A new server on the same port has another token.
    status = answer.status === FORBIDDEN ? GONE : answer.status;
  } catch {
    status = work.signal.aborted ? CANCELLED : GONE;
  }
  clearTimeout(timer);
  slow.delete(work);
  showBusy();
  byId('offline').hidden = status !== GONE;
  return { messages: [], ...fields, status };
}

/** @param {Message} message */
export function sentence({ text }) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/**
 * The library names its options as the command line does. What the user wrote is in double quotes.
 * @param {string} text
 * @param {Record<string, string>} labels Of the controls in sight, by option.
 */
export function namingControls(text, labels) {
  const letters = /** @type {Record<string, string>} */ ({ p: 'panel', f: 'format' });
  return text.replace(/"[^"]*"|(?<![\w-])(?:--set ([a-z_]+)=\w+|--([a-z][a-z-]*[a-z])(?: other-chip)?|-([pf])\b)/g, (whole, setting, long, letter) => {
    const key = setting ?? long ?? letters[letter];
    return !key ? whole : labels[key] ? `“${labels[key]}”` : `the manifest's key “${key}”`;
  });
}

/** One that starts with a name keeps its letter case. @param {Message} message @param {Record<string, string>} labels */
export function messageItem(message, labels) {
  const className = message.isError ? 'error' : message.isNote ? 'note' : '';
  return create('li', { textContent: namingControls(/^\S*[.:_]/.test(message.text) ? message.text : sentence(message), labels), className });
}

/** @param {Reply<unknown>} reply */
export function explain(reply) {
  if (reply.status === CANCELLED) return 'It was cancelled.';
  return reply.status === GONE ? 'The server is gone.' : reply.messages.map(sentence).join(' ');
}

/** Loads, saves and checks take turns, so that none sees another half done. */
let turn = Promise.resolve();

/** @param {() => Promise<void>} work */
export function inTurn(work) {
  turn = turn.then(work);
  return turn;
}
