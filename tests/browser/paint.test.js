// `linewise teach --layers`, in headless Chromium.
import assert from 'node:assert/strict';
import {once} from 'node:events';
import {appendFileSync, readFileSync, readdirSync, renameSync, writeFileSync} from 'node:fs';
import {test} from 'node:test';
import {launch, linewise, onScreen, open, scratch, settled, start} from './support.js';

const [PAPER, GREEN, RED] = [[240, 232, 210], [170, 205, 140], [190, 50, 40]];
const WOODS = [[40, 30], [330, 30]];
/** Half wood and half paper, so that a model cannot be sure of it. */
const FADED = [330, 240];

/** Two woods, a faded one, and two red trails, in the top left corner of a sheet. */
function seriesSheet(width = 500, height = 400) {
  const pixels = Buffer.alloc(3 * width * height, Buffer.from(PAPER));
  let seed = 1;
  for (let y = 0; y < 400; ++y) {
    for (let x = 0; x < 500; ++x) {
      const inside = ([left, top]) => x >= left && x < left + 120 && y >= top && y < top + 110;
      const colour = Math.abs(y - 180) < 3 || Math.abs(x - 240) < 3 ? RED : WOODS.some(inside) ? GREEN :
        inside(FADED) ? PAPER.map((level, i) => (level + GREEN[i]) / 2) : PAPER;
      seed = seed * 16807 % 2147483647;
      pixels.set(colour.map((level) => level + seed % 13 - 6), 3 * (y * width + x));
    }
  }
  return Buffer.concat([Buffer.from(`P6 ${width} ${height} 255\n`), pixels]);
}

async function stop(server) {
  server.kill();
  await once(server, 'exit');
}

const predicted = (page) => page.waitForSelector('#predicted[aria-busy=false]', {state: 'attached'});

async function paint(page, from, to) {
  await page.mouse.move(...await onScreen(page, ...from));
  await page.mouse.down();
  await page.mouse.move(...await onScreen(page, ...to), {steps: 4});
  await Promise.all([page.waitForResponse(/stroke/), page.mouse.up()]);
  await predicted(page);
}

async function addClass(page, name, kind) {
  await page.fill('#name', name);
  await page.click(`#${kind}`);
  await page.waitForSelector(`.class[aria-pressed=true]:has-text("${name.replace(' ', '_')}")`);
}

/** The class whose colour the result has at a pixel of the sheet. */
function classAt(page, x, y) {
  return page.$eval('#predicted', (canvas, [u, v]) => {
    const [red, green, blue] = canvas.getContext('2d').getImageData(u - canvas.offsetLeft, v - canvas.offsetTop, 1, 1).data;
    const rows = [...document.querySelectorAll('.class')];
    return rows.find((row) => row.querySelector('.swatch').style.background === `rgb(${red}, ${green}, ${blue})`)?.children[2].textContent;
  }, [x, y]);
}

const strokeCount = (page) => page.locator('#strokes > g').count();

test('strokes are previewed, erased, undone, kept and saved, and batch then finds their classes', async (t) => {
  const folder = scratch({'pack/knowledge.yaml': 'extends: city-map', 'my scans/<i>one.ppm': seriesSheet()});
  const first = await start(folder, 'teach', 'my scans/<i>one.ppm', '--rules', 'pack');
  const browser = await launch();
  t.after(() => Promise.all([browser.close(), first.server.kill()]));
  let page = await open(browser, first.address);
  assert.equal(await page.textContent('#title'), '<i>one.ppm');
  await page.click('#offered >> text="road"');
  assert.equal(await page.inputValue('#name'), 'road');

  await addClass(page, 'oak wood', 'area');
  await paint(page, [60, 50], [140, 120]);
  assert.equal(await page.isVisible('#predicted'), false);
  await page.keyboard.press('x');
  await paint(page, [30, 230], [200, 350]);
  await addClass(page, 'trail', 'line');
  await paint(page, [20, 180], [220, 180]);
  const classes = async () => [await classAt(page, 390, 85), await classAt(page, 400, 180), await classAt(page, 100, 370)];
  assert.deepEqual(await classes(), ['oak_wood', 'trail', undefined]);

  await page.keyboard.press('e');
  await paint(page, [120, 170], [120, 190]);
  assert.equal(await strokeCount(page), 4);
  await page.keyboard.press('u');
  await predicted(page);
  assert.equal(await strokeCount(page), 3);
  await page.fill('#opacity', '80');
  assert.equal(await page.$eval('#predicted', ({style}) => style.opacity), '0.8');
  await page.keyboard.press('d');
  await page.waitForSelector('#marks:visible');
  assert.deepEqual(page.problems, []);
  await page.fill('#name', '<b>x');
  await page.click('#area');
  assert.match(await page.textContent('#error:visible'), /<b>x.*will not do/);

  first.server.kill('SIGKILL');
  await once(first.server, 'exit');
  renameSync(`${folder}/my scans/<i>one.ppm`, `${folder}/my scans/one.ppm`);
  const {address, server} = await start(folder, 'teach', 'my scans/one.ppm', '--rules', 'pack');
  t.after(() => server.kill());
  page = await open(browser, address);
  await predicted(page);
  assert.deepEqual([await strokeCount(page), await classes()], [3, ['oak_wood', 'trail', undefined]]);
  await page.keyboard.press('s');
  assert.match(await page.textContent('#report:visible'), /oak_wood/);
  assert.equal(await page.textContent('#command'), 'linewise batch \'my scans\' --rules pack -o results --format gpkg');
  assert.match(await page.textContent('#status'), /saved in the pack/);
  assert.deepEqual(page.problems, []);
  linewise(folder, 'batch', '.', '--rules', 'pack', '-o', 'results');
  assert.ok(!readdirSync(`${folder}/results`).includes('pack'), 'the crops in the pack are no sheets');
  const {features} = JSON.parse(readFileSync(`${folder}/results/my scans/one.geojson`, 'utf8'));
  const found = features.map(({properties}) => properties.class);
  assert.ok(found.includes('oak_wood') && found.includes('trail'), found.join());
});

test('a large sheet is classified in part and shown sharp, and saving again leaves no old crop', async (t) => {
  const folder = scratch({'pack/knowledge.yaml': 'extends: common', 'large.ppm': seriesSheet(3200, 900)});
  const {address, server} = await start(folder, 'teach', 'large.ppm', '--rules', 'pack', '--layers');
  const browser = await launch();
  t.after(() => Promise.all([browser.close(), server.kill()]));
  const ask = async (route, body) => (await fetch(address + route, {method: 'POST', body: JSON.stringify(body)})).json();
  await ask('stroke', {of: 'wood', width: 14, points: [[60, 50], [140, 120]]});
  await ask('stroke', {of: 'nothing', width: 14, points: [[30, 230], [200, 350]]});
  await ask('stroke', {of: 'nothing', width: 14, points: [[3000, 800]]});
  const {window: [left, top, right, bottom]} = await ask('preview', {view: [-500, -500, 5000, 5000]});
  assert.deepEqual([Math.round((right - left) * (bottom - top) / 1e5), right, bottom], [10, 3200, 900]);
  const {unsure: [[x, y]]} = await ask('preview', {view: [280, 210, 500, 400]});
  assert.ok(x > FADED[0] - 32 && x < FADED[0] + 120 && y > FADED[1] - 32 && y < FADED[1] + 110, `${x},${y}`);

  const crops = () => new Set(readdirSync(`${folder}/pack/layers`).flatMap((name) => /^large-\w+-\d+/.exec(name) ?? [])).size;
  await ask('save', {});
  assert.equal(crops(), 2);
  linewise(folder, 'learn', 'pack');
  await ask('undo', {});
  await ask('save', {});
  assert.equal(crops(), 1);

  const page = await open(browser, address);
  await page.mouse.move(...await onScreen(page, 200, 200));
  await page.mouse.wheel(0, -900);
  await page.waitForSelector('#detail:visible');
  await settled(page);
  await predicted(page);
  assert.equal(await page.$eval('#detail', (image) => image.naturalWidth / image.offsetWidth), 1);
  assert.equal(await classAt(page, 390, 85), 'wood');
  assert.deepEqual(page.problems, []);
});

test('bad strokes are refused, a damaged file names its line, and the pack decides which page opens', async (t) => {
  const folder = scratch({'pack/knowledge.yaml': 'extends: city-map', 'plain/knowledge.yaml': 'extends: common', 'one.ppm': seriesSheet()});
  const teach = (pack, ...flags) => ['teach', 'one.ppm', '--rules', pack, ...flags];
  for (const words of [teach('plain'), teach('pack', '--pictures')]) {
    const boxing = await start(folder, ...words, '--anyway');
    assert.match(await (await fetch(boxing.address)).text(), /<title>Linewise teaching/);
    boxing.server.kill('SIGKILL');
  }
  assert.throws(() => linewise(folder, ...teach('topographic')), /linewise new/);

  const {address, server} = await start(folder, ...teach('pack'));
  t.after(() => server.kill());
  const ask = async (route, body) => (await fetch(address + route, {method: 'POST', body: JSON.stringify(body)})).text();
  const good = {of: 'wood', width: 10, points: [[50, 50], [150, 50]]};
  assert.match(await ask('undo', {}), /nothing to undo/);
  await ask('stroke', good);
  assert.match(await ask('save', {}), /two classes/);
  for (const [change, why] of [[{of: 'ignore'}, /will not do/], [{width: 0}, /1 to 200 px/], [{points: [[501, 0]]}, /not on the sheet/],
    [{points: []}, /at least 1/], [{lines: true}, /labelled as areas/], [{of: 'trail', lines: true, points: [[5, 5]]}, /drag along/]]) {
    assert.match(await ask('stroke', {...good, ...change}), why);
  }
  const {strokes} = JSON.parse(await ask('stroke', {of: 'nothing', width: 20, points: [[100, 30], [100, 70]]}));
  assert.deepEqual(strokes.map(({points}) => points.flat().map(Math.round)), [[50, 50, 89, 50], [111, 50, 150, 50], [100, 30, 100, 70]]);
  assert.throws(() => linewise(folder, ...teach('pack')), /another painting of this sheet/);
  await stop(server);

  const file = `${folder}/pack/strokes/${readdirSync(`${folder}/pack/strokes`)[0]}`;
  appendFileSync(file, '{"of": "wood"}\n');
  assert.throws(() => linewise(folder, ...teach('pack')), /\.jsonl:4: error: not a line of a painting's strokes/);
  writeFileSync(file, '{"linewise_strokes": 2}\n');
  assert.throws(() => linewise(folder, ...teach('pack')), /version 1, not 2/);
});
