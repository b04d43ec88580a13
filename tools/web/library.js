// Starts one of the WebAssembly builds, with the functions of lib/system/web/host.h.
import { initWasm } from '@resvg/resvg-wasm';
import { drawSvg, measureSvg } from './svg.js';

/**
 * @typedef {object} Library What Emscripten gives.
 * @property {Uint8Array<ArrayBuffer>} HEAPU8
 * @property {Float64Array} HEAPF64
 * @property {(address: number) => string} UTF8ToString
 * @property {(text: string, address: number, size: number) => void} stringToUTF8
 */
/** @typedef {Record<string, (...numbers: number[]) => number | boolean | void>} Functions */

/**
 * A function that throws gives -1, and host_error() then tells why.
 * @template {Library} Started
 * @param {(settings: object) => Promise<Started>} create
 * @param {{own: BufferSource, resvg: BufferSource}} code
 * @param {(library: Started) => Functions} functionsFor
 * @param {object} [settings]
 * @returns {Promise<Started>}
 */
export async function startLibrary(create, code, functionsFor, settings = {}) {
  let lastError = '';
  /** @type {Record<string, unknown>} */
  const module = { ...settings };
  const library = /** @type {Started} */ (module);
  const bytes = (/** @type {number} */ at, /** @type {number} */ size) => library.HEAPU8.subarray(at, at + size);
  /** @type {Functions} */
  const functions = {
    host_error: (text, size) => library.stringToUTF8(lastError, text, size),
    host_svg_measure: (svg, length, size) => library.HEAPF64.set(measureSvg(bytes(svg, length)), size / 8),
    host_svg_draw(svg, length, area, hasLightInk, pixels, width, height) {
      library.HEAPU8.set(drawSvg(bytes(svg, length), [...library.HEAPF64.subarray(area / 8, area / 8 + 4)], hasLightInk !== 0, width, height), pixels);
    },
    host_serial_read: () => -1,
    ...functionsFor(library),
  };
  const [compiled] = await Promise.all([WebAssembly.compile(code.own), initWasm(code.resvg)]);
  /** @param {WebAssembly.Imports} imports @param {(instance: WebAssembly.Instance) => void} receive */
  module.instantiateWasm = (imports, receive) => {
    for (const [name, action] of Object.entries(functions)) {
      imports.env[name] = (/** @type {number[]} */ ...numbers) => {
        try {
          return action(...numbers) ?? 0;
        } catch (error) {
          const { code: kind, message } = /** @type {Error & {code?: string}} */ (error);
          lastError = kind ?? message;
          return -1;
        }
      };
    }
    WebAssembly.instantiate(compiled, imports).then(receive);
    return {};
  };
  await create(module);
  return library;
}
