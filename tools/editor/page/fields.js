// The selected glyph's name, character and size.
import { byId, showProblem } from './dom.js';
import { onChange } from './history.js';
import { codeLabel, hasName, resized, sizeOf } from './sheet.js';
import { currentGlyph, editGlyph, state } from './state.js';

const SIZES = ['5x8', '10x8', '15x8', '20x8', '40x8', '5x16', '10x16', '15x16', '20x16'];
const name = byId('name', HTMLInputElement);
const character = byId('character', HTMLInputElement);
const size = byId('size', HTMLSelectElement);

/**
 * @param {HTMLSelectElement} menu
 * @param {string} chosen
 */
export function offerSizes(menu, chosen) {
  menu.replaceChildren(...[...new Set([...SIZES, chosen])].map(
    (value) => new Option(value.replace('x', ' × '), value, false, value === chosen)));
}

/** @param {number | null} codePoint */
function characterText(codePoint) {
  if (codePoint === null) return '';
  const text = String.fromCodePoint(codePoint);
  return /[\p{C}\p{Z}\p{M}]/u.test(text) ? codeLabel(codePoint) : text;
}

function render() {
  const glyph = currentGlyph();
  if (!glyph) return;
  name.value = glyph.name;
  character.value = characterText(glyph.codePoint);
  offerSizes(size, sizeOf(glyph));
}

const others = () => state.sheet.glyphs.filter((glyph) => glyph !== currentGlyph());

/** @returns {string} Why not, or ''. */
function rename() {
  const wanted = name.value.trim();
  if (!wanted || /\/\/|["'{}]/.test(wanted)) return 'A name cannot be empty, or hold //, quotes or braces.';
  if (hasName(others(), wanted)) return `Another glyph is called ${wanted}.`;
  editGlyph(() => ({ name: wanted }));
  return '';
}

/** @returns {string} Why not, or ''. */
function setCharacter() {
  const text = character.value.trim().normalize().replace(/\p{Variation_Selector}/gu, '');
  const number = /^(?:U\+|0x)(10[0-9a-f]{4}|[0-9a-f]{1,5})$/i.exec(text);
  if (!number && [...text].length > 1) return 'Give one character, or a code point such as U+2665.';
  const codePoint = number ? parseInt(number[1], 16) : text.codePointAt(0) ?? null;
  const owner = others().find((glyph) => codePoint !== null && glyph.codePoint === codePoint);
  if (owner) return `${owner.name} has that character.`;
  editGlyph(() => ({ codePoint }));
  return '';
}

export function startFields() {
  for (const [field, apply] of /** @type {const} */ ([[name, rename], [character, setCharacter]])) {
    field.addEventListener('change', () => {
      showProblem(apply());
      render();
    });
  }
  // Drawing redraws these fields before the browser has told them that they lost the focus.
  byId('grid').addEventListener('pointerdown', () => [name, character].forEach((field) => field.blur()), true);
  size.addEventListener('change', () => editGlyph((glyph) => resized(glyph, size.value)));
  onChange(render);
}
