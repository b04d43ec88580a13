// "How to draw it", followed to the letter.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { BUILD, downloaded, drop, EVERY_KIND, scenarios, unzipped } from './support.js';

const scenario = await scenarios();
const PICTURE = 'input = art/sample.png\nsize = 24x16';
/** These leave on the glass what their preview shows. */
const AS_PREVIEWED = {
  'image placed': `${PICTURE}\nat = 8,16\nset = width=64`,
  'image fitted': `${PICTURE}\npanel = st7628\nformat = rgb332\nlut = fit`,
  'image packed': `${PICTURE}\npanel = st7624\nformat = rgb666`,
  'image splash': `${PICTURE}\nstream = on\ninit = on`,
  'text note': 'line = Hello',
  'text greeting': 'panel = aqm1602xa\nline = Zażółć\nline = 23°C\nat = 2,0',
  'icons signs': 'panel = aqm1602xa\ninput = 1',
  'icons marks': 'input = 3',
};
const OTHERS = {
  'font body': 'input = DejaVuSans.ttf\nsize = 14',
  'font smooth': 'input = DejaVuSans.ttf\nsize = 14\npanel = st7628',
  'sprites icons': 'input = icons/*.png',
  'strings words': 'input = words.csv\nfont = DejaVuSans.ttf\nsize = 11',
  'strings cells': 'input = en.json\npanel = aqm1602xa',
  'glyphs battery': 'input = battery.glyphs\npanel = aqm1602xa',
  'glyphs letters': 'charset = on\nchars = é\npanel = aqm1602xa',
};
const text = `panel = st7576\n${Object.entries({ ...AS_PREVIEWED, ...OTHERS }).map(([title, keys]) => `[${title}]\n${keys}\n`).join('')}`;

const programOf = (includes, lines) => `#include <stdio.h>\n${includes}
int main(void) {
  static uint8_t sent[60000];
  lcdp_lcs_writer bus;
  lcdp_lcs_writer_open(&bus, sent, sizeof sent);
  ${lines}
  return bus.stream.status || !fwrite(sent, bus.size, 1, stdout);
}`;

scenario('the lines compile, and draw each kind of asset', { ...EVERY_KIND, text, files: { ...EVERY_KIND.files, 'en.json': '{"a": "Köln"}' } }, async (editor, page) => {
  const env = { ...process.env, PATH: `${BUILD}/bin:${process.env.PATH}` };
  const shell = (line) => execFileSync('sh', ['-ec', line], { cwd: editor.folder, env, stdio: 'pipe' });
  const file = (name) => path.join(editor.folder, name);
  const shown = async (source) => {
    await page.click(`[data-source=${source}]`);
    return page.textContent('#code');
  };
  for (const title of Object.keys({ ...AS_PREVIEWED, ...OTHERS })) {
    await page.click(`.asset[title="${title}"]`);
    await editor.settled();
    assert.deepEqual(await page.locator('.messages .error').allTextContents(), [], title);
    await unzipped(page, '#download-all', editor.folder);
    await page.waitForSelector('[data-source=usage][aria-selected=true]');
    shell('test -f lcdpack_rt.o || cc -c lcdpack_rt.c');
    const [includes, lines] = (await shown('usage')).split('\n\n');
    const command = await shown('command');
    fs.writeFileSync(file('main.c'), programOf(includes, lines));
    shell('c++ -Wall -Werror -fsyntax-only -x c++ main.c && cc -Wall -Werror main.c lcdpack_rt.o && ./a.out > sent.lcs');
    const display = command.match(/ (-p|--set) \S+/g).join('');
    shell(`lcdpack sim sent.lcs ${display} --strict -o drawn.png && lcdpack init ${display} -o blank.png`);
    assert.notDeepEqual(fs.readFileSync(file('drawn.png')), fs.readFileSync(file('blank.png')), title);
    if (title in AS_PREVIEWED) shell(`${command.replace(/ -o \S+/, ' -o preview.png')} && cmp preview.png drawn.png`);
  }
});

scenario('on another display, fonts and strings are drawn into a buffer', { name: '' }, async (editor, page) => {
  editor.lcdpack('runtime', '.');
  await page.selectOption('#display-panel', 'another display');
  await page.selectOption('#display-library', 'own');
  await editor.type('#display-width', '60');
  await page.click('[data-new=font]:visible');
  await page.waitForSelector('#glass-caption:text("On your display")');
  await drop(page, ['en.json', '{"a": "Far too long for that"}']);
  await page.waitForSelector('#pieces .faulty');
  await editor.type('#display-width', '128');
  await page.waitForSelector('#pieces .faulty', { state: 'detached' });
  await editor.settled();
  fs.writeFileSync(path.join(editor.folder, 'assets.h'), await downloaded(page, '#download-all'));
  for (const row of await page.locator('.asset').all()) {
    await row.click();
    await editor.settled();
    const [includes, lines] = (await page.textContent('#code')).split('\n\n');
    fs.writeFileSync(path.join(editor.folder, 'main.c'), `${includes}\nint main(void) {\n${lines}\nreturn !(pixels[0] | pixels[1]);\n}`);
    execFileSync('sh', ['-c', 'cc -Wall -Werror main.c lcdpack_rt.c && ./a.out'], { cwd: editor.folder });
  }
});
