// The steps of a run, as a band coloured by rule set, and the buttons that move along it.
import {counted, part} from './dom.js';
import {cleared} from './sheet.js';

/** @import {Rule, Run} from './model.js' */

export class Timeline {
  step = 0;
  /** @type {(step: number) => void} */
  onStep = () => {};

  #slider = part('#step', HTMLInputElement);
  #only = part('#only', HTMLSelectElement);
  #bands = part('#bands', HTMLCanvasElement);
  #playing = 0;
  /** @type {Rule[]} */
  #rules = [];
  /** The rule of each step. @type {Rule[]} */
  #fired = [];

  constructor() {
    this.#slider.oninput = () => this.go(Number(this.#slider.value));
    this.#only.onchange = () => this.#paint();
    /** @type {Record<string, () => void>} */
    const buttons = {
      first: () => this.go(0), back: () => this.move(-1), play: () => this.play(), forth: () => this.move(1), last: () => this.go(Infinity),
    };
    for (const [id, action] of Object.entries(buttons)) part(`#${id}`, HTMLElement).onclick = action;
    new ResizeObserver(() => this.#paint()).observe(this.#bands);
  }

  /** Goes to its end. @param {Run} run */
  load(run) {
    const chosen = this.#only.value;
    this.#rules = run.rules.filter((rule) => rule.steps.length > 0);
    this.#fired = run.firings.map((firing) => firing.rule);
    this.#only.replaceChildren(new Option('Every rule', ''),
        ...this.#rules.map(({name, steps}) => new Option(`${name} (${counted(steps.length)})`, name, false, name === chosen)));
    this.#slider.max = String(this.#fired.length);
    this.#show(this.#fired.length);
    this.#paint();
  }

  /** @param {number} step */
  go(step) {
    this.#show(Math.max(0, Math.min(step, this.#fired.length)));
    this.onStep(this.step);
  }

  /** By this many firings of the chosen rule, or of any. @param {number} by */
  move(by) {
    const steps = this.#rule()?.steps;
    this.go(!steps ? this.step + by : (by > 0 ? steps.find((step) => step > this.step) : steps.findLast((step) => step < this.step)) ?? this.step);
  }

  /** Or stops. A whole run takes about twenty seconds. */
  play() {
    clearInterval(this.#playing);
    if (!this.#playing && this.step === this.#fired.length) this.go(0);
    this.#playing = this.#playing ? 0 : window.setInterval(() => {
      const before = this.step;
      this.move(Math.ceil(this.#fired.length / 200));
      if (this.step === before || this.step === this.#fired.length) this.play();
    }, this.#rule() || this.#fired.length < 60 ? 350 : 100);
    part('#play', HTMLElement).textContent = this.#playing ? 'Pause' : 'Play';
  }

  /** @returns {Rule | undefined} */
  #rule() {
    return this.#rules.find((rule) => rule.name === this.#only.value);
  }

  /** @param {number} step */
  #show(step) {
    this.step = step;
    this.#slider.value = String(step);
    part('#moment', HTMLElement).textContent = `Step ${counted(step)} of ${counted(this.#fired.length)}`;
  }

  #paint() {
    const {clientWidth: width, clientHeight: height} = this.#bands;
    const pen = cleared(this.#bands, width, height);
    const chosen = this.#rule();
    pen.globalAlpha = chosen ? 0.15 : 0.6;
    for (let x = 0; x < width && this.#fired.length > 0; ++x) {
      pen.fillStyle = this.#fired[Math.floor(x / width * this.#fired.length)].colour;
      pen.fillRect(x, 0, 1, height);
    }
    Object.assign(pen, {globalAlpha: 1, fillStyle: chosen?.colour});
    for (const x of new Set(chosen?.steps.map((step) => Math.floor(step / this.#fired.length * (width - 2))))) pen.fillRect(x, 0, 2, height);
  }
}
