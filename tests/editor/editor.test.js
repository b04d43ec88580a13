import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { BUILD, ROOT, scenarios } from './support.js';

const HEART = ['.....', '.#.#.', '#####', '#####', '.###.', '..#..', '.....', '.....'];
const BLANK = Array(8).fill('.....');
const glyph = (header, rows) => `glyph ${header}\n${rows.join('\n')}\n`;
const ONE = glyph('heart U+2665', HEART);

const scenario = await scenarios();

async function centre(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

scenario('a missing file is a new sheet: click, drag, undo, redo, save', {}, async (editor, page) => {
  await page.click('#add');
  await editor.dot(0, 0).click();
  await page.mouse.move(...await centre(editor.dot(0, 2)));
  await page.mouse.down();
  await page.mouse.move(...await centre(editor.dot(4, 2)));
  await page.mouse.up();
  await editor.dot(4, 7).click();
  await page.click('#undo');
  await page.keyboard.press('Control+z');
  assert.deepEqual(await editor.rows(), ['#....', ...BLANK.slice(1)]);
  await page.click('#redo');
  assert.equal(await editor.save(), glyph('glyph', ['#....', '.....', '#####', ...BLANK.slice(3)]));
  assert.equal(editor.lcdpack('glyphs', 'a.glyphs', '-o', '-', '--emit', 'bin').toString('hex'), '10001f0000000000');
  assert.deepEqual(fs.readdirSync(editor.folder), ['a.glyphs']);
});

scenario('the keyboard and the tools', { text: glyph('a', BLANK) }, async (editor, page) => {
  await page.focus('#grid');
  for (const key of ['ArrowRight', 'Space', 'Shift+ArrowDown', 'Shift+ArrowLeft', 'h', 'v']) await page.keyboard.press(key);
  assert.deepEqual(await editor.rows(), [...BLANK.slice(2), '....#', '.....']);
  for (const change of ['right', 'up', 'invert']) await page.click(`[data-change=${change}]`);
  assert.deepEqual((await editor.rows()).slice(4, 6), ['#####', '.####']);
  await page.click('[data-change=clear]');
  assert.deepEqual(await editor.rows(), BLANK);
});

scenario('touch, on a phone', { text: glyph('a', BLANK), context: { hasTouch: true, isMobile: true, viewport: { width: 360, height: 740 } } },
  async (editor, page) => {
    const finger = await page.context().newCDPSession(page);
    for (const [type, row] of [['touchStart', 1], ['touchMove', 3]]) {
      const [x, y] = await centre(editor.dot(2, row));
      await finger.send('Input.dispatchTouchEvent', { type, touchPoints: [{ x, y }] });
    }
    await finger.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    assert.deepEqual((await editor.rows()).map((row) => row[2]).join(''), '.###....');
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  });

const COMMENTED = `// top\n\n// about a\n${glyph('a // first', ['##... // roof\n// inside', ...BLANK.slice(1)])}\n${ONE}\n// end\n`;

scenario('saving keeps comments and order', { text: COMMENTED }, async (editor) => {
  await editor.dot(4, 0).click();
  assert.equal(await editor.save(), COMMENTED.replace('##...', '##..#'));
});

scenario('duplicate, rename, character, size, reorder, delete', { text: ONE }, async (editor, page) => {
  await page.click('#duplicate');
  assert.deepEqual(await editor.names(), ['heart', 'heart_2']);
  await editor.type('#name', 'HEART');
  assert.match(await page.textContent('#problem'), /Another glyph/);
  await editor.type('#character', '♥');
  assert.match(await page.textContent('#problem'), /heart has that character/);
  await editor.type('#name', 'big one');
  await editor.type('#character', 'é');
  await page.selectOption('#size', '10x16');
  await page.click('#earlier');
  await page.click('#add');
  await page.dragAndDrop('#list > :nth-child(3)', '#list > :nth-child(1)');
  assert.deepEqual(await editor.names(), ['glyph', 'big one', 'heart']);
  await page.click('#delete');
  const big = [...HEART, ...BLANK].map((row) => `${row}.....`);
  assert.equal(await editor.save(), `${glyph('"big one" U+00E9', big)}\n${ONE}`);
});

scenario('a name that is being typed survives a click on the dots', { text: ONE }, async (editor, page) => {
  await page.fill('#name', 'love');
  await editor.dot(0, 0).click();
  assert.match(await editor.save(), /^glyph love U\+2665\n#/);
});

scenario('the preview, the slots and the code are the library\'s', { text: ONE }, async (editor, page) => {
  await page.fill('#line1', 'I {heart} Ж');
  await page.check('#double');
  await editor.settled();
  const png = editor.lcdpack('text', 'I ♥ Ж', '-p', 'st7032', '--glyphs', 'a.glyphs', '--double-height', '--zoom', '8', '-o', '-', '--emit', 'png');
  assert.equal(await page.getAttribute('#picture', 'src'), `data:image/png;base64,${png.toString('base64')}`);
  assert.equal(await page.textContent('#slots'), '2 of 8 slots used');
  assert.equal(await page.textContent('#code'), editor.lcdpack('glyphs', 'a.glyphs', '-o', '-', '--emit', 'h').toString());
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.click('#copy');
  assert.match(await page.evaluate(() => navigator.clipboard.readText()), /0x0A, \/\* \.#\.#\. \*\//);
  await page.fill('#line1', 'бгджзийлф');
  await editor.settled();
  assert.match(await page.textContent('#messages'), /needs 9 CGRAM slots/);
});

scenario('icons by name', { text: ONE, options: ['-p', 'sb1602b'] }, async (editor, page) => {
  await page.click('#icons-tab');
  assert.equal(await page.locator('#segments button').count(), 80);
  await page.click('#segments :text-is("lock")');
  await editor.settled();
  assert.equal(await page.textContent('#code'), editor.lcdpack('icons', 'lock', '-p', 'sb1602b', '-o', '-', '--emit', 'h').toString());
});

function deliver(page, kind, content, name) {
  return page.evaluate(([type, bytes, fileName]) => {
    const data = new DataTransfer();
    if (fileName) data.items.add(new File([new Uint8Array(bytes)], fileName));
    else data.setData('text', String.fromCharCode(...bytes));
    document.body.dispatchEvent(type === 'drop' ? new DragEvent(type, { dataTransfer: data, bubbles: true })
      : new ClipboardEvent(type, { clipboardData: data, bubbles: true }));
  }, [kind, [...Buffer.from(content)], name]);
}

scenario('starting from a bundled glyph, a font, a picture and a C array', {}, async (editor, page) => {
  const shown = async (name) => {
    await page.waitForSelector(`#list [aria-selected=true][title="${name}"]`);
    return editor.rows();
  };
  await page.click('#start-from');
  await page.click('#choices [title=battery_0]');
  assert.equal((await shown('battery_0'))[0], '.###.');
  await page.click('#start-from');
  await page.fill('#characters', 'T');
  await page.selectOption('#import-size', '10x16');
  await page.setInputFiles('#font-file', '/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf');
  await page.click('#add-characters');
  assert.match((await shown('upper_t')).join(' '), /#{8}/);
  await deliver(page, 'drop', `P1 5 8 ${HEART.join('').replaceAll('.', '0').replaceAll('#', '1')}`, 'dropped.pbm');
  assert.deepEqual(await shown('dropped'), HEART);
  await deliver(page, 'drop', fs.readFileSync(path.join(ROOT, 'docs/pictures/sample.png')), 'large.png');
  assert.equal((await shown('large')).length, 16);
  await deliver(page, 'paste', 'byte love[8] = {B00000, B01010, 31, 0x1F, 14, 4, 0, 0};');
  assert.deepEqual(await shown('love'), HEART);
  await deliver(page, 'drop', '<svg>', 'a.svg');
  await page.waitForSelector('#problem:has-text("SVG")');
});

scenario('a file changed on disk is never overwritten silently', { text: ONE }, async (editor, page) => {
  const theirs = glyph('theirs', BLANK);
  await editor.dot(0, 0).click();
  fs.writeFileSync(editor.file, theirs);
  await page.click('#save');
  await page.click('#take-theirs');
  await page.waitForSelector('#list [title=theirs]');
  assert.equal(fs.readFileSync(editor.file, 'utf8'), theirs);
  await page.click('#undo');
  fs.writeFileSync(editor.file, `// again\n${theirs}`);
  await page.waitForSelector('#changed');
  await page.click('#save');
  await page.click('#keep-mine');
  await page.waitForSelector('#status:text-is("Saved")');
  assert.equal(fs.readFileSync(editor.file, 'utf8'), ONE.replace('\n.', '\n#'));
});

scenario('with nothing unsaved, the page follows the file', { text: ONE }, async (editor, page) => {
  fs.writeFileSync(editor.file, glyph('theirs', BLANK));
  await page.waitForSelector('#list [title=theirs]');
  assert.deepEqual(await editor.rows(), BLANK);
});

scenario('without the server the work is kept, and leaving asks', { text: ONE }, async (editor, page) => {
  await editor.dot(0, 0).click();
  editor.server.kill();
  await page.waitForSelector('#offline');
  await editor.dot(1, 0).click();
  const [download] = await Promise.all([page.waitForEvent('download'), page.click('#offline button')]);
  assert.equal(fs.readFileSync(await download.path(), 'utf8'), ONE.replace('\n..', '\n##'));
  const leave = () => { setTimeout(() => location.reload()); };
  const [dialog] = await Promise.all([page.waitForEvent('dialog'), page.evaluate(leave)]);
  assert.equal(dialog.type(), 'beforeunload');
  await dialog.dismiss();
});

const MARKUP = '<img/src=x/onerror=alert(1)>';

scenario('names and text stay text', { text: glyph(MARKUP, HEART), name: '<b>.glyphs' }, async (editor, page) => {
  await page.fill('#line1', `<i>${MARKUP}`);
  await editor.settled();
  assert.deepEqual(await editor.names(), [MARKUP]);
  assert.ok((await page.textContent('#messages')).includes(MARKUP));
  assert.equal(await page.locator('img, b').count(), 1);
});

scenario('a wrong token gets no page', { text: ONE }, async (editor, page) => {
  assert.equal((await page.goto(new URL('/0123/', page.url()).href)).status(), 403);
});

const env = { LD_PRELOAD: path.join(BUILD, 'tests/cli/fake_devices.so'), FAKE_BUS: 'i2c', FAKE_TRACE: 'trace.cmds' };
const options = ['--bus', 'i2c:/dev/i2c-99', '--reset', 'gpiochip99:25'];

scenario('each change goes to the bus', { text: ONE, env, options }, async (editor, page) => {
  await editor.dot(0, 0).click();
  await page.fill('#line2', 'a{heart}');
  await page.fill('#contrast', '50');
  await editor.settled();
  const png = editor.lcdpack('sim', 'trace.cmds', '-p', 'st7032', '--strict', '--zoom', '8', '-o', '-', '--emit', 'png');
  assert.equal(await page.getAttribute('#picture', 'src'), `data:image/png;base64,${png.toString('base64')}`);
  const sent = fs.readFileSync(path.join(editor.folder, 'trace.cmds'), 'utf8').replace(/delay.*\n/g, '');
  assert.match(sent, /cmd 48\ndata 10\ndata 0A\ndata 1F/);
  assert.match(sent, /cmd 5F\ncmd 72/);
});

scenario('a bus fault shows in the page', { text: ONE, env: { ...env, FAKE_QUIRK: 'dead' }, options }, async (editor, page) => {
  assert.match(await page.textContent('#messages'), /No acknowledge from address 0x3E/);
});
