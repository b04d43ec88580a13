// Drawing: by pointer, touch and keyboard.
import { byId, create, onClick } from './dom.js';
import { onChange } from './history.js';
import { CELL_HEIGHT, CELL_WIDTH, changes, sizeOf, withDot } from './sheet.js';
import { currentGlyph, editGlyph } from './state.js';

/** @typedef {{x: number, y: number}} Point */

const MOST_DOTS = 20000;
const grid = byId('grid');
let cursor = { x: 0, y: 0 };
/** @type {{dot: string} | null} */
let stroke = null;

/** @type {Record<string, {change: string, x: number, y: number}>} */
const arrows = {
  ArrowLeft: { change: 'left', x: -1, y: 0 },
  ArrowRight: { change: 'right', x: 1, y: 0 },
  ArrowUp: { change: 'up', x: 0, y: -1 },
  ArrowDown: { change: 'down', x: 0, y: 1 },
};
/** @type {Record<string, string>} */
const shortcuts = { h: 'flipAcross', v: 'flipDown', i: 'invert', Delete: 'clear' };

/** @param {string[]} rows */
function build(rows) {
  const width = rows[0].length;
  grid.style.setProperty('--across', String(width + (width / CELL_WIDTH - 1) / 2));
  grid.style.setProperty('--down', String(rows.length + Math.max(rows.length / CELL_HEIGHT - 1, 0) / 2));
  if (width * rows.length > MOST_DOTS) {
    grid.replaceChildren('This glyph is too large to draw here. Saving keeps it as it is.');
    return;
  }
  grid.replaceChildren(...rows.map((row) => {
    const line = create('div');
    line.append(...Array.from(row, () => create('i')));
    return line;
  }));
}

function render() {
  const glyph = currentGlyph();
  if (!glyph) return;
  const { rows } = glyph;
  if (grid.dataset.size !== sizeOf(glyph)) build(rows);
  grid.dataset.size = sizeOf(glyph);
  cursor = {
    x: Math.max(0, Math.min(cursor.x, rows[0].length - 1)),
    y: Math.max(0, Math.min(cursor.y, rows.length - 1)),
  };
  [...grid.children].forEach((line, y) => [...line.children].forEach((dot, x) => {
    dot.classList.toggle('ink', rows[y][x] === '#');
    dot.classList.toggle('here', x === cursor.x && y === cursor.y);
  }));
  byId('position').textContent =
    `Column ${cursor.x + 1}, row ${cursor.y + 1}: ${isInk(cursor) ? 'dark' : 'clear'}`;
}

/** @param {Point} point */
function isInk({ x, y }) {
  return currentGlyph()?.rows[y][x] === '#';
}

/** @param {PointerEvent} event */
function pointUnder(event) {
  const dot = document.elementFromPoint(event.clientX, event.clientY);
  const line = dot?.parentElement;
  if (!dot || line?.parentElement !== grid) return null;
  return { x: [...line.children].indexOf(dot), y: [...grid.children].indexOf(line) };
}

/**
 * A fast drag reports few points, so the dots between them are drawn too.
 * @param {Point} to
 * @param {{dot: string}} gesture
 */
function drawTo(to, gesture) {
  const from = cursor;
  const steps = Math.max(Math.abs(to.x - from.x), Math.abs(to.y - from.y), 1);
  cursor = to;
  editGlyph(({ rows }) => {
    for (let i = 0; i <= steps; i++) {
      rows = withDot(rows, Math.round(from.x + ((to.x - from.x) * i) / steps),
        Math.round(from.y + ((to.y - from.y) * i) / steps), gesture.dot);
    }
    return { rows };
  }, gesture);
}

function toggleAtCursor() {
  const gesture = { dot: isInk(cursor) ? '.' : '#' };
  drawTo(cursor, gesture);
  return gesture;
}

/** @param {string} name */
function applyChange(name) {
  editGlyph(({ rows }) => ({ rows: changes[name](rows) }));
}

/** @param {KeyboardEvent} event */
function takeKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const arrow = arrows[event.key];
  if (arrow && event.shiftKey) applyChange(arrow.change);
  else if (arrow) cursor = { x: cursor.x + arrow.x, y: cursor.y + arrow.y };
  else if (event.key === ' ' || event.key === 'Enter') toggleAtCursor();
  else if (shortcuts[event.key]) applyChange(shortcuts[event.key]);
  else return;
  event.preventDefault();
  render();
}

export function startGrid() {
  grid.addEventListener('pointerdown', (event) => {
    const point = event.button === 0 ? pointUnder(event) : null;
    if (!point) return;
    cursor = point;
    grid.setPointerCapture(event.pointerId);
    stroke = toggleAtCursor();
  });
  grid.addEventListener('pointermove', (event) => {
    const point = stroke && pointUnder(event);
    if (stroke && point) drawTo(point, stroke);
  });
  grid.addEventListener('lostpointercapture', () => { stroke = null; });
  grid.addEventListener('keydown', takeKey);
  onClick('[data-change]', (button) => applyChange(button.dataset.change ?? ''));
  onChange(render);
}
