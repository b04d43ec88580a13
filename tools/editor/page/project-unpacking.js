// A pasted or dropped C array, as a picture whose layout and size can be corrected.
import { byId, fieldsOf, onClick } from './dom.js';
import { LAYOUTS } from './project-display.js';
import { ask, messageItem } from './server.js';

const LABELS = { name: 'Array', size: 'Size', format: 'Layout', bgr: 'Swap red and blue', 'swap-bytes': 'Swap bytes' };
/** The library's own words also offer a panel, and none can be chosen here. */
const NO_LAYOUT = `These bytes do not say what they are: give “${LABELS.size}” and “${LABELS.format}”`;
const dialog = byId('unpacking', HTMLDialogElement);
const shown = byId('unpacked', HTMLImageElement);
let source = new File([], '');

async function show() {
  /** @type {import('./server.js').Reply<{picture: string}>} */
  const { picture, messages } = await ask('unpack', fieldsOf(dialog), source);
  Object.assign(shown, { hidden: !picture, src: picture ?? 'data:,' });
  byId('add-unpacked', HTMLButtonElement).disabled = !picture;
  byId('unpacking-messages').replaceChildren(...messages.map((message) => messageItem(message.code === 'no-layout' ? { ...message, text: NO_LAYOUT } : message, LABELS)));
}

/** @param {string} text */
export const looksLikeArray = (text) => /(\b(0x[\da-f]+|0?b[01]+|\d+)\s*,\s*){7}/i.test(text);

/** @param {File} file */
export function unpack(file) {
  source = file;
  for (const field of dialog.querySelectorAll('[name]')) Object.assign(field, field.matches('[type=checkbox]') ? { checked: false } : { value: '' });
  shown.hidden = true;
  dialog.showModal();
  show();
}

/** @param {(picture: File) => void} add */
export function startUnpacking(add) {
  byId('unpacking-layout').append(...Object.entries(LAYOUTS).map(([value, text]) => new Option(text, value)));
  dialog.addEventListener('change', show);
  onClick('#add-unpacked', () => {
    const bytes = Uint8Array.from(atob(shown.src.split(',')[1]), (character) => character.charCodeAt(0));
    dialog.close();
    add(new File([bytes], `${fieldsOf(dialog).name || source.name.replace(/\.\w+$/, '')}.png`));
  });
}
