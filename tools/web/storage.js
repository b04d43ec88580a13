// The project's files in IndexedDB.

/** @typedef {Record<string, Uint8Array<ArrayBuffer>>} Files */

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
  return Object.fromEntries(paths.map((path, i) => [path, contents[i]]));
}

/** All of them or none. @param {Files} files @param {boolean} replacesAll */
export async function storeFiles(files, replacesAll) {
  const store = await openStore('readwrite');
  if (replacesAll) store.clear();
  for (const [path, bytes] of Object.entries(files)) store.put(bytes, path);
  await new Promise((resolve, reject) => {
    store.transaction.oncomplete = resolve;
    store.transaction.onabort = () => reject(store.transaction.error);
  });
}
