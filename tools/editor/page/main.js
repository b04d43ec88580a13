import { byId, startCommands } from './dom.js';
import { startFields } from './fields.js';
import { startGrid } from './grid.js';
import { startImporting } from './importing.js';
import { startList } from './list.js';
import { startPreview } from './preview.js';
import { save, startSaving } from './saving.js';
import { ask } from './server.js';

const panel = /** @type {import('./server.js').Panel} */ (await ask('panel'));
document.title = `${panel.file} – lcdpack`;
byId('file').textContent = panel.file;

startCommands(save);
startList();
startFields();
startGrid();
startPreview(panel);
startImporting(panel);
await startSaving(panel);
