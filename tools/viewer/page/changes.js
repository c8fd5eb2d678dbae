// What differs between two runs on one drawing.
import {counted, link, longList, make, titled} from './dom.js';
import {factList} from './inspector.js';
import {captionOf, standsAt} from './model.js';
import {valuesText} from './notes.js';

/** @import {Box, Fact, Run} from './model.js' */
/** @import {Content, PanelGuide} from './inspector.js' */
/** @typedef {{added: Fact[], removed: Fact[]}} Changes */

/** Ids differ from run to run, so a fact is known by its mode, values and place. @param {Fact} fact @returns {string} */
function signatureOf(fact) {
  return [fact.mode.name, fact.values.join().replace(/#\d+/g, ''), fact.item.box.map(Math.round)].join('|');
}

/** What stands at the end of one run and not of the other. @param {Run} run @param {Run} other @returns {Fact[]} */
function onlyIn(run, other) {
  /** @param {Run} own */
  const standing = (own) => own.facts.filter((fact) => fact.mode.kind !== 'cell' && standsAt(fact, Infinity));
  /** @type {Map<string, number>} */
  const spare = new Map();
  for (const key of standing(other).map(signatureOf)) spare.set(key, (spare.get(key) ?? 0) + 1);
  return standing(run).filter((fact) => {
    const key = signatureOf(fact);
    const left = spare.get(key) ?? 0;
    spare.set(key, left - 1);
    return left <= 0;
  });
}

/** @param {Run} before @param {Run} after @returns {Changes} */
export function changesBetween(before, after) {
  return {added: onlyIn(after, before), removed: onlyIn(before, after)};
}

/** Those of objects, if any has changed. @param {Changes} changes @returns {Changes} */
export function chiefChanges(changes) {
  const [added, removed] = [changes.added, changes.removed].map((facts) => facts.filter((fact) => fact.mode.kind === 'object'));
  return added.length + removed.length > 0 ? {added, removed} : changes;
}

/** @param {PanelGuide} guide @param {Changes} changes @param {(box: Box) => void} reveal @returns {Content} */
export function changesPanel(guide, changes, reveal) {
  const {added, removed} = chiefChanges(changes);
  const names = [...new Set([...changes.added, ...changes.removed].map((fact) => fact.mode.name))];
  /** @param {Fact[]} facts @param {string} name */
  const among = (facts, name) => counted(facts.filter((fact) => fact.mode.name === name).length);
  return [
    make('h1', '', added.length + removed.length === 0 ? 'Nothing changed' : `${counted(added.length)} new, ${counted(removed.length)} gone`),
    make('p', 'faint', 'Since the run before. What is new is green on the drawing, and what has gone is dashed red.'),
    ...titled('New', factList(guide, added)),
    ...titled('Gone', longList(removed, (fact) => [link(fact.mode.name, () => reveal(fact.item.box)), ` ${captionOf(fact) || valuesText(fact)}`])),
    ...titled('By mode', make('dl', '', ...names.flatMap((name) => [make('dt', '', name),
      make('dd', '', make('span', 'good', `+${among(changes.added, name)} `), make('span', 'bad', `−${among(changes.removed, name)}`))]))),
  ];
}
