// The page for teaching layers. The server keeps the strokes; this sends each, and shows what a quick model makes of the view.
import {serverThatSays} from './asking.js';
import {Brush} from './brush.js';
import {counted, link, make, part, swatch} from './dom.js';
import {Sheet} from './sheet.js';

/** @import {Stroke} from './brush.js' */
/** @import {Box} from './model.js' */
/**
 * @typedef {{name: string, lines: boolean}} LayerClass
 * @typedef {{image: string, sheet: [width: number, height: number], strokes: Stroke[], classes: LayerClass[], offered: string[],
 *   undoable: number, taught: boolean}} Painted
 * @typedef {{window: Box, classes: string[], pixels: string, unsure: Box[]}} Preview
 */

const askPainter = serverThatSays('The teaching has stopped. The strokes that you see are kept; start it again to go on.');
/** Stronger than a map's own tints. */
const PAINTS = ['#ff1f5b', '#009ade', '#00cd6c', '#af58ba', '#ffc61e', '#f28522', '#1a3cff', '#00e0d0', '#a6761d', '#ff7bd5', '#7a9a01'];
const [NOTHING, ERASER] = ['nothing', ''];
/** Pixels of the sheet. A line's stroke marks only its middle. */
const LINE_WIDTH = 3;
/** Milliseconds for which the view must rest. */
const REST = 200;

/** @param {HTMLElement} element @param {Box} box Of the sheet. */
function layOver(element, [left, top, right, bottom]) {
  Object.assign(element.style, {left: `${left}px`, top: `${top}px`, width: `${right - left}px`, height: `${bottom - top}px`});
  element.hidden = false;
}

/** Gives a function that has `work` done, once at a time, and again if it was called meanwhile. @param {() => Promise<void>} work */
function latestOnly(work) {
  let [running, wanted] = [false, false];
  return async () => {
    wanted = true;
    if (running) return;
    for (running = true; wanted;) {
      wanted = false;
      await work();
    }
    running = false;
  };
}

class PaintingPage {
  #sheet = new Sheet();
  #brush;
  /** Whether each is of lines, in the order in which they were first seen, so that colours stay put. @type {Map<string, boolean>} */
  #classes = new Map();
  /** @type {string | null} */
  #chosen = null;
  #queue = Promise.resolve();
  /** @type {Preview | null} */
  #preview = null;
  /** The unsure places that have been shown since the last stroke. @type {Box[]} */
  #visited = [];
  /** Counts the changes of the strokes and of the view. */
  #changes = 0;
  #resting = 0;
  #saving = false;
  #predict = latestOnly(() => this.#fetchPreview().catch((error) => this.#fail(error.message)));
  #sharpen = latestOnly(() => this.#fetchDetail().catch((error) => this.#fail(error.message)));

  /** @param {Painted} state */
  constructor(state) {
    this.state = state;
    const sheet = this.#sheet;
    this.#brush = new Brush(sheet, state.sheet, ({of}) => this.#colour(of ?? ERASER));
    this.#brush.loaded = () => this.#loaded();
    this.#brush.onStroke = (stroke) => this.#send('stroke', stroke);
    sheet.setExtent([0, 0, ...state.sheet]);
    sheet.onMove = () => this.#moved();
    sheet.fit();
    document.onkeydown = (event) => this.#press(event);
    part('#title', HTMLElement).textContent = state.image;
    part('#home', HTMLElement).onclick = () => sheet.fit();
    part('#undo', HTMLElement).onclick = () => this.#undo();
    part('#unsure', HTMLElement).onclick = () => this.#goToUnsure();
    part('#save', HTMLElement).onclick = () => this.#save();
    part('#brush', HTMLElement).oninput = part('#opacity', HTMLElement).oninput = () => this.#showSliders();
    part('#naming', HTMLElement).onsubmit = (event) => {
      event.preventDefault();
      this.#addClass(part('#name', HTMLInputElement).value, event.submitter?.id === 'line').catch((error) => this.#fail(error.message));
    };
    for (const {of, lines} of state.strokes) if (of && of !== NOTHING) this.#classes.set(of, Boolean(lines));
    this.#show(state);
    this.#choose([...this.#classes.keys()][0] ?? null);
  }

  /** @param {string} message */
  #fail(message) {
    Object.assign(part('#error', HTMLElement), {textContent: message, hidden: !message});
  }

  /** @param {string} text */
  #say(text) {
    part('#rate', HTMLElement).textContent = text;
  }

  /** @param {string} of @returns {string} */
  #colour(of) {
    return of === ERASER ? '#ffffff' : of === NOTHING ? '#c3c9d4' : PAINTS[[...this.#classes.keys()].indexOf(of) % PAINTS.length];
  }

  /** @returns {Omit<Stroke, 'points'> | null} */
  #loaded() {
    const [of, width] = [this.#chosen, part('#brush', HTMLInputElement).valueAsNumber];
    if (of === null) return null;
    return of === ERASER ? {erase: true, width} : this.#classes.get(of) ? {of, lines: true, width: LINE_WIDTH} : {of, width};
  }

  /** @returns {Box} */
  #view() {
    const {view: {x, y, scale}, element} = this.#sheet;
    return [-x / scale, -y / scale, (element.clientWidth - x) / scale, (element.clientHeight - y) / scale];
  }

  #outdate() {
    ++this.#changes;
    part('#predicted', HTMLElement).setAttribute('aria-busy', 'true');
  }

  #moved() {
    part('#paper', HTMLElement).style.setProperty('--scale', String(this.#sheet.view.scale));
    this.#outdate();
    clearTimeout(this.#resting);
    this.#resting = window.setTimeout(() => this.#sharpen().then(this.#predict), REST);
  }

  /** Changes go one after another. @param {string} route @param {object} body @returns {Promise<void>} */
  #send(route, body) {
    this.#outdate();
    this.#queue = this.#queue.then(async () => {
      this.#fail('');
      this.#show(await askPainter(route, body));
      this.#visited = [];
      this.#sheet.mark('unsure', []);
    }).catch((error) => this.#fail(error.message)).then(() => {
      this.#outdate();
      this.#predict();
    });
    return this.#queue;
  }

  #undo() {
    if (this.state.undoable > 0) this.#send('undo', {});
  }

  /** The picture of a large sheet is reduced, so what is in view is laid over it. */
  async #fetchDetail() {
    if (part('#scan', HTMLImageElement).naturalWidth === this.state.sheet[0]) return;
    const [left, top, right, bottom] = this.#view();
    const detail = part('#detail', HTMLImageElement);
    if (right - left >= this.state.sheet[0] && bottom - top >= this.state.sheet[1]) return;
    const {box, url} = await askPainter('detail', {view: [left, top, right, bottom]});
    detail.src = url;
    layOver(detail, box);
  }

  async #fetchPreview() {
    const canvas = part('#predicted', HTMLCanvasElement);
    const [changes, view] = [this.#changes, this.#view()];
    if (this.#preview || this.state.classes.length > 1) this.#showStatus('working…');
    try {
      /** @type {Preview | null} */
      const preview = await askPainter('preview', {view});
      if (preview) await this.#drawPreview(preview);
      this.#preview = preview;
    } catch (error) {
      this.#preview = null;
      throw error;
    } finally {
      canvas.hidden = !this.#preview;
      part('#unsure', HTMLButtonElement).disabled = !this.#preview;
      if (changes === this.#changes) canvas.setAttribute('aria-busy', 'false');
      const seen = this.#preview?.window;
      const partial = seen && seen[2] - seen[0] < Math.min(view[2], this.state.sheet[0]) - Math.max(view[0], 0) - 1;
      this.#showStatus(partial ? 'only the framed part is classified' : '');
    }
  }

  /** @param {Preview} preview */
  async #drawPreview({window: box, classes, pixels}) {
    const packed = new Blob([Uint8Array.from(atob(pixels), (letter) => letter.charCodeAt(0))]);
    const chosen = new Uint8Array(await new Response(packed.stream().pipeThrough(new DecompressionStream('deflate'))).arrayBuffer());
    const bytes = classes.flatMap((of) => [...[1, 3, 5].map((at) => parseInt(this.#colour(of).slice(at, at + 2), 16)), 255]);
    const colours = new Uint32Array(Uint8Array.from([0, 0, 0, 0, ...bytes]).buffer);
    const image = new ImageData(box[2] - box[0], box[3] - box[1]);
    const target = new Uint32Array(image.data.buffer);
    for (let i = 0; i < chosen.length; ++i) target[i] = colours[chosen[i]];
    const canvas = Object.assign(part('#predicted', HTMLCanvasElement), {width: image.width, height: image.height});
    canvas.getContext('2d')?.putImageData(image, 0, 0);
    layOver(canvas, box);
  }

  #goToUnsure() {
    if (!this.#preview) return;
    const isNew = (/** @type {Box} */ [x, y, right]) => this.#visited.every(([u, v]) => Math.hypot(x - u, y - v) > 2 * (right - x));
    const place = this.#preview.unsure.find(isNew);
    this.#say(place ? 'Paint what is in the square.' : 'Nothing more is unsure here. Move to another part of the sheet.');
    if (!place) return;
    this.#visited.push(place);
    const [left, top, right, bottom] = place;
    this.#sheet.fit(place, Math.max(1.5, this.#sheet.view.scale));
    this.#sheet.mark('unsure', [{rings: [[2, left, top, right, top, right, bottom, left, bottom]], colour: '#1c2330'}]);
  }

  async #save() {
    if (this.#saving) return;
    this.#saving = part('#save', HTMLButtonElement).disabled = part('#saved', HTMLElement).hidden = true;
    this.#say('Training in full…');
    try {
      await this.#queue;
      this.#fail('');
      const {report, command} = await askPainter('save', {});
      await (this.#queue = this.#queue.then(async () => this.#show(await askPainter('state'))).catch((error) => this.#fail(error.message)));
      part('#report', HTMLElement).textContent = report;
      part('#command', HTMLElement).textContent = command;
      part('#saved', HTMLElement).hidden = false;
    } catch (error) {
      this.#fail(/** @type {Error} */ (error).message);
    }
    this.#say('');
    this.#saving = part('#save', HTMLButtonElement).disabled = false;
  }

  /** A class that has no label yet can still change between area and line. @param {string} typed @param {boolean} lines */
  async #addClass(typed, lines) {
    this.#fail('');
    const name = await askPainter('name', {name: typed});
    if (name !== NOTHING && !this.state.classes.some((known) => known.name === name)) this.#classes.set(name, lines);
    part('#name', HTMLInputElement).value = '';
    this.#choose(name);
    this.#sheet.element.focus();
  }

  /** @param {string | null} of */
  #choose(of) {
    this.#chosen = of;
    this.#showClasses();
    this.#showSliders();
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    if (document.activeElement?.id === 'name') return;
    const key = event.ctrlKey || event.metaKey ? {z: 'u', s: 's'}[event.key] ?? '' : event.key;
    const resize = (/** @type {number} */ by) => {
      const slider = part('#brush', HTMLInputElement);
      slider.valueAsNumber += by * Math.ceil(slider.valueAsNumber / 5);
      this.#showSliders();
    };
    /** @type {Record<string, () => void>} */
    const keys = {
      'u': () => this.#undo(), 'd': () => this.#goToUnsure(), 's': () => this.#save(),
      'x': () => this.#choose(NOTHING), 'e': () => this.#choose(ERASER), '[': () => resize(-1), ']': () => resize(1),
      'h': () => {
        const {style} = part('#predicted', HTMLElement);
        style.visibility = style.visibility ? '' : 'hidden';
      },
      '+': () => this.#sheet.zoom(1.5), '-': () => this.#sheet.zoom(1 / 1.5), '0': () => this.#sheet.fit(),
    };
    [...this.#classes.keys()].forEach((of, i) => {
      keys[i + 1] = () => this.#choose(of);
    });
    if (!keys[key]) return;
    event.preventDefault();
    if (!event.repeat || '[]'.includes(key)) keys[key]();
  }

  /** @param {Painted} state */
  #show(state) {
    this.state = state;
    for (const {name, lines} of state.classes) if (name !== NOTHING) this.#classes.set(name, lines);
    this.#brush.show(state.strokes);
    part('#undo', HTMLButtonElement).disabled = state.undoable === 0;
    this.#showStatus('');
    this.#showClasses();
  }

  /** @param {string} remark */
  #showStatus(remark) {
    const {strokes, taught, undoable} = this.state;
    part('#status', HTMLElement).textContent = [remark, `${counted(strokes.length)} stroke${strokes.length === 1 ? '' : 's'}`,
      taught ? 'saved in the pack' : undoable > 0 ? 'kept, but the pack is not trained on them yet' : ''].filter(Boolean).join(' · ');
  }

  #showSliders() {
    part('#width', HTMLElement).textContent = `${part('#brush', HTMLInputElement).value} px`;
    part('#predicted', HTMLElement).style.opacity = `${part('#opacity', HTMLInputElement).value}%`;
    this.#brush.fitNib();
  }

  #showClasses() {
    const row = (/** @type {string} */ of, /** @type {string} */ key, /** @type {string} */ kind) => {
      const button = make('button', 'class', make('kbd', '', key), swatch(this.#colour(of)), make('span', 'name', of || 'Eraser'),
          make('span', 'faint', kind));
      button.setAttribute('aria-pressed', String(of === this.#chosen));
      button.onclick = () => this.#choose(of);
      return button;
    };
    part('#classes', HTMLElement).replaceChildren(
        ...[...this.#classes].map(([of, lines], i) => row(of, i < 9 ? String(i + 1) : '', lines ? 'line' : 'area')),
        row(NOTHING, 'x', ''), row(ERASER, 'e', ''));
    part('#offered', HTMLElement).replaceChildren(...this.state.offered.filter((of) => !this.#classes.has(of)).map((of) => link(of, () => {
      Object.assign(part('#name', HTMLInputElement), {value: of}).focus();
    })));
    part('#heading', HTMLElement).textContent = this.#classes.size === 0 ? 'Name a class' :
      this.state.classes.length < 2 ? 'Paint a few strokes of each class, and of nothing' : 'Correct what is wrong, then save';
  }
}

askPainter('state').then((state) => new PaintingPage(state), (error) => {
  Object.assign(part('#error', HTMLElement), {textContent: error.message, hidden: false});
});
