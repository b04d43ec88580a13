import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { BUILD, drop, PROJECT, scenarios } from './support.js';

const scenario = await scenarios();
const PHOTO = PROJECT.files['art/sample.png'];
const bytesIn = (code, name) => new RegExp(` ${name}\\[\\d+\\][^{;]*{([^}]*)}`).exec(code)[1];
const inFolder = (editor, name) => path.join(editor.folder, name);

async function source(editor, kind) {
  await editor.settled();
  await editor.page.click(`[data-source=${kind}]`);
  return editor.page.textContent('#code');
}

async function open(editor, title) {
  await editor.page.click(`.asset[title="${title}"]`);
  await editor.settled();
}

/** From and to shares of the original's size. */
async function drag(editor, from, to) {
  const { mouse } = editor.page;
  const { x, y, width, height } = await editor.page.locator('#original').boundingBox();
  await mouse.move(x + from[0] * width, y + from[1] * height);
  await mouse.down();
  await mouse.move(x + to[0] * width, y + to[1] * height, { steps: 4 });
  await mouse.up();
  await editor.settled();
  return (await editor.page.inputValue('#option-crop')).split(/[,x]/).map(Number);
}

function assertNear(found, expected) {
  assert.ok(found.every((value, i) => Math.abs(value - expected[i]) <= 3), `${found} is not near ${expected}`);
}

scenario('drop, crop, adjust and save: the build gives the bytes that the page showed',
  { ...PROJECT, files: { ...PROJECT.files, 'my_photo.png': 'taken' } }, async (editor, page) => {
    await drop(page, ['my photo.png', PHOTO]);
    await page.waitForSelector('.asset[title="image my_photo"][aria-current=true]');
    await editor.settled();
    assertNear(await drag(editor, [0.25, 0.25], [0.75, 0.75]), [98, 70, 196, 140]);
    assertNear(await drag(editor, [0.5, 0.5], [0.25, 0.25]), [0, 0, 196, 140]);
    assertNear(await drag(editor, [0.49, 0.49], [0.75, 0.5]), [0, 0, 294, 140]);
    const before = bytesIn(await source(editor, 'code'), 'my_photo');
    await page.fill('#option-gamma', '1.5');
    await page.click('#more-dithers');
  await page.click('#dither-picks :text("atkinson")');
    const shown = bytesIn(await source(editor, 'code'), 'my_photo');
    assert.notEqual(shown, before);
    assert.equal(await page.getAttribute('#look-picks :text("auto")', 'aria-checked'), 'true');
    assert.ok(!fs.existsSync(inFolder(editor, 'my_photo-2.png')));

    fs.writeFileSync(inFolder(editor, 'my_photo-2.png'), 'taken meanwhile');
    const saved = await editor.save();
    assert.ok(saved.startsWith(PROJECT.text));
    assert.match(saved, /\n\[image my_photo\]\ninput = my_photo-3.png\ncrop = 0,0,\d+x\d+\ngamma = 1.5\nlook = auto\ndither = atkinson\n$/);
    assert.deepEqual(['', '-2', '-3'].map((end) => fs.readFileSync(inFolder(editor, `my_photo${end}.png`)).length), [5, 15, PHOTO.length]);
    editor.lcdpack('build');
    assert.equal(bytesIn(fs.readFileSync(inFolder(editor, 'assets.c'), 'utf8'), 'my_photo'), shown);
    execSync(await source(editor, 'command'), { cwd: editor.folder, env: { PATH: `${BUILD}/bin` } });
    assert.equal(bytesIn(fs.readFileSync(inFolder(editor, 'my_photo.h'), 'utf8'), 'my_photo'), shown);
  });

scenario('saving changes only the edited keys, and undo goes back past it',
  { ...PROJECT, text: PROJECT.text.replaceAll('\n', '\r\n') }, async (editor, page) => {
    await page.selectOption('#option-fit', 'stretch');
    await open(editor, 'image logo');
    await editor.type('#option-size', '');
    await open(editor, 'text greeting');
    await page.fill('#option-input', 'No. #1 ; x\n<b>');
    const expected = PROJECT.text.replace('= cover ', '= stretch ').replace('size = 48x\n', '')
      .replace('line = Zażółć 23°C', 'line = "No. #1 ; x"\nline = <b>');
    assert.equal(await editor.save(), expected.replaceAll('\n', '\r\n'));
    for (let step = 0; step < 3; step++) await page.click('#undo');
    await page.waitForSelector('#status:text-is("Unsaved changes")');
    assert.equal(await editor.save(), PROJECT.text.replaceAll('\n', '\r\n'));
  });

scenario('the total is the build\'s, against the budget', PROJECT, async (editor, page) => {
  await editor.type('#budget', '1K');
  await editor.settled();
  await editor.save();
  const [, total] = /^([\d,]+) of 1,024 bytes: over budget/.exec(await page.textContent('#total-text'));
  assert.throws(() => editor.lcdpack('build'), new RegExp(`take ${total.replace(',', '')} bytes`));
  await page.click('#remove');
  assert.ok(!(await editor.save()).includes('splash'));
});

scenario('a message stands beside its control, and keys that lose their meaning go', PROJECT, async (editor, page) => {
  await editor.type('#option-size', 'large');
  assert.match(await page.textContent('.messages[data-for=size] .error'), /"large"/);
  await editor.type('#option-size', '');
  await page.fill('#option-threshold', '90');
  assert.match(await source(editor, 'section'), /threshold = 90/);
  await page.click('#controls summary:text("Display")');
  await page.selectOption('#option-panel', 'st7628');
  await editor.settled();
  await page.selectOption('#option-format', 'rgb332');
  await editor.settled();
  await page.selectOption('#option-panel', 'st7624');
  assert.doesNotMatch(await source(editor, 'section'), /threshold|format/);
  assert.equal(await page.locator('.messages .error').count(), 0);
  await drop(page, ['notes.png', 'no picture']);
  assert.match(await page.textContent('#problem-text:not(:empty)'), /notes.png: This is not a picture/);
});

scenario('a font marks what a line lacks', PROJECT, async (editor, page) => {
  await open(editor, 'font body');
  await page.fill('#line', 'aé€');
  await editor.settled();
  assert.deepEqual(await page.locator('mark').allTextContents(), ['é', '€']);
  await page.fill('#option-chars', 'a€');
  await editor.settled();
  assert.deepEqual(await page.locator('mark').allTextContents(), ['é']);
  assert.match(await page.textContent('#summary'), /^96 glyphs/);
});

scenario('a change on disk is loaded, or merged with', PROJECT, async (editor, page) => {
  const theirs = PROJECT.text.replace('size = 14', 'size = 9');
  fs.writeFileSync(editor.file, PROJECT.text.replace('splash', 'title'));
  await open(editor, 'image title');
  await page.click('#option-invert');
  fs.writeFileSync(editor.file, theirs.replace('splash', 'title'));
  await page.click('#save');
  await page.waitForSelector('#conflict[open]');
  assert.ok(!fs.readFileSync(editor.file, 'utf8').includes('invert'));
  await page.click('#merge');
  await page.waitForSelector('#status:text-is("Saved")');
  assert.equal(fs.readFileSync(editor.file, 'utf8'), theirs.replace('splash', 'title').replace('edges\n', 'edges\ninvert = on\n'));
});

scenario('a picture starts a manifest', { name: 'logo.png', text: PHOTO, options: ['-p', 'st7628'] }, async (editor, page) => {
  assert.equal(await page.textContent('#summary'), '98 x 70 rgb565, 13,720 bytes');
  assert.equal(await editor.save(), 'panel = st7628\n\n[image logo]\ninput = logo.png\n');
  assert.deepEqual(fs.readdirSync(editor.folder), ['lcdpack.ini', 'logo.png']);
});

scenario('an animation plays, and a pattern lists each picture', {
  name: 'lcdpack.ini',
  text: 'panel = st7576\n[anim a]\ninput = art/sample.png\nsprite = 196x140\n[image b]\ninput = art/*.png\n',
  files: PROJECT.files,
}, async (editor, page) => {
  const first = await page.getAttribute('#shown', 'src');
  await page.waitForFunction((src) => document.querySelector('#shown').src !== src, first);
  await open(editor, 'image b_sample');
  assert.match(await page.textContent('#source-caption'), /sample.png, 392 x 280/);
});

scenario('a sheet opens in the glyph editor', PROJECT, async (editor, page) => {
  await open(editor, 'glyphs battery');
  await page.click('#sheets button');
  const glyphs = page.frameLocator('iframe');
  await glyphs.locator('#panel[aria-busy=false]').waitFor();
  assert.equal(await glyphs.locator('#tried-panel :checked').textContent(), 'aqm1602xa');
  await glyphs.locator('[data-change=clear]').click();
  await page.click('#close-drawing');
  await page.waitForSelector('iframe', { state: 'detached' });
  assert.match(fs.readFileSync(inFolder(editor, 'battery.glyphs'), 'utf8'), /glyph battery_0.*\n(\.{5}\n){8}/);
  assert.equal(fs.readFileSync(editor.file, 'utf8'), PROJECT.text);
});

scenario('with a bus, the panel follows', { ...PROJECT, options: ['--bus', 'sim:live.png'] }, async (editor, page) => {
  for (const size of ['', '40x']) {
    await page.fill('#option-brightness', '30');
    await page.selectOption('#option-fit', '');
    await editor.type('#option-size', size);
    execSync(`${await source(editor, 'command')} -o expected.png`, { cwd: editor.folder, env: { PATH: `${BUILD}/bin` } });
    assert.deepEqual(fs.readFileSync(inFolder(editor, 'live.png')), fs.readFileSync(inFolder(editor, 'expected.png')));
  }
  await open(editor, 'image logo');
  assert.match(await page.textContent('.messages .note'), /not sent to the st7576/);
});

scenario('nothing is wider than a phone', { ...PROJECT, context: { viewport: { width: 360, height: 700 } } }, async (editor, page) => {
  for (const title of ['image logo', 'font body', 'glyphs battery']) {
    await open(editor, title);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  }
});
