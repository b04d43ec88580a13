// What the lines that draw the selected asset need to know of it.
import { currentSection, view } from './project-view.js';

/**
 * @typedef {object} Subject
 * @property {string} kind
 * @property {string} name
 * @property {string} upper
 * @property {string} command
 * @property {string} code
 * @property {string} chip As in the runtime's names; empty on another display.
 * @property {string} format Of its pixels.
 * @property {boolean} isMono Its panel is.
 * @property {boolean} isStream
 * @property {string} glass The name of the panel's header and function.
 * @property {string} start The same for the start-up.
 * @property {(suffix: string) => boolean} has Whether its header has this array or constant.
 */

/** @param {string} name */
const unused = (name) => (view.outline.sections.some((section) => section.name.toLowerCase() === name) ? `panel_${name}` : name);

/** @param {import('./project-view.js').Asset} asset @returns {Subject} */
export function subjectOf({ name, chip, formats }) {
  const { code = '', command = '' } = view.made;
  const upper = name.toUpperCase();
  return {
    kind: currentSection()?.kind.toLowerCase() ?? '',
    name,
    upper,
    command,
    code,
    chip: chip.toLowerCase(),
    format: / format=(\S+)/.exec(code)?.[1] ?? '',
    isMono: formats.includes('mono'),
    isStream: / = \{\s*0x4C, 0x43, 0x53,/.test(code),
    glass: unused('glass'),
    start: unused('start'),
    has: (suffix) => code.includes(` ${name}${suffix}[`) || code.includes(`#define ${upper}${suffix} `) || code.includes(`#define ${upper}${suffix}(`),
  };
}

/** @param {string[]} lines */
export const indented = (lines) => lines.map((line) => line && `    ${line}`);

/**
 * Each frame of an animation in turn, or else the one picture.
 * @param {Subject} subject
 * @param {(array: string) => string[]} show
 */
export function eachFrame({ name, upper, has, code }, show) {
  if (!has('_delays_ms')) return show(name);
  const type = code.includes(`uint16_t ${name}_0[`) ? 'uint16_t' : 'uint8_t';
  return [`for (int frame = 0; frame < ${upper}_FRAMES; frame++) {`,
    ...indented([`const ${type} *pixels = (const ${type} *)pgm_read_ptr(&${name}_table[frame]);`, ...show('pixels'),
      `delay(pgm_read_word(&${name}_delays_ms[frame]));`]), '}'];
}

/** As a string in C. @param {string} text */
export function literal(text) {
  return `"${text.normalize().replace(/["\\]|\?(?=\?)|(?<=\?)\?/g, '\\$&').replace(/\p{Cc}/gu, ' ')}"`;
}

/**
 * @param {{head: string[], start: string[], drawing: string[], repeats: boolean}} parts
 */
export function sketchOf({ head, start, drawing, repeats }) {
  return [...head, '', 'void setup()', '{', ...indented([...start, ...repeats ? [] : drawing]), '}', '',
    'void loop()', '{', ...indented(repeats ? drawing : []), '}', ''].join('\n');
}
