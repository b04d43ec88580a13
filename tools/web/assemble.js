// node assemble.js VERSION OBJECTS SOURCES OUT writes OUT/lcdpack.html and the npm package in OUT/package.
import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

const [version, objects, sources, out] = process.argv.slice(2);
const PAGE = 'tools/editor/page';
const RESVG = 'tools/web/node_modules/@resvg/resvg-wasm';
const POLICY = "default-src 'none'; script-src 'unsafe-inline' 'wasm-unsafe-eval'; style-src 'unsafe-inline'; img-src data:; worker-src blob:";

/** @param {string} file */
const textOf = (file) => fs.readFileSync(file, 'utf8');

/** @param {string} entry @param {import('esbuild').BuildOptions} options */
async function bundle(entry, options = {}) {
  const alias = { 'lcdpack-editor': path.resolve(objects, 'editor.js'), 'lcdpack-cli': path.resolve(objects, 'cli.js') };
  const { outputFiles } = await build({ entryPoints: [entry], bundle: true, format: 'esm', alias, logLevel: 'error', ...options, write: false });
  return outputFiles[0].text;
}

/** A page with its styles and its script in it. @param {string} name @param {string} [before] Runs first. */
async function inlined(name, before = '') {
  const html = textOf(`${PAGE}/${name}`);
  const [tag, entry] = /<script type="module" src="(.*?)"><\/script>/.exec(html) ?? [];
  const script = `${before && `await (async () => {\n${before}})();\n`}${await bundle(`${PAGE}/${entry}`)}`.replace(/<(\/script|!--)/gi, '\\x3C$1');
  return html.replace(/<link rel="stylesheet" href="(.*?)">/g, (_, file) => `<style>\n${textOf(`${PAGE}/${file}`)}</style>`)
    .replace(tag ?? '', () => `<script type="module">\n${script}</script>`);
}

function licences() {
  const built = textOf(`${sources}/VERSIONS`).trim().split('\n').filter((line) => !line.startsWith('libmicrohttpd'));
  const resvg = JSON.parse(textOf(`${RESVG}/package.json`));
  const texts = [['lcdpack', 'LICENSE'], ...built.map((line) => line.split(' ')[0]).map((name) => [name, `${sources}/${name}/debian/copyright`]),
    ['stb_image', '/usr/share/doc/libstb-dev/copyright'], ['jsmn', '/usr/share/doc/libjsmn-dev/copyright'],
    ['Emscripten and musl', '/usr/share/doc/emscripten/copyright'], ['resvg', '/usr/share/common-licenses/MPL-2.0'],
    ['FriBidi', '/usr/share/common-licenses/LGPL-2.1']];
  return [`lcdpack ${version} is built with these. lcdpack's source links it again with other versions: make web.`, '', ...built,
    `resvg-js ${resvg.version}, unchanged; its source is that npm package's repository`,
    ...texts.map(([name, file]) => `\n======== ${name}\n\n${textOf(file)}`)].join('\n');
}

const resvgCode = fs.readFileSync(`${RESVG}/index_bg.wasm`);
const packed = Object.entries({
  'own-wasm': fs.readFileSync(`${objects}/editor.wasm`),
  'resvg-wasm': resvgCode,
  'worker-js': await bundle('tools/web/worker.js', { format: 'iife' }),
  'glyph-page': await inlined('index.html'),
  'licence-list': licences(),
}).map(([id, content]) => `<script type="application/gzip" id="${id}">${gzipSync(content, { level: 9 }).toString('base64')}</script>\n`);
const html = (await inlined('project.html', await bundle('tools/web/standalone.js')))
  .replace('<title>', `<meta http-equiv="Content-Security-Policy" content="${POLICY}">\n  <title>`)
  .replace(/<\/body>\s*<\/html>\s*$/, () => `${packed.join('')}</body>\n</html>\n`);

fs.rmSync(`${out}/package`, { recursive: true, force: true });
fs.mkdirSync(`${out}/package`, { recursive: true });
fs.writeFileSync(`${out}/lcdpack.html`, html);
for (const [name, content] of Object.entries({
  'package.json': `${JSON.stringify({
    name: 'lcdpack', version, description: 'Packs pictures, fonts and translations for small LCDs',
    license: 'MIT AND LGPL-2.1-or-later AND MPL-2.0 AND FTL AND BSD-3-Clause AND IJG AND Zlib AND Libpng',
    bin: { lcdpack: 'lcdpack.js' }, engines: { node: '>=18' },
  }, null, 2)}\n`,
  'lcdpack.js': `#!/usr/bin/env node\n${await bundle('tools/web/cli.js', { format: 'cjs', platform: 'node' })}`,
  'lcdpack.wasm': fs.readFileSync(`${objects}/cli.wasm`),
  'resvg.wasm': resvgCode,
  'lcdpack.html': html,
  'lcdpack.cmake': textOf('tools/web/lcdpack.cmake'),
  'lcdpack-assets.cmake': textOf('tools/cmake/lcdpack-assets.cmake'),
  'LICENSE': licences(),
  'README.md': textOf('docs/web.md'),
})) fs.writeFileSync(`${out}/package/${name}`, content, { mode: name === 'lcdpack.js' ? 0o755 : 0o644 });
