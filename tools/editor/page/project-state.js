// The changes to the manifest, and their history. The server applies them to a version that it has.

/**
 * @typedef {object} Changes
 * @property {string} base
 * @property {number[]} added Dropped files.
 * @property {string[]} removed Sections.
 * @property {Record<string, Options>} options By section; the top is ''.
 */
/** @typedef {Record<string, string[]>} Options A key with no values is removed. */

/** @param {string} base @returns {Changes} */
export const noChanges = (base) => ({ base, added: [], removed: [], options: {} });

export let changes = noChanges('');
/** @type {Changes[]} */
const past = [];
/** @type {Changes[]} */
const future = [];
/** @type {(() => void)[]} */
const listeners = [];
/** @type {unknown} */
let lastGesture = null;

/** @param {() => void} listener */
export function onChange(listener) {
  listeners.push(listener);
}

/**
 * Without a step in the history.
 * @param {Changes} next
 */
export function amend(next) {
  changes = next;
  listeners.forEach((listener) => listener());
}

/**
 * @param {Changes} next
 * @param {unknown} [gesture] Changes in a row with the same gesture are undone as one.
 */
export function change(next, gesture) {
  if (!gesture || gesture !== lastGesture) past.push(changes);
  future.length = 0;
  lastGesture = gesture;
  amend(next);
}

export function endGesture() {
  lastGesture = null;
}

/**
 * @param {string} section
 * @param {Options} options
 * @returns {Changes}
 */
export function withOptions(section, options) {
  return { ...changes, options: { ...changes.options, [section]: { ...changes.options[section], ...options } } };
}

/** @param {Changes} of */
export function requestBody({ added, removed, options }) {
  const lines = [...added.map((number) => ['add', String(number)]), ...removed.map((id) => ['remove', id])];
  for (const [section, keys] of Object.entries(options)) {
    for (const [key, values] of Object.entries(keys)) lines.push(['set', section, key, ...values]);
  }
  return lines.map((fields) => fields.map((field) => field.replace(/[\t\r\n]/g, ' ')).join('\t')).join('\n');
}

/**
 * @param {Changes[]} from
 * @param {Changes[]} to
 */
function travel(from, to) {
  const next = from.pop();
  if (!next) return;
  to.push(changes);
  endGesture();
  amend(next);
}

export const undo = () => travel(past, future);
export const redo = () => travel(future, past);
export const canUndo = () => past.length > 0;
export const canRedo = () => future.length > 0;
