// The panel that asks about one element, or about several as one.
import {make, part, swatch, titled} from './dom.js';
import {boxOf} from './model.js';
import {traceRings} from './painting.js';
import {cleared} from './sheet.js';

/** @import {Rings} from './model.js' */
/**
 * @typedef {{id: number, why: string, rings: Rings, mode: string, label: string, proposals: {label: string, share: number}[],
 *   values: {name: string, text: string, unit: string}[]}} Question
 * @typedef {{label: (label: string, values?: Record<string, string>) => void, skip: () => void, colour: (label: string) => string}} Replies
 */

/** @param {Rings} rings @param {number} width Of the sheet, which the picture may be smaller than. */
export function showCloseUp(rings, width) {
  const canvas = part('#close', HTMLCanvasElement);
  const scan = part('#scan', HTMLImageElement);
  const {clientWidth, clientHeight} = canvas;
  const pen = cleared(canvas, clientWidth, clientHeight);
  if (rings.length === 0 || !scan.naturalWidth) return;
  const [left, top, right, bottom] = boxOf(rings);
  const scale = Math.min(0.7 * clientWidth / (right - left + 12), 0.7 * clientHeight / (bottom - top + 12), 6);
  const view = {scale, x: (clientWidth - (left + right) * scale) / 2, y: (clientHeight - (top + bottom) * scale) / 2};
  const shrink = scan.naturalWidth / width / scale;
  pen.drawImage(scan, -view.x * shrink, -view.y * shrink, clientWidth * shrink, clientHeight * shrink, 0, 0, clientWidth, clientHeight);
  traceRings(pen, rings, view);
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
  const hint = alone && proposals.length > 0 ? [] : [make('p', '', 'Pick a class on the left, or press ', make('kbd', '', 'n'), 'to name one.')];
  panel.replaceChildren(
      make('h1', '', !alone ? `What are these ${selected.length} together?` : first.label ? `Is this ${first.label}?` : 'What is this?'),
      make('p', 'faint', alone ? first.why || `A ${first.label ? 'result' : first.mode} that you picked` : ''), ...proposals, ...hint,
      choice('x', first.label ? 'Delete: it is nothing' : 'It is nothing', () => replies.label('nothing')),
      ...alone && first.why ? [choice('s', 'Ask again later', replies.skip)] : [],
      ...alone ? titled('Values (e)', valuesForm(first, replies)) : []);
}
