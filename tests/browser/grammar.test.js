// The TextMate grammar, with the tokeniser that VS Code uses.
import assert from 'node:assert/strict';
import {readFileSync} from 'node:fs';
import {test} from 'node:test';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import {root} from './support.js';

await oniguruma.loadWASM(readFileSync(`${root}node_modules/vscode-oniguruma/release/onig.wasm`));
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => JSON.parse(readFileSync(`${root}editors/vscode/linewise.tmLanguage.json`, 'utf8')),
}).loadGrammar('source.linewise');

function scopes(line) {
  return grammar.tokenizeLine(line, null).tokens.filter((token) => token.scopes.length > 1)
      .map((token) => `${line.slice(token.startIndex, token.endIndex)}=${token.scopes.at(-1).split('.').slice(0, 2).join('.')}`).join(' ');
}

test('words are coloured by what they are in their place', () => {
  assert.equal(scopes('rule no_2 # "x"'), 'rule=storage.type no_2=entity.name # "x"=comment.line');
  assert.equal(scopes('no a1: line where a1.width in 1.5mm..2pen'),
      'no=keyword.control a1=variable.parameter where=keyword.control width=variable.other in=keyword.operator ' +
      '1.5=constant.numeric mm=keyword.other ..=keyword.operator 2=constant.numeric pen=keyword.other');
  assert.equal(scopes('make well confidence confidence(größe)'),
      'make=keyword.control well=entity.name confidence=keyword.control confidence=support.function');
  assert.equal(scopes('"#\\""'), '"=string.quoted #=string.quoted \\"=constant.character "=string.quoted');
});

test('it knows every keyword of the parser', () => {
  const keywords = [...readFileSync(`${root}dsl/syntax/grammar.hpp`, 'utf8').matchAll(/keyword\("(\w+)"\)/g)].map((match) => match[1]);
  assert.ok(keywords.length > 50);
  // Those of notations are plain names anywhere else.
  const notation = 'extend notation n { any case one of things ignore 2 of digit fraction over 64 }';
  const ofNotations = grammar.tokenizeLine(notation, null).tokens.filter((token) => /^(keyword|storage)/.test(token.scopes.at(-1)))
      .flatMap((token) => notation.slice(token.startIndex, token.endIndex).split(' '));
  const isKnown = (word) => ofNotations.includes(word) || new RegExp(`^${word}=(keyword|storage)`).test(scopes(`${word} x`));
  assert.deepEqual(keywords.filter((word) => !isKnown(word)), []);
});
