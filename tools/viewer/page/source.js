// The rule file beside an explanation.
import {make, part} from './dom.js';

/** @import {Place, Run} from './model.js' */

const KEYWORDS = 'all|and|as|at|change|claims|confidence|define|disable|each|either|else|enter|exists|for|from|group|halt|if|in|' +
  'input|into|lasting|let|make|mark|message|mode|nearest|no|not|object|on|optional|or|phases?|priority|remove|replace|rule|' +
  'ruleset|satisfy|then|to|unmark|use|when|where';
const TOKEN = new RegExp(`(#.*)|("(?:\\\\.|[^"\\\\])*")|(\\b\\d+(?:\\.\\d+)?[a-z%]*)|\\b(${KEYWORDS})\\b(?![(:])`, 'g');

/** @param {string} line @returns {(Node | string)[]} */
function highlighted(line) {
  const pieces = [];
  let at = 0;
  for (const match of line.matchAll(TOKEN)) {
    const kind = ['comment', 'string', 'number', 'keyword'][match.slice(1).findIndex(Boolean)];
    pieces.push(line.slice(at, match.index), make('span', kind, match[0]));
    at = match.index + match[0].length;
  }
  return [...pieces, line.slice(at)];
}

/** @param {Run} run @param {Place} place @returns {string} */
export function placeName(run, [file, line]) {
  return `${run.sources[file].name}:${line}`;
}

/** Lights up some lines; with no place, closes the pane. @param {Run} run @param {Place} [place] */
export function showSource(run, place) {
  part('#source', HTMLElement).hidden = !place;
  if (!place) return;
  const [file, first, last] = place;
  const code = part('#source .code', HTMLElement);
  const from = Math.max(0, first - 300);
  part('#source h2', HTMLElement).textContent = placeName(run, place);
  code.classList.toggle('narrow', last - first < 3);
  code.replaceChildren(...run.sources[file].text.split('\n').slice(from, last + 300).map((text, i) => {
    const row = make('div', from + i + 1 >= first && from + i + 1 <= last ? 'lit' : '', ...highlighted(text));
    row.dataset.line = String(from + i + 1);
    return row;
  }));
  code.scrollTop = part('#source .lit', HTMLElement).offsetTop - (last - first < 3 ? code.clientHeight / 2 : 22);
}
