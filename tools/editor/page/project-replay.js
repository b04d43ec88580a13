// A dropped stream or capture on the virtual panel.
import { byId, fieldsOf } from './dom.js';
import { chosenPanel, panelOptions } from './project-display.js';
import { ask, messageItem } from './server.js';

const LABELS = { panel: 'Panel', channels: 'Channels', bus: 'Bus', init: 'Already started', allow: 'It is this chip', address: 'I2C address' };
const dialog = byId('replay', HTMLDialogElement);
const panel = byId('replay-panel', HTMLSelectElement);
let stream = new File([], '');

async function show() {
  dialog.ariaBusy = 'true';
  /** @type {import('./server.js').Reply<{picture: string}>} */
  const { picture, messages } = await ask('replay', fieldsOf(dialog), stream);
  Object.assign(byId('replay-picture'), { hidden: !picture, src: picture ?? 'data:,' });
  const findings = picture && !messages.length ? [{ isError: false, isNote: true, line: 0, text: 'nothing is wrong' }] : messages;
  byId('findings').replaceChildren(...findings.map((found) => messageItem(found.line ? { ...found, text: `line ${found.line}: ${found.text}` } : found, LABELS)));
  dialog.ariaBusy = 'false';
}

/** @param {File} file */
export function replay(file) {
  stream = file;
  panel.value = chosenPanel()?.name ?? panel.value;
  byId('replay-title').textContent = file.name;
  byId('replay-picture').hidden = true;
  dialog.showModal();
  show();
}

/** @param {import('./project-saving.js').Project} project */
export function startReplay({ panels, buses }) {
  byId('replay-bus').append(...buses.map((bus) => new Option(bus)));
  panel.append(...panelOptions(panels));
  dialog.addEventListener('change', show);
}
