// `linewise teach`, and the pictures in why-not, in headless Chromium.
import assert from 'node:assert/strict';
import {existsSync, readFileSync, readdirSync, writeFileSync} from 'node:fs';
import {test} from 'node:test';
import {launch, linewise, onScreen, open, scratch, serve, start} from './support.js';

const VALVE = [[-30, -20, 30, 20], [30, 20, 30, -20], [30, -20, -30, 20], [-30, 20, -30, -20]];
const FUNNEL = [[-30, -25, -30, 25], [-30, 25, 30, 0], [30, 0, -30, -25], [-8, -16, -8, 16]];
/** Rows of symbols on pipes. One valve has a stem, and the last has lost a side. */
const ROWS = [[VALVE, VALVE, VALVE, [...VALVE, [0, 0, 0, -18]]], [FUNNEL, FUNNEL, FUNNEL, FUNNEL], [VALVE, FUNNEL, VALVE, VALVE.slice(0, 3)]];
const placeOf = (row, column) => [200 + 300 * column, 150 + 200 * row];

function plantFolder() {
  const [width, height] = [1300, 700];
  const pixels = Buffer.alloc(width * height, 255);
  ROWS.forEach((symbols, row) => symbols.forEach((strokes, column) => {
    const [x, y] = placeOf(row, column);
    for (const [a, b, c, d] of [...strokes, [-150, 0, -30, 0], [30, 0, 150, 0]]) {
      for (let t = 0; t <= 1; t += 0.004) {
        const first = Math.round(y + b + t * (d - b)) * width + Math.round(x + a + t * (c - a)) - 1;
        for (const down of [-width, 0, width]) pixels.fill(0, first + down, first + down + 3);
      }
    }
  }));
  return scratch({
    'pack/knowledge.yaml': 'extends: diagram', 'plant.pgm': Buffer.concat([Buffer.from(`P5 ${width} ${height} 255\n`), pixels]),
  });
}

/** Does something, and waits until the page has the server's reply. */
async function step(page, action) {
  await Promise.all([page.waitForResponse(/answer/), action()]);
  await page.waitForSelector('body[aria-busy=false]');
}

async function drag(page, [x, y], across, down) {
  await page.mouse.move(...await onScreen(page, x - across, y - down));
  await page.mouse.down();
  await page.mouse.move(...await onScreen(page, x + across, y + down), {steps: 3});
  await page.mouse.up();
}

async function name(page, of) {
  await page.keyboard.type(of);
  await step(page, () => page.keyboard.press('Enter'));
}

/** As the page has them when the whole pack has run. */
async function counts(page) {
  await page.waitForSelector('#offers[aria-busy=false]');
  return Object.fromEntries(await page.$$eval('.class', (rows) =>
    rows.map(({children}) => [children[1].textContent, Number(children[2].textContent)])));
}

test('boxed symbols, counter-examples and offered shapes are taught, undone, and kept in the pack', async (t) => {
  const folder = plantFolder();
  const {address, server} = await start(folder, 'teach', 'plant.pgm', '--rules', 'pack');
  const browser = await launch();
  t.after(() => Promise.all([browser.close(), server.kill()]));
  const page = await open(browser, address);
  const pictures = () => readdirSync(`${folder}/pack/pictures`).sort();

  await drag(page, placeOf(0, 0), 45, 30);
  await name(page, 'valve');
  const lit = Number(/(\d+) more found/.exec(await page.textContent('#rate'))[1]);
  assert.ok(lit >= 6, `${lit} light up at once`);
  assert.deepEqual(await counts(page), {valve: lit});
  await step(page, () => page.keyboard.press('u'));
  assert.deepEqual([await counts(page), pictures(), existsSync(`${folder}/pack/learned.rules`)], [{}, [], false]);
  await drag(page, placeOf(0, 0), 45, 30);
  await name(page, 'valve');
  await counts(page);

  await step(page, async () => page.mouse.click(...await onScreen(page, ...placeOf(0, 3))));
  assert.deepEqual(await counts(page), {valve: lit - 1});
  await page.locator('.offer', {hasText: '5 times'}).click();
  await name(page, 'funnel');
  assert.deepEqual(await counts(page), {funnel: 5, valve: lit - 1});
  await drag(page, placeOf(2, 3), 45, 30);
  await step(page, () => page.locator('.class', {hasText: 'valve'}).click());
  assert.deepEqual(await counts(page), {funnel: 5, valve: 6});
  assert.deepEqual(pictures(), ['funnel.png', 'nothing.png', 'valve-2.png', 'valve.png']);
  const found = JSON.parse(linewise(folder, 'run', 'plant.pgm', '--rules', 'pack', '-q')).features;
  assert.equal(found.filter(({properties}) => properties.class === 'valve').length, 6);
  assert.deepEqual(page.problems, []);

  await drag(page, [350, 250], 30, 30);
  await name(page, 'paper');
  assert.match(await page.textContent('#error'), /blank/);
  await drag(page, placeOf(1, 0), 45, 35);
  await name(page, '../<b>');
  assert.match(await page.textContent('#error'), /<b>.*will not do/);
  assert.equal(pictures().length, 4);
});

test('undoing leaves rules that were edited meanwhile, and a shipped pack is not taught', async (t) => {
  const folder = plantFolder();
  assert.throws(() => linewise(folder, 'teach', 'plant.pgm', '--rules', 'diagram'), /linewise new/);
  const {address, server} = await start(folder, 'teach', 'plant.pgm', '--rules', 'pack');
  t.after(() => server.kill());
  const send = async (lesson) => (await fetch(`${address}answer`, {method: 'POST', body: JSON.stringify(lesson)})).status;
  for (const box of [[-90, -90, -10, -10], [0, 0, 1e300, 1e300], [245, 180, 155, 120]]) {
    assert.equal(await send({do: 'teach', of: 'valve', box}), 400);
  }
  assert.equal(await send({do: 'reject', at: [200, 150]}), 400);
  assert.equal(await send({do: 'undo'}), 400);
  assert.equal(await send({do: 'teach', of: 'valve', box: [155, 120, 245, 180]}), 200);
  const edited = `${readFileSync(`${folder}/pack/learned.rules`, 'utf8')}# Mine.\n`;
  writeFileSync(`${folder}/pack/learned.rules`, edited);
  assert.equal(await send({do: 'undo'}), 200);
  assert.equal(readFileSync(`${folder}/pack/learned.rules`, 'utf8'), edited);
});

test('why-not lays the picture over the place, and says where ink is missing and extra', async (t) => {
  const folder = plantFolder();
  const teaching = await start(folder, 'teach', 'plant.pgm', '--rules', 'pack');
  await fetch(`${teaching.address}answer`, {method: 'POST', body: JSON.stringify({do: 'teach', of: 'valve', box: [155, 120, 245, 180]})});
  teaching.server.kill();
  const rules = `${folder}/pack/learned.rules`;
  writeFileSync(rules, readFileSync(rules, 'utf8').replace(/it\.fit >= [\d.]+/, 'it.fit >= 0.99'));

  linewise(folder, 'run', 'plant.pgm', '--rules', 'pack', '--trace', 'trace');
  const whyNot = (place) => linewise(folder, 'why-not', 'trace', 'valve', '--at', place.join());
  assert.match(whyNot(placeOf(2, 3)), /^likeness #\d+ at .* like the picture valve\n.*\d % of the picture's ink is there; ink is missing .* left/);
  assert.match(whyNot(placeOf(0, 3)), /explains \d+ % of the ink there; ink is extra mostly at the top, about 1\d\d\d,1\d\d/);
  assert.match(whyNot([350, 250]), /^Nothing here is even half like a picture of valve/);

  const {address, server} = await serve(folder, 'plant.pgm', '--rules', 'pack');
  const browser = await launch();
  t.after(() => Promise.all([browser.close(), server.kill()]));
  const page = await open(browser, address);
  await page.selectOption('#target', 'valve');
  await page.mouse.move(...await onScreen(page, ...placeOf(2, 3)));
  await page.mouse.wheel(0, -600);
  await page.waitForTimeout(200);
  await page.mouse.click(...await onScreen(page, ...placeOf(2, 3)), {button: 'right'});
  await page.waitForSelector('#laid');
  /** Whether the marks about a pixel of the sheet have dots in which one of red, green and blue leads. */
  const dotted = async (x, y, channel) => page.waitForFunction(([u, v, lead]) => {
    const canvas = document.querySelector('#marks');
    const {left, top} = canvas.getBoundingClientRect();
    const {data} = canvas.getContext('2d').getImageData(u - left - 8, v - top - 8, 16, 16);
    return data.some((_, i) => i % 4 === 0 && data[i + 3] > 200 &&
      [0, 1, 2].every((other) => other === lead || data[i + lead] > data[i + other] + 50));
  }, [...await onScreen(page, x, y), channel], {timeout: 5000});
  await dotted(1070, 541, 0);
  await dotted(1115, 560, 1);
  assert.deepEqual(page.problems, []);
});
