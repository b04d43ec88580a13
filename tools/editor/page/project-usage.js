// A few lines of firmware that draw an asset.

/** @import {Asset} from './project-view.js' */
/**
 * @typedef {object} Subject
 * @property {string} name
 * @property {string} upper
 * @property {string} command
 * @property {string} chip As in the runtime's names.
 * @property {boolean} hasPanel
 * @property {boolean} isMono
 * @property {boolean} needsChipDither
 * @property {(suffix: string) => boolean} has Whether its header has this array or constant.
 */

const BUS = '&bus.stream';
const RUNTIME = '#include "lcdpack_rt.h"   /* More > Download the runtime */';
const IN_FRAME_BUFFER = ["static uint8_t pixels[128 * 64 / 8];   /* or your driver's buffer, with its size and format */",
  'lcdp_surface surface = {pixels, 128, 64, LCDP_MONO, 0};', 'lcdp_text_draw(&surface, &text, NULL);'];
const SPRITES_NEED_A_PANEL = "/* Only lcdpack's canvas draws sprites, and it needs one of the chips in the list.\n" +
  ' * For another display, add each picture by itself. */';

/** @param {Subject} subject */
const firstArray = ({ name, has }) => (has('_0') ? `${name}_0` : name);

/** @param {Subject} subject @param {string} layout */
function forOtherDriver(subject, layout) {
  const { upper } = subject;
  const array = firstArray(subject);
  const size = `${upper}_WIDTH, ${upper}_HEIGHT`;
  if (layout === 'mono-msb') return [`display.drawBitmap(0, 0, ${array}, ${size}, 1);   /* Adafruit GFX */`];
  if (layout === 'mono-lsb') return [`u8g2.drawXBMP(0, 0, ${size}, ${array});   /* U8g2 */`];
  if (layout !== 'mono') return [`/* Set a window of ${size}, then send the ${upper}_SIZE bytes of ${array} as pixel data. */`];
  return ['/* SSD1306, SH1106, ST7565: set the window, then send the bytes as data. Or, with U8x8: */',
    `uint8_t row[${upper}_WIDTH];`,
    `for (int page = 0; page * 8 < ${upper}_HEIGHT; page++) {`,
    `    memcpy_P(row, ${array} + page * ${upper}_WIDTH, ${upper}_WIDTH);`,
    `    u8x8.drawTile(0, page, ${upper}_WIDTH / 8, row);`,
    '}'];
}

/** @param {Subject} subject */
function forPixels(subject) {
  const { name, upper, chip, has } = subject;
  const format = `(lcdp_format)${upper}_FORMAT`;
  return [
    ...subject.needsChipDither ? [`lcdp_${chip}_dither(${BUS}, true);`] : [],
    ...chip === 'st7624' ? [`lcdp_st7624_format(${BUS}, glass(), ${format});`] : [],
    ...chip === 'st7628' ? [`lcdp_st7628_format(${BUS}, ${format});`] : [],
    ...has('_lut') ? [`lcdp_st7628_lut(${BUS}, ${name}_lut);`] : [],
    `lcdp_rect area = {${has('_X') ? `${upper}_X, ${upper}_Y` : '0, 0'}, ${upper}_WIDTH, ${upper}_HEIGHT};`,
    `lcdp_draw(${BUS}, glass(), area, ${format}, ${firstArray(subject)});`];
}

/** @param {Subject} subject @param {string} drawing */
function onCanvas({ isMono }, drawing) {
  return ['static uint8_t band[400];', 'lcdp_canvas canvas;',
    `GLASS_CANVAS_OPEN(&canvas, ${BUS}, ${isMono ? 'LCDP_MONO' : 'LCDP_RGB565'}, band, sizeof band);`,
    'lcdp_canvas_begin(&canvas, NULL, LCDP_WHITE);', 'while (lcdp_canvas_next(&canvas))', `    ${drawing}`];
}

/** @param {Subject} subject A font. @param {string} words @param {boolean} [isInFlash] */
function inFont(subject, words, isInFlash) {
  return ['lcdp_font font;', `${subject.upper}_OPEN(&font);`, ...isInFlash ? ['font.text_in_flash = true;'] : [],
    `lcdp_text text = {&font, ${words}, 0, 0, LCDP_BLACK, LCDP_WHITE};`,
    ...subject.hasPanel ? onCanvas(subject, 'lcdp_canvas_text(&canvas, &text, LCDP_ALIGN_LEFT);') : IN_FRAME_BUFFER];
}

/** @param {string} charset @param {string} words @param {boolean} [isInFlash] */
function onScreen(charset, words, isInFlash) {
  return ['static lcdp_screen screen;', `lcdp_screen_open(&screen, glass(), ${charset}, sizeof ${charset});`,
    ...isInFlash ? ['screen.text_in_flash = true;'] : [],
    `lcdp_screen_print(&screen, 0, 0, ${words});`, `lcdp_screen_flush(&screen, ${BUS});`];
}

/** @param {Subject} subject */
function forStrings(subject) {
  const { name, upper, has } = subject;
  return [`const char *first = ${upper}_GET(0, 0);   /* a ${upper}_LANGUAGE_..., and a ${upper}_ID_... */`,
    ...has('_font') ? inFont({ ...subject, upper: `${upper}_FONT` }, 'first', true) : onScreen(`${name}_charset`, 'first', true)];
}

/** @param {Subject} subject */
function forCharacterLines({ name, upper, command, has }) {
  const [column, top] = (/ --at (\d+),(\d+)/.exec(command)?.slice(1) ?? [0, 0]).map(Number);
  return [...has('_patterns') ? [`lcdp_st7032_cgram(${BUS}, glass(), ${upper}_FIRST_SLOT, ${upper}_SLOTS, ${name}_patterns);`] : [],
    ...[1, 2].filter((line) => has(`_line${line}`)).flatMap((line) => [
      `lcdp_st7032_move(${BUS}, glass(), ${column}, ${top + line - 1});`,
      `lcdp_stream_asset(${BUS}, ${name}_line${line}, ${upper}_LINE${line}_LENGTH);`])];
}

/** @param {Subject} subject @param {string} kind */
function forKind(subject, kind) {
  const { name, upper, chip, has } = subject;
  if (has('_FORMAT')) return forPixels(subject);
  if (kind === 'font') return inFont(subject, '"Hello"');
  if (kind === 'strings') return forStrings(subject);
  if (kind === 'text') return forCharacterLines(subject);
  if (kind === 'icons') return [`lcdp_${chip}_icons(${BUS}, ${chip === 'st7032' ? 'glass(), ' : ''}${name});`];
  if (kind === 'sprites') {
    return ['lcdp_sprites all;', `${upper}_OPEN(&all);`, ...onCanvas(subject, 'lcdp_canvas_sprite(&canvas, &all, 0, 0, 0, LCDP_BLACK);')];
  }
  if (!has('_COUNT')) return onScreen(name, '"Hello"');
  return ['/* The chip holds at most 8 patterns, and the first is then character 0. */', 'const uint8_t code = 0;',
    `lcdp_st7032_cgram(${BUS}, glass(), 0, ${upper}_COUNT < 8 ? ${upper}_COUNT : 8, ${name});`, `lcdp_stream_data(${BUS}, &code, 1);`];
}

/**
 * @param {Asset} asset
 * @param {string} kind
 * @param {{code: string, command: string, header: string}} made Its C, its command, and the name under which the C is included.
 */
export function usageOf({ name, panel, chip, summary, formats }, kind, { code, command, header }) {
  const upper = name.toUpperCase();
  const has = (/** @type {string} */ suffix) => code.includes(` ${name}${suffix}[`) || code.includes(`#define ${upper}${suffix} `);
  const subject = { name, upper, command, has, hasPanel: panel !== '', chip: chip.toLowerCase(), isMono: formats.includes('mono'), needsChipDither: code.includes('DITHON') };
  const include = `#include "${header}"`;
  if (has('_FORMAT') && !panel) return [include, '', ...forOtherDriver(subject, summary.split(' ').at(-1) ?? '')].join('\n');
  if (kind === 'font' && !code.includes(`${upper}_OPEN(`)) return `${include}\n\n/* Its comments say how the cells are laid out. */`;
  if (!panel) return kind === 'sprites' ? SPRITES_NEED_A_PANEL : [RUNTIME, include, '', ...forKind(subject, kind)].join('\n');

  const display = command.match(/ (-p|--set|--bus) ('[^']*'|\S+)/g)?.join('') ?? '';
  const isStream = / = \{\s*0x4C, 0x43, 0x53,/.test(code);
  const starts = kind === 'init' || (isStream && / --init\b/.test(command));
  const chosen = display.includes(' -p ') ? display : ` -p ${panel}${display}`;
  return [RUNTIME,
    ...isStream ? [] : [`#include "glass.h"        /* lcdpack panels${chosen.replace(' -p ', ' ')} --name glass -o glass.h */`],
    ...starts ? [] : [`#include "start.h"        /* lcdpack init${chosen} --name start -o start.h */`],
    include, '', '/* With an lcdp_bus that is opened for your wiring: */',
    ...starts ? [] : [`lcdp_play(${BUS}, start, START_SIZE);`],
    ...isStream ? [`lcdp_play(${BUS}, ${name}, sizeof ${name});`] : forKind(subject, kind)].join('\n');
}
