// A dropped stream or capture on the virtual panel.
import { byId } from './dom.js';
import { chosenPanel, panelOptions } from './project-display.js';
import { ask, messageItem } from './server.js';

const panel = byId('replay-panel', HTMLSelectElement);
const channels = byId('replay-channels', HTMLInputElement);
let stream = new File([], '');

async function show() {
  const dialog = byId('replay');
  dialog.ariaBusy = 'true';
  /** @type {import('./server.js').Reply<{picture: string}>} */
  const { picture, messages } = await ask('replay', { panel: panel.value, channels: channels.value }, stream);
  Object.assign(byId('replay-picture'), { hidden: !picture, src: picture ?? 'data:,' });
  const findings = picture && !messages.length ? [{ isError: false, isNote: true, line: 0, text: 'nothing is wrong' }] : messages;
  byId('findings').replaceChildren(...findings.map((found) => messageItem(found.line ? { ...found, text: `line ${found.line}: ${found.text}` } : found)));
  dialog.ariaBusy = 'false';
}

/** @param {File} file */
export function replay(file) {
  stream = file;
  panel.value = chosenPanel()?.name ?? panel.value;
  byId('replay-title').textContent = file.name;
  byId('replay-picture').hidden = true;
  byId('replay', HTMLDialogElement).showModal();
  show();
}

/** @param {import('./server.js').BuiltInPanel[]} panels */
export function startReplay(panels) {
  panel.append(...panelOptions(panels));
  byId('replay').addEventListener('change', show);
}
