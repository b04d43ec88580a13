// A few lines of firmware that draw an asset.

/** @import {Asset} from './project-view.js' */

/** @type {Record<string, (array: string, size: string) => string[]>} */
const OTHER_DRIVERS = {
  mono: (array, size) => ['/* SSD1306, SH1106, ST7565: set the window, then send the bytes as data. Or, with U8x8: */',
    `u8x8.drawTile(0, page, ${size.split(',')[0]} / 8, row);   /* row: a page of ${array}, copied to RAM */`],
  'mono-msb': (array, size) => [`display.drawBitmap(0, 0, ${array}, ${size}, 1);   /* Adafruit GFX */`],
  'mono-lsb': (array, size) => [`u8g2.drawXBMP(0, 0, ${size}, ${array});   /* U8g2 */`],
};

/**
 * @param {Asset} asset
 * @param {string} kind
 * @param {string} code Its header.
 * @param {string} header The name under which that is included.
 */
export function usageOf({ name, panel, summary }, kind, code, header) {
  const upper = name.toUpperCase();
  const size = `${upper}_WIDTH, ${upper}_HEIGHT`;
  const has = (/** @type {string} */ text) => code.includes(text);
  const isPixels = has(`${upper}_FORMAT `);
  const array = has(` ${name}[`) ? name : `${name}_0`;
  if (isPixels && !panel) {
    const other = OTHER_DRIVERS[summary.split(' ').at(-1) ?? ''];
    return [`#include "${header}"`, '', ...other?.(array, size) ??
      [`/* Set a window of ${size}, then send the ${upper}_SIZE bytes of ${array} as pixel data. */`]].join('\n');
  }
  const text = ['lcdp_font font;', `${upper}${kind === 'strings' ? '_FONT' : ''}_OPEN(&font);`];
  const lines = isPixels ? [`lcdp_rect area = {0, 0, ${size}};`, `lcdp_draw(&bus.stream, glass(), area, (lcdp_format)${upper}_FORMAT, ${array});`]
    : has('0x4C, 0x43, 0x53') ? [`lcdp_play(&bus.stream, ${name}, sizeof ${name});`]
      : kind === 'sprites' ? ['lcdp_sprites all;', `${upper}_OPEN(&all);`, 'lcdp_canvas_sprite(&canvas, &all, 0, x, y, LCDP_BLACK);']
        : kind === 'font' ? [...text, 'lcdp_text text = {&font, "Hello", 0, 0, LCDP_BLACK, LCDP_WHITE};', 'lcdp_canvas_text(&canvas, &text, LCDP_ALIGN_LEFT);']
          : kind === 'strings' ? [...has('_FONT_OPEN') ? [...text, 'font.text_in_flash = true;'] : [], `const char *words = ${upper}_GET(language, id);`]
            : kind === 'glyphs' && has(`${upper}_COUNT `) ? [`lcdp_st7032_cgram(&bus.stream, glass(), 0, ${upper}_COUNT, ${name});   /* at most 8 */`]
              : ['/* Turn on "As a stream" under Output, and then: */', `lcdp_play(&bus.stream, ${name}, sizeof ${name});`];
  return ['#include "lcdpack_rt.h"   /* More > Download the runtime */',
    `#include "glass.h"        /* lcdpack panels ${panel || 'PANEL'} --name glass -o glass.h */`, `#include "${header}"`, '',
    ...isPixels ? ['/* Once the panel is started and set to this format. "As a stream" and "With start-up", under Output, do both. */'] : [], ...lines].join('\n');
}
