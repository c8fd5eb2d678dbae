// The report, opened from a file in headless Chromium.
import assert from 'node:assert/strict';
import {writeFileSync} from 'node:fs';
import {after, test} from 'node:test';
import {launch, linewise, onScreen, open, painted, root, scratch, settled} from './support.js';

const browser = await launch();
after(() => browser.close());
const folder = scratch();
linewise(folder, 'run', `${root}examples/drawings/pillow-block.jpg`, '--rules', 'mechanical', '-o', 'block.html');
const block = `file://${folder}/block.html`;

function reportOf(rules, facts) {
  const own = scratch({'pack/main.rules': rules, 'facts.json': JSON.stringify(facts)});
  linewise(own, 'run', '--facts', 'facts.json', '--rules', 'pack', '-o', 'report.html');
  return {own, address: `file://${own}/report.html`};
}

test('it needs no network, and shows the scan and the layers that are chosen', async () => {
  const page = await open(browser, block, {offline: true});
  assert.equal(await page.$eval('#scan', (scan) => scan.naturalWidth), 3508);
  assert.equal(await page.textContent('[data-mode=dimension] button'), '12');
  const objects = await painted(page);
  await page.check('[data-mode=blob] input');
  assert.ok(await painted(page) > objects);
  for (const box of await page.$$('.layer input')) await box.setChecked(false);
  assert.equal(await painted(page), 0);
  assert.deepEqual(page.problems, []);
});

test('lettering and tips are layers of their own', async () => {
  const page = await open(browser, block);
  for (const box of await page.$$('.layer input')) await box.setChecked(false);
  await page.check('[data-mode=tip] input');
  const tips = await painted(page);
  assert.ok(tips > 0);
  await page.check('[data-mode=lettering] input');
  assert.ok(await painted(page) > tips);
  assert.match(await page.textContent('#layers'), /Found by the models\s*lettering/);
  assert.deepEqual(page.problems, []);
});

test('searches are layers of regions, and their source is the YAML', async () => {
  linewise(folder, 'run', `${root}examples/drawings/street.jpg`, '--rules', 'utility-map', '-o', 'street.html');
  const page = await open(browser, `file://${folder}/street.html`);
  const objects = await painted(page);
  await page.check('[data-mode=search_for_figure] input');
  assert.ok(await painted(page) > objects);
  await page.mouse.click(...await onScreen(page, 1500, 832));
  assert.match(await page.textContent('#inspector h1'), /conduit/);
  assert.match(await page.textContent('#source'), /utility-map\/knowledge\.yaml/);
  assert.deepEqual(page.problems, []);
});

test('dragging pans, and the wheel zooms about the pointer', async () => {
  const page = await open(browser, block);
  const [x, y] = await onScreen(page, 1000, 1000);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 80, y + 30, {steps: 4});
  await page.mouse.up();
  const width = async () => (await onScreen(page, 3508, 0))[0] - (await onScreen(page, 0, 0))[0];
  const before = await width();
  await page.mouse.wheel(0, -500);
  await page.waitForFunction((old) => document.querySelector('#paper').getBoundingClientRect().width > 2 * old, before);
  const [u, v] = await onScreen(page, 1000, 1000);
  assert.ok(Math.hypot(u - x - 80, v - y - 30) < 3);
  await page.keyboard.press('0');
  await settled(page);
  assert.ok(Math.abs(await width() - before) < 1);
});

test('a click gives measures, history and a proof that opens down to the vectors, beside the source', async () => {
  const page = await open(browser, block);
  await page.mouse.click(...await onScreen(page, 2634, 412));
  assert.match(await page.textContent('#inspector h1'), /^dimension #\d+ 28$/);
  assert.match(await page.textContent('#inspector dl'), /length33\d\.\d px · 28\.\d\d mm/);
  assert.match(await page.textContent('#inspector'), /HistoryStep [\d,]+ · dimension #\d+ by /);
  assert.match(await page.textContent('#source .lit'), /^ {2}rule \w+/);
  // Many conclusions rest on the same few, so each is opened in one place only.
  const openMore = (trees) => {
    const opened = new Set(trees.filter((tree) => tree.open).map((tree) => tree.firstChild.textContent));
    const fresh = trees.filter(({firstChild: {textContent}}) => !opened.has(textContent) && opened.add(textContent));
    fresh.forEach((tree) => tree.firstChild.click());
    return fresh.length;
  };
  while (await page.$$eval('#inspector details', openMore) > 0) {
    await page.waitForFunction(() => [...document.querySelectorAll('details[open]')].every((tree) => tree.children.length > 1));
  }
  assert.match(await page.textContent('#inspector'), /wedge\.fit = [\d.]+, needs > 0\.82/);
  await page.locator('.holds > .row', {hasText: 'wedge.fit'}).first().locator('.where').click();
  assert.match(await page.textContent('#source .lit'), /wedge\.fit > arrow\.least_fit/);
  const arrowheads = page.locator('#inspector summary', {hasText: /^arrowhead #/}).locator('..');
  await arrowheads.locator('.fact .link', {hasText: /^line #/}).first().click();
  assert.match(await page.textContent('#inspector'), /Given, not concluded by a rule.*led to arrowhead/);
  assert.deepEqual(page.problems, []);
});

test('the timeline goes through the firings, of all rules or of one', async () => {
  const page = await open(browser, block);
  await page.click('#first');
  assert.equal(await page.textContent('[data-mode=dimension] button'), '0');
  assert.equal(await painted(page), 0);
  await page.selectOption('#only', 'arrowheads.wedge_on_stroke');
  await page.click('#forth');
  await page.keyboard.press('ArrowRight');
  assert.equal(await page.textContent('#inspector h1'), 'arrowheads.wedge_on_stroke');
  assert.equal(await page.textContent('[data-mode=arrowhead] button'), '2');
  await page.click('#play');
  await page.waitForFunction(() => document.querySelector('[data-mode=arrowhead] button').textContent !== '2');
  await page.click('#play');
  await page.click('#last');
  assert.equal(await page.textContent('[data-mode=dimension] button'), '12');
});

test('what was retracted or lost its claim is shown while it stood, with why it went', async () => {
  linewise(folder, 'trace', `${root}tests/data/version-1.trace`, '-o', 'events.html');
  const page = await open(browser, `file://${folder}/events.html`);
  assert.equal(await page.textContent('[data-mode=doubt] button'), '0');
  await page.fill('#step', '8');
  assert.equal(await page.textContent('[data-mode=doubt] button'), '4');
  await page.locator('#inspector .link', {hasText: /^doubt #/}).first().click();
  assert.match(await page.textContent('#inspector .bad'), /It went at step \d+: it lost its claim on circle #\d+ to ring/);
});

test('users\' text stays text', async () => {
  const nasty = '</script><img src=x onerror="window.harmed=1">';
  const {address} = reportOf(`## ${nasty}\nobject word(text: string)\nruleset s { ## ${nasty}\n rule r when w: word then message w.text }`,
      [{class: 'word', text: nasty, geometry: {type: 'Point', coordinates: [5, 5]}}]);
  const page = await open(browser, address);
  assert.equal(await page.textContent('#inspector li b'), nasty);
  await page.click('#inspector li .link');
  await page.click('#last');
  assert.ok((await page.textContent('#source')).includes(nasty));
  assert.equal(await page.evaluate(() => window.harmed), undefined);
  assert.deepEqual(page.problems, []);
});

test('it shows 100,000 elements, and any one can be found', async () => {
  const {own} = reportOf('object dash', []);
  const line = (x, y) => ({class: 'dash', geometry: {type: 'LineString', coordinates: [[x, y], [x + 20, y + 5]]}});
  writeFileSync(`${own}/facts.json`, JSON.stringify(Array.from({length: 100000}, (_, i) => line(30 * (i % 400), 30 * Math.floor(i / 400)))));
  linewise(own, 'run', '--facts', 'facts.json', '--rules', 'pack', '-o', 'report.html');
  const page = await open(browser, `file://${own}/report.html`);
  assert.ok(await painted(page) > 100000);
  await page.fill('#find', '#54321');
  await page.keyboard.press('Enter');
  assert.match(await page.textContent('#inspector h1'), /^dash #54321/);
  assert.deepEqual(page.problems, []);
});
