// A recorded run. The rows that report_data.cpp writes become the objects below; -1 stands for none.

/**
 * @typedef {[file: number, first: number, last: number]} Place Lines of a source.
 * @typedef {number[][]} Rings Each is its kind (0 point, 1 path, 2 polygon) and then x, y, x, y ...
 * @typedef {[left: number, top: number, right: number, bottom: number]} Box
 * @typedef {{name: string, kind: string, about: string, attributes: string[], colour: string, facts: Fact[]}} Mode
 * @typedef {{name: string, about: string, phase: string, place: Place, steps: number[], colour: string}} Rule
 * @typedef {{rings: Rings, box: Box, parts: number[], measures: number[], facts: Fact[]}} Item An element.
 * @typedef {{id: number, item: Item, mode: Mode, confidence: number, reason: number, posted: number,
 *   withdrawn: number, values: string[], gone: string, textBox: Rings | undefined, laid?: Rings[]}} Fact
 * @typedef {{step: number, rule: Rule, demands: [text: string, place: Place][], retracted: number, why: string,
 *   ties: number[], verdicts: [found: string, ...facts: number[]][]}} Firing
 * @typedef {{firing: number, step: number, contested: number, winner: number, what: string, why: string}} Loss
 * @typedef {{fact: Fact, why: string, colour: string}} Doubt
 */

/** Told apart with the common kinds of colour blindness, and dark enough to read on white. */
export const PALETTE = [
  '#0060c8', '#d55e00', '#008f62', '#b0399b', '#b58900', '#2aa1c9', '#6a3fc0', '#8c4a2f', '#c2244d', '#5c7c1e', '#3d4f66', '#e0699b', '#00a5a0',
];

/** @param {Rings} rings @returns {Box} */
export function boxOf(rings) {
  /** @type {Box} */
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const ring of rings) {
    for (let i = 1; i < ring.length; i += 2) {
      box[0] = Math.min(box[0], ring[i]);
      box[1] = Math.min(box[1], ring[i + 1]);
      box[2] = Math.max(box[2], ring[i]);
      box[3] = Math.max(box[3], ring[i + 1]);
    }
  }
  return box;
}

/** @param {Fact} fact @param {number} step @returns {boolean} */
export function standsAt(fact, step) {
  return fact.posted <= step && (fact.withdrawn < 0 || fact.withdrawn > step);
}

/** @param {Fact} fact @returns {string} */
export function nameOf(fact) {
  return `${fact.mode.name} #${fact.id}`;
}

/** What its attribute `text` says, if it has one. @param {Fact} fact @returns {string} */
export function captionOf(fact) {
  const text = fact.values[fact.mode.attributes.indexOf('text')] ?? 'none';
  return text === 'none' ? '' : text;
}

export class Run {
  /** @param {{image: string, failure: string, sheet: number[], account: any[]} & Record<string, any[][]>} data */
  constructor(data) {
    this.image = data.image;
    this.failure = data.failure;
    this.width = data.sheet[0];
    this.height = data.sheet[1];
    this.mm = data.sheet[2];
    this.letter = data.sheet[3];
    /** @type {{name: string, text: string}[]} */
    this.sources = data.sources.map(([name, text]) => ({name, text}));
    /** @type {Mode[]} */
    this.modes = data.modes.map(([name, kind, about, attributes]) => ({name, kind, about, attributes, colour: '', facts: []}));
    ['object', 'mode', 'vector', 'evidence'].flatMap((kind) => this.modesOf(kind)).forEach((mode, i) => {
      mode.colour = PALETTE[i % PALETTE.length];
    });
    const sets = [...new Set(data.rules.map(([name]) => name.split('.')[0]))];
    /** @type {Rule[]} */
    this.rules = data.rules.map(([name, about, phase, place]) =>
      ({name, about, phase, place, steps: [], colour: PALETTE[sets.indexOf(name.split('.')[0]) % PALETTE.length]}));
    /** @type {Item[]} */
    this.items = data.elements.map(([rings, parts, ...measures]) => ({rings, box: boxOf(rings), parts, measures, facts: []}));
    /** @type {Fact[]} */
    this.facts = data.facts.map(([item, mode, percent, reason, posted, withdrawn, values, gone, textBox, laid], id) =>
      ({id, item: this.items[item], mode: this.modes[mode], confidence: percent / 100, reason, posted, withdrawn, values, gone,
        textBox: textBox || undefined, laid}));
    for (const fact of this.facts) {
      fact.item.facts.push(fact);
      fact.mode.facts.push(fact);
    }
    /** @type {Firing[]} */
    this.firings = data.firings.map(([clause, retracted, why, ties, verdicts], id) =>
      ({step: id + 1, rule: this.rules[data.clauses[clause][0]], demands: data.clauses[clause][1], retracted, why, ties, verdicts}));
    for (const firing of this.firings) firing.rule.steps.push(firing.step);
    /** @type {Loss[]} */
    this.losses = data.losses.map(([firing, step, contested, winner, what, why]) => ({firing, step, contested, winner, what, why}));
    /** @type {{firing: number, text: string}[]} */
    this.messages = data.messages.map(([firing, text]) => ({firing, text}));
    const [summary, advice, unexplained, doubts, unread, colours] = data.account;
    /** @param {[number, string][]} rows @param {string} colour @returns {Doubt[]} */
    const listed = (rows, colour) => rows.map(([id, why]) => ({fact: this.facts[id], why, colour}));
    /** At the end of the run. @type {{summary: string, advice: string, unexplained: string, doubts: Doubt[], unread: Doubt[], colours: string[]}} */
    this.account = {summary, advice, unexplained, doubts: listed(doubts, colours[0]), unread: listed(unread, colours[1]), colours};
  }

  /** @param {string} kind @returns {Mode[]} */
  modesOf(kind) {
    return this.modes.filter((mode) => mode.kind === kind);
  }

  /** @param {Firing} firing @returns {Fact[]} */
  premises(firing) {
    const own = firing.ties.length > 0 ? firing.ties.map((tie) => this.firings[tie]) : [firing];
    return own.flatMap(({verdicts}) => verdicts.flatMap(([, ...ids]) => ids.map((id) => this.facts[id])));
  }

  /** @param {Firing} firing @returns {Fact[]} */
  products(firing) {
    return this.facts.filter((fact) => fact.reason === firing.step - 1);
  }

  /** The sheet; without one, whatever has a shape. @returns {Box} */
  extent() {
    if (this.width > 0) return [0, 0, this.width, this.height];
    const [left, top, right, bottom] = boxOf(this.items.flatMap((item) => item.rings));
    return left > right ? [0, 0, 400, 300] : [left - 20, top - 20, right + 20, bottom + 20];
  }
}

/** @param {BlobPart} deflated @returns {Promise<Run>} */
export async function unpackRun(deflated) {
  const stream = new Blob([deflated]).stream().pipeThrough(new DecompressionStream('deflate'));
  return new Run(await new Response(stream).json());
}
