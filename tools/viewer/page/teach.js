// The page for teaching by pictures. The server keeps all that matters; this shows its state and sends each lesson.
import {serverThatSays} from './asking.js';
import {counted, make, part, swatch} from './dom.js';
import {PALETTE, boxOf} from './model.js';
import {Sheet, cleared} from './sheet.js';

/** @import {Box, Rings} from './model.js' */
/**
 * @typedef {{of: string, ring: number[], confidence: number}} Find
 * @typedef {{box: Box, likes: Box[]}} Offer
 * @typedef {{image: string, sheet: [width: number, height: number], finds: Find[], pictures: Record<string, number>,
 *   offers: Offer[], settled: boolean, offered: boolean, failure: string, undoable: number}} Lessons
 */

const askTeacher = serverThatSays('The teaching has stopped. Your pictures are saved; start it again to go on.');
const [BOXED, OFFERED] = ['#0b84ff', '#c026d3'];
/** Milliseconds between looks at whether the whole pack has run. */
const PATIENCE = 250;

/** @param {Box} box @returns {Rings} */
function ringsOf([left, top, right, bottom]) {
  return [[2, left, top, right, top, right, bottom, left, bottom]];
}

/** @param {number} count @param {string} noun @returns {string} */
function several(count, noun) {
  return `${counted(count)} ${noun}${count === 1 ? '' : 's'}`;
}

class TeachingPage {
  #sheet = new Sheet();
  /** What waits for its name. @type {Box | null} */
  #boxed = null;
  /** In the order in which they were first seen, so that colours stay put. @type {string[]} */
  #classes = [];
  /** Lessons go one after another, so that quick clicks all count. */
  #queue = Promise.resolve();
  #waiting = 0;
  #due = 0;

  /** @param {Lessons} state */
  constructor(state) {
    this.state = state;
    const sheet = this.#sheet;
    sheet.setExtent([0, 0, ...state.sheet]);
    sheet.fit();
    sheet.onClick = (x, y) => this.#click(x, y);
    sheet.onHover = (x, y) => {
      const find = this.#findAt(x, y);
      return find ? `${find.of}, ${Math.round(100 * find.confidence)} %. Click if it is none.` : '';
    };
    document.addEventListener('pointerdown', (event) => {
      sheet.onBox = event.shiftKey || event.button !== 0 ? null : (box, done) => this.#drawBox(box, done);
    }, true);
    document.onkeydown = (event) => this.#press(event);
    part('#title', HTMLElement).textContent = state.image;
    part('#scan', HTMLImageElement).onload = () => this.#showOffers();
    part('#home', HTMLElement).onclick = () => sheet.fit();
    part('#undo', HTMLElement).onclick = () => this.#undo();
    part('#naming', HTMLElement).onsubmit = (event) => {
      event.preventDefault();
      this.#name(part('#name', HTMLInputElement).value.trim());
    };
    this.#setBox(null);
    this.#show(state);
  }

  /** @param {object} lesson @param {(before: Lessons) => string} done Says what came of it. */
  #send(lesson, done) {
    ++this.#waiting;
    document.body.setAttribute('aria-busy', 'true');
    this.#queue = this.#queue.then(async () => {
      const before = this.state;
      this.#fail('');
      this.#show(await askTeacher('answer', lesson));
      part('#rate', HTMLElement).textContent = done(before);
    }).catch((error) => this.#fail(error.message)).then(() => {
      document.body.setAttribute('aria-busy', String(--this.#waiting > 0));
    });
  }

  /** @param {string} message */
  #fail(message) {
    Object.assign(part('#error', HTMLElement), {textContent: message, hidden: !message});
  }

  /** @param {string} of */
  #name(of) {
    if (!of || !this.#boxed || this.#waiting > 0) return;
    this.#send({do: 'teach', box: this.#boxed, of}, (before) => {
      this.#setBox(null);
      return `Saved. ${counted(Math.max(0, this.state.finds.length - before.finds.length))} more found.`;
    });
  }

  #undo() {
    if (this.state.undoable > 0) this.#send({do: 'undo'}, () => 'The last picture is taken back.');
  }

  /** @param {number} x @param {number} y @returns {Find | undefined} The smallest. */
  #findAt(x, y) {
    const size = (/** @type {Box} */ box) => box[2] - box[0] + box[3] - box[1];
    return this.state.finds.map((find) => ({find, box: boxOf([find.ring])}))
        .filter(({box}) => x >= box[0] && x <= box[2] && y >= box[1] && y <= box[3])
        .sort((a, b) => size(a.box) - size(b.box))[0]?.find;
  }

  /** @param {number} x @param {number} y */
  #click(x, y) {
    const find = this.#boxed ? undefined : this.#findAt(x, y);
    this.#setBox(null);
    if (!find) return;
    const [left, top, right, bottom] = boxOf([find.ring]);
    this.#send({do: 'reject', at: [(left + right) / 2, (top + bottom) / 2]},
        (before) => `Saved as no symbol. ${counted(before.finds.length - this.state.finds.length)} taken away.`);
  }

  /** @param {Box} box @param {boolean} done */
  #drawBox(box, done) {
    if (done) this.#setBox(box);
    else this.#sheet.mark('boxed', [{rings: ringsOf(box), colour: BOXED, dashed: true}]);
  }

  /** @param {Box | null} box */
  #setBox(box) {
    this.#boxed = box;
    this.#sheet.mark('boxed', box ? [{rings: ringsOf(box), colour: BOXED}] : []);
    this.#sheet.mark('pointed', []);
    part('#heading', HTMLElement).textContent = box ? 'What is this?' : 'Drag a box round a symbol';
    part('#naming', HTMLElement).hidden = !box;
    part('#help', HTMLElement).hidden = Boolean(box);
    part('#boxed', HTMLElement).replaceChildren(...box ? [this.#cutOut(box, 260, 150)] : []);
    if (box) part('#name', HTMLInputElement).select();
    (box ? part('#name', HTMLElement) : this.#sheet.element).focus();
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    if (document.activeElement instanceof HTMLInputElement && event.key !== 'Escape') return;
    const key = event.ctrlKey || event.metaKey ? (event.key === 'z' ? 'u' : '') : event.altKey ? '' : event.key;
    /** @type {Record<string, () => void>} */
    const keys = {
      'u': () => this.#undo(), 'Escape': () => this.#setBox(null),
      '+': () => this.#sheet.zoom(1.5), '-': () => this.#sheet.zoom(1 / 1.5), '0': () => this.#sheet.fit(),
    };
    if (!keys[key]) return;
    event.preventDefault();
    if (!event.repeat) keys[key]();
  }

  /** @param {string} of @returns {string} */
  #colour(of) {
    return PALETTE[this.#classes.indexOf(of) % PALETTE.length];
  }

  /** @param {Box} box @param {number} width @param {number} height @returns {HTMLElement} */
  #cutOut([left, top, right, bottom], width, height) {
    const scan = part('#scan', HTMLImageElement);
    const canvas = make('canvas', '');
    Object.assign(canvas.style, {width: `${width}px`, height: `${height}px`});
    const [across, down] = [right - left, bottom - top];
    const zoom = Math.min(4, width / across, height / down);
    const reduced = scan.naturalWidth / this.state.sheet[0];
    cleared(canvas, width, height).drawImage(scan, left * reduced, top * reduced, across * reduced, down * reduced,
        (width - across * zoom) / 2, (height - down * zoom) / 2, across * zoom, down * zoom);
    return canvas;
  }

  /** @param {HTMLElement} row @param {Rings[]} shapes They light up while the pointer is on it. */
  #pointing(row, shapes) {
    row.onmouseenter = () => this.#sheet.mark('pointed', shapes.map((rings) => ({rings, colour: OFFERED})));
    row.onmouseleave = () => this.#sheet.mark('pointed', []);
  }

  /** @param {Lessons} state */
  #show(state) {
    this.state = state;
    const taught = Object.keys(state.pictures).filter((of) => of !== 'nothing');
    this.#classes.push(...taught.filter((of) => !this.#classes.includes(of)));
    this.#sheet.mark('finds', state.finds.map(({of, ring}) => ({rings: [ring], colour: this.#colour(of)})));
    const status = part('#status', HTMLElement);
    status.textContent = [several(state.finds.length, 'symbol'), several(state.pictures.nothing ?? 0, 'counter-example'),
      ...state.settled ? [] : ['running the whole pack…']].join(' · ');
    status.dataset.settled = String(state.settled);
    part('#undo', HTMLButtonElement).disabled = state.undoable === 0;
    if (state.failure) this.#fail(state.failure);
    this.#showClasses(taught);
    this.#showOffers();
    if (!state.offered) this.#lookAgain();
  }

  #lookAgain() {
    clearTimeout(this.#due);
    this.#due = window.setTimeout(() => {
      this.#queue = this.#queue.then(async () => {
        const state = await askTeacher('state');
        if (state.offered || state.settled !== this.state.settled) this.#show(state);
        else this.#lookAgain();
      }).catch((error) => this.#fail(error.message));
    }, PATIENCE);
  }

  /** @param {string[]} taught */
  #showClasses(taught) {
    part('#known', HTMLElement).replaceChildren(...taught.map((of) => new Option(of)));
    const rows = taught.map((of) => {
      const finds = this.state.finds.filter((find) => find.of === of);
      const row = make('button', 'class', swatch(this.#colour(of)), make('span', 'name', of), make('span', 'faint', counted(finds.length)));
      row.title = several(this.state.pictures[of], 'picture');
      row.onclick = () => this.#name(of);
      this.#pointing(row, finds.map(({ring}) => [ring]));
      return row;
    });
    part('#classes', HTMLElement).replaceChildren(...rows.length > 0 ? rows : [make('p', 'faint', 'None has been taught yet.')]);
  }

  #showOffers() {
    const tiles = this.state.offers.map(({box, likes}) => {
      const tile = make('button', 'offer', this.#cutOut(box, 104, 72), `${counted(likes.length)} times`);
      tile.onclick = () => {
        this.#setBox(box);
        this.#sheet.reveal(box);
      };
      this.#pointing(tile, likes.map(ringsOf));
      return tile;
    });
    const none = this.state.offered ? 'No such shape is seen.' : 'Looking…';
    part('#offers', HTMLElement).replaceChildren(...tiles.length > 0 ? tiles : [make('p', 'faint', none)]);
    part('#offers', HTMLElement).setAttribute('aria-busy', String(!this.state.offered));
  }
}

askTeacher('state').then((state) => new TeachingPage(state), (error) => {
  Object.assign(part('#error', HTMLElement), {textContent: error.message, hidden: false});
});
