// The sheet, the selection and their history.
import { distinctFrom } from './sheet.js';

/** @import {Glyph, Sheet} from './sheet.js' */
/** @typedef {{sheet: Sheet, selected: number}} State */

/** @type {State} */
export let state = { sheet: { preamble: '', glyphs: [], ending: '' }, selected: 0 };
/** @type {State[]} */
const past = [];
/** @type {State[]} */
const future = [];
/** @type {(() => void)[]} */
const listeners = [];
/** @type {unknown} */
let lastGesture = null;

/** @param {() => void} listener */
export function onChange(listener) {
  listeners.push(listener);
}

/** @param {State} next */
function show({ sheet, selected }) {
  state = { sheet, selected: Math.max(0, Math.min(selected, sheet.glyphs.length - 1)) };
  listeners.forEach((listener) => listener());
}

/** @returns {Glyph | undefined} */
export function currentGlyph() {
  return state.sheet.glyphs[state.selected];
}

/** @param {number} selected */
export function select(selected) {
  lastGesture = null;
  show({ ...state, selected });
}

/**
 * @param {Sheet} sheet
 * @param {boolean} canBeUndone
 */
export function replaceSheet(sheet, canBeUndone) {
  if (canBeUndone) past.push(state);
  future.length = 0;
  lastGesture = null;
  show({ ...state, sheet });
}

/**
 * @param {Glyph[]} glyphs
 * @param {number} selected
 * @param {unknown} [gesture] Changes in a row with the same gesture are undone as one.
 */
export function setGlyphs(glyphs, selected, gesture) {
  if (!gesture || gesture !== lastGesture) past.push(state);
  future.length = 0;
  lastGesture = gesture;
  show({ sheet: { ...state.sheet, glyphs }, selected });
}

/**
 * @param {(glyph: Glyph) => Partial<Glyph>} change
 * @param {unknown} [gesture]
 */
export function editGlyph(change, gesture) {
  const glyph = currentGlyph();
  const edited = glyph && { ...glyph, ...change(glyph) };
  if (!edited || JSON.stringify(edited) === JSON.stringify(glyph)) return;
  setGlyphs(state.sheet.glyphs.map((old) => (old === glyph ? edited : old)), state.selected, gesture);
}

/**
 * @param {Glyph[]} added
 * @param {number} [at]
 */
export function addGlyphs(added, at = state.sheet.glyphs.length) {
  const glyphs = [...state.sheet.glyphs];
  added.forEach((glyph, i) => glyphs.splice(at + i, 0, distinctFrom(glyphs, glyph)));
  setGlyphs(glyphs, at);
}

/**
 * @param {State[]} from
 * @param {State[]} to
 */
function travel(from, to) {
  const next = from.pop();
  if (!next) return;
  to.push(state);
  lastGesture = null;
  show(next);
}

export const undo = () => travel(past, future);
export const redo = () => travel(future, past);
export const canUndo = () => past.length > 0;
export const canRedo = () => future.length > 0;
