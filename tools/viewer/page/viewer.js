// What is chosen, and what the sheet and the side panel then show.
import {changesBetween, changesPanel, chiefChanges} from './changes.js';
import {about, counted, link, longList, make, part, titled} from './dom.js';
import {factList, factPanel, firingPanel, overviewPanel} from './inspector.js';
import {Layers} from './layers.js';
import {laidKey, laidMarks, likenessAmong} from './likeness.js';
import {askWhyNot} from './live.js';
import {boxOf, captionOf, nameOf, standsAt} from './model.js';
import {noteTree, sentNote} from './notes.js';
import {factsAt} from './painting.js';
import {Sheet} from './sheet.js';
import {showSource} from './source.js';
import {Timeline} from './timeline.js';

/** @import {Fact, Item, Place, Run} from './model.js' */
/** @import {Changes} from './changes.js' */
/** @import {Content} from './inspector.js' */
/** @import {Note} from './notes.js' */
/** @import {Mark} from './sheet.js' */

const [CHOSEN, SUPPORTING, POINTED, ADDED, REMOVED] = ['#e8590c', '#1098ad', '#c026d3', '#12a150', '#dc2626'];

/** @param {Fact[]} facts @param {string} colour @returns {Mark[]} */
function marksOf(facts, colour) {
  return facts.map((fact) => ({rings: [...fact.item.rings, ...fact.textBox ?? []], colour, dashed: colour === REMOVED}));
}

/** @param {Note[]} notes @returns {Place | undefined} */
function firstFailure(notes) {
  for (const note of notes) {
    const place = firstFailure(note.children?.() ?? []) ?? (note.kind === 'fails' ? note.place : undefined);
    if (place) return place;
  }
  return undefined;
}

export class Viewer {
  sheet = new Sheet();
  layers = new Layers();
  timeline = new Timeline();
  /** @type {Changes | null} */
  changes = null;

  #target = part('#target', HTMLSelectElement);
  /** The place of the why-not that is shown, which is asked again after each new run. @type {[number, number] | null} */
  #asked = null;
  /** Counts what the panel has shown, so that a late answer does not replace something newer. */
  #shown = 0;

  /** @param {Run} run @param {boolean} live Whether there is a server to ask. */
  constructor(run, live) {
    this.run = run;
    this.live = live;
    const asking = part('#asking', HTMLElement);
    asking.onclick = () => asking.setAttribute('aria-pressed', String(this.sheet.element.classList.toggle('asking')));
    this.#target.onchange = () => this.#asked && this.ask(...this.#asked);
    this.sheet.onClick = (x, y, right) => right || this.sheet.element.classList.contains('asking') ? this.ask(x, y) : this.#click(x, y);
    this.sheet.onHover = (x, y) => this.#at(x, y, false).slice(0, 1).map((fact) => `${nameOf(fact)} ${captionOf(fact)}`).join();
    this.layers.onToggle = () => this.#paint();
    this.layers.onList = (mode) => this.#show([make('h1', '', mode.name), about(mode.about),
      factList(this, mode.facts.filter((fact) => standsAt(fact, this.timeline.step)))]);
    this.timeline.onStep = (step) => this.#showStep(step);
    this.#load();
    this.sheet.fit();
    this.overview();
  }

  /** Takes a new run on the same drawing, and shows what has changed. @param {Run} run */
  replace(run) {
    this.changes = changesBetween(this.run, run);
    this.run = run;
    this.#load();
    const asked = this.#asked;
    this.showChanges();
    if (asked) void this.ask(...asked);
  }

  showChanges() {
    if (!this.changes) return;
    const {added, removed} = chiefChanges(this.changes);
    this.#show(changesPanel(this, this.changes, (box) => this.sheet.reveal(box)));
    this.sheet.mark('changes', [...marksOf(removed, REMOVED), ...marksOf(added, ADDED)]);
  }

  overview() {
    this.sheet.mark('changes', []);
    this.#show(overviewPanel(this, this.timeline.step));
  }

  /** @param {Fact} fact @param {Fact[]} [others] */
  choose(fact, others = []) {
    const firing = this.run.firings[fact.reason];
    const marks = [...marksOf(firing ? this.run.premises(firing) : [], SUPPORTING), ...marksOf([fact], CHOSEN)];
    const likeness = likenessAmong(this.run, [fact.item]);
    const [title, ...rest] = factPanel(this, fact, others);
    this.#show([title, ...laidKey(likeness), ...rest], [...marks, ...laidMarks(likeness)], firing?.rule.place);
    this.sheet.reveal(fact.item.box);
  }

  /** Chooses it, and goes close enough to read it. @param {Fact} fact */
  visit(fact) {
    this.choose(fact);
    const [left, top, right, bottom] = fact.textBox ? boxOf(fact.textBox) : fact.item.box;
    const margin = 10 * this.run.letter;
    if (left <= right) this.sheet.fit([left - margin, top - margin, right + margin, bottom + margin]);
  }

  /** @param {Item[]} items */
  point(items) {
    this.sheet.mark('pointed', [...items.map(({rings}) => ({rings, colour: POINTED})), ...laidMarks(likenessAmong(this.run, items))]);
  }

  /** @param {number} step */
  go(step) {
    this.timeline.go(step);
  }

  /** @param {string} text An id, or part of an object's text or a rule's name. */
  find(text) {
    const wanted = text.trim().toLowerCase();
    const numbered = /^#?\d+$/.test(wanted) ? this.run.facts[Number(wanted.replace('#', ''))] : undefined;
    const facts = this.run.facts.filter((fact) => captionOf(fact).toLowerCase().includes(wanted));
    const rules = this.run.rules.filter((rule) => rule.name.toLowerCase().includes(wanted));
    if (!wanted) return this.overview();
    if (numbered && facts.length === 0) return this.choose(numbered);
    this.#show([make('h1', '', facts.length + rules.length > 0 ? `“${text}”` : 'Nothing has that id, text or name'),
      ...titled('Elements', factList(this, numbered ? [...facts, numbered] : facts)),
      ...titled('Rules', longList(rules, (rule) =>
        [link(rule.name, () => showSource(this.run, rule.place)), ` fired ${counted(rule.steps.length)} times`]))],
    marksOf(facts, CHOSEN));
  }

  /** @param {number} x @param {number} y */
  async ask(x, y) {
    const {run} = this;
    const target = this.#target.value;
    const at = `${Math.round(x)},${Math.round(y)}`;
    const title = make('h1', '', `Why no ${target} at ${at}?`);
    /** @type {Mark} */
    const cross = {rings: [[0, x, y]], colour: REMOVED};
    this.#show([title, ...this.live ? [make('p', 'faint', 'Looking…')] : [
      make('p', '', 'This page cannot try rules. Open the drawing with ', make('code', '', 'linewise debug --web'), ', or ask a trace:'),
      make('code', '', `linewise why-not TRACE ${target} --at ${at}`)]], [cross]);
    if (!this.live) return;
    const turn = this.#shown;
    /** @type {Note[]} */
    const notes = await askWhyNot(target, at, this.timeline.step).then((sent) => sent.map((note) => sentNote(run, note)),
        (error) => [{kind: 'fails', text: String(error.message)}]);
    if (turn !== this.#shown) return;
    const marks = (notes[0]?.items ?? []).map(({rings}) => ({rings, colour: SUPPORTING}));
    const likeness = likenessAmong(run, notes[0]?.items ?? []);
    this.#show([title, ...laidKey(likeness), ...notes.map((note) => noteTree(this, note))], [...marks, ...laidMarks(likeness), cross],
        firstFailure(notes) ?? notes[0]?.place);
    this.#asked = [x, y];
  }

  #load() {
    const {run} = this;
    const chosen = this.#target.value;
    /** @type {[string, {name: string}[]][]} */
    const targets = [['Objects', run.modesOf('object')], ['Working modes', run.modesOf('mode')], ['Rules', run.rules]];
    this.#target.replaceChildren(...targets.map(([label, named]) =>
      Object.assign(make('optgroup', '', ...named.map(({name}) => new Option(name, name, false, name === chosen))), {label})));
    document.title = `${run.image || 'Facts'} · Linewise`;
    part('#title', HTMLElement).textContent = [run.image, run.width > 0 && `${run.width} × ${run.height} px`,
      `${counted(run.items.length)} elements`, `${counted(run.rules.length)} rules`].filter(Boolean).join(' · ');
    this.sheet.setExtent(run.extent());
    if (run.account.unexplained) part('#unexplained', HTMLImageElement).src = run.account.unexplained;
    this.layers.load(run);
    this.timeline.load(run);
    this.#paint();
  }

  #paint() {
    this.layers.count(this.timeline.step);
    this.sheet.setLayers(this.layers.shown, this.timeline.step);
    const {doubts, unread, unexplained} = this.run.account;
    const ended = this.timeline.step >= this.run.firings.length;
    part('#unexplained', HTMLElement).hidden = !(ended && unexplained && this.layers.unexplainedShown);
    this.sheet.mark('doubts', (ended && this.layers.doubtsShown ? [...doubts, ...unread] : [])
        .map(({fact, colour}) => ({rings: fact.textBox ?? fact.item.rings, colour})));
  }

  /** @param {Content} content @param {Mark[]} [marks] @param {Place} [place] */
  #show(content, marks = [], place = undefined) {
    ++this.#shown;
    this.#asked = null;
    const panel = part('#inspector', HTMLElement);
    panel.replaceChildren(...content);
    panel.scrollTop = 0;
    showSource(this.run, place);
    this.sheet.mark('chosen', marks);
    this.point([]);
  }

  /** @param {number} step */
  #showStep(step) {
    this.#paint();
    const firing = this.run.firings[step - 1];
    if (!firing) return this.overview();
    const marks = [...marksOf(this.run.premises(firing), SUPPORTING), ...marksOf(this.run.products(firing), CHOSEN)];
    this.#show(firingPanel(this, firing), marks, firing.rule.place);
    this.sheet.reveal(boxOf(marks.flatMap(({rings}) => rings)));
  }

  /** @param {number} x @param {number} y @param {boolean} all Or only in the layers that are shown. @returns {Fact[]} */
  #at(x, y, all) {
    const modes = all ? this.run.modes.filter((mode) => mode.kind !== 'cell') : this.layers.shown;
    return factsAt(modes, this.timeline.step, x, y, 7 / this.sheet.view.scale);
  }

  /** @param {number} x @param {number} y */
  #click(x, y) {
    const all = this.#at(x, y, true);
    const fact = this.#at(x, y, false)[0] ?? all[0];
    if (fact) this.choose(fact, all);
    else this.overview();
  }
}
