// The panel that asks about one element, or about several as one.
import {make, part, swatch, titled} from './dom.js';
import {boxOf} from './model.js';
import {traceRings} from './painting.js';
import {cleared} from './sheet.js';
import {typingForm} from './typing.js';

/** @import {Rings} from './model.js' */
/**
 * @typedef {{id: number, why: string, rings: Rings, mode: string, label: string, proposals: {label: string, share: number}[],
 *   values: {name: string, text: string, unit: string}[],
 *   text?: {rings: Rings, direction: number, readings: {text: string, chance: number}[]}}} Question
 * @typedef {{label: (label: string, values?: Record<string, string>) => void, type: (text: string) => void, skip: () => void,
 *   colour: (label: string) => string}} Replies
 */

/**
 * @param {Rings} rings @param {number} width Of the sheet, which the picture may be smaller than.
 * @param {number} [direction] Of a text, which is turned level, and has nothing drawn over it.
 */
export function showCloseUp(rings, width, direction = undefined) {
  const canvas = part('#close', HTMLCanvasElement);
  const scan = part('#scan', HTMLImageElement);
  const {clientWidth, clientHeight} = canvas;
  const pen = cleared(canvas, clientWidth, clientHeight);
  if (rings.length === 0 || !scan.naturalWidth) return;
  const [cos, sin] = [Math.cos(direction ?? 0), Math.sin(direction ?? 0)];
  const level = rings.map((ring) => ring.map((at, i) => i === 0 ? at : i % 2 === 1 ? at * cos + ring[i + 1] * sin : at * cos - ring[i - 1] * sin));
  const [left, top, right, bottom] = boxOf(level);
  const scale = Math.min(0.7 * clientWidth / (right - left + 12), 0.7 * clientHeight / (bottom - top + 12), 6);
  const view = {scale, x: (clientWidth - (left + right) * scale) / 2, y: (clientHeight - (top + bottom) * scale) / 2};
  const size = scale * width / scan.naturalWidth;
  pen.save();
  pen.transform(size * cos, -size * sin, size * sin, size * cos, view.x, view.y);
  pen.drawImage(scan, 0, 0);
  pen.restore();
  if (direction === undefined) traceRings(pen, level, view);
  else pen.rect(left * scale + view.x - 10, top * scale + view.y - 10, (right - left) * scale + 20, (bottom - top) * scale + 20);
  Object.assign(pen, {strokeStyle: '#0b84ff', lineWidth: 1.5, lineJoin: 'round'}).stroke();
}

/** @param {string} key @param {string} text @param {() => void} action @param {...Node} more @returns {HTMLElement} */
function choice(key, text, action, ...more) {
  const button = make('button', 'choice', make('kbd', '', key), ...more.slice(0, 1), make('span', 'name', text), ...more.slice(1));
  button.onclick = action;
  return button;
}

/** @param {Question} question @param {Replies} replies @returns {HTMLElement} */
function valuesForm({values, label}, replies) {
  const form = Object.assign(make('form', ''), {id: 'values'});
  const fields = values.map(({name, text}) => Object.assign(make('input', ''), {name, value: text, id: `value-${name}`, autocomplete: 'off'}));
  values.forEach(({name, unit}, i) =>
    form.append(Object.assign(make('label', 'faint', unit ? `${name} (${unit})` : name), {htmlFor: fields[i].id}), fields[i]));
  if (values.length > 0) form.append(make('button', '', 'Correct'));
  form.onsubmit = (event) => {
    event.preventDefault();
    replies.label(label, Object.fromEntries(fields.filter((field, i) => field.value !== values[i].text).map((field) => [field.name, field.value])));
  };
  return form;
}

/** The digits that proposals leave go to the readings. @param {Question} question @returns {{key: string, text: string, chance: number}[]} */
export function keyedReadings({text, proposals}) {
  return (text?.readings ?? []).map((reading, i) => ({...reading, key: `${proposals.length + i + 1}`})).filter(({key}) => key.length === 1);
}

/** @param {Question} question @param {Replies} replies @returns {HTMLElement} */
function readingsPanel(question, replies) {
  const readings = keyedReadings(question).map(({key, text, chance}) => {
    const button = choice(key, text, () => replies.type(text));
    button.append(make('span', 'faint', chance < 0.005 ? 'under 1 %' : `${Math.round(100 * chance)} %`));
    button.classList.add('reading');
    return button;
  });
  return make('div', '', ...question.text ? [...readings, typingForm(question.text.readings[0]?.text ?? '', replies.type)] : []);
}

/** @param {Question[]} selected @param {Replies} replies */
export function showQuestion(selected, replies) {
  const panel = part('#inspector', HTMLElement);
  const [first] = selected;
  panel.dataset.question = selected.map(({id}) => id).join();
  if (!first) {
    panel.replaceChildren(make('h1', '', 'Nothing is left to ask'), make('p', 'faint', 'Export the result, or click anything to correct it.'));
    return;
  }
  const alone = selected.length === 1;
  const proposals = (alone ? first.proposals : []).map(({label, share}, i) => {
    const bar = make('span', 'bar');
    bar.style.width = `${100 * share}%`;
    const sure = make('span', 'faint', share > 0 ? `${Math.round(100 * share)} %` : label === first.label ? 'as it is' : 'by the rules');
    const button = choice(i === 0 ? '⏎' : `${i + 1}`, label, () => replies.label(label), swatch(replies.colour(label)), sure, bar);
    button.classList.toggle('first', i === 0);
    return button;
  });
  const unread = alone && first.label === 'unread';
  const said = first.values.find(({name}) => name === 'text')?.text;
  const hint = unread || (alone && proposals.length > 0) ? [] :
    [make('p', '', 'Pick a class on the left, or press ', make('kbd', '', 'n'), 'to name one.')];
  panel.replaceChildren(
      make('h1', '', !alone ? `What are these ${selected.length} together?` : unread ? 'What does this say?' :
        first.label ? `Is this ${first.label}${said ? ` “${said}”` : ''}?` : 'What is this?'),
      make('p', 'faint', alone ? first.why || `A ${first.label ? 'result' : first.mode} that you picked` : ''), ...proposals, ...hint,
      ...!alone ? [] : unread ? [readingsPanel(first, replies)] : titled('Or does it say', readingsPanel(first, replies)),
      choice('x', first.label ? 'Delete: it is nothing' : 'It is nothing', () => replies.label('nothing')),
      ...alone && first.why ? [choice('s', 'Ask again later', replies.skip)] : [],
      ...alone && !unread ? titled('Values (e)', valuesForm(first, replies)) : []);
}
