// What the side panel says of the whole run, a mode, an element or a step.
import {about, counted, link, longList, make, swatch, titled} from './dom.js';
import {captionOf, nameOf, standsAt} from './model.js';
import {factLink, firingNote, linked, noteTree, valuesText} from './notes.js';
import {showSource} from './source.js';

/** @import {Doubt, Fact, Firing, Loss} from './model.js' */
/** @typedef {import('./notes.js').Guide & {go: (step: number) => void, visit: (fact: Fact) => void}} PanelGuide */
/** @typedef {(Node | string)[]} Content */

/** @param {PanelGuide} guide @param {number} step @returns {Node | string} */
function stepLink(guide, step) {
  return step === 0 ? 'Given' : link(`Step ${counted(step)}`, () => guide.go(step));
}

/** @param {PanelGuide} guide @param {Fact[]} facts @returns {HTMLElement} */
export function factList(guide, facts) {
  return longList(facts, (fact) => [swatch(fact.mode.colour), factLink(guide, fact), ' ',
    captionOf(fact) ? make('b', '', captionOf(fact)) : make('span', 'faint', valuesText(fact))]);
}

/** @param {PanelGuide} guide @param {Loss} loss @returns {Content} */
function lossText(guide, loss) {
  return linked(guide, `${loss.what} was held back: ${loss.why}`);
}

/** @param {PanelGuide} guide @param {Doubt[]} doubts @returns {HTMLElement} */
function doubtList(guide, doubts) {
  return longList(doubts, ({fact, why, colour}) =>
    [swatch(colour), link(nameOf(fact), () => guide.visit(fact), 'doubt'), ' ', make('b', '', captionOf(fact)), ' ', make('span', 'faint', why)]);
}

/** @param {PanelGuide} guide @returns {Content} */
function accountPanel(guide) {
  const {summary, advice, doubts, unread} = guide.run.account;
  return [
    Object.assign(make('p', '', `${summary[0].toUpperCase()}${summary.slice(1)}.`), {id: 'account'}),
    ...advice ? [make('p', 'bad', `The scan is poor: ${advice}.`)] : [],
    ...titled('Wants checking', doubtList(guide, doubts)),
    ...titled('Unread', doubtList(guide, unread)),
  ];
}

/** @param {PanelGuide} guide @param {number} step @returns {Content} */
export function overviewPanel(guide, step) {
  const {run} = guide;
  const objects = run.modesOf('object').flatMap((mode) => mode.facts.filter((fact) => standsAt(fact, step)));
  const idle = run.rules.filter((rule) => rule.steps.length === 0);
  return [
    make('h1', '', `${counted(objects.length)} object${objects.length === 1 ? '' : 's'}`),
    make('p', 'faint', 'Click anything on the drawing to see why it is there. Right-click where something is missing.'),
    ...step >= run.firings.length ? accountPanel(guide) : [],
    ...titled('Found', factList(guide, objects)),
    ...titled('Messages', longList(run.messages, ({firing, text}) => [stepLink(guide, firing + 1), ' ', ...linked(guide, text)])),
    ...titled('Never fired', longList(idle, (rule) => [link(rule.name, () => showSource(run, rule.place)), ' ', make('span', 'faint', rule.about)])),
  ];
}

/** @param {PanelGuide} guide @param {Fact} fact @returns {HTMLElement} */
function measuresTable(guide, fact) {
  const {mm, letter} = guide.run;
  /** @param {number} px */
  const size = (px) => `${px.toFixed(1)} px · ${(px / mm).toFixed(2)} mm · ${(px / letter).toFixed(2)} letter`;
  const [length, breadth, area, direction] = fact.item.measures;
  const rows = fact.values.map((value, i) => [fact.mode.attributes[i], value])
      .filter(([, value]) => !value.startsWith('shape around') && !(fact.laid && value.startsWith('[')));
  if (fact.confidence < 1) rows.push(['confidence', fact.confidence.toFixed(3)]);
  if (length > 0) rows.push(['length', size(length)]);
  if (breadth > 0) rows.push(['breadth', size(breadth)]);
  if (area > 0) rows.push(['area', `${area.toFixed(0)} px² · ${(area / mm / mm).toFixed(2)} mm²`]);
  if (direction !== undefined) rows.push(['direction', `${direction.toFixed(1)}°`]);
  return make('dl', '', ...rows.flatMap(([name, value]) => [make('dt', '', name), make('dd', '', ...linked(guide, value))]));
}

/** All that befell an element, and the conclusions that rest on it. @param {PanelGuide} guide @param {Fact} fact @returns {[number, Content][]} */
function historyOf(guide, {item}) {
  const {run} = guide;
  /** @type {[number, Content][]} */
  const events = [];
  for (const fact of item.facts) {
    const by = fact.reason < 0 ? '' : ` by ${run.firings[fact.reason].rule.name}`;
    events.push([fact.posted, [factLink(guide, fact), fact.mode.kind === 'cell' ? ` = ${fact.values[0]}${by}` : by]]);
    if (fact.withdrawn >= 0) events.push([fact.withdrawn, [make('span', 'bad', ...linked(guide, `${nameOf(fact)} went: ${fact.gone}`))]]);
  }
  /** @param {number} firing */
  const restsOnIt = (firing) => run.firings[firing].verdicts.some((verdict) =>
    verdict.some((id) => typeof id === 'number' && run.facts[id].item === item));
  for (const other of run.facts) {
    if (other.reason >= 0 && other.item !== item && other.mode.kind !== 'cell' && restsOnIt(other.reason)) {
      events.push([other.posted, ['led to ', factLink(guide, other)]]);
    }
  }
  for (const loss of run.losses) {
    if (loss.contested >= 0 && (run.facts[loss.winner].item === item || restsOnIt(loss.firing))) events.push([loss.step, lossText(guide, loss)]);
  }
  return events.sort((a, b) => a[0] - b[0]);
}

/** @param {PanelGuide} guide @param {Fact} fact @param {Fact[]} others What else was at the click. @returns {Content} */
export function factPanel(guide, fact, others) {
  const {run} = guide;
  /** @param {Fact[]} facts */
  const chips = (facts) => make('div', 'chips', ...facts.slice(0, 60).map((one) => factLink(guide, one)));
  return [
    make('h1', '', swatch(fact.mode.colour), `${nameOf(fact)} `, captionOf(fact)),
    about(fact.mode.about),
    ...run.account.doubts.filter((doubt) => doubt.fact === fact).map(({why}) => make('p', 'bad', `It wants checking: ${why}.`)),
    ...(fact.withdrawn < 0 ? [] : [make('p', 'bad', ...linked(guide, `It went at step ${fact.withdrawn}: ${fact.gone}.`))]),
    measuresTable(guide, fact),
    ...titled('Proof', fact.reason < 0 ? about('Given, not concluded by a rule.') : noteTree(guide, firingNote(run, run.firings[fact.reason]))),
    ...titled('History', longList(historyOf(guide, fact), ([step, content]) => [stepLink(guide, step), ' · ', ...content])),
    ...titled('Parts', chips(fact.item.parts.map((id) => run.items[id].facts[0]))),
    ...titled('Also here', chips(others.filter((other) => other !== fact))),
  ];
}

/** @param {PanelGuide} guide @param {Firing} firing @returns {Content} */
export function firingPanel(guide, firing) {
  const {run} = guide;
  const {step, rule} = firing;
  /** @type {Content[]} */
  const effects = [
    ...run.products(firing).map((fact) => [make('span', 'good', '+ '), factLink(guide, fact), ...linked(guide, valuesText(fact))]),
    ...run.facts.filter((fact) => fact.withdrawn === step)
        .map((fact) => [make('span', 'bad', '− '), ...linked(guide, `${nameOf(fact)}: ${fact.gone}`)]),
    ...run.losses.filter((loss) => loss.firing === step - 1).map((loss) => lossText(guide, loss)),
    ...run.messages.filter((message) => message.firing === step - 1).map(({text}) => [`“${text}”`]),
  ];
  if (firing.retracted >= 0) effects.push([stepLink(guide, firing.retracted), ...linked(guide, ` retracted it: ${firing.why}`)]);
  return [
    make('h1', '', swatch(rule.colour), firing.ties.length > 0 ? 'A group is formed' : rule.name),
    about(rule.about + (rule.phase ? ` Phase ${rule.phase}.` : '')),
    ...titled('Effects', longList(effects, (content) => content)),
    ...titled('Conditions', noteTree(guide, firingNote(run, firing))),
  ];
}
