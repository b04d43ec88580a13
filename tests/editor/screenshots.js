// node screenshots.js FOLDER writes both editors at laptop and phone width, light and dark.
import fs from 'node:fs';
import path from 'node:path';
import { EVERY_KIND, launch, openEditor, ROOT } from './support.js';

const text = ['battery', 'signal'].map((name) => fs.readFileSync(path.join(ROOT, `fonts/${name}.glyphs`), 'utf8')).join('\n');
const browser = await launch();
for (const [device, viewport] of Object.entries({ laptop: { width: 1366, height: 768 }, phone: { width: 390, height: 800 } })) {
  for (const colorScheme of ['light', 'dark']) {
    const context = { viewport, colorScheme };
    let editor = await openEditor(browser, { text, name: 'status.glyphs', options: ['-p', 'sb1602b'], context });
    let { page } = editor;
    const shoot = async (view) => {
      await editor.settled();
      await page.screenshot({ path: path.join(process.argv[2], `${device}-${colorScheme}-${view}.png`), fullPage: true });
    };
    await page.click('#list [title=plug]');
    await page.fill('#line1', '{aerial}{signal_2} 23.5°C    {plug}{battery_3}');
    await page.fill('#line2', 'Köln → Łódź ♥');
    await shoot('glyphs');
    await page.click('#start-from');
    await page.waitForSelector('#choices button');
    await shoot('start');
    await page.click('#choices button');
    await page.selectOption('#size', '15x16');
    await shoot('large');
    await page.click('#icons-tab');
    await page.click('#segments :text-is("antenna")');
    await shoot('segments');
    await editor.close();

    editor = await openEditor(browser, { name: 'lcdpack.ini', context });
    ({ page } = editor);
    await shoot('empty');
    await page.selectOption('#display-panel', 'another display');
    await page.click('#empty [data-new=sample]');
    await page.waitForSelector('#summary:text("102 x 64")');
    await shoot('sample');
    await editor.type('#option-size', 'large');
    await shoot('failing');
    await editor.close();

    editor = await openEditor(browser, { ...EVERY_KIND, context });
    ({ page } = editor);
    await editor.type('#option-crop', '40,10,280x180');
    await page.fill('#option-contrast', '15');
    await shoot('picture');
    for (const name of ['image logo', 'font body', 'glyphs battery', 'text greeting', 'sprites icons', 'strings words']) {
      await page.click(`.asset[title="${name}"]`);
      await shoot(name.split(' ')[1]);
    }
    await editor.close();
  }
}
await browser.close();
