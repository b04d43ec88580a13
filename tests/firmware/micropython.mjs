// node micropython.mjs SCRIPT runs it in MicroPython, with the modules of the current folder.
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const tools = createRequire(new URL('../editor/', import.meta.url));
const { loadMicroPython } = await import(tools.resolve('@micropython/micropython-webassembly-pyscript/micropython.mjs'));
const python = await loadMicroPython({ heapsize: 256 * 1024 });
for (const name of readdirSync('.').filter((each) => each.endsWith('.py')))
  python.FS.writeFile(name, readFileSync(name));
python.runPython(readFileSync(process.argv[2], 'utf8'));
