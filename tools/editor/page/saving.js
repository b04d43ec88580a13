// Loads and saves the sheet, and notices when the file or the server changes behind the page.
import { byId, download, onClick, showProblem } from './dom.js';
import { onChange } from './history.js';
import { ask, CONFLICT, explain, inTurn } from './server.js';
import { sheetText } from './sheet.js';
import { replaceSheet, state } from './state.js';

/** @import {Sheet} from './sheet.js' */
/** @import {Panel, Reply} from './server.js' */

const WATCH_MS = 2000;
const conflict = byId('conflict', HTMLDialogElement);
let saved = { version: '', text: '' };
let conflictingVersion = '';

const isUnsaved = () => sheetText(state.sheet) !== saved.text;

function render() {
  const status = saved.version === 'new' ? 'New file' : 'Saved';
  byId('status').textContent = isUnsaved() ? 'Unsaved changes' : status;
}

/** @param {boolean} replacesWork */
async function load(replacesWork) {
  /** @type {Reply<Sheet & {version: string}>} */
  const reply = await ask('sheet');
  const { version, glyphs, preamble = '', ending = '' } = reply;
  if (!version || !glyphs) return showProblem(`The file on disk cannot be read. ${explain(reply)}`);
  if (isUnsaved() && !replacesWork) return undefined;
  const hadSheet = saved.version !== '';
  saved = { version, text: sheetText({ preamble, glyphs, ending }) };
  byId('changed').hidden = true;
  showProblem('');
  return replaceSheet({ preamble, glyphs, ending }, hadSheet);
}

/** @param {string} version That of the file which may be replaced. */
async function saveOver(version) {
  const text = sheetText(state.sheet);
  /** @type {Reply<{version: string}>} */
  const reply = await ask('save', { version }, text);
  if (!reply.version) {
    showProblem(`Not saved. ${explain(reply)}`);
  } else if (reply.status === CONFLICT) {
    conflictingVersion = reply.version;
    conflict.showModal();
  } else {
    saved = { version: reply.version, text };
    byId('changed').hidden = true;
    showProblem('');
    render();
  }
}

export function save() {
  // A name that is still being typed belongs in the file too.
  if (document.activeElement?.matches('#name, #character')) byId('grid').focus();
  return inTurn(() => saveOver(saved.version));
}

async function watch() {
  /** @type {Reply<{version: string}>} */
  const { version = saved.version } = await ask('version');
  if (version !== saved.version && !isUnsaved()) await load(false);
  else byId('changed').hidden = version === saved.version;
  setTimeout(() => inTurn(watch), WATCH_MS);
}

/** @param {Panel} panel */
export async function startSaving(panel) {
  onChange(render);
  onClick('#keep-mine', () => {
    conflict.close();
    inTurn(() => saveOver(conflictingVersion));
  });
  onClick('#take-theirs', () => {
    conflict.close();
    inTurn(() => load(true));
  });
  onClick('[data-download]', () => download(panel.file, sheetText(state.sheet)));
  // For the project's page, before it closes this one.
  Object.assign(window, { saveSheet: async () => !isUnsaved() || save().then(() => !isUnsaved()) });
  addEventListener('beforeunload', (event) => isUnsaved() && event.preventDefault());
  await inTurn(watch);
}
