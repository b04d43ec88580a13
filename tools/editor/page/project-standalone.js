// What only the page without a server has: projects as zip files, and a panel on Web Serial.
import { backend } from './backend.js';
import { byId, create, download, onClick, showProblem } from './dom.js';
import { save } from './project-saving.js';
import { setLive, view } from './project-view.js';
import { ask, explain } from './server.js';
import { filesIn, zipOf } from './zip.js';

const { standalone } = backend;
const MANIFEST = 'lcdpack.ini';
let isConnected = false;

/** @param {import('./backend.js').Files} files */
async function replaceProject(files) {
  if (view.outline.sections.length && !confirm('This replaces the project in this browser. Go on?')) return;
  await standalone?.replace(files);
  dispatchEvent(new Event('project-replaced'));
}

/** False where there is a server. */
export function emptyStoredProject() {
  if (standalone) replaceProject({});
  return Boolean(standalone);
}

/** False where there is a server, and so a folder. @param {File} zip */
export async function openProject(zip) {
  if (!standalone) return false;
  try {
    const all = Object.entries(await filesIn(zip));
    const [manifest] = all.map(([path]) => path).filter((path) => path.split('/').at(-1) === MANIFEST).sort((a, b) => a.length - b.length);
    if (!manifest) throw new Error(`it has no ${MANIFEST}`);
    const folder = manifest.slice(0, -MANIFEST.length);
    const files = all.filter(([path]) => path.startsWith(folder) && !path.split('/').includes('..') && !path.startsWith('/'));
    await replaceProject(Object.fromEntries(files.map(([path, bytes]) => [path.slice(folder.length), bytes])));
  } catch (error) {
    showProblem(`${zip.name} cannot be opened: ${error instanceof Error && !(error instanceof RangeError) ? error.message : 'it is no zip file'}.`);
  }
  return true;
}

/** @param {boolean} is */
function showConnected(is) {
  isConnected = is;
  byId('connect').textContent = is ? 'Disconnect' : 'Connect';
  setLive(is);
}

async function disconnect() {
  await ask('connect', {}, '');
  await standalone?.closePort();
  showConnected(false);
}

async function connect() {
  try {
    await standalone?.openPort(() => disconnect().then(() => showProblem('The board has been unplugged.')));
  } catch (error) {
    if (error instanceof Error && error.name !== 'NotFoundError') showProblem(`The port cannot be opened: ${error.message}`);
    return;
  }
  await save();
  const reply = await ask('connect', { on: 'on' }, '');
  if (reply.messages.some(({ isError }) => isError)) await disconnect();
  else showConnected(true);
  showProblem(explain(reply));
}

export function startStandalone() {
  if (!standalone) return;
  document.title = byId('file').textContent = 'lcdpack';
  for (const id of ['export', 'import', 'about']) byId(id).hidden = false;
  byId('save').hidden = true;
  byId('connect').hidden = !('serial' in navigator);
  standalone.onProblem(showProblem);
  if (location.protocol === 'file:' && navigator.userAgent.includes('Firefox')) {
    byId('empty').append(create('small', { textContent: "Firefox keeps your project under this file's path. Before you move or rename the file, use More > Download the project." }));
  }
  onClick('#import', () => byId('files').click());
  onClick('#export', () => save().then(standalone.files).then((files) => download('lcdpack-project.zip', zipOf(files))));
  onClick('#connect', () => (isConnected ? disconnect() : connect()));
  onClick('#about', () => {
    byId('licence-text').textContent = standalone.licences;
    byId('licences', HTMLDialogElement).showModal();
  });
}
