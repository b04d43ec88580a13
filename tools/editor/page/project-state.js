// The changes to the manifest. The library applies them to a version that it has.
import { announceChange, beginStep, keepHistoryOf } from './history.js';

/**
 * @typedef {object} Changes
 * @property {string} base
 * @property {string[][]} earlier Changes in the library's words, which come before the options.
 * @property {Record<string, Options>} options By section; the top is ''.
 */
/** @typedef {Record<string, string[]>} Options A key with no values is removed. */

const THEN = ['then', '.'];

/** @param {string} base @returns {Changes} */
export const noChanges = (base) => ({ base, earlier: [], options: {} });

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
 * @param {Changes} [of]
 * @returns {Changes}
 */
export function withOptions(section, options, of = changes) {
  return { ...of, options: { ...of.options, [section]: { ...of.options[section], ...options } } };
}

/** @param {Changes} of */
function linesOf({ earlier, options }) {
  return [...earlier, ...Object.entries(options).flatMap(([section, keys]) => (
    Object.entries(keys).map(([key, values]) => ['set', section, key, ...values])))];
}

/**
 * Adding, removing or arranging a section, once all that came before is done.
 * @param {string[]} words
 * @param {Changes} [of]
 * @returns {Changes}
 */
export function withStep(words, of = changes) {
  return { base: of.base, earlier: [...linesOf(of), THEN, words, THEN], options: {} };
}

/** @param {Changes} of */
export function requestBody(of) {
  return linesOf(of).map((fields) => fields.map((field) => field.replace(/[\t\r\n]/g, ' ')).join('\t')).join('\n');
}
