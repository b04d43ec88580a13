import { byId, startCommands } from './dom.js';
import { startControls } from './project-controls.js';
import { startCrop } from './project-crop.js';
import { startList } from './project-list.js';
import { startPicks } from './project-picks.js';
import { save, startSaving } from './project-saving.js';
import { startStage } from './project-stage.js';
import { startView } from './project-view.js';
import { ask } from './server.js';

const project = /** @type {import('./project-saving.js').Project} */ (await ask('project'));
document.title = `${project.file} – lcdpack`;
byId('file').textContent = project.live ? `${project.file}, live on the ${project.live}` : project.file;

startCommands(save);
startView(project.live !== '');
startCrop();
startList();
startStage();
startPicks(project.controls.image);
startControls(project.controls);
startSaving(project);
