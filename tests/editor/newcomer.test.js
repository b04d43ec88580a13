// The first minute, and what a project needs after it.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { assertAccessible, BUILD, downloaded, drop, EVERY_KIND, longGif, PROJECT, scenarios } from './support.js';

const scenario = await scenarios();
const PHOTO = PROJECT.files['art/sample.png'];
const EMPTY = { name: '' };
const arraysIn = (code) => String(code).match(/uint8_t \w+\[\d+\][^}]*}/g);

async function open(editor, title) {
  await editor.page.click(`.asset[title="${title}"]`);
  await editor.settled();
}

async function add(editor, kind, meanwhile = () => {}) {
  await editor.page.click('#assets summary');
  await editor.page.click(`#assets [data-new=${kind}]`);
  await meanwhile();
  await editor.page.waitForSelector(`.asset[title^="${kind} "][aria-current=true]`);
  await editor.settled();
}

for (const [display, options, drawing] of [
  ['another display', ['-f', 'mono-msb', '--oled', '--size', '128x64', '--fit', 'shrink'], /drawBitmap/], ['nokia1600', ['-p', 'nokia1600'], /lcdp_draw\(.*photo\)/]]) {
  scenario(`three actions give a header for ${display}`, { ...EMPTY, files: { 'photo.png': PHOTO } }, async (editor, page) => {
    await page.selectOption('#display-panel', display);
    await drop(page, ['photo.png', PHOTO]);
    await page.waitForSelector('#look-picks :text("auto: photo")');
    const header = await downloaded(page, '#download-one');
    assert.deepEqual(arraysIn(header), arraysIn(editor.lcdpack('image', 'photo.png', ...options, '-o', '-', '--emit', 'h')));
    assert.match(await page.textContent('#code'), drawing);
    await editor.save();
    assert.deepEqual(fs.readdirSync(editor.folder), ['lcdpack.ini', 'photo.png']);
  });
}

scenario('a chip takes a size, and the display can change', EMPTY, async (editor, page) => {
  await page.click('#empty [data-new=sample]');
  await page.waitForSelector('#summary:text("102 x 64")');
  await editor.type('#display-width', '48');
  await page.waitForSelector('#summary:text("48 x 30")');
  await page.selectOption('#display-panel', 'another display');
  await editor.settled();
  await page.selectOption('#display-kind', 'tft');
  await page.waitForSelector('#summary:text("160 x 100 rgb565")');
  await page.selectOption('#display-panel', 'st7598');
  await page.waitForSelector('#summary:text("x 88 mono")');
  assert.match(await editor.save(), /^panel = st7598\n\n\[image sunset\]\ninput = sunset.png\n$/);
});

const OWN_SIZES = '[image a]\ninput = art/sample.png\nsize = 128x64\n[strings words]\ninput = words.csv\nwidth = 128\n';
scenario("changing the chip keeps an asset's own size", { ...EVERY_KIND, text: `panel = st7598\n${OWN_SIZES}` }, async (editor, page) => {
  await page.selectOption('#display-panel', 'st7624');
  await page.waitForSelector('#glass-caption:text("st7624")');
  assert.equal(await editor.save(), `panel = st7624\n${OWN_SIZES}`);
});

scenario('assets are made, renamed, copied and moved', { name: 'lcdpack.ini', text: 'panel = st7576\n\n; first\n[text a]\nline = A\n' }, async (editor, page) => {
  for (const kind of ['text', 'font']) await add(editor, kind);
  await add(editor, 'glyphs', async () => {
    await page.frameLocator('#drawing iframe').locator('#grid i').first().waitFor();
    assert.equal(await page.getAttribute('#shown', 'src'), null);
    await page.click('#close-drawing');
  });
  await open(editor, 'text a');
  await editor.type('#asset-name', 'for');
  await page.waitForSelector('#problem-text:text("cannot be a name")');
  await editor.type('#asset-name', 'b');
  await page.waitForSelector('.asset[title="text b"]');
  await page.click('#duplicate');
  await page.waitForSelector('.asset[title="text b_2"][aria-current=true]');
  await page.click('#move-up');
  await page.waitForSelector('.asset[title="text b_2"]:first-child');
  await open(editor, 'text b');
  await page.click('#remove');
  assert.match(await editor.save(), /^panel = st7576\n\n; first\n\[text b_2\]\nline = A\n\n\[text hello\]\nline = Hello\n\n\[font /);
  editor.lcdpack('build');
});

scenario('a font keeps its ASCII beside what is typed', PROJECT, async (editor, page) => {
  await open(editor, 'font body');
  assert.equal(await page.locator('mark').count(), 0);
  await page.fill('#option-chars', '°');
  await page.waitForSelector('#summary:text("96 glyphs")');
});

scenario('sprites and strings are shown one by one, at any zoom', EVERY_KIND, async (editor, page) => {
  await open(editor, 'sprites icons');
  assert.deepEqual(await page.locator('#pieces small').allTextContents(), ['flame', 'house', 'snow']);
  await page.waitForSelector('#look-picks :text("auto: art")');
  await page.selectOption('#zoom', '10');
  await page.waitForFunction(() => document.querySelector('#pieces img').naturalWidth === 220);
  await open(editor, 'strings words');
  assert.deepEqual(await page.locator('#pieces .faulty small').allTextContents(), ['de: title: check this']);
});

scenario('a font joins translations in YAML too', EMPTY, async (editor, page) => {
  await drop(page, ['Sans.ttf', PROJECT.files['DejaVuSans.ttf']], ['en.yml', 'a: Back\n']);
  await page.waitForSelector('#summary:text("1 string in 1 language")');
  await editor.settled();
  assert.match(await editor.save(), /\[strings strings\]\ninput = en.yml\nfont = Sans.ttf\n/);
});

scenario('translations and their font make one asset', EMPTY, async (editor, page) => {
  await drop(page, ['Sans.ttf', PROJECT.files['DejaVuSans.ttf']], ['en.json', '{"a": "Back"}'], ['ar.json', '{"a": "رجوع"}']);
  await page.waitForSelector('#summary:text("1 string in 2 languages")');
  await editor.settled();
  assert.match(await editor.save(), /\[strings strings\]\ninput = en.json\ninput = ar.json\nfont = Sans.ttf\nsize = 12\n$/);
});

scenario('a picture beyond the panel is shown whole', { ...PROJECT, text: 'panel = st7576\n[image a]\ninput = art/sample.png\nsize = 128x64\n' }, async (editor, page) => {
  assert.match(await page.textContent('#glass-view .messages'), /more than the display's 102 x 65/);
  assert.equal(await page.$eval('#shown', (image) => image.naturalWidth / image.naturalHeight), 2);
  assert.ok(await page.$eval('#code', (pre) => pre.scrollTop) > 0);
  assert.doesNotMatch(await page.textContent('#controls'), /\(default\)/);
});

scenario('a long animation shows its first frames, and can be cancelled', EMPTY, async (editor, page) => {
  await drop(page, ['long.gif', longGif()]);
  await page.waitForSelector('#summary:text("The first frames")');
  await page.click('#cancel');
  await editor.settled();
  assert.ok(await page.getAttribute('#shown', 'src'));
  await add(editor, 'text');
  await page.waitForSelector('#summary:text("mono")');
});

scenario('without the server, the download builds', PROJECT, async (editor, page) => {
  await drop(page, ['Größe.png', PHOTO]);
  await page.waitForSelector('#source-caption:text("Größe.png")');
  await editor.settled();
  editor.server.kill();
  await page.waitForSelector('#offline');
  await page.click('#option-invert');
  fs.writeFileSync(path.join(editor.folder, 'a.zip'), await downloaded(page, '#download'));
  execFileSync('python3', ['-m', 'zipfile', '-e', 'a.zip', '.'], { cwd: editor.folder });
  const text = fs.readFileSync(editor.file, 'utf8');
  assert.ok(text.startsWith(PROJECT.text) && text.endsWith('input = Größe.png\ninvert = "on"\n'));
  assert.equal(spawnSync(`${BUILD}/bin/lcdpack`, ['build'], { cwd: editor.folder }).status, 0);
});

scenario('a dropped stream is replayed', PROJECT, async (editor, page) => {
  await drop(page, ['a.cmds', 'reset\ndelay 1s\ncmd 20\n']);
  await page.waitForSelector('#findings :text("most likely because")');
  assert.match(await page.textContent('#findings'), /add “Already started”/);
  await page.check('#replay [name=init]');
  await page.waitForSelector('#findings :text("Already started")', { state: 'detached' });
  await page.selectOption('#replay-panel', 'aqm1602xa');
  await page.selectOption('#replay-bus', 'spi3');
  await page.waitForSelector('#findings .error:text("spi3")');
  await page.selectOption('#replay-bus', 'i2c');
  await editor.type('#replay [name=address]', '0x99');
  await page.waitForSelector('#findings .error:text("address")');
  await assertAccessible(page);
});

scenario('glyphs play, on any panel, and keys act on a new one', { text: fs.readFileSync('fonts/battery.glyphs', 'utf8') }, async (editor, page) => {
  await page.selectOption('#tried-panel', 'aqm0802a');
  await page.waitForFunction(() => document.querySelector('#picture').naturalWidth < 500);
  await page.click('#play');
  const seen = new Set();
  while (seen.size < 4) seen.add(await page.getAttribute('#picture', 'src'));
  await page.click('#add');
  await page.keyboard.press('Space');
  assert.equal((await editor.rows())[0], '#....');
  await assertAccessible(page);
});

for (const colorScheme of ['light', 'dark']) {
  scenario(`axe finds nothing serious, ${colorScheme}`, { ...EVERY_KIND, context: { colorScheme } }, async (editor, page) => {
    for (const title of ['image splash', 'font body', 'strings words']) {
      await open(editor, title);
      await assertAccessible(page);
    }
  });
  scenario(`nor on the empty page, ${colorScheme}`, { ...EMPTY, context: { colorScheme } }, (editor, page) => assertAccessible(page));
}
