// The C, the firmware's sources, and the unsaved work once the server has gone.
import { byId, download, onClick, showProblem } from './dom.js';
import { droppedFiles } from './project-adding.js';
import { chosenPanel } from './project-display.js';
import { showUsage } from './project-stage.js';
import { changes } from './project-state.js';
import { askOfDraft, currentSection, onView, view } from './project-view.js';
import { ask, explain } from './server.js';
import { zipOf } from './zip.js';

/** @import {Reply} from './server.js' */

/** @param {boolean} isWhole */
async function downloadCode(isWhole) {
  /** @type {Reply<{code: string}>} */
  const reply = await askOfDraft('code', isWhole ? { whole: 'on' } : {});
  const name = `${isWhole ? 'assets' : currentSection()?.name || 'asset'}.h`;
  showProblem(reply.code ? '' : `There is no C to download. ${explain({ ...reply, messages: reply.messages.filter(({ isError }) => isError) })}`);
  if (!reply.code) return;
  download(name, reply.code);
  showUsage(name);
}

/** @param {string} what */
async function downloadKit(what) {
  /** @type {Reply<{files: Record<string, string>}>} */
  const reply = await ask('kit', { what, panel: chosenPanel()?.name ?? '' });
  if (reply.files) download(`lcdpack-${what}.zip`, zipOf(reply.files));
  showProblem(reply.files ? '' : explain(reply));
}

/** The last manifest that the server made, with the options that were set after it had gone. */
function unsavedManifest() {
  let { text } = view.outline;
  for (const [id, options] of Object.entries(changes.options)) {
    const section = view.outline.sections.find((each) => each.id === id);
    const late = Object.entries(options).filter(([key, values]) => String(view.outlined?.options[id]?.[key]) !== String(values));
    const old = section?.text ?? /^[^]*?(?=^\s*\[|$(?![^]))/m.exec(text)?.[0] ?? '';
    const lines = late.reduce((kept, [key, values]) => {
      const name = key === 'input' ? 'line' : key;
      return [...kept.filter((line) => ![key, name].includes(line.split('=')[0].trim())), ...values.map((value) => `${name} = "${value}"`)];
    }, old.trimEnd().split('\n'));
    if (late.length) text = text.replaceAll('\r\n', '\n').replace(old.replaceAll('\r\n', '\n'), () => `${lines.join('\n')}\n`);
  }
  return text;
}

/** @param {string} manifest */
async function downloadWork(manifest) {
  /** @type {Record<string, string | Uint8Array<ArrayBuffer>>} */
  const files = { [manifest]: unsavedManifest() };
  for (const [verb, number] of changes.earlier) {
    const dropped = verb === 'add' || verb === 'join' ? droppedFiles.get(number) : undefined;
    if (dropped) files[dropped.input] = new Uint8Array(await dropped.file.arrayBuffer());
  }
  download('unsaved-work.zip', zipOf(files));
}

/** @param {string} manifest */
export function startDownloads(manifest) {
  onClick('#download-all', () => downloadCode(true));
  onClick('#download-one', () => downloadCode(false));
  onClick('[data-kit]', ({ dataset }) => downloadKit(dataset.kit ?? ''));
  onClick('#download', () => downloadWork(manifest));
  onView(() => { byId('download-all', HTMLButtonElement).disabled = !view.outline.sections.length; });
}
