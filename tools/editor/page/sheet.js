// Sheets and glyphs as values: a change makes a new one, so that undo can keep the old.

/**
 * @typedef {object} Glyph
 * @property {string} name
 * @property {number | null} codePoint
 * @property {string[]} rows Of '#' and '.'.
 * @property {string} above Comment lines.
 * @property {string[]} remarks Comments after the header, then after each row.
 */
/** @typedef {{preamble: string, glyphs: Glyph[], ending: string}} Sheet */

export const CELL_WIDTH = 5;
export const CELL_HEIGHT = 8;

/** @param {Glyph} glyph */
function glyphText({ name, codePoint, rows, above, remarks }) {
  const quote = /\s|^(["']).*\1/.test(name) ? (name.includes('"') ? "'" : '"') : '';
  const code = codePoint === null ? '' : ` ${codeLabel(codePoint)}`;
  const lines = [`glyph ${quote}${name}${quote}${code}`, ...rows];
  return above + lines.map((line, i) => `${line}${remarks[i] ?? ''}\n`).join('');
}

/** @param {Sheet} sheet */
export function sheetText({ preamble, glyphs, ending }) {
  return [preamble, ...glyphs.map(glyphText), ending].filter(Boolean).join('\n');
}

/** @param {number} codePoint */
export function codeLabel(codePoint) {
  return `U+${codePoint.toString(16).toUpperCase().padStart(4, '0')}`;
}

/**
 * @param {Glyph[]} glyphs
 * @param {string} name
 */
export function hasName(glyphs, name) {
  const fold = (/** @type {string} */ text) => text.toLowerCase().replaceAll('-', '_');
  return glyphs.some((glyph) => fold(glyph.name) === fold(name));
}

/**
 * The glyph as it can join these: with a name and a character that none of them has.
 * @param {Glyph[]} glyphs
 * @param {Glyph} glyph
 * @returns {Glyph}
 */
export function distinctFrom(glyphs, glyph) {
  let { name } = glyph;
  for (let n = 2; hasName(glyphs, name); n++) name = `${glyph.name.replace(/_\d+$/, '')}_${n}`;
  const isTaken = glyphs.some((other) => other.codePoint === glyph.codePoint);
  return { name, codePoint: isTaken ? null : glyph.codePoint, rows: glyph.rows, above: '', remarks: [] };
}

/** @param {Glyph} glyph */
export function sizeOf({ rows }) {
  return `${rows[0].length}x${rows.length}`;
}

/**
 * @param {Glyph} glyph
 * @param {string} size Such as 5x16.
 * @returns {Glyph}
 */
export function resized(glyph, size) {
  const [width, height] = size.split('x').map(Number);
  const rows = Array.from({ length: height },
    (_, y) => (glyph.rows[y] ?? '').padEnd(width, '.').slice(0, width));
  // The comments of rows that are cut off move up to the last row.
  const remarks = [...glyph.remarks];
  if (remarks.length > height) remarks.push(remarks.splice(height).filter(Boolean).join('\n'));
  return { ...glyph, rows, remarks };
}

/**
 * @param {string[]} rows
 * @param {number} x
 * @param {number} y
 * @param {string} dot
 */
export function withDot(rows, x, y, dot) {
  return rows.map((row, i) => (i === y ? row.slice(0, x) + dot + row.slice(x + 1) : row));
}

/**
 * Shifts wrap around, so that none loses a dot.
 * @type {Record<string, (rows: string[]) => string[]>}
 */
export const changes = {
  left: (rows) => rows.map((row) => row.slice(1) + row[0]),
  right: (rows) => rows.map((row) => row.slice(-1) + row.slice(0, -1)),
  up: (rows) => [...rows.slice(1), rows[0]],
  down: (rows) => [...rows.slice(-1), ...rows.slice(0, -1)],
  flipAcross: (rows) => rows.map((row) => [...row].reverse().join('')),
  flipDown: (rows) => [...rows].reverse(),
  invert: (rows) => rows.map((row) => row.replace(/./g, (dot) => (dot === '#' ? '.' : '#'))),
  clear: (rows) => rows.map((row) => '.'.repeat(row.length)),
};
