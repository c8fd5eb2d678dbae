// Takes the pictures of the viewer, a review and teaching for the docs. render.sh calls it.
import {readFileSync} from 'node:fs';
import {launch, onScreen, open, root, scratch, serve, settled, start} from '../tests/browser/support.js';

const browser = await launch();
const shots = [['viewer', [], 'left'], ['why-not', ['--set', 'figure.gap=0.3'], 'right']];
for (const [name, settings, button] of shots) {
  const {address, server} = await serve(root, 'examples/drawings/pillow-block.jpg', '--rules', 'mechanical', ...settings);
  const page = await open(browser, address);
  await page.mouse.move(...await onScreen(page, 2900, 560));
  await page.mouse.wheel(0, -300);
  await page.check('[data-mode=arrowhead] input');
  await page.selectOption('#target', 'dimension');
  await settled(page);
  await page.mouse.click(...await onScreen(page, 2634, 412), {button});
  await page.waitForSelector('#source:visible');
  await page.mouse.move(0, 0);
  await page.screenshot({path: `${root}build/${name}.png`});
  server.kill();
}

const sheet = `${root}examples/drawings/site-a`;
const truth = JSON.parse(readFileSync(`${sheet}.truth.json`, 'utf8')).features;
const folder = scratch({'pack/knowledge.yaml': 'extends: symbols'});
const {address, server} = await start(folder, 'review', `${sheet}.png`, '--rules', 'pack', '--answers', 'answers');
let state = await (await fetch(`${address}state`)).json();
while (state.answers < 30) {
  const [, x, y] = state.question.rings[0];
  const label = truth.find(({geometry: {coordinates: [u, v]}}) => Math.hypot(u - x, v - y) < 45).properties.class;
  const body = JSON.stringify({turn: state.turn, do: 'label', ids: [state.question.id], label});
  state = await (await fetch(`${address}answer`, {method: 'POST', body})).json();
}
const page = await open(browser, address);
await page.waitForTimeout(1000);
await page.screenshot({path: `${root}build/review.png`});
server.kill();

const taught = scratch({'pack/knowledge.yaml': 'extends: diagram'});
const teaching = await start(taught, 'teach', `${sheet}.png`, '--rules', 'pack', '--turned');
for (const of of ['valve', 'cabinet', 'marker']) {
  const [x, y] = truth.findLast(({properties}) => properties.class === of).geometry.coordinates;
  await fetch(`${teaching.address}answer`, {method: 'POST', body: JSON.stringify({do: 'teach', of, box: [x - 36, y - 36, x + 36, y + 36]})});
}
const lesson = await open(browser, teaching.address);
await lesson.waitForSelector('#offers[aria-busy=false]');
await lesson.screenshot({path: `${root}build/teach.png`});
teaching.server.kill();
await browser.close();
