// The sheet and the selection.
import { announceChange, beginStep, endGesture, keepHistoryOf } from './history.js';
import { distinctFrom } from './sheet.js';

/** @import {Glyph, Sheet} from './sheet.js' */
/** @typedef {{sheet: Sheet, selected: number}} State */

/** @type {State} */
export let state = { sheet: { preamble: '', glyphs: [], ending: '' }, selected: 0 };
keepHistoryOf(() => state, show);

/** @param {State} next */
function show({ sheet, selected }) {
  state = { sheet, selected: Math.max(0, Math.min(selected, sheet.glyphs.length - 1)) };
  announceChange();
}

/** @returns {Glyph | undefined} */
export function currentGlyph() {
  return state.sheet.glyphs[state.selected];
}

/** @param {number} selected */
export function select(selected) {
  endGesture();
  show({ ...state, selected });
}

/**
 * @param {Sheet} sheet
 * @param {boolean} canBeUndone
 */
export function replaceSheet(sheet, canBeUndone) {
  if (canBeUndone) beginStep();
  show({ ...state, sheet });
}

/**
 * @param {Glyph[]} glyphs
 * @param {number} selected
 * @param {unknown} [gesture]
 */
export function setGlyphs(glyphs, selected, gesture) {
  beginStep(gesture);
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
