// The drawing, with pan and zoom. While the view moves, the scan and the last painting of the layers are only shifted,
// which costs nothing; the layers are painted afresh, out of sight, once it rests.
import {make, part} from './dom.js';
import {paintLayers, traceRings} from './painting.js';

/** @import {Box, Mode, Rings} from './model.js' */
/** @import {View} from './painting.js' */
/** @typedef {{rings: Rings, colour: string, dashed?: boolean, dots?: boolean}} Mark */

/** @param {HTMLCanvasElement} canvas @param {number} width @param {number} height @returns {CanvasRenderingContext2D} */
export function cleared(canvas, width, height) {
  canvas.width = Math.max(1, width * devicePixelRatio);
  canvas.height = Math.max(1, height * devicePixelRatio);
  const pen = canvas.getContext('2d');
  if (!pen) throw new Error('this browser cannot draw on a canvas');
  pen.scale(devicePixelRatio, devicePixelRatio);
  return pen;
}

export class Sheet {
  element = part('#sheet', HTMLElement);
  /** @type {View} */
  view = {x: 0, y: 0, scale: 1};
  /** @type {(x: number, y: number, asking: boolean) => void} */
  onClick = () => {};
  /** What to say of a point. @type {(x: number, y: number) => string} */
  onHover = () => '';
  /** While this is set, dragging draws a box in place of moving the sheet. @type {((box: Box, done: boolean) => void) | null} */
  onBox = null;
  /** The view has changed. */
  onMove = () => {};

  #paper = part('#paper', HTMLElement);
  #overlay = part('#overlay', HTMLCanvasElement);
  #tip = part('#tip', HTMLElement);
  #spare = make('canvas', '');
  /** @type {Box} */
  #extent = [0, 0, 1, 1];
  /** @type {{modes: Mode[], step: number}} */
  #layers = {modes: [], step: 0};
  /** @type {Map<string, Mark[]>} */
  #marks = new Map();
  /** @type {Generator<void> | null} */
  #painting = null;
  #painted = this.view;
  #stale = false;
  #heavy = false;
  #movedAt = 0;
  #frame = 0;

  constructor() {
    new ResizeObserver(() => this.#move(this.view)).observe(this.element);
    this.#listen();
    part('#in', HTMLElement).onclick = () => this.zoom(1.5);
    part('#out', HTMLElement).onclick = () => this.zoom(1 / 1.5);
    part('#fit', HTMLElement).onclick = () => this.fit();
  }

  /** @param {Box} extent */
  setExtent(extent) {
    this.#extent = extent;
    Object.assign(this.#paper.style, {width: `${extent[2] - extent[0]}px`, height: `${extent[3] - extent[1]}px`});
  }

  /** @param {Mode[]} modes The last is on top. @param {number} step */
  setLayers(modes, step) {
    this.#layers = {modes, step};
    this.#invalidate();
  }

  /** Points shapes out, in place of the last ones of the same purpose. @param {string} purpose @param {Mark[]} marks */
  mark(purpose, marks) {
    this.#marks.set(purpose, marks.slice(0, 2000));
    this.#schedule();
  }

  /** @param {Box} [box] @param {number} [largest] The scale not to exceed. */
  fit(box = this.#extent, largest = 8) {
    const {clientWidth: width, clientHeight: height} = this.element;
    const scale = Math.min(largest, 0.92 * width / (box[2] - box[0]), 0.92 * height / (box[3] - box[1]));
    this.#move({scale, x: (width - (box[0] + box[2]) * scale) / 2, y: (height - (box[1] + box[3]) * scale) / 2});
  }

  /** Moves only if the box is out of sight. @param {Box} box */
  reveal(box) {
    const {x, y, scale} = this.view;
    const seen = box[2] * scale + x > 0 && box[3] * scale + y > 0 &&
      box[0] * scale + x < this.element.clientWidth && box[1] * scale + y < this.element.clientHeight;
    if (box[0] <= box[2] && !seen) this.fit(box, scale);
  }

  /** @param {number} factor @param {number} [u] @param {number} [v] The place on the screen that stays put. */
  zoom(factor, u = this.element.clientWidth / 2, v = this.element.clientHeight / 2) {
    const {x, y, scale} = this.view;
    const by = Math.max(Math.min(1, 100 / this.#paper.offsetWidth), Math.min(40, scale * factor)) / scale;
    this.#move({scale: scale * by, x: u - (u - x) * by, y: v - (v - y) * by});
  }

  /** @param {View} view */
  #move(view) {
    this.view = view;
    this.#movedAt = performance.now();
    this.#invalidate();
    this.onMove();
  }

  #invalidate() {
    this.#painting = null;
    this.#stale = true;
    this.element.setAttribute('aria-busy', 'true');
    this.#schedule();
  }

  #schedule() {
    if (this.#frame) return;
    this.#frame = requestAnimationFrame(() => {
      this.#frame = 0;
      if (this.#stale && (!this.#heavy || performance.now() - this.#movedAt > 120)) this.#paintSome();
      if (this.#stale) this.#schedule();
      this.#place();
    });
  }

  #paintSome() {
    const {clientWidth: width, clientHeight: height} = this.element;
    this.#heavy = this.#painting !== null;
    this.#painting ??= paintLayers(cleared(this.#spare, width, height), this.#layers.modes, this.#layers.step, this.view, width, height);
    if (!this.#painting.next().done) {
      // Browsers put the work off until the picture is used, and would then do it all in one frame.
      this.#spare.getContext('2d')?.getImageData(0, 0, 1, 1);
      this.#heavy = true;
      return;
    }
    cleared(this.#overlay, width, height).drawImage(this.#spare, 0, 0, width, height);
    this.#painted = this.view;
    this.#stale = false;
    this.element.setAttribute('aria-busy', 'false');
  }

  #place() {
    const {x, y, scale} = this.view;
    const by = scale / this.#painted.scale;
    this.#paper.style.transform = `translate(${x + this.#extent[0] * scale}px, ${y + this.#extent[1] * scale}px) scale(${scale})`;
    this.#paper.style.willChange = this.#stale ? '' : 'auto';
    this.#paper.style.imageRendering = scale > 3 ? 'pixelated' : 'auto';
    this.#overlay.style.transform = `translate(${x - this.#painted.x * by}px, ${y - this.#painted.y * by}px) scale(${by})`;
    const marks = [...this.#marks.values()].flat();
    const canvas = part('#marks', HTMLCanvasElement);
    canvas.hidden = marks.length === 0;
    if (canvas.hidden) return;
    const pen = cleared(canvas, this.element.clientWidth, this.element.clientHeight);
    for (const {rings, colour, dashed, dots} of marks) {
      pen.beginPath();
      traceRings(pen, rings, this.view);
      if (dots) {
        Object.assign(pen, {fillStyle: colour, globalAlpha: 0.9}).fill();
        continue;
      }
      for (const [lineWidth, globalAlpha] of [[10, 0.22], [2.5, 1]]) {
        Object.assign(pen, {strokeStyle: colour, lineWidth, globalAlpha, lineJoin: 'round', lineCap: 'round'});
        pen.setLineDash(dashed && globalAlpha === 1 ? [5, 6] : []);
        pen.stroke();
      }
    }
  }

  #listen() {
    const sheet = this.element;
    /** @param {MouseEvent} event @returns {[number, number]} */
    const onScreen = (event) => [event.clientX - sheet.offsetLeft, event.clientY - sheet.offsetTop];
    /** @param {MouseEvent} event @returns {[number, number]} */
    const onSheet = (event) => [(onScreen(event)[0] - this.view.x) / this.view.scale, (onScreen(event)[1] - this.view.y) / this.view.scale];
    /** @type {Map<number, [number, number]>} */
    const fingers = new Map();
    let travelled = 0;
    let anchor = [0, 0];
    /** @param {MouseEvent} event @returns {Box} */
    const dragged = (event) => {
      const [x, y] = onSheet(event);
      return [Math.min(anchor[0], x), Math.min(anchor[1], y), Math.max(anchor[0], x), Math.max(anchor[1], y)];
    };
    sheet.addEventListener('wheel', (event) => {
      if (event.target !== sheet) return;
      event.preventDefault();
      this.zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : event.ctrlKey ? 0.01 : 0.002)), ...onScreen(event));
    }, {passive: false});
    sheet.onpointerdown = (event) => {
      if (event.target !== sheet || event.button > 1) return;
      sheet.setPointerCapture(event.pointerId);
      anchor = onSheet(event);
      travelled = fingers.size > 0 ? Infinity : 0;
      fingers.set(event.pointerId, onScreen(event));
    };
    sheet.onpointermove = (event) => {
      const [u, v] = onScreen(event);
      const last = fingers.get(event.pointerId);
      part('#place', HTMLElement).textContent = onSheet(event).map(Math.round).join(',');
      this.#tip.textContent = last || event.target !== sheet ? '' : this.onHover(...onSheet(event));
      this.#tip.hidden = !this.#tip.textContent;
      Object.assign(this.#tip.style, {left: `${u + 14}px`, top: `${v + 16}px`});
      if (!last) return;
      const other = [...fingers.values()].find((finger) => finger !== last);
      fingers.set(event.pointerId, [u, v]);
      travelled += Math.hypot(u - last[0], v - last[1]);
      if (other) this.zoom(Math.hypot(u - other[0], v - other[1]) / (Math.hypot(last[0] - other[0], last[1] - other[1]) || 1), ...other);
      else if (this.onBox) this.onBox(dragged(event), false);
      else this.#move({...this.view, x: this.view.x + u - last[0], y: this.view.y + v - last[1]});
    };
    sheet.onpointerup = (event) => {
      if (!fingers.delete(event.pointerId) || event.button !== 0) return;
      if (travelled < 5) this.onClick(...onSheet(event), false);
      else if (travelled < Infinity) this.onBox?.(dragged(event), true);
    };
    sheet.onpointercancel = (event) => fingers.delete(event.pointerId);
    sheet.onpointerleave = () => this.#tip.toggleAttribute('hidden', true);
    sheet.oncontextmenu = (event) => {
      if (event.target !== sheet) return;
      event.preventDefault();
      this.onClick(...onSheet(event), true);
    };
  }
}
