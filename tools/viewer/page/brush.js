// Making strokes with the pointer, and showing them on the sheet.

/** @import {Sheet} from './sheet.js' */
/** @typedef {{of?: string, erase?: boolean, lines?: boolean, width: number, points: number[][]}} Stroke */

/** Pixels of the screen between the points of a stroke. */
const STRIDE = 3;

/** @param {string} id @returns {Element} */
function inkPart(id) {
  return /** @type {Element} */ (document.getElementById(id));
}

/** With a dark rim, so that it shows on the result of its own colour. @param {Stroke} stroke @param {string} colour @returns {Element} */
function drawn({width, points}, colour) {
  const svg = 'http://www.w3.org/2000/svg';
  const group = document.createElementNS(svg, 'g');
  group.style.opacity = '0.75';
  for (const [stroke, rim] of [['#1c2330', 2], [colour, 0]]) {
    const line = group.appendChild(document.createElementNS(svg, 'polyline'));
    line.setAttribute('points', [points[0], ...points].join(' '));
    Object.assign(line.style, {stroke, strokeWidth: `calc(${width}px + ${rim}px / var(--scale))`});
  }
  return group;
}

export class Brush {
  /** What a stroke that began now would be; null if none can be made. @type {() => Omit<Stroke, 'points'> | null} */
  loaded = () => null;
  /** The stroke is shown as wet until this is done. @type {(stroke: Stroke) => Promise<void>} */
  onStroke = async () => {};

  #sheet;
  #size;
  #colourOf;
  /** @type {{stroke: Stroke, shown: Element, pointer: number} | null} */
  #wet = null;

  /** @param {Sheet} sheet @param {number[]} size @param {(stroke: Stroke) => string} colourOf */
  constructor(sheet, size, colourOf) {
    this.#sheet = sheet;
    this.#size = size;
    this.#colourOf = colourOf;
    document.addEventListener('pointerdown', (event) => this.#begin(event), true);
    sheet.element.addEventListener('pointermove', (event) => this.#go(event, STRIDE));
    sheet.element.addEventListener('pointerup', (event) => this.#end(event));
    sheet.element.addEventListener('pointercancel', () => this.#drop());
  }

  /** @param {Stroke[]} strokes */
  show(strokes) {
    inkPart('strokes').replaceChildren(...strokes.map((stroke) => drawn(stroke, this.#colourOf(stroke))));
  }

  fitNib() {
    inkPart('nib').setAttribute('r', String((this.loaded()?.width ?? 0) / 2));
  }

  /** @param {PointerEvent} event */
  #begin(event) {
    // A second finger zooms.
    if (this.#wet) return this.#drop();
    const paint = event.target !== this.#sheet.element || event.shiftKey || event.button !== 0 ? null : this.loaded();
    this.#sheet.onBox = paint && (() => {});
    if (!paint) return;
    this.#sheet.element.focus();
    this.#wet = {stroke: {...paint, points: []}, shown: document.createElement('g'), pointer: event.pointerId};
    this.#go(event, 0);
  }

  /** What is off the sheet is left out, and ends the stroke. @param {PointerEvent} event @param {number} stride */
  #go(event, stride) {
    const {view: {x, y, scale}, element} = this.#sheet;
    const at = [event.clientX - element.offsetLeft - x, event.clientY - element.offsetTop - y].map((u) => Math.round(10 * u / scale) / 10);
    inkPart('nib').setAttribute('transform', `translate(${at})`);
    const wet = this.#wet;
    if (wet?.pointer !== event.pointerId) return;
    const last = wet.stroke.points.at(-1);
    const inside = at.map((u, axis) => Math.max(0, Math.min(this.#size[axis], u)));
    if (String(inside) !== String(at)) {
      this.#wet = {...wet, stroke: {...wet.stroke, points: []}, shown: document.createElement('g')};
      if (last) this.onStroke(wet.stroke).then(() => wet.shown.remove());
    } else if (!last || scale * Math.hypot(at[0] - last[0], at[1] - last[1]) > stride) {
      wet.stroke.points.push(at);
      wet.shown.remove();
      wet.shown = inkPart('wet').appendChild(drawn(wet.stroke, this.#colourOf(wet.stroke)));
    }
  }

  /** @param {PointerEvent} event */
  #end(event) {
    this.#go(event, 0);
    const wet = this.#wet;
    this.#wet = null;
    if (wet?.stroke.points.length) this.onStroke(wet.stroke).then(() => wet.shown.remove());
  }

  #drop() {
    this.#wet?.shown.remove();
    this.#wet = null;
  }
}
