// Other displays and their libraries, sets of icons, ranges, and C arrays.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { assertAccessible, drop, EVERY_KIND, PROJECT, scenarios, unzipped } from './support.js';

const scenario = await scenarios();
const EMPTY = { name: '' };
const ICONS = ['flame', 'snow', 'house'].map((name) => [`${name}.png`, EVERY_KIND.files[`icons/${name}.png`]]);
const SQUARE = ['square.pbm', `P1 12 16 ${'1 '.repeat(12 * 16)}`];
const chosen = (page) => Promise.all(['kind', 'library'].map((name) => page.inputValue(`#display-${name}`)));

for (const [kind, library, keys, fonts, call] of [
  ['oled', 'gfx', 'format = mono-msb\noled = on\nsize = 128x64', 'for = gfx\noled = on', /Adafruit_SSD1306[^]*drawBitmap\(0, 0, square,/],
  ['lcd', 'u8g2', 'format = mono-lsb\nsize = 84x48', 'for = u8g2', /PCD8544[^]*drawXBMP/],
  ['tft', 'gfx', 'format = rgb565\nwords = on\nsize = 160x128', 'for = gfx', /Adafruit_ST7735[^]*drawRGBBitmap/],
  ['tft', 'tftEspi', 'format = rgb565\nwords = on\nswap-bytes = on\nsize = 160x128', 'for = gfx', /pushImage/]]) {
  scenario(`${library} on ${kind} sets the layout, the fonts and the sketch`, EMPTY, async (editor, page) => {
    await page.selectOption('#display-panel', 'another display');
    await page.selectOption('#display-kind', kind);
    await editor.settled();
    await page.selectOption('#display-library', library);
    await page.click('#empty [data-new=font]');
    await page.waitForSelector('#summary:text("glyphs")');
    assert.deepEqual(await page.locator('.messages .error').allTextContents(), []);
    await drop(page, SQUARE);
    await page.waitForSelector('#summary:text("12 x 16")');
    await unzipped(page, '#download-sketch', editor.folder);
    assert.match(fs.readFileSync(path.join(editor.folder, 'show_square/show_square.ino'), 'utf8'), call);
    assert.equal(await editor.save(), `[font font_5x8]\ninput = 5x8\n${fonts}\n\n[image square]\ninput = square.pbm\n${keys}\nfit = shrink\n`);
    await page.reload();
    await editor.settled();
    assert.deepEqual(await chosen(page), [kind, library]);
  });
}

const STORED = '[image a]\ninput = square.pbm\nformat = mono\nsize = 20x16\n';
scenario('a stored project keeps its keys', { name: 'lcdpack.ini', text: STORED, files: Object.fromEntries([SQUARE]) }, async (editor, page) => {
  assert.deepEqual(await chosen(page), ['lcd', 'own']);
  await page.click('[data-source=usage]');
  assert.match(await page.textContent('#code'), /row\[\(A_WIDTH \+ 7\) \/ 8 \* 8\]/);
  await page.click('#download-sketch');
  await page.waitForSelector('#problem-text:text("Choose a library")');
  await editor.type('#display-width', '40');
  assert.equal(await editor.save(), STORED.replace('20x16', '40x16'));
});

for (const [display, section] of [['st7576', 'sprites'], ['another display', 'image']]) {
  scenario(`dropped icons become one set on ${display}`, EMPTY, async (editor, page) => {
    await page.selectOption('#display-panel', display);
    await drop(page, ...ICONS);
    await page.fill('#set-size', '16x16');
    await assertAccessible(page);
    await page.click('#grouping [value=set]');
    await page.waitForSelector(section === 'image' ? '.asset:nth-child(3)' : '#summary:text("3 mono sprites")');
    await editor.settled();
    const text = await editor.save();
    assert.deepEqual(text.match(/^(\[.*|input|size.*|fit)/gm).sort(), [`[${section} icons]`, 'input', 'input', 'input', 'size = 16x16']);
    assert.equal(await page.inputValue('#display-width'), section === 'image' ? '128' : '102');
  });
}

scenario('or an asset each, and then a new project', EMPTY, async (editor, page) => {
  await drop(page, ...ICONS);
  await page.click('#grouping [value=apart]');
  await page.waitForSelector('.asset[title="image house"][aria-current=true]');
  await page.click('header summary');
  await page.click('#new-project');
  await page.waitForSelector('#empty');
  await page.click('#undo');
  await page.waitForSelector('.asset:nth-child(3)');
});

scenario('a range is added to ASCII, and so are missing characters', PROJECT, async (editor, page) => {
  await page.click('.asset[title="font body"]');
  await page.waitForSelector('.ranges [value=ascii]:checked');
  await editor.type('#option-range', '0x410-0x412');
  await page.waitForSelector('#summary:text("98 glyphs")');
  await page.uncheck('.ranges [value=ascii]');
  await page.check('.ranges [value=digits]');
  await page.waitForSelector('#summary:text("13 glyphs")');
  await page.fill('#line', '1°C°');
  await page.waitForFunction(() => document.querySelectorAll('mark').length === 3);
  await page.click('#marked button');
  await page.waitForSelector('#summary:text("15 glyphs")');
  assert.match(await editor.save(), /range = digits,0x410-0x412\nchars = °C\n/);
});

scenario('a message names the control, and offers the action', EMPTY, async (editor, page) => {
  await drop(page, ['ja.json', '{"a": "設定"}']);
  await page.waitForSelector('.messages button:text("Choose a font")');
  assert.doesNotMatch((await page.locator('.messages').allTextContents()).join(), /--| -p/);
  await page.waitForSelector('.ranges [value=cyrillic]');
});

scenario('a text that its font lacks offers another, once', { ...PROJECT, text: 'panel = st7576\n[text a]\nline = 設\n' }, async (editor, page) => {
  await page.waitForSelector('.messages .error button:text("Choose a font")');
  assert.equal(await page.locator('.messages button').count(), 1);
});

scenario('a pasted array is shown, corrected and added', EMPTY, async (editor, page) => {
  await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text', `const uint8_t bar[] = {${'0xFF, 0x81, '.repeat(8)}};`);
    document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  });
  await page.waitForSelector('#unpacking-messages :text("“Size”")');
  assert.doesNotMatch(await page.textContent('#unpacking-messages'), /panel/i);
  await page.selectOption('#unpacking-layout', 'mono-msb');
  await editor.type('#unpacking [name=size]', '16x8');
  await page.waitForFunction(() => document.querySelector('#unpacked').naturalWidth === 16);
  await assertAccessible(page);
  await page.click('#add-unpacked');
  await page.waitForSelector('#summary:text("16 x 8 mono")');
  await page.waitForSelector('#code:text("0x55")', { state: 'detached' });
  assert.match(await page.textContent('#code'), /\{\s*(0xFF,\s*){9}(0x00,\s*){6}0xFF/);
});

scenario("a dropped file is known by any of its reader's endings", EMPTY, async (editor, page) => {
  await drop(page, ['old.pde', `const uint8_t bar[] = {${'0xFF, 0x81, '.repeat(8)}};`]);
  await page.waitForSelector('#unpacking[open]');
  await page.keyboard.press('Escape');
  await drop(page, ...['a', 'b', 'c'].map((name) => [`${name}.pnm`, 'P1 2 1 0 1\n']));
  await page.waitForSelector('#grouping[open]');
});

scenario('the result is the largest thing, and choices that change nothing are gone', { ...EMPTY, context: { viewport: { width: 1366, height: 768 } } }, async (editor, page) => {
  await page.click('#sample');
  await page.waitForSelector('#look-picks :text("auto: ")');
  await editor.settled();
  const [result, original, remove] = await Promise.all(['#shown', '#original', '#remove'].map((part) => page.locator(part).boundingBox()));
  assert.ok(result.width >= 5 * 102 && result.width > 2 * original.width && remove.y < 300);
  const pictures = (key) => page.locator(`#${key}-picks img:visible`).evaluateAll((all) => all.map(({ src }) => src));
  const few = await pictures('dither');
  await page.click('#more-dithers');
  for (const shown of [await pictures('look'), await pictures('dither')]) assert.equal(new Set(shown).size, shown.length);
  assert.ok(few.length <= 3 && (await pictures('dither')).length > 3);
});
