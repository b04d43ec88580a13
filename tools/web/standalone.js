// Stands behind the page in place of the server. The worker can be lost at any time, to a
// cancellation or for lack of memory: a new one is then told again all that changed the old one.
import { openSerialPort } from './port.js';
import { ChangedElsewhere, loadFiles, storeFiles } from './storage.js';

/** @import {Backend, Files} from '../editor/page/backend.js' */
/** @import {Request} from './worker.js' */
/** @typedef {{status: number, text: string, files?: Files, crash?: string, toBoard?: Uint8Array}} Answer */

const CHANGING = ['project', 'drop', 'save', 'save-project'];
const NO_MEMORY = 507;
const NOT_STORED = 'This browser cannot store your work, so it ends with this tab. Keep it with More > Download the project.';
const IN_OTHER_TAB = 'Another tab has changed the stored project, so what you do here is not stored. ' +
  'Keep it with More > Download the project, or reload to see the stored one.';

/** Packed by assemble.js. @param {string} id */
function unpack(id) {
  const text = atob(document.getElementById(id)?.textContent ?? '');
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip')));
}

let problem = '';
let report = (/** @type {string} */ text) => { problem = text; };
const [own, resvg, script, glyphPage, licences, stored] = await Promise.all([
  unpack('own-wasm').arrayBuffer(), unpack('resvg-wasm').arrayBuffer(), unpack('worker-js').text(),
  unpack('glyph-page').text(), unpack('licence-list').text(),
  loadFiles().catch(() => report(NOT_STORED))]);
const scriptAddress = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));

let firstFiles = stored ?? {};
let files = { ...firstFiles };
let isAllStored = true;
/** @type {Request[]} */
let journal = [];
/** @type {Worker | null} */
let worker = null;
/** @type {(answer: Answer) => void} */
let receive = () => {};
/** @type {Promise<unknown>} */
let turn = Promise.resolve();
/** @type {Awaited<ReturnType<typeof openSerialPort>> | null} */
let port = null;

/** @param {object} message @returns {Promise<Answer>} */
const send = (message) => new Promise((resolve) => {
  receive = resolve;
  worker?.postMessage(message);
});

/** @param {string} why */
function loseWorker(why) {
  worker?.terminate();
  worker = null;
  receive({ status: NO_MEMORY, text: '', crash: why });
}

async function startWorker() {
  worker = new Worker(scriptAddress);
  worker.onmessage = (/** @type {MessageEvent<Answer>} */ { data }) => (
    data.toBoard ? port?.write(data.toBoard) : data.crash ? loseWorker(data.crash) : receive(data));
  worker.onerror = ({ message }) => loseWorker(message || 'the worker stopped');
  let answer = await send({ code: { own, resvg }, files: firstFiles });
  for (const request of journal) if (worker) answer = await send(request);
  if (worker && port) {
    worker.postMessage({ fromBoard: [] });
    answer = await send({ path: 'connect', parameters: { on: 'on' }, body: '' });
  }
  return answer;
}

/** @param {Files} changed @param {boolean} replacesAll */
async function keep(changed, replacesAll) {
  files = { ...replacesAll ? {} : files, ...changed };
  const storesAll = replacesAll || !isAllStored;
  try {
    await storeFiles(storesAll ? files : changed, storesAll);
    isAllStored = true;
  } catch (error) {
    isAllStored = false;
    report(error instanceof ChangedElsewhere ? IN_OTHER_TAB : NOT_STORED);
  }
}

/** @param {Request} request @param {AbortSignal} signal @returns {Promise<Answer>} */
async function carryOut(request, signal) {
  const failure = worker ? undefined : await startWorker();
  signal.throwIfAborted();
  signal.onabort = () => loseWorker('cancelled');
  const answer = !worker && failure ? failure : await send(request);
  signal.onabort = null;
  signal.throwIfAborted();
  if (answer.crash) {
    const text = `the converter stopped, most likely for lack of memory (${answer.crash}). Your work is kept; try a smaller file`;
    return { status: NO_MEMORY, text: JSON.stringify({ messages: [{ isError: true, line: 0, text }] }) };
  }
  if (CHANGING.includes(request.path) && answer.status === 200) journal.push(request);
  if (Object.keys(answer.files ?? {}).length) await keep(answer.files ?? {}, false);
  return answer;
}

/** @template Result @param {() => Promise<Result>} work */
function inTurn(work) {
  const result = turn.then(work);
  turn = result.catch(() => {});
  return result;
}

/** @type {Backend} */
const backend = {
  request: (path, parameters, body, signal) => inTurn(() => carryOut({ path, parameters, body }, signal)),
  standalone: {
    glyphPage,
    licences,
    files: async () => files,
    isStored: () => isAllStored,
    replace: (others) => inTurn(async () => {
      loseWorker('replaced');
      firstFiles = others;
      journal = [];
      await keep(others, true);
    }),
    onProblem(listener) {
      report = listener;
      if (problem) listener(problem);
    },
    async openPort(onLost) {
      port = await openSerialPort((bytes) => worker?.postMessage({ fromBoard: bytes }), () => {
        worker?.postMessage({ fromBoard: null });
        onLost();
      });
      worker?.postMessage({ fromBoard: [] });
    },
    async closePort() {
      await port?.close();
      port = null;
      worker?.postMessage({ fromBoard: null });
    },
  },
};
Object.assign(window, { lcdpackBackend: backend });
