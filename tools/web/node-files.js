// Node's files, for lib/system/web/node_files.c.
import fs from 'node:fs';
import { isatty } from 'node:tty';

const IS_WINDOWS = process.platform === 'win32';
const { O_APPEND, O_CREAT, O_EXCL, O_WRONLY } = fs.constants;

/** While a signal has a listener, it does not end the program. */
const carryOn = () => {};

/** A terminal or a pipe may have been left non-blocking by another program. @param {() => number} transfer */
function patiently(transfer) {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      const { code } = /** @type {NodeJS.ErrnoException} */ (error);
      if (code === 'EOF') return 0;
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

/** As a shell would. @param {string} folder @param {string[]} parts @param {string} [found] @returns {string[]} */
function matches(folder, [part, ...rest], found = '') {
  const source = part.replace(/\[!?[^\]]+\]|[^]/gu, (piece) => (
    piece === '*' ? '.*' : piece === '?' ? '.' : /^\[./.test(piece) ? piece.replace('[!', '[^') : piece.replace(/[$()+.[\\\]^{|}]/, '\\$&')));
  const isPattern = /[*?[]/.test(part);
  const place = folder + found || '.';
  const names = !isPattern ? [part] : fs.existsSync(place) && fs.statSync(place).isDirectory() ? fs.readdirSync(place) : [];
  return names
    .filter((name) => !isPattern || (new RegExp(`^${source}$`, IS_WINDOWS ? 'sui' : 'su').test(name) && (name[0] !== '.' || part[0] === '.')))
    .flatMap((name) => (rest.length ? matches(folder, rest, `${found}${name}/`) : fs.existsSync(folder + found + name) ? [found + name] : []));
}

/** @param {import('./library.js').Library} library @returns {import('./library.js').Functions} */
export function fileFunctions(library) {
  const text = (/** @type {number} */ address) => library.UTF8ToString(address);
  /** @type {string[]} */
  let found = [];
  /** @type {Record<number, {stream: 'stdout' | 'stderr', decoder: InstanceType<typeof TextDecoder>}>} */
  const consoles = { 1: { stream: 'stdout', decoder: new TextDecoder() }, 2: { stream: 'stderr', decoder: new TextDecoder() } };
  /** @type {(descriptor: number, bytes: number, count: number) => number} */
  const write = (descriptor, bytes, count) => {
    // A Windows console takes raw bytes in its own code page. Node's streams convert them, and for a terminal at once.
    const terminal = IS_WINDOWS && isatty(descriptor) && consoles[descriptor];
    if (!terminal) return patiently(() => fs.writeSync(descriptor, library.HEAPU8, bytes, count));
    process[terminal.stream].write(terminal.decoder.decode(library.HEAPU8.subarray(bytes, bytes + count), { stream: true }));
    return count;
  };
  return {
    host_is_windows: () => IS_WINDOWS,
    host_is_terminal: isatty,
    host_hold_stops(holds) {
      for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process[holds ? 'on' : 'off'](signal, carryOn);
    },
    host_open: (path, how) => fs.openSync(text(path), [O_WRONLY, O_CREAT, O_EXCL, O_APPEND].reduce((all, flag, bit) => all | (how >> bit & 1) * flag, 0)),
    host_read: (descriptor, bytes, most) => patiently(() => fs.readSync(descriptor, library.HEAPU8, bytes, most, null)),
    host_write: write,
    host_close: (descriptor) => fs.closeSync(descriptor),
    host_sync: (descriptor) => fs.fsyncSync(descriptor),
    host_state(path, descriptor, state) {
      const status = path ? fs.statSync(text(path), { bigint: true }) : fs.fstatSync(descriptor, { bigint: true });
      const kind = status.isFile() ? 1n : status.isDirectory() ? 2n : 0n;
      new BigInt64Array(library.HEAPU8.buffer, state, 5).set([kind, status.dev, status.ino, status.size, status.mtimeNs]);
    },
    host_copy_mode: (from, descriptor) => fs.fchmodSync(descriptor, fs.statSync(text(from)).mode & 0o777),
    host_rename: (from, to) => fs.renameSync(text(from), text(to)),
    host_remove: (path, isFolder) => (isFolder ? fs.rmdirSync : fs.unlinkSync)(text(path)),
    host_make_folder: (path) => { fs.mkdirSync(text(path)); },
    // Date.now() is cut to a millisecond, and so could lie before a file that was just written.
    host_touch: (path) => fs.utimesSync(text(path), (Date.now() + 1) / 1000, (Date.now() + 1) / 1000),
    host_resolve: (path, followsOneLink, to, size) => {
      library.stringToUTF8(followsOneLink ? fs.readlinkSync(text(path)) : fs.realpathSync(text(path)), to, size);
    },
    host_find(folder, pattern) {
      found = matches(text(folder), text(pattern).split(IS_WINDOWS ? /[/\\]/ : '/'));
      return found.length;
    },
    host_found: (index, path, size) => { library.stringToUTF8(found[index], path, size); },
    // The C library's printing: a list of pieces, and where to put the count.
    fd_write(descriptor, pieces, count, written) {
      const words = new Uint32Array(library.HEAPU8.buffer);
      let total = 0;
      for (let at = pieces / 4; at < pieces / 4 + 2 * count; at += 2) {
        for (let done = 0; done < words[at + 1];) done += write(descriptor, words[at] + done, words[at + 1] - done);
        total += words[at + 1];
      }
      words[written / 4] = total;
    },
  };
}
