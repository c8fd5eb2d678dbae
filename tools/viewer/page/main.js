// Starts the viewer on the run that is in the page, or else on the server's.
import {chiefChanges} from './changes.js';
import {counted, link, make, part} from './dom.js';
import {followServer} from './live.js';
import {unpackRun} from './model.js';
import {Viewer} from './viewer.js';

/** @import {Run} from './model.js' */

/** @param {string} text */
function showError(text) {
  const box = part('#error', HTMLElement);
  if (box.textContent !== text) Object.assign(box, {textContent: text, hidden: !text});
}

/** @param {Run} run @param {boolean} live @returns {Viewer} */
function startViewer(run, live) {
  const viewer = new Viewer(run, live);
  const {sheet, timeline} = viewer;
  const scan = part('#scan', HTMLImageElement);
  const fade = part('#fade', HTMLInputElement);
  const find = part('#find', HTMLInputElement);
  scan.hidden = run.width === 0;
  if (run.width > 0) scan.src = scan.dataset.picture || 'picture';
  fade.oninput = () => scan.style.setProperty('opacity', `${fade.value}%`);
  find.onchange = () => viewer.find(find.value);
  part('#home', HTMLElement).onclick = () => viewer.overview();
  /** @type {Record<string, () => void>} */
  const keys = {
    'ArrowLeft': () => timeline.move(-1), 'ArrowRight': () => timeline.move(1), 'Home': () => timeline.go(0), 'End': () => timeline.go(Infinity),
    ' ': () => timeline.play(), '+': () => sheet.zoom(1.5), '=': () => sheet.zoom(1.5), '-': () => sheet.zoom(1 / 1.5), '0': () => sheet.fit(),
    'Escape': () => viewer.overview(), '/': () => find.focus(),
  };
  document.onkeydown = (event) => {
    const ownUse = event.key === ' ' ? 'input, select, button, summary' : '#find, #fade, select';
    if (event.ctrlKey || event.metaKey || event.altKey || !keys[event.key] || document.activeElement?.matches(ownUse)) return;
    event.preventDefault();
    keys[event.key]();
  };
  showError(run.failure);
  return viewer;
}

function watchServer() {
  /** @type {Viewer | undefined} */
  let viewer;
  const state = make('span', '');
  const news = link('', () => viewer?.showChanges());
  part('#status', HTMLElement).append(news, ' ', state);
  void followServer((status) => {
    const text = !status ? '● The server has stopped' : status.busy ? '● Running…' : status.error ? '● Errors; showing the last good run' : '● Live';
    if (state.textContent !== text) Object.assign(state, {textContent: text, className: status && !status.error ? 'good' : 'bad'});
    showError(status?.error || viewer?.run.failure || '');
  }, (run) => {
    if (viewer) viewer.replace(run);
    viewer ??= startViewer(run, true);
    const changes = viewer.changes && chiefChanges(viewer.changes);
    news.textContent = changes ? `${counted(changes.added.length)} new, ${counted(changes.removed.length)} gone` : '';
  });
}

/** @param {string} encoded @returns {Uint8Array<ArrayBuffer>} */
function bytesOf(encoded) {
  const text = atob(encoded);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; ++i) bytes[i] = text.charCodeAt(i);
  return bytes;
}

const embedded = part('#data', HTMLElement).textContent;
if (embedded) {
  unpackRun(bytesOf(embedded)).then((run) => startViewer(run, false)).catch((error) => showError(`This report cannot be opened: ${error}`));
} else {
  watchServer();
}
