// The project's files in IndexedDB.

/** @typedef {Record<string, Uint8Array<ArrayBuffer>>} Files */

/** Under a key that is no path: counts the writes, so that a tab notices another's. */
const REVISION = '';
let revision = 0;

export class ChangedElsewhere extends Error {}

/** @template Result @param {IDBRequest<Result>} request @returns {Promise<Result>} */
const outcome = (request) => new Promise((resolve, reject) => {
  request.onsuccess = () => resolve(request.result);
  request.onerror = () => reject(request.error);
});

/** @param {IDBTransactionMode} mode */
async function openStore(mode) {
  const opening = indexedDB.open('lcdpack', 1);
  opening.onupgradeneeded = () => opening.result.createObjectStore('files');
  return (await outcome(opening)).transaction('files', mode).objectStore('files');
}

/** @returns {Promise<Files>} */
export async function loadFiles() {
  const store = await openStore('readonly');
  const [paths, contents] = await Promise.all([outcome(store.getAllKeys()), outcome(store.getAll())]);
  const { [REVISION]: stored = 0, ...files } = Object.fromEntries(paths.map((path, i) => [path, contents[i]]));
  revision = stored;
  return files;
}

/** All of them or none. @param {Files} files @param {boolean} replacesAll */
export async function storeFiles(files, replacesAll) {
  const store = await openStore('readwrite');
  if ((await outcome(store.get(REVISION)) ?? 0) !== revision) throw new ChangedElsewhere();
  if (replacesAll) store.clear();
  store.put(revision + 1, REVISION);
  for (const [path, bytes] of Object.entries(files)) store.put(bytes, path);
  await new Promise((resolve, reject) => {
    store.transaction.oncomplete = resolve;
    store.transaction.onabort = () => reject(store.transaction.error);
  });
  revision += 1;
}
