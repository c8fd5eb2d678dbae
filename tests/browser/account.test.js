// What wants checking, in the viewer.
import assert from 'node:assert/strict';
import {readFileSync} from 'node:fs';
import {test} from 'node:test';
import {doubtingPack, launch, linewise, onScreen, open, root, scratch, settled} from './support.js';

test('doubts and unread texts are listed and lead to their places, and unexplained ink is a layer', async (t) => {
  const folder = scratch(doubtingPack);
  linewise(folder, 'run', `${root}examples/drawings/pillow-block.jpg`, '--rules', 'pack', '-o', 'a.html', '-o', 'a.geojson');
  const browser = await launch();
  t.after(() => browser.close());
  const page = await open(browser, `file://${folder}/a.html`);
  assert.match(await page.textContent('#account'), /^1 object wants checking, 1 text is unread, \d+ % of the ink is explained/);
  assert.match(await page.textContent('#inspector'), /<b>too large.*it could not be read; perhaps /);
  assert.equal(await page.$eval('#unexplained', (image) => image.naturalWidth), 3508);
  for (const [name, layer] of [['unexplained ink', '#unexplained'], ['wants checking', '#marks']]) {
    assert.ok(await page.isVisible(layer));
    await page.getByLabel(name).uncheck();
    await page.waitForSelector(layer, {state: 'hidden'});
  }

  await page.click('.doubt');
  await settled(page);
  assert.match(await page.textContent('#inspector .bad'), /It wants checking: <b>too large/);
  const {features} = JSON.parse(readFileSync(`${folder}/a.geojson`, 'utf8'));
  const [x, y] = await onScreen(page, ...features.find(({properties}) => properties.doubt).properties.text_box[0]);
  const sheet = await page.locator('#sheet').boundingBox();
  assert.ok(Math.hypot(x - sheet.x - sheet.width / 2, y - sheet.y - sheet.height / 2) < 80);
  assert.deepEqual(page.problems, []);
});
