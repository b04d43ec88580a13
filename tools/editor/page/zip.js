// Zip files. The page is served with no packages, and the browser does the inflating.

/** @import {Files} from './backend.js' */

const UTF8_NAMES = 0x800;
const FIRST_OF_1980 = 0x21;
const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xEDB88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

/** @param {Uint8Array} bytes */
const crcOf = (bytes) => ~bytes.reduce((crc, byte) => CRC_TABLE[(crc ^ byte) & 255] ^ (crc >>> 8), ~0) >>> 0;
/** @param {number} value */
const halves = (value) => [value & 0xFFFF, value >>> 16];
/** @param {number[]} words */
const record = (...words) => Uint8Array.from(words.flatMap((word) => [word & 255, word >> 8]));

/** @param {Record<string, string | Uint8Array<ArrayBuffer>>} files */
export function zipOf(files) {
  const parts = [];
  const directory = [];
  let offset = 0;
  for (const [path, content] of Object.entries(files)) {
    const name = new TextEncoder().encode(path);
    const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
    const facts = [10, UTF8_NAMES, 0, 0, FIRST_OF_1980, ...[crcOf(bytes), bytes.length, bytes.length].flatMap(halves), name.length, 0];
    parts.push(record(0x4B50, 0x0403, ...facts), name, bytes);
    directory.push(record(0x4B50, 0x0201, 0x314, ...facts, 0, 0, 0, 0, 0o100644, ...halves(offset)), name);
    offset += 30 + name.length + bytes.length;
  }
  const count = directory.length / 2;
  const size = directory.reduce((sum, { length }) => sum + length, 0);
  return new Blob([...parts, ...directory, record(0x4B50, 0x0605, 0, 0, count, count, ...halves(size), ...halves(offset), 0)]);
}

/** Throws if it is damaged. @param {Blob} zip @returns {Promise<Files>} */
export async function filesIn(zip) {
  const data = new DataView(await zip.arrayBuffer());
  const short = (/** @type {number} */ at) => data.getUint16(at, true);
  const long = (/** @type {number} */ at) => data.getUint32(at, true);
  let end = data.byteLength - 22;
  while (long(end) !== 0x06054B50) end--;
  /** @type {Files} */
  const files = {};
  for (let at = long(end + 16); at < end && long(at) === 0x02014B50; at += 46 + short(at + 28) + short(at + 30) + short(at + 32)) {
    const path = (await zip.slice(at + 46, at + 46 + short(at + 28)).text()).replaceAll('\\', '/');
    const local = long(at + 42);
    const start = local + 30 + short(local + 26) + short(local + 28);
    const stored = zip.slice(start, start + long(at + 20)).stream();
    const bytes = new Uint8Array(await new Response(short(at + 10) ? stored.pipeThrough(new DecompressionStream('deflate-raw')) : stored).arrayBuffer());
    if (crcOf(bytes) !== long(at + 16)) throw new Error(`${path} is damaged`);
    if (!path.endsWith('/')) files[path] = bytes;
  }
  return files;
}
