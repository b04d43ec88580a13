// All that a page asks of what stands behind it: `lcdpack edit`, or the library in a worker.

/** @typedef {Record<string, Uint8Array<ArrayBuffer>>} Files By their paths. */
/**
 * @typedef {object} Backend
 * @property {(path: string, parameters: Record<string, string>, body: Blob | string | undefined,
 *   signal: AbortSignal) => Promise<{status: number, text: string}>} request It rejects if nothing answers.
 * @property {Standalone} [standalone] Only where the project lives in the browser.
 */
/**
 * @typedef {object} Standalone
 * @property {() => Promise<Files>} files
 * @property {() => boolean} isStored
 * @property {(files: Files) => Promise<void>} replace
 * @property {(listener: (problem: string) => void) => void} onProblem
 * @property {(onLost: () => void) => Promise<void>} openPort
 * @property {() => Promise<void>} closePort
 * @property {string} glyphPage
 * @property {string} licences
 */

/** @type {Backend} */
const server = {
  async request(path, parameters, body, signal) {
    const response = await fetch(`${path}?${new URLSearchParams(parameters)}`, { method: body === undefined ? 'GET' : 'POST', body, signal });
    const text = await response.text();
    const isJson = response.headers.get('Content-Type') === 'application/json';
    return { status: response.status, text: isJson ? text : JSON.stringify({ messages: [{ isError: true, line: 0, text }] }) };
  },
};

/** The glyph page lies in a frame of the project's. */
const home = /** @type {Window & {lcdpackBackend?: Backend}} */ (frameElement ? parent : window);
export const backend = home.lcdpackBackend ?? server;
