// New glyphs from a bundled sheet, a font, a picture or a C array. The server reads them all.
import { byId, isTyping, onClick, showProblem } from './dom.js';
import { offerSizes } from './fields.js';
import { thumbnail } from './list.js';
import { ask, explain } from './server.js';
import { addGlyphs } from './state.js';

/** @import {Glyph} from './sheet.js' */
/** @import {Panel, Reply} from './server.js' */

const LARGEST_FILE = 32 * 1024 * 1024;
const dialog = byId('start', HTMLDialogElement);
const size = byId('import-size', HTMLSelectElement);
const bundled = byId('bundled', HTMLSelectElement);

/** @param {string} text */
function report(text) {
  if (dialog.open) byId('start-problem').textContent = text;
  else showProblem(text);
}

/** @param {Glyph[]} glyphs */
function add(glyphs) {
  dialog.close();
  byId('glyphs-tab').click();
  addGlyphs(glyphs);
}

/**
 * @param {string} name
 * @param {Blob} content Empty for a bundled sheet.
 * @param {string} [chars]
 */
async function importFrom(name, content, chars = '') {
  // A browser takes a refusal in mid-upload for a lost connection.
  if (content.size > LARGEST_FILE) return report(`${name} is above the editor's limit of 32 MB.`);
  /** @type {Reply<{glyphs: Glyph[]}>} */
  const reply = await ask('import', { name, chars, size: size.value }, content);
  if (reply.glyphs) add(reply.glyphs);
  return report(explain(reply));
}

/** @param {string} text */
const importArray = (text) => importFrom('pasted', new Blob([text]));

/** @param {FileList | null | undefined} files */
async function importFiles(files) {
  for (const file of [...files ?? []]) await importFrom(file.name, file);
}

function importCharacters() {
  const chars = byId('characters', HTMLInputElement).value;
  const font = byId('font-file', HTMLInputElement).files?.[0];
  if (!chars) report('Type the characters to take.');
  else importFrom(font?.name ?? (size.value.endsWith('x16') ? '5x16' : '5x8'), font ?? new Blob(), chars);
}

async function showBundled() {
  /** @type {Reply<{glyphs: Glyph[]}>} */
  const reply = await ask('import', { name: bundled.value }, '');
  byId('choices').replaceChildren(...(reply.glyphs ?? []).map((glyph) => {
    const button = thumbnail(glyph);
    button.addEventListener('click', () => add([glyph]));
    return button;
  }));
}

/** @param {Panel} panel */
export function startImporting(panel) {
  bundled.append(...panel.bundled.map((name) => new Option(name, name, false, name === 'battery')));
  bundled.addEventListener('change', showBundled);
  offerSizes(size, '5x8');
  onClick('#start-from', () => {
    dialog.showModal();
    report('');
    showBundled();
  });
  onClick('#add-characters', importCharacters);
  onClick('#add-array', () => importArray(byId('array', HTMLTextAreaElement).value));
  const picture = byId('picture-file', HTMLInputElement);
  picture.addEventListener('change', async () => {
    await importFiles(picture.files);
    picture.value = '';
  });
  document.addEventListener('dragover', (event) => event.preventDefault());
  document.addEventListener('drop', (event) => {
    if (event.target === byId('font-file')) return;
    event.preventDefault();
    importFiles(event.dataTransfer?.files);
  });
  document.addEventListener('paste', (event) => {
    const pasted = event.clipboardData;
    if (!pasted || isTyping(event)) return;
    if (pasted.files.length) importFiles(pasted.files);
    else importArray(pasted.getData('text'));
  });
}
