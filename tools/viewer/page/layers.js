// The list of modes, each a layer that can be shown.
import {counted, link, make, part, swatch, titled} from './dom.js';
import {standsAt} from './model.js';

/** @import {Mode, Run} from './model.js' */

export class Layers {
  onToggle = () => {};
  /** @type {(mode: Mode) => void} */
  onList = () => {};

  /** By name, so that the choice outlasts a new run. @type {Map<string, boolean>} */
  #chosen = new Map();
  /** @type {{mode: Mode, box: HTMLInputElement, count: HTMLElement, row: HTMLElement}[]} */
  #rows = [];

  /** Whether what wants checking is pointed out. @returns {boolean} */
  get doubtsShown() {
    return this.#chosen.get('wants checking') ?? true;
  }

  /** @returns {boolean} */
  get unexplainedShown() {
    return this.#chosen.get('unexplained ink') ?? true;
  }

  /** The last is on top. @returns {Mode[]} */
  get shown() {
    return this.#rows.filter(({box}) => box.checked).map(({mode}) => mode).reverse();
  }

  /** @param {Run} run */
  load(run) {
    const nothingFound = run.modesOf('object').every((mode) => mode.facts.length === 0);
    this.#rows = [];
    const kinds = [['Objects', 'object'], ['Working modes', 'mode'], ['Found by the models', 'evidence'], ['Vectors', 'vector']];
    const groups = kinds.flatMap(([title, kind]) => {
      const modes = run.modesOf(kind).filter((mode) => kind === 'object' || kind === 'mode' || mode.facts.length > 0);
      /** @param {Mode} mode */
      const usual = (mode) => kind === 'object' || (nothingFound && (run.width === 0 || ['line', 'arc', 'circle'].includes(mode.name)));
      return titled(title, make('div', '', ...modes.map((mode) => this.#row(mode, this.#chosen.get(mode.name) ?? usual(mode)))));
    });
    const {doubts, unread, unexplained, colours} = run.account;
    const checks = make('div', '', ...doubts.length + unread.length > 0 ? [this.#check('wants checking', colours[0])] : [],
        ...unexplained ? [this.#check('unexplained ink', colours[2])] : []);
    part('#layers', HTMLElement).replaceChildren(...titled('To check', checks), ...groups);
  }

  /** @param {string} name No mode can have it. @param {string} colour @returns {HTMLElement} */
  #check(name, colour) {
    return make('label', 'check', this.#box(name, this.#chosen.get(name) ?? true), swatch(colour), name);
  }

  /** @param {string} name @param {boolean} checked @returns {HTMLInputElement} */
  #box(name, checked) {
    const box = Object.assign(make('input', ''), {type: 'checkbox', checked});
    box.onchange = () => {
      this.#chosen.set(name, box.checked);
      this.onToggle();
    };
    return box;
  }

  /** @param {number} step */
  count(step) {
    for (const {mode, count, row} of this.#rows) {
      const standing = mode.facts.reduce((sum, fact) => sum + Number(standsAt(fact, step)), 0);
      count.textContent = counted(standing);
      row.classList.toggle('empty', standing === 0);
    }
  }

  /** @param {Mode} mode @param {boolean} checked @returns {HTMLElement} */
  #row(mode, checked) {
    const box = this.#box(mode.name, checked);
    const count = Object.assign(link('', () => this.onList(mode)), {title: 'List them'});
    const row = make('div', 'layer', Object.assign(make('label', '', box, swatch(mode.colour), mode.name), {title: mode.about}), count);
    row.dataset.mode = mode.name;
    this.#rows.push({mode, box, count, row});
    return row;
  }
}
