// The changes to the manifest. The server applies them to a version that it has.
import { announceChange, beginStep, keepHistoryOf } from './history.js';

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
keepHistoryOf(() => changes, amend);

/**
 * Without a step in the history.
 * @param {Changes} next
 */
export function amend(next) {
  changes = next;
  announceChange();
}

/**
 * @param {Changes} next
 * @param {unknown} [gesture]
 */
export function change(next, gesture) {
  beginStep(gesture);
  amend(next);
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
