// Texts that are chosen, typed and boxed in a review.
import assert from 'node:assert/strict';
import {once} from 'node:events';
import {test} from 'node:test';
import {doubtingPack, launch, linewise, onScreen, open, root, scratch, settled, start} from './support.js';

async function send(page, key) {
  await Promise.all([page.waitForResponse(/answer/), page.keyboard.press(key)]);
  await page.waitForSelector('body[aria-busy=false]');
}

test('a text is chosen by a key, typed, or boxed and typed in, and the page tells what it became', async (t) => {
  const folder = scratch(doubtingPack);
  const words = ['review', `${root}examples/drawings/pillow-block.jpg`, '--rules', 'pack', '--answers', 'answers'];
  const {address, server} = await start(folder, ...words);
  const browser = await launch();
  t.after(() => Promise.all([browser.close(), server.kill()]));
  const page = await open(browser, address);
  assert.equal(await page.textContent('#inspector h1'), 'Is this size “120”?');
  assert.equal(await page.textContent('.reading .name'), '120');
  await send(page, await page.textContent('.reading kbd'));
  assert.match(await page.textContent('#outcome'), /“120” became.*size value 120.*still wants checking: <b>too large/);
  await send(page, 'u');
  assert.ok(await page.isHidden('#outcome'));
  await page.keyboard.press('/');
  await page.keyboard.type('12.0');
  await send(page, 'Enter');
  assert.equal(await page.textContent('#outcome'), '“12.0” becamesize value 12');

  assert.equal(await page.textContent('#inspector h1'), 'What does this say?');
  await page.keyboard.press('/');
  await page.keyboard.type('<i>');
  await page.click('#typing button:text("⌀")');
  await send(page, 'Enter');
  assert.equal(await page.textContent('#outcome'), 'No rule made anything of “<i>⌀”.');
  assert.equal(await page.textContent('#inspector h1'), 'Nothing is left to ask');

  const found = JSON.parse(linewise(folder, 'run', words[1], '--rules', 'pack', '--show', 'lettering')).features;
  const [corners] = found.find(({properties: {text, places}}) =>
    places?.length === 2 && /^\d\d$/.test(text) && Math.abs(places[0][0] - places[1][0]) < 3).geometry.coordinates;
  const [x, y] = [0, 1].map((i) => (corners[0][i] + corners[2][i]) / 2);
  await page.keyboard.press('#');
  await settled(page);
  await page.mouse.move(...await onScreen(page, x - 50, y - 70));
  await page.mouse.down();
  await page.mouse.move(...await onScreen(page, x + 50, y + 70), {steps: 3});
  await page.mouse.up();
  await send(page, 'Enter');
  assert.equal(await page.textContent('#error'), 'the text is empty');
  await page.keyboard.type('987');
  await send(page, 'Enter');
  assert.equal(await page.textContent('#outcome'), '“987” becamesize value 987');
  assert.deepEqual(page.problems.filter((problem) => !problem.includes('400')), []);

  server.kill();
  await once(server, 'exit');
  const {features} = JSON.parse(linewise(folder, ...words, '--export'));
  assert.deepEqual([12, 120, 987].map((value) => features.some(({properties}) => properties.value === value)), [true, false, true]);
});
