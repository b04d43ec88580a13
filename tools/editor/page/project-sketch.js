// A sketch that shows the selected asset on one of our chips.
import { eachFrame, indented, literal, sketchOf } from './project-subject.js';
import { throughRuntime } from './project-usage.js';

/** @import {Subject} from './project-subject.js' */

const STREAM = 'port.stream()';
const MOST_SHOWN = 12;

/** @param {string[]} lines */
const scene = (lines) => ['lcd.firstPage();', 'do {', ...indented(lines), '} while (lcd.nextPage());'];

/** In a row from the left. @param {Subject} subject */
function sprites({ upper, code }) {
  const all = [...code.matchAll(new RegExp(`#define (${upper}_\\w+)_WIDTH (\\d+)`, 'g'))].slice(0, MOST_SHOWN);
  let right = 0;
  const lines = all.map(([, sprite, width]) => {
    right += Number(width) + 2;
    return `lcd.drawSprite(${right - Number(width) - 2}, 0, ${sprite});`;
  });
  return [`lcd.setSprites(LCDPACK_SPRITES(${upper}));`, ...scene(lines)];
}

/** @param {Subject} subject @param {string[]} page What shows `language`. */
const eachLanguage = ({ upper }, page) => [`for (int language = 0; language < ${upper}_LANGUAGES; language++) {`, ...indented([...page, 'delay(2000);']), '}'];

/** @param {Subject} subject @param {string} line */
function onCanvas(subject, line) {
  const { kind, upper, format, isMono, has } = subject;
  if (format === (isMono ? 'mono' : 'rgb565') && subject.code.includes(`${upper}_FLAGS 0`)) {
    const place = has('_X') ? `${upper}_X, ${upper}_Y` : '0, 0';
    return eachFrame(subject, (array) => scene([`lcd.drawPicture(${place}, LCDPACK_PICTURE(${array}, ${upper}));`]));
  }
  if (kind === 'sprites') return sprites(subject);
  if (kind === 'font') return has('_OPEN') ? [`lcd.setFont(LCDPACK_FONT(${upper}));`, ...scene([`lcd.print(F(${literal(line)}));`])] : null;
  if (kind !== 'strings') return throughRuntime(subject, STREAM);
  return has('_FONT_OPEN') ? [`lcd.setFont(LCDPACK_FONT(${upper}_FONT));`, ...eachLanguage(subject, scene([
    `for (int id = 0; id < ${upper}_COUNT && id < ${MOST_SHOWN}; id++)`, `    lcd.println(LCDPACK_STRING(${upper}_GET(language, id)));`]))] : null;
}

/** @param {Subject} subject @param {string} line @returns {[string, string[] | null]} Its class, and what it does. */
function onCharacters(subject, line) {
  const { kind, name, upper, glass, has } = subject;
  const withCharset = (/** @type {string} */ charset) => `LcdPackText lcd(port, ${glass}(), ${charset}, sizeof ${charset});`;
  if (kind === 'strings') {
    return [withCharset(`${name}_charset`), eachLanguage(subject, ['lcd.clear();',
      `lcd.print(reinterpret_cast<const __FlashStringHelper *>(${upper}_GET(language, 0)));`])];
  }
  if (kind === 'glyphs' && !has('_COUNT') && !subject.isStream) return [withCharset(name), [`lcd.print(F(${literal(line)}));`]];
  return [`LcdPackCrystal lcd(port, ${glass}());`, kind === 'glyphs' && !subject.isStream ? [
    '// The chip holds 8 patterns at a time.', `for (uint8_t slot = 0; slot < ${upper}_COUNT && slot < 8; slot++) {`,
    `    lcd.createChar_P(slot, ${name} + 8 * slot);`, '    lcd.setCursor(slot, 0);', '    lcd.write(slot);', '}'] : throughRuntime(subject, STREAM)];
}

/**
 * Null if the runtime cannot draw it.
 * @param {Subject} subject
 * @param {string} wiring Up to the declaration of `port`.
 * @param {string} line To show in a font.
 */
export function sketchForPanel(subject, wiring, line) {
  const { kind, name, chip, glass, has } = subject;
  const [declaration, drawing] = chip === 'st7032' ? onCharacters(subject, line)
    : [`LcdPackCanvas<${glass.toUpperCase()}_PANEL> lcd(port);`, onCanvas(subject, line)];
  const [type] = /^\w+/.exec(declaration) ?? [''];
  const head = [`// Shows ${name} on an ${chip.toUpperCase()}. ${glass}.h has its drive voltage: check that against your module's datasheet.`, '//',
    wiring.replace(/^(#include .*\n)/m, `$1#include "src/${type}.h"\n#include "assets.h"\n#include "${glass}.h"\n`) + declaration];
  return drawing && { type, text: sketchOf({ head, start: ['lcd.begin();'], drawing, repeats: kind === 'strings' || has('_FRAMES') }) };
}
