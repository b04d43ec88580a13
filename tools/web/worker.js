// The library, with the project's folder in memory. standalone.js sends it one request at a time.
import create from 'lcdpack-editor';
import { startLibrary } from './library.js';

/** @typedef {Record<string, Uint8Array<ArrayBuffer>>} Files */
/** @typedef {{path: string, parameters: Record<string, string>, body?: Blob | string}} Request */
/**
 * @typedef {import('./library.js').Library & {
 *   _malloc: (size: number) => number, _free: (address: number) => void,
 *   ccall: (name: string, result: string, types: string[], values: unknown[], options: object) => Promise<string>,
 *   FS: {mkdirTree: (path: string) => void, chdir: (path: string) => void, readdir: (path: string) => string[],
 *     writeFile: (path: string, bytes: Uint8Array) => void, readFile: (path: string) => Uint8Array<ArrayBuffer>,
 *     stat: (path: string) => {mode: number, ino: number}, isDir: (mode: number) => boolean}}} Editor
 */

const FOLDER = '/project';
/** @type {Editor} */
let library;
/** What the board has sent; null while there is no port. @type {number[] | null} */
let heard = null;
/** Saving replaces a file, and so gives it a new number. @type {Map<string, number>} */
const known = new Map();

/** Those that have been written since the last call. @param {string} folder @returns {Files} */
function changedFiles(folder = '') {
  /** @type {Files} */
  const files = {};
  for (const path of library.FS.readdir(`./${folder}`).filter((name) => !/^\.\.?$/.test(name)).map((name) => folder + name)) {
    const { mode, ino } = library.FS.stat(path);
    if (library.FS.isDir(mode)) Object.assign(files, changedFiles(`${path}/`));
    else if (known.get(path) !== ino) files[path] = library.FS.readFile(path);
    known.set(path, ino);
  }
  return files;
}

/** @param {{own: BufferSource, resvg: BufferSource}} code @param {Files} files */
async function start(code, files) {
  library = await startLibrary(/** @type {(settings: object) => Promise<Editor>} */ (create), code, (started) => ({
    host_serial_read(bytes, most) {
      const taken = heard?.splice(0, most);
      started.HEAPU8.set(taken ?? [], bytes);
      return taken?.length ?? -1;
    },
    host_serial_write(bytes, count) {
      postMessage({ toBoard: started.HEAPU8.slice(bytes, bytes + count) });
      return heard ? 0 : -1;
    },
  }));
  for (const [path, bytes] of Object.entries(files)) {
    library.FS.mkdirTree(`${FOLDER}/${path}`.replace(/\/[^/]*$/, ''));
    library.FS.writeFile(`${FOLDER}/${path}`, bytes);
  }
  library.FS.mkdirTree(FOLDER);
  library.FS.chdir(FOLDER);
  changedFiles();
  return {};
}

/** @param {Request} request */
async function answer({ path, parameters, body }) {
  const parts = [`${Object.entries(parameters).flat().map((word) => `${word.replaceAll('\0', '')}\0`).join('')}\0`, body ?? ''];
  const [names, content] = await Promise.all(parts.map(async (part) => (
    typeof part === 'string' ? new TextEncoder().encode(part) : new Uint8Array(await part.arrayBuffer()))));
  const at = library._malloc(names.length + content.length) >>> 0;
  if (!at) throw new RangeError('out of memory');
  library.HEAPU8.set(names, at);
  library.HEAPU8.set(content, at + names.length);
  const reply = await library.ccall('web_answer', 'string', ['string', 'string', 'number', 'number', 'number'],
    [body === undefined ? 'GET' : 'POST', path, at, at + names.length, content.length], { async: true });
  library._free(at);
  if (!reply) throw new RangeError('out of memory');
  return { status: Number(reply.slice(0, 3)), text: reply.slice(3), files: path.startsWith('save') ? changedFiles() : {} };
}

addEventListener('message', ({ data }) => {
  if ('fromBoard' in data) heard = data.fromBoard && [...heard ?? [], ...data.fromBoard];
  else (data.code ? start(data.code, data.files) : answer(data)).then((reply) => postMessage(reply), (error) => postMessage({ crash: String(error) }));
});
