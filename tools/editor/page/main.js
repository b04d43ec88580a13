import { byId, isTyping, onClick, showProblem } from './dom.js';
import { startFields } from './fields.js';
import { startGrid } from './grid.js';
import { startImporting } from './importing.js';
import { startList } from './list.js';
import { startPreview } from './preview.js';
import { save, startSaving } from './saving.js';
import { ask } from './server.js';
import { canRedo, canUndo, onChange, redo, undo } from './state.js';

/** @param {KeyboardEvent} event */
function takeShortcut(event) {
  if (!event.ctrlKey && !event.metaKey) return;
  const key = event.key.toLowerCase();
  if (key === 's') save();
  else if (isTyping(event)) return;
  else if (key === 'y' || (key === 'z' && event.shiftKey)) redo();
  else if (key === 'z') undo();
  else return;
  event.preventDefault();
}

const panel = /** @type {import('./server.js').Panel} */ (await ask('panel'));
document.title = `${panel.file} – lcdpack`;
byId('file').textContent = panel.file;

onChange(() => {
  byId('undo', HTMLButtonElement).disabled = !canUndo();
  byId('redo', HTMLButtonElement).disabled = !canRedo();
});
onClick('#undo', undo);
onClick('#redo', redo);
onClick('#dismiss', () => showProblem(''));
onClick('[data-close]', (button) => button.closest('dialog')?.close());
document.addEventListener('keydown', takeShortcut);

startList();
startFields();
startGrid();
startPreview(panel);
startImporting(panel);
await startSaving(panel);
