// `linewise review`, with its page in headless Chromium.
import assert from 'node:assert/strict';
import {once} from 'node:events';
import {readFileSync} from 'node:fs';
import {test} from 'node:test';
import {launch, linewise, onScreen, open, root, scratch, start} from './support.js';

const drawings = `${root}examples/drawings`;
const truth = JSON.parse(readFileSync(`${drawings}/site-a.truth.json`, 'utf8')).features;

/** Does something, and waits until the page has the server's reply. */
async function step(page, action) {
  await Promise.all([page.waitForResponse(/answer|question/), action()]);
  await page.waitForSelector('body[aria-busy=false]');
}

const press = (page, key) => step(page, () => page.keyboard.press(key));

async function name(page, label) {
  await page.keyboard.press('n');
  await page.keyboard.type(label);
  await press(page, 'Enter');
}

/** As an expert would: Enter if the proposal is right, else the class's key, else its name. */
async function answer(page) {
  const {question} = await page.evaluate(async () => (await fetch('state')).json());
  const [, x, y] = question.rings[0];
  const label = truth.find(({geometry: {coordinates: [u, v]}}) => Math.hypot(u - x, v - y) < 45)?.properties.class ?? 'nothing';
  const keys = Object.fromEntries(await page.$$eval('.class', (rows) => rows.map(({children}) => [2, 0].map((i) => children[i].textContent))));
  const key = question.proposals[0]?.label === label ? 'Enter' : {...keys, nothing: 'x'}[label];
  await (key ? press(page, key) : name(page, label));
}

test('a review survives being killed, and what it teaches becomes rules that read another sheet', async (t) => {
  const folder = scratch({'pack/knowledge.yaml': 'extends: symbols'});
  const words = ['review', `${drawings}/site-a.png`, '--rules', 'pack', '--answers', 'answers', '-o', 'result.geojson'];
  let {address, server} = await start(folder, ...words);
  const browser = await launch();
  t.after(() => Promise.all([browser.close(), server.kill()]));
  let page = await open(browser, address);
  assert.equal(await page.textContent('#inspector h1'), 'What is this?');
  for (let i = 0; i < 20; ++i) await answer(page);
  const asked = await page.getAttribute('#inspector', 'data-question');
  const status = await page.textContent('#status');
  await press(page, 'x');
  await press(page, 'u');
  assert.equal(await page.textContent('#status'), status);
  assert.deepEqual(page.problems, []);

  server.kill('SIGKILL');
  await once(server, 'exit');
  ({address, server} = await start(folder, ...words));
  page = await open(browser, address);
  assert.equal(await page.getAttribute('#inspector', 'data-question'), asked);
  assert.equal(await page.textContent('#status'), status);
  for (let i = 0; i < 80 && !await page.$('#rest.offered'); ++i) await answer(page);
  assert.match(await page.textContent('#rate'), /^20 of the last 20 proposals right/);
  await step(page, () => page.click('#rest'));
  assert.equal(await page.textContent('#inspector h1'), 'Nothing is left to ask');
  const [download] = await Promise.all([page.waitForEvent('download'), page.click('text=GeoJSON')]);
  server.kill('SIGINT');
  await once(server, 'exit');
  assert.equal(readFileSync(await download.path(), 'utf8'), readFileSync(`${folder}/result.geojson`, 'utf8'));

  const correct = (sheet) => Object.values(JSON.parse(linewise(folder, 'score', 'result.geojson', `${drawings}/${sheet}.truth.json`,
      '--within', '25', '--json')).count).reduce((sum, own) => sum + own.correct, 0);
  assert.ok(correct('site-a') >= 148);
  linewise(folder, 'learn', 'pack', '--from', 'result.geojson', '--image', `${drawings}/site-a.png`);
  linewise(folder, 'run', `${drawings}/site-b.png`, '--rules', 'pack', '-o', 'result.geojson');
  assert.ok(correct('site-b') >= 54);
});

test('objects can be picked, corrected, joined and deleted, and typed text stays text', async (t) => {
  const folder = scratch({
    'pack/knowledge.yaml': 'extends: symbols',
    'pack/tags.rules': 'object tag(text: string) ruleset s { rule r when a: figure then make tag(text: "none") at a from a }',
  });
  const words = ['review', `${drawings}/site-a.png`, '--rules', 'pack', '--answers', 'answers'];
  const {address, server} = await start(folder, ...words);
  const browser = await launch();
  t.after(() => Promise.all([browser.close(), server.kill()]));
  const page = await open(browser, address);
  const pick = (index) => step(page, async () => page.mouse.click(...await onScreen(page, ...truth[index].geometry.coordinates)));
  await pick(18);
  await page.keyboard.press('e');
  await page.keyboard.type('<img src=x>');
  await press(page, 'Enter');
  await pick(18);
  assert.equal(await page.inputValue('#value-text'), '<img src=x>');

  await pick(19);
  await page.keyboard.down('Shift');
  await pick(20);
  await page.keyboard.up('Shift');
  assert.equal(await page.textContent('#inspector h1'), 'What are these 2 together?');
  await name(page, 'twin:<i>');
  await pick(21);
  await press(page, 'x');
  assert.equal(await page.locator('.class .name', {hasText: 'twin'}).textContent(), 'twin:<i>');
  assert.deepEqual(page.problems, []);
  await pick(22);
  await name(page, 'no/good');
  assert.match(await page.textContent('#error'), /^a class is named with letters/);
  assert.equal((await fetch(`${address}answer`, {method: 'POST', body: '{"turn":0,"do":"undo"}'})).status, 400);

  server.kill('SIGKILL');
  await once(server, 'exit');
  const tags = (...more) => JSON.parse(linewise(folder, ...more)).features.map(({properties}) => properties.text ?? properties.kind);
  const corrected = tags(...words, '--export');
  assert.equal(corrected.length, tags('run', ...words.slice(1, 4)).length - 2);
  assert.deepEqual(corrected.filter((text) => text !== 'none'), ['<img src=x>', '<i>']);
});
