// Building the page. Text is only ever set as text, never as markup.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {string} classes @param {...(Node | string)} children @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, classes, ...children) {
  const element = document.createElement(tag);
  if (classes) element.className = classes;
  element.append(...children);
  return element;
}

/**
 * @template {HTMLElement} Kind
 * @param {string} selector @param {new () => Kind} kind @returns {Kind}
 */
export function part(selector, kind) {
  const element = document.querySelector(selector);
  if (!(element instanceof kind)) throw new Error(`the page has no ${selector}`);
  return element;
}

/** @param {string} text @param {() => void} action @param {string} [classes] @returns {HTMLButtonElement} */
export function link(text, action, classes = '') {
  const button = make('button', `link ${classes}`, text);
  button.addEventListener('click', (event) => {
    event.preventDefault();
    event.stopPropagation();
    action();
  });
  return button;
}

/** @param {string} colour @returns {HTMLElement} */
export function swatch(colour) {
  const square = make('span', 'swatch');
  square.style.background = colour;
  return square;
}

/**
 * A list that shows a hundred rows at a time.
 * @template Row
 * @param {Row[]} rows @param {(row: Row) => (Node | string)[]} content @returns {HTMLElement}
 */
export function longList(rows, content) {
  const list = make('ul', '');
  /** @param {number} first */
  const extend = (first) => {
    list.append(...rows.slice(first, first + 100).map((row) => make('li', '', ...content(row))));
    if (rows.length <= first + 100) return;
    const more = make('li', '', link(`${counted(rows.length - first - 100)} more`, () => {
      more.remove();
      extend(first + 100);
    }));
    list.append(more);
  };
  extend(0);
  return list;
}

/** A heading and what stands under it; nothing if that is empty. @param {string} title @param {HTMLElement} body @returns {HTMLElement[]} */
export function titled(title, body) {
  return body.childNodes.length > 0 ? [make('h2', '', title), body] : [];
}

/** A description, with `names` set as code. @param {string} text @returns {HTMLElement} */
export function about(text) {
  return make('p', 'faint', ...text.split('`').map((piece, i) => i % 2 === 1 ? make('code', '', piece) : piece));
}

/** @param {number} number @returns {string} */
export function counted(number) {
  return number.toLocaleString('en');
}
