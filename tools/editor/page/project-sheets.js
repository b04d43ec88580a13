// The glyph editor, in a frame over the project.
import { backend } from './backend.js';
import { byId, create, onClick } from './dom.js';
import { save } from './project-saving.js';
import { currentSection, onView, reread } from './project-view.js';

const dialog = byId('drawing', HTMLDialogElement);
let awaited = '';

/** Only a sheet that the saved manifest names can be opened. @param {string} sheet */
async function draw(sheet) {
  await save();
  const frame = create('iframe', backend.standalone ? { srcdoc: backend.standalone.glyphPage } : { src: 'index.html' });
  frame.title = frame.dataset.sheet = sheet;
  dialog.append(frame);
  dialog.showModal();
}

async function close() {
  const frame = dialog.querySelector('iframe');
  const page = /** @type {(Window & {saveSheet?: () => Promise<boolean>}) | null | undefined} */ (frame?.contentWindow);
  if (await page?.saveSheet?.() === false) return;
  frame?.remove();
  dialog.close();
  reread();
}

/** Opens the grid of a section that has just been added. @param {string} id */
export function drawWhenShown(id) {
  awaited = id;
}

export function startSheets() {
  onView(() => {
    const section = currentSection();
    if (!section?.sheets.length || section.id !== awaited) return;
    awaited = '';
    draw(section.sheets[0]);
  });
  onView(() => byId('sheets').replaceChildren(...(currentSection()?.sheets ?? []).map((sheet) => create('button', {
    textContent: `${backend.standalone ? 'Draw' : 'Save, and draw'} the glyphs of ${sheet}`, onclick: () => draw(sheet),
  }))));
  onClick('#close-drawing', close);
  dialog.addEventListener('cancel', (event) => {
    event.preventDefault();
    close();
  });
}
