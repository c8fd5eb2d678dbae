// A picture laid over the place that is like it.
import {make, swatch} from './dom.js';
import {nameOf} from './model.js';

/** @import {Fact, Item, Run} from './model.js' */
/** @import {Mark} from './sheet.js' */

/** In the order of a fact's `laid`. */
const LAID_INKS = [['#12a150', 'there'], ['#dc2626', 'missing'], ['#2563eb', 'extra']];

/** The first likeness among some elements, or else among their parts. @param {Run} run @param {Item[]} items @returns {Fact | undefined} */
export function likenessAmong(run, items) {
  const parts = items.length === 1 ? items[0].parts.map((id) => run.items[id]) : [];
  return [...items, ...parts].map(({facts}) => facts[0]).find((fact) => fact?.laid);
}

/** @param {Fact | undefined} likeness @returns {Mark[]} */
export function laidMarks(likeness) {
  return (likeness?.laid ?? []).map((rings, i) => ({rings, colour: LAID_INKS[i][0], dots: true}));
}

/** @param {Fact | undefined} likeness @returns {HTMLElement[]} */
export function laidKey(likeness) {
  if (!likeness) return [];
  const picture = likeness.values[likeness.mode.attributes.indexOf('picture')];
  return [Object.assign(make('p', 'chips', `The picture ${picture} of ${nameOf(likeness)}, with the ink that is`,
      ...LAID_INKS.map(([colour, word]) => make('span', '', swatch(colour), word))), {id: 'laid'})];
}
