// Explanations as trees: proofs, which are put together here as they are opened, and what the server sends.
import {link, make} from './dom.js';
import {nameOf} from './model.js';
import {placeName, showSource} from './source.js';

/** @import {Fact, Firing, Item, Place, Run} from './model.js' */
/**
 * @typedef {{kind: string, text: string, items?: Item[], place?: Place, open?: boolean, children?: () => Note[]}} Note
 * @typedef {[kind: string, text: string, items: number[], children: SentNote[], place?: Place]} SentNote
 * @typedef {{run: Run, choose: (fact: Fact) => void, point: (items: Item[]) => void}} Guide What a tree's links do.
 */

/** @param {Fact} fact @returns {string} */
export function valuesText(fact) {
  const named = fact.values.map((value, i) => `${fact.mode.attributes[i]}: ${value}`).filter((text) => !/: (none$|shape around|\[)/.test(text));
  return named.length > 0 ? ` (${named.join(', ')})` : '';
}

/** @param {Run} run @param {Firing} firing @returns {Note} */
export function firingNote(run, firing) {
  if (firing.ties.length > 0) {
    return {kind: 'rule', text: `grouped at step ${firing.step}`, open: true,
      children: () => firing.ties.map((tie) => ({...firingNote(run, run.firings[tie]), open: firing.ties.length === 1}))};
  }
  const children = () => firing.verdicts.map(([found, ...ids], i) => {
    const [text, place] = firing.demands[i];
    const facts = ids.map((id) => run.facts[id]);
    /** @type {Note[]} */
    const lines = [...(found ? [{kind: 'detail', text: found}] : []), ...facts.map((fact) => factNote(run, fact))];
    return {kind: 'holds', text, place, items: facts.map((fact) => fact.item), open: true, children: lines.length > 0 ? () => lines : undefined};
  });
  return {kind: 'rule', text: `by ${firing.rule.name}, step ${firing.step}`, place: firing.rule.place, open: true, children,
    items: run.premises(firing).map((fact) => fact.item)};
}

/** @param {Run} run @param {Fact} fact @returns {Note} */
function factNote(run, fact) {
  return {kind: 'fact', text: nameOf(fact) + valuesText(fact), items: [fact.item],
    children: fact.reason < 0 ? undefined : () => [firingNote(run, run.firings[fact.reason])]};
}

/** @param {Run} run @param {SentNote} sent @returns {Note} */
export function sentNote(run, [kind, text, ids, children, place]) {
  return {kind, text, place, items: ids.map((id) => run.items[id]), open: kind !== 'holds',
    children: children.length > 0 ? () => children.map((child) => sentNote(run, child)) : undefined};
}

/** With each "mode #id" as a link. @param {Guide} guide @param {string} text @returns {(Node | string)[]} */
export function linked(guide, text) {
  return text.split(/([\p{L}\d_.]+ #\d+)/u).map((piece, i) => {
    const fact = i % 2 === 1 ? guide.run.facts[Number(piece.split('#')[1])] : undefined;
    return fact && nameOf(fact) === piece ? factLink(guide, fact) : piece;
  });
}

/** @param {Guide} guide @param {Fact} fact @returns {HTMLElement} */
export function factLink(guide, fact) {
  const button = link(nameOf(fact), () => guide.choose(fact));
  button.onmouseenter = () => guide.point([fact.item]);
  button.onmouseleave = () => guide.point([]);
  return button;
}

/** @param {Guide} guide @param {Note} note @returns {HTMLElement} */
export function noteTree(guide, {kind, text, items = [], place, open = false, children}) {
  const row = make(children ? 'summary' : 'div', 'row', ...linked(guide, text));
  row.onmouseenter = () => guide.point(items);
  row.onmouseleave = () => guide.point([]);
  if (place) {
    const label = kind === 'rule' ? placeName(guide.run, place).replace(/.*\//, '') : `:${place[1]}`;
    const where = link(label, () => showSource(guide.run, place), 'where');
    row.prepend(Object.assign(where, {title: placeName(guide.run, place)}));
  }
  if (!children) return make('div', `note ${kind}`, row);
  const tree = Object.assign(make('details', `note ${kind}`, row), {open});
  const fill = () => {
    if (tree.open && tree.children.length === 1) tree.append(make('div', '', ...children().map((child) => noteTree(guide, child))));
  };
  tree.ontoggle = fill;
  fill();
  return tree;
}
