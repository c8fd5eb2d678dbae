// The review page. The server keeps all that matters; this shows its state and sends the answers, one at a time.
import {serverThatSays} from './asking.js';
import {counted, make, part, swatch} from './dom.js';
import {PALETTE, boxOf} from './model.js';
import {factsAt} from './painting.js';
import {keyedReadings, showCloseUp, showQuestion} from './question.js';
import {Sheet} from './sheet.js';
import {showBoxQuestion, showOutcome} from './typing.js';

/** @import {Box, Mode, Rings} from './model.js' */
/** @import {Question} from './question.js' */
/** @import {Outcome} from './typing.js' */
/**
 * @typedef {{image: string, sheet: [width: number, height: number, letter: number], open: number, acceptable: number, answers: number,
 *   hits: boolean[], examples: number, kept_in: string, labels: string[], question: Question | null, turn: number,
 *   can_save: boolean, typed: Outcome | null}} State
 */

/** The letters that mean nothing else here. */
const CLASS_KEYS = 'abcdfghijklmopqrtvwyz';
/** After so many right proposals in a row, accepting the rest is suggested. */
const STREAK = 20;

const askServer = serverThatSays('The review has stopped. Your answers are saved; start it again to go on.');

class ReviewPage {
  #sheet = new Sheet();
  /** @type {Question[]} */
  #selected = [];
  /** In the order in which they were first seen, so that colours and keys stay put. @type {Map<string, string>} */
  #keys = new Map();
  /** @type {Map<string, number>} */
  #counts = new Map();
  #busy = false;
  #adding = false;
  #layersDue = 0;

  /** @param {State} state */
  constructor(state) {
    this.state = state;
    this.#sheet.setExtent([0, 0, state.sheet[0], state.sheet[1]]);
    this.#sheet.fit();
    this.#sheet.onClick = (x, y) => this.#pick(x, y);
    part('#title', HTMLElement).textContent = state.image;
    part('#scan', HTMLImageElement).onload = () => this.#closeUp();
    part('#home', HTMLElement).onclick = () => this.#show(this.state);
    part('#undo', HTMLElement).onclick = () => this.#send({do: 'undo'});
    part('#boxing', HTMLElement).onclick = () => this.#setBoxing(!this.#sheet.onBox);
    part('#rest', HTMLElement).onclick = () => this.#send({do: 'rest'});
    Object.assign(part('#save', HTMLElement), {hidden: !state.can_save, onclick: () => this.#attempt(async () => {
      part('#status', HTMLElement).textContent = `Wrote ${await askServer('save', {})}`;
    })});
    part('#naming', HTMLElement).onsubmit = (event) => {
      event.preventDefault();
      if (part('#name', HTMLInputElement).value.trim()) this.#label(part('#name', HTMLInputElement).value);
    };
    document.addEventListener('pointerdown', (event) => this.#adding = event.shiftKey, true);
    document.onkeydown = (event) => this.#press(event);
    this.#show(state);
  }

  /** Keys that come while the server works are dropped: they would answer a question that nobody has seen. @param {() => Promise<void>} work */
  async #attempt(work) {
    if (this.#busy) return;
    this.#busy = true;
    document.body.setAttribute('aria-busy', 'true');
    const failure = await work().then(() => '', (error) => error.message);
    Object.assign(part('#error', HTMLElement), {textContent: failure, hidden: !failure});
    this.#busy = false;
    document.body.setAttribute('aria-busy', 'false');
  }

  /** @param {object} action */
  #send(action) {
    void this.#attempt(async () => {
      try {
        this.#show(await askServer('answer', {...action, ids: this.#selected.map(({id}) => id), turn: this.state.turn}));
      } catch (error) {
        const state = await askServer('state');
        if (state.turn !== this.state.turn) this.#show(state);
        throw error;
      }
    });
  }

  /** @param {string} label @param {Record<string, string>} [values] */
  #label(label, values = {}) {
    if (this.#selected.length > 0) this.#send({do: 'label', label, values});
  }

  /** @param {boolean} on Whether the next drag draws a box around a text. */
  #setBoxing(on) {
    part('#boxing', HTMLElement).setAttribute('aria-pressed', String(this.#sheet.element.classList.toggle('asking', on)));
    this.#sheet.onBox = on ? (box, done) => this.#drawBox(box, done) : null;
  }

  /** @param {Box} box @param {boolean} done */
  #drawBox(box, done) {
    const [left, top, right, bottom] = box;
    const rings = [[2, left, top, right, top, right, bottom, left, bottom]];
    this.#sheet.mark('question', [{rings, colour: '#0b84ff', dashed: !done}]);
    if (!done) return;
    this.#setBoxing(false);
    this.#selected = [];
    showCloseUp(rings, this.state.sheet[0]);
    showBoxQuestion((text) => this.#send({do: 'type', text, box}));
  }

  /** @param {number} x @param {number} y */
  #pick(x, y) {
    void this.#attempt(async () => {
      /** @type {Question | null} */
      const found = await askServer(`question?at=${x.toFixed(1)},${y.toFixed(1)}&reach=${Math.ceil(8 / this.#sheet.view.scale)}`);
      if (!found) return;
      const others = this.#adding ? this.#selected.filter(({id}) => id !== found.id) : [];
      this.#select(others.length > 0 && others.length < this.#selected.length ? others : [...others, found]);
    });
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const focused = document.activeElement;
    if (focused instanceof HTMLInputElement && event.key !== 'Escape') return;
    if (event.key === 'Enter' && focused?.matches('button:focus-visible, a')) return;
    const key = event.ctrlKey || event.metaKey ? (event.key === 'z' ? 'u' : '') : event.altKey ? '' : event.key;
    const proposals = this.#selected.length === 1 ? this.#selected[0].proposals : [];
    const chosen = proposals[key === 'Enter' ? 0 : Number(key) - 1]?.label ?? [...this.#keys].find(([, own]) => own && own === key)?.[0];
    const readings = this.#selected.length === 1 ? keyedReadings(this.#selected[0]) : [];
    /** @type {Record<string, () => void>} */
    const keys = {
      ...Object.fromEntries(readings.map(({key: own, text}) => [own, () => this.#send({do: 'type', text})])),
      '/': () => [...document.querySelectorAll('input')].find((field) => field.id === 'text')?.select(),
      '#': () => this.#setBoxing(!this.#sheet.onBox),
      'x': () => this.#label('nothing'), 'Delete': () => this.#label('nothing'), 'u': () => this.#send({do: 'undo'}),
      's': () => this.#selected.length === 1 && this.#send({do: 'skip'}), 'n': () => part('#name', HTMLElement).focus(),
      'e': () => [...document.querySelectorAll('input')].find((field) => field.form?.id === 'values')?.select(),
      'Escape': () => this.#show(this.state), '+': () => this.#sheet.zoom(1.5), '-': () => this.#sheet.zoom(1 / 1.5), '0': () => this.#sheet.fit(),
    };
    if (!chosen && !keys[key]) return;
    event.preventDefault();
    if (event.repeat) return;
    if (chosen) this.#label(chosen);
    else keys[key]();
  }

  /** @param {string} label @returns {string} */
  #colour(label) {
    const index = [...this.#keys.keys()].indexOf(label);
    return index < 0 ? '#8a93a3' : PALETTE[index % PALETTE.length];
  }

  /** @param {State} state */
  #show(state) {
    this.state = state;
    for (const label of state.labels.filter((own) => !this.#keys.has(own))) {
      const taken = [...this.#keys.values()];
      const letters = [...label.slice(label.indexOf(':') + 1).toLowerCase(), ...CLASS_KEYS];
      this.#keys.set(label, letters.find((letter) => CLASS_KEYS.includes(letter) && !taken.includes(letter)) ?? '');
    }
    part('#name', HTMLInputElement).value = '';
    this.#setBoxing(false);
    showOutcome(state.typed);
    this.#showProgress();
    this.#showClasses();
    this.#select(state.question ? [state.question] : []);
    this.#sheet.element.focus();
    const [left, top, right, bottom] = boxOf(state.question?.rings ?? []);
    const margin = 8 * state.sheet[2];
    this.#sheet.fit(state.question ? [left - margin, top - margin, right + margin, bottom + margin] : undefined);
    clearTimeout(this.#layersDue);
    this.#layersDue = window.setTimeout(() => void this.#loadLayers().catch(() => {}), 250);
  }

  /** @param {Question[]} selected */
  #select(selected) {
    this.#selected = selected;
    const rings = selected.flatMap((question) => question.rings);
    this.#sheet.mark('question', [{rings, colour: '#0b84ff'}]);
    this.#closeUp();
    showQuestion(selected, {
      type: (text) => this.#send({do: 'type', text}),
      label: (label, values) => this.#label(label, values), skip: () => this.#send({do: 'skip'}), colour: (label) => this.#colour(label),
    });
  }

  #closeUp() {
    const text = this.#selected.length === 1 ? this.#selected[0].text : undefined;
    showCloseUp(text?.rings ?? this.#selected.flatMap(({rings}) => rings), this.state.sheet[0], text?.direction);
  }

  #showProgress() {
    const {hits, open, acceptable, answers, examples} = this.state;
    const latest = hits.slice(-STREAK);
    const right = (/** @type {boolean[]} */ some) => some.filter(Boolean).length;
    const offered = acceptable > 0 && right(latest) === STREAK;
    part('#status', HTMLElement).textContent = `${counted(open)} open · ${counted(answers)} answered · ${counted(examples)} examples`;
    part('#hits', HTMLElement).replaceChildren(...hits.slice(-50).map((hit) => make('span', hit ? '' : 'miss')));
    part('#rate', HTMLElement).textContent = hits.length === 0 ? '' :
      `${right(latest)} of the last ${latest.length} proposals right; ${Math.round(100 * right(hits) / hits.length)} % of all`;
    part('#offer', HTMLElement).textContent = offered ? 'The least familiar are all right by now.' : '';
    Object.assign(part('#rest', HTMLButtonElement), {
      disabled: acceptable === 0, className: offered ? 'offered' : '',
      textContent: acceptable > 0 ? `Accept the other ${counted(acceptable)}` : 'Accept the rest',
    });
    part('#undo', HTMLButtonElement).disabled = answers === 0;
  }

  #showClasses() {
    part('#known', HTMLElement).replaceChildren(...this.state.labels.map((label) => new Option(label)));
    part('#classes', HTMLElement).replaceChildren(...this.state.labels.map((label) => {
      const count = make('span', 'faint', counted(this.#counts.get(label) ?? 0));
      const key = make('kbd', '', this.#keys.get(label) ?? '');
      const row = make('button', 'class', key, swatch(this.#colour(label)), make('span', 'name', label), count);
      row.onclick = () => this.#label(label);
      return row;
    }));
  }

  /** What is still open is drawn thinly, in the colour of its proposal. */
  async #loadLayers() {
    /** @type {Record<'open' | 'objects', [label: string, rings: Rings][]>} */
    const layers = await askServer('layers');
    /** @type {Map<string, Mode>} */
    const modes = new Map();
    this.#counts.clear();
    for (const [kind, rows] of Object.entries({mode: layers.open, object: layers.objects})) {
      for (const [label, rings] of rows) {
        const mode = modes.get(`${kind} ${label}`) ?? {name: label, kind, about: '', attributes: [], colour: this.#colour(label), facts: []};
        modes.set(`${kind} ${label}`, mode);
        const item = {rings, box: boxOf(rings), parts: [], measures: [], facts: []};
        mode.facts.push({id: 0, item, mode, confidence: 1, reason: -1, posted: 0, withdrawn: -1, values: [], gone: '', textBox: undefined});
        if (kind === 'object') this.#counts.set(label, mode.facts.length);
      }
    }
    this.#sheet.setLayers([...modes.values()], 0);
    this.#sheet.onHover = (x, y) => factsAt([...modes.values()], 0, x, y, 8 / this.#sheet.view.scale)
        .map(({mode}) => mode.kind === 'object' ? mode.name : `${mode.name}?`)[0] ?? '';
    this.#showClasses();
  }
}

askServer('state').then((state) => new ReviewPage(state), (error) => {
  Object.assign(part('#error', HTMLElement), {textContent: error.message, hidden: false});
});
