// A few lines of firmware that draw an asset.

import { byId } from './dom.js';
import { otherDisplay } from './project-display.js';
import { drawingWithLibrary } from './project-libraries.js';
import { eachFrame } from './project-subject.js';

/** @import {Subject} from './project-subject.js' */

const BUS = '&bus.stream';
const RUNTIME = '#include "lcdpack_rt.h"   /* More > Download the runtime */';
const IN_FRAME_BUFFER = ["static uint8_t pixels[128 * 64 / 8];   /* or your driver's buffer, with its size and format */",
  'lcdp_surface surface = {.bytes = pixels, .width = 128, .height = 64, .format = LCDP_MONO};', 'lcdp_text_draw(&surface, &text, NULL);'];
const SPRITES_NEED_A_PANEL = "/* Only lcdpack's canvas draws sprites, and it needs one of the chips in the list.\n" +
  ' * For another display, add each picture by itself. */';

/** @param {Subject} subject */
function forOwnDriver(subject) {
  const { upper, format } = subject;
  if (format !== 'mono') {
    return ['/* With two functions of your driver: */', ...eachFrame(subject, (array) => [`set_window(0, 0, ${upper}_WIDTH, ${upper}_HEIGHT);`,
      `for (long i = 0; i < ${upper}_SIZE; i++)`, `    send_data(pgm_read_byte((const uint8_t *)${array} + i));`])];
  }
  return ['/* SSD1306, SH1106, ST7565: set the window, then send the bytes as data. Or, with U8x8: */',
    `uint8_t row[(${upper}_WIDTH + 7) / 8 * 8] = {0};   /* whole tiles */`,
    ...eachFrame(subject, (array) => [`for (int page = 0; page * 8 < ${upper}_HEIGHT; page++) {`,
      `    memcpy_P(row, ${array} + page * ${upper}_WIDTH, ${upper}_WIDTH);`, '    u8x8.drawTile(0, page, sizeof row / 8, row);', '}'])];
}

/** @param {Subject} subject @param {string} out */
function forPixels(subject, out) {
  const { name, upper, chip, glass, has } = subject;
  const format = `(lcdp_format)${upper}_FORMAT`;
  return [
    ...subject.code.includes('DITHON') ? [`lcdp_${chip}_dither(${out}, true);`] : [],
    ...chip === 'st7624' ? [`lcdp_st7624_format(${out}, ${glass}(), ${format});`] : [],
    ...chip === 'st7628' ? [`lcdp_st7628_format(${out}, ${format});`] : [],
    ...has('_lut') ? [`lcdp_st7628_lut(${out}, ${name}_lut);`] : [],
    `lcdp_rect area = {.x = ${has('_X') ? `${upper}_X, .y = ${upper}_Y` : '0, .y = 0'}, .width = ${upper}_WIDTH, .height = ${upper}_HEIGHT};`,
    ...eachFrame(subject, (array) => [`lcdp_draw(${out}, ${glass}(), area, ${format}, ${array});`])];
}

/** @param {Subject} subject @param {string} drawing */
function onCanvas({ isMono, glass }, drawing) {
  return ['static uint8_t band[400];', 'lcdp_canvas canvas;',
    `${glass.toUpperCase()}_CANVAS_OPEN(&canvas, ${BUS}, ${isMono ? 'LCDP_MONO' : 'LCDP_RGB565'}, band, sizeof band);`,
    'lcdp_canvas_begin(&canvas, NULL, LCDP_WHITE);', 'while (lcdp_canvas_next(&canvas))', `    ${drawing}`];
}

/** @param {Subject} subject A font. @param {string} words @param {boolean} [isInFlash] */
function inFont(subject, words, isInFlash) {
  return ['lcdp_font font;', `${subject.upper}_OPEN(&font);`, ...subject.chip
    ? onCanvas(subject, `lcdp_canvas_print${isInFlash ? '_flash' : ''}(&canvas, &font, 0, 0, LCDP_ALIGN_LEFT, LCDP_BLACK, ${words});`)
    : [...isInFlash ? ['font.text_in_flash = true;'] : [], `lcdp_text text = {.font = &font, .utf8 = ${words}, .background = LCDP_WHITE};`, ...IN_FRAME_BUFFER]];
}

/** @param {Subject} subject @param {string} charset @param {string} words @param {boolean} [isInFlash] */
function onScreen({ glass }, charset, words, isInFlash) {
  return ['static lcdp_screen screen;', `lcdp_screen_open(&screen, ${glass}(), ${charset}, sizeof ${charset});`,
    ...isInFlash ? ['screen.text_in_flash = true;'] : [],
    `lcdp_screen_print(&screen, 0, 0, ${words});`, `lcdp_screen_flush(&screen, ${BUS});`];
}

/** @param {Subject} subject */
function forStrings(subject) {
  const { name, upper, has } = subject;
  return [`const char *first = ${upper}_GET(0, 0);   /* a ${upper}_LANGUAGE_..., and a ${upper}_ID_... */`,
    ...has('_font') ? inFont({ ...subject, upper: `${upper}_FONT` }, 'first', true) : onScreen(subject, `${name}_charset`, 'first', true)];
}

/** @param {Subject} subject @param {string} out */
function forCharacterLines({ name, upper, command, glass, has }, out) {
  const [column, top] = (/ --at (\d+),(\d+)/.exec(command)?.slice(1) ?? [0, 0]).map(Number);
  return [...has('_patterns') ? [`lcdp_st7032_cgram(${out}, ${glass}(), ${upper}_FIRST_SLOT, ${upper}_SLOTS, ${name}_patterns);`] : [],
    ...[1, 2].filter((line) => has(`_line${line}`)).flatMap((line) => [
      `lcdp_st7032_move(${out}, ${glass}(), ${column}, ${top + line - 1});`,
      `lcdp_stream_asset(${out}, ${name}_line${line}, ${upper}_LINE${line}_LENGTH);`])];
}

/** What goes straight to a stream, with no canvas or screen; else null. @param {Subject} subject @param {string} out */
export function throughRuntime(subject, out) {
  const { kind, name, chip, glass, has } = subject;
  if (subject.isStream) return [`lcdp_play(${out}, ${name}, sizeof ${name});`];
  if (has('_FORMAT')) return forPixels(subject, out);
  if (kind === 'text') return forCharacterLines(subject, out);
  return kind === 'icons' ? [`lcdp_${chip}_icons(${out}, ${chip === 'st7032' ? `${glass}(), ` : ''}${name});`] : null;
}

/** @param {Subject} subject */
function forKind(subject) {
  const { kind, name, upper, glass, has } = subject;
  if (kind === 'font') return inFont(subject, '"Hello"');
  if (kind === 'strings') return forStrings(subject);
  if (kind === 'sprites') {
    return ['lcdp_sprites all;', `${upper}_OPEN(&all);`, ...onCanvas(subject, 'lcdp_canvas_sprite(&canvas, &all, 0, 0, 0, LCDP_BLACK);')];
  }
  if (!has('_COUNT')) return onScreen(subject, name, '"Hello"');
  return ['/* The chip holds at most 8 patterns, and the first is then character 0. */', 'const uint8_t code = 0;',
    `lcdp_st7032_cgram(${BUS}, ${glass}(), 0, ${upper}_COUNT < 8 ? ${upper}_COUNT : 8, ${name});`, `lcdp_stream_data(${BUS}, &code, 1);`];
}

/** @param {Subject} subject @param {string} header The name under which its C is included. */
export function usageOf(subject, header) {
  const { kind, chip, glass, start, isStream, has } = subject;
  const include = `#include "${header}"`;
  const display = otherDisplay();
  const lines = chip ? null : display.library !== 'own' ? drawingWithLibrary(subject, display, byId('line', HTMLInputElement).value)
    : has('_FORMAT') ? forOwnDriver(subject) : null;
  if (lines) return [include, '', ...lines].join('\n');
  if (['font', 'strings'].includes(kind) && !has('_OPEN') && !has('_FONT_OPEN') && !has('_charset')) return `${include}\n\n/* Its comments say how to use it. */`;
  if (!chip) return kind === 'sprites' ? SPRITES_NEED_A_PANEL : [RUNTIME, include, '', ...forKind(subject)].join('\n');
  const starts = kind === 'init' || (isStream && / --init\b/.test(subject.command));
  return [`#include "lcdpack_rt.h"   /* "Download C" has all of these */`,
    ...isStream ? [] : [`#include "${glass}.h"`], ...starts ? [] : [`#include "${start}.h"`],
    include, '', '/* With an lcdp_bus that is opened for your wiring: */',
    ...starts ? [] : [`lcdp_play(${BUS}, ${start}, sizeof ${start});`],
    ...throughRuntime(subject, BUS) ?? forKind(subject)].join('\n');
}
