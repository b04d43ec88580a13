// Drawing with Adafruit GFX, u8g2 and TFT_eSPI.
import { eachFrame, indented, literal, sketchOf } from './project-subject.js';

/** @import {OtherDisplay} from './project-display.js' */
/** @import {Subject} from './project-subject.js' */
/**
 * @typedef {object} Driver
 * @property {string[]} head
 * @property {string[]} start
 * @property {(lines: string[]) => string[]} scene Clears the display, and shows what the lines draw.
 * @property {(array: string, size: string) => string} picture
 */

const ON_I2C = '// Wire SDA and SCL to the board\'s own, which on an Uno are A4 and A5.';
const ON_SPI = '// Wire SCK and MOSI to the board\'s own, which on an Uno are 13 and 11; CS to 10, DC to 9, RESET to 8.';
const LEVELS = '// If the module has no level shifter, a 5 V board needs one.';

/** @param {OtherDisplay} display @returns {Driver} */
function driverFor({ kind, library, size }) {
  const [width, height] = size.split('x').map(Number);
  if (library === 'u8g2') {
    return {
      head: ['// It needs the library U8g2. For another module, take its class from that library\'s examples.', kind === 'oled' ? ON_I2C : ON_SPI, LEVELS,
        '#include <U8g2lib.h>', '', kind === 'oled' ? `U8G2_SSD1306_${height > 32 ? '128X64_NONAME' : '128X32_UNIVISION'}_1_HW_I2C display(U8G2_R0);`
          : `U8G2_${width > 84 ? 'ST7565_ERC12864_ALT' : 'PCD8544_84X48'}_1_4W_HW_SPI display(U8G2_R0, 10, 9, 8);`],
      start: ['display.begin();'],
      scene: (lines) => ['display.firstPage();', 'do {', ...indented(lines), '} while (display.nextPage());'],
      picture: (array, sides) => `display.drawXBMP(0, 0, ${sides}, ${array});`,
    };
  }
  if (library === 'tftEspi') {
    return {
      head: ['// It needs the library TFT_eSPI, whose User_Setup.h has your display and its wiring.', '#include <TFT_eSPI.h>', '', 'TFT_eSPI display;'],
      start: ['display.init();', `display.setRotation(${Number(width > height)});`, 'display.setAttribute(UTF8_SWITCH, false);', 'display.setTextColor(TFT_BLACK);', 'display.fillScreen(TFT_WHITE);'],
      scene: (lines) => lines,
      picture: (array, sides) => `display.pushImage(0, 0, ${sides}, ${array});`,
    };
  }
  const isSmall = Math.max(width, height) <= 160;
  const [module, type, values, ...start] = {
    oled: ['Adafruit SSD1306', 'Adafruit_SSD1306', `${width}, ${height}, &Wire`, 'display.begin(SSD1306_SWITCHCAPVCC, 0x3C);', 'display.setTextColor(1);'],
    lcd: ['Adafruit PCD8544', 'Adafruit_PCD8544', '9, 10, 8', 'display.begin();', 'display.setTextColor(1);'],
  }[kind] ?? ['Adafruit ST7735 and ST7789', isSmall ? 'Adafruit_ST7735' : 'Adafruit_ST7789', '10, 9, 8',
    isSmall ? 'display.initR(INITR_BLACKTAB);' : `display.init(${Math.min(width, height)}, ${Math.max(width, height)});`,
    `display.setRotation(${Number(width > height)});`, 'display.setTextColor(0x0000);', 'display.fillScreen(0xFFFF);'];
  return {
    head: [`// It needs the libraries Adafruit GFX and ${module}. For another module, put in its library and class.`,
      kind === 'oled' ? ON_I2C : ON_SPI, LEVELS, `#include <${type}.h>`, '', `${type} display(${values});`],
    start,
    scene: (lines) => (kind === 'tft' ? lines : ['display.clearDisplay();', ...lines, 'display.display();']),
    picture: (array, sides) => (kind === 'tft' ? `display.drawRGBBitmap(0, 0, ${array}, ${sides});` : `display.drawBitmap(0, 0, ${array}, ${sides}, 1);`),
  };
}

/** @param {Subject} subject @param {boolean} isU8g2 @param {string} line */
function lettering({ kind, name, upper }, isU8g2, line) {
  if (kind === 'font') {
    return isU8g2 ? [`display.setFont(${name});`, `display.drawUTF8(0, ${upper}_ASCENT, ${literal(line)});`]
      : [`char text[] = ${literal(line)};`, `display.setFont(&${name});`, `display.setCursor(0, ${upper}_ASCENT);`, `display.print(${name}_from_utf8(text, sizeof text, text));`];
  }
  const text = `${upper}_COPY(text, sizeof text, language, id)`;
  // Each language may have a GFX font of its own, and so no constants for them all.
  return [`const int language = 0;   // a ${upper}_LANGUAGE_...`, 'char text[80];', ...isU8g2
    ? [`display.setFont(${name}_font);`, `for (int id = 0; id < ${upper}_COUNT && id < 4; id++)`,
      `    display.drawUTF8(0, ${upper}_FONT_ASCENT + id * ${upper}_FONT_LINE_HEIGHT, ${text});`]
    : [`display.setFont(${upper}_FONT(language));`, 'display.setCursor(0, 0);', 'display.println();',
      `for (int id = 0; id < ${upper}_COUNT && id < 4; id++)`, `    display.println(${text});`]];
}

/** Null if that library cannot draw it. @param {Subject} subject @param {OtherDisplay} display @param {string} line */
export function drawingWithLibrary(subject, display, line) {
  const { scene, picture } = driverFor(display);
  const { kind, upper, has, code } = subject;
  if (has('_FORMAT')) return eachFrame(subject, (array) => scene([picture(array, `${upper}_WIDTH, ${upper}_HEIGHT`)]));
  if (!['font', 'strings'].includes(kind) || !code.includes('LCDPACK_PROGMEM')) return null;
  const lines = scene(lettering(subject, display.library === 'u8g2', line));
  return display.library === 'tftEspi' ? lines.map((each) => each.replace('setFont', 'setFreeFont')) : lines;
}

/** @param {Subject} subject @param {OtherDisplay} display @param {string} line */
export function sketchWithLibrary(subject, display, line) {
  const { head, start } = driverFor(display);
  const drawing = drawingWithLibrary(subject, display, line);
  return drawing && sketchOf({
    head: [`// Shows ${subject.name}.`, ...head.slice(0, -2), '#include "assets.h"', ...head.slice(-2)], start, drawing, repeats: subject.has('_delays_ms'),
  });
}
