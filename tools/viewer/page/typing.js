// The parts of the review's panel in which a text is chosen or typed, and which tell what became of it.
import {make, part} from './dom.js';

/**
 * @typedef {{name: string, text: string, unit: string}} Field
 * @typedef {{text: string, objects: {label: string, values: Field[], doubt: string}[]}} Outcome
 */

/** Those of drawings that keyboards lack. */
const SIGNS = {'⌀': 'diameter', '±': 'plus or minus', '°': 'degrees', '↧': 'depth', '⌴': 'counterbore', '⌵': 'countersink', '□': 'square'};

/** @param {string} text What it starts with. @param {(text: string) => void} send @returns {HTMLElement} */
export function typingForm(text, send) {
  const field = Object.assign(make('input', ''), {id: 'text', value: text, autocomplete: 'off', spellcheck: false, ariaLabel: 'What it says'});
  const signs = Object.entries(SIGNS).map(([sign, title]) => Object.assign(make('button', '', sign), {type: 'button', title, onclick: () => {
    field.setRangeText(sign, field.selectionStart ?? 0, field.selectionEnd ?? 0, 'end');
    field.focus();
  }}));
  const form = Object.assign(make('form', '', make('div', '', make('kbd', '', '/'), field, make('button', '', 'Take')),
      make('div', '', ...signs, make('span', 'faint', 'Put “ / ” between rows.'))), {id: 'typing'});
  form.onsubmit = (event) => {
    event.preventDefault();
    send(field.value);
  };
  return form;
}

/** Asks what a box that was drawn says. @param {(text: string) => void} send */
export function showBoxQuestion(send) {
  const panel = part('#inspector', HTMLElement);
  panel.dataset.question = '';
  panel.replaceChildren(make('h1', '', 'What does this say?'), make('p', 'faint', 'Esc leaves it as it is.'), typingForm('', send));
  part('#text', HTMLElement).focus();
}

/** @param {Outcome | null} outcome */
export function showOutcome(outcome) {
  const banner = part('#outcome', HTMLElement);
  banner.hidden = !outcome;
  if (!outcome) return;
  const made = outcome.objects.map(({label, values, doubt}) => {
    const told = values.filter(({name, text}) => name !== 'text' && text !== '' && text !== 'false');
    return make('div', '', make('b', '', label), ' ', told.map(({name, text, unit}) => `${name} ${text} ${unit}`.trim()).join(', '),
        make('div', 'bad', doubt && `It still wants checking: ${doubt}.`));
  });
  banner.replaceChildren(make('div', made.length > 0 ? 'faint' : 'bad',
      made.length > 0 ? `“${outcome.text}” became` : `No rule made anything of “${outcome.text}”.`), ...made);
}
