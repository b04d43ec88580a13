// The sheet's glyphs as thumbnails, and what changes their number or order.
import { byId, create, onClick } from './dom.js';
import { onChange } from './history.js';
import { resized } from './sheet.js';
import { addGlyphs, currentGlyph, select, setGlyphs, state } from './state.js';

/** @import {Glyph} from './sheet.js' */

const list = byId('list');
/** @type {WeakMap<Glyph, HTMLButtonElement>} */
const drawn = new WeakMap();
let lastSelected = 0;

/** @param {Glyph} glyph */
export function thumbnail({ name, rows }) {
  const canvas = create('canvas', { width: rows[0].length, height: rows.length });
  const pen = canvas.getContext('2d');
  rows.forEach((row, y) => [...row].forEach((dot, x) => dot === '#' && pen?.fillRect(x, y, 1, 1)));
  const button = create('button', { className: 'thumbnail', title: name });
  button.append(canvas, create('span', { textContent: name }));
  return button;
}

/** @param {number} to */
function moveSelected(to) {
  const glyphs = [...state.sheet.glyphs];
  if (to < 0 || to >= glyphs.length || to === state.selected) return;
  glyphs.splice(to, 0, ...glyphs.splice(state.selected, 1));
  setGlyphs(glyphs, to);
}

/** @param {Glyph} glyph */
function option(glyph) {
  const button = Object.assign(thumbnail(glyph), { role: 'option', draggable: true });
  const index = () => state.sheet.glyphs.indexOf(glyph);
  button.addEventListener('click', () => select(index()));
  button.addEventListener('dragstart', () => select(index()));
  button.addEventListener('drop', (event) => event.dataTransfer?.files.length || moveSelected(index()));
  drawn.set(glyph, button);
  return button;
}

function render() {
  const { glyphs } = state.sheet;
  // Only what has changed is replaced, so that a click or drag in progress keeps its button.
  glyphs.forEach((glyph, i) => {
    const button = drawn.get(glyph) ?? option(glyph);
    button.ariaSelected = String(i === state.selected);
    button.tabIndex = i === state.selected ? 0 : -1;
    if (!list.children[i]) list.append(button);
    else if (list.children[i] !== button) list.children[i].replaceWith(button);
  });
  while (list.children.length > glyphs.length) list.lastElementChild?.remove();
  if (state.selected !== lastSelected) {
    list.children[state.selected]?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }
  lastSelected = state.selected;
  byId('empty').hidden = glyphs.length > 0;
  byId('glyph').hidden = glyphs.length === 0;
  byId('earlier', HTMLButtonElement).disabled = state.selected === 0;
  byId('later', HTMLButtonElement).disabled = state.selected === glyphs.length - 1;
}

/** @param {KeyboardEvent} event */
function takeKey(event) {
  const step = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[event.key];
  if (!step) return;
  event.preventDefault();
  (event.shiftKey ? moveSelected : select)(state.selected + step);
  drawn.get(state.sheet.glyphs[state.selected])?.focus();
}

export function startList() {
  onClick('#add', () => {
    addGlyphs([resized({ name: 'glyph', codePoint: null, rows: [], above: '', remarks: [] }, '5x8')]);
    byId('grid').focus();
  });
  onClick('#duplicate', () => {
    const glyph = currentGlyph();
    if (glyph) addGlyphs([glyph], state.selected + 1);
  });
  onClick('#delete', () =>
    setGlyphs(state.sheet.glyphs.filter((_, i) => i !== state.selected), state.selected));
  onClick('#earlier', () => moveSelected(state.selected - 1));
  onClick('#later', () => moveSelected(state.selected + 1));
  list.addEventListener('keydown', takeKey);
  onChange(render);
}
