// The command line under Node.
import fs from 'node:fs';
import path from 'node:path';
import create from 'lcdpack-cli';
import { startLibrary } from './library.js';
import { fileFunctions } from './node-files.js';

/** @typedef {import('./library.js').Library & {callMain: (words: string[]) => void, ENV: object}} Program */

const words = process.argv.slice(2);
const beside = (/** @type {string} */ name) => path.join(__dirname, name);
const bus = words.findLast((word, i) => words[i - 1] === '--bus' || word.startsWith('--bus='))?.replace('--bus=', '') ?? '';
const page = `open ${beside('lcdpack.html')} in a browser`;

function whyNot() {
  if (words.includes('--help') || words.includes('-h')) return '';
  if (words[0] === 'edit') return `this package has no server; ${page}, which is the same editor`;
  const needsDevice = words[0] === 'send' && /^(serial$|(serial|spi3?|i2c|gpio):)/i.test(bus);
  return needsDevice ? `this package cannot open devices; ${page} and press Connect, or use a native lcdpack. --bus sim works here` : '';
}

async function run() {
  const code = { own: fs.readFileSync(beside('lcdpack.wasm')), resvg: fs.readFileSync(beside('resvg.wasm')) };
  const program = await startLibrary(/** @type {(settings: object) => Promise<Program>} */ (create), code, fileFunctions, {
    noInitialRun: true,
    thisProgram: 'lcdpack',
    preRun: [(/** @type {Program} */ started) => Object.assign(started.ENV, process.env)],
    quit: (/** @type {number} */ status, /** @type {Error} */ cause) => {
      if (cause.name !== 'ExitStatus') throw cause;
      process.exit(status);
    },
  });
  program.callMain(words);
}

/** @param {unknown} problem */
function fail(problem) {
  process.stderr.write(`lcdpack: error: ${problem}\n`);
  process.exitCode = 1;
}

if (whyNot()) fail(whyNot());
else run().catch(fail);
