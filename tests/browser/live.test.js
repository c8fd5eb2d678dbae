// `linewise debug --web`, with its page in headless Chromium.
import assert from 'node:assert/strict';
import {once} from 'node:events';
import {cpSync, readFileSync, renameSync, writeFileSync} from 'node:fs';
import {get} from 'node:http';
import {test} from 'node:test';
import {launch, linewise, onScreen, open, root, scratch, serve} from './support.js';

const drawing = `${root}examples/drawings/latch.png`;

function packFolder() {
  const folder = scratch();
  cpSync(`${root}tests/data/events`, `${folder}/pack`, {recursive: true});
  return folder;
}

/** As editors do it: a new file takes the old one's name. */
function save(file, from, to) {
  writeFileSync(`${file}~`, readFileSync(file, 'utf8').replace(from, to));
  renameSync(`${file}~`, file);
}

test('saving a file runs the pack again, shows what changed, and answers why-not afresh', async (t) => {
  const folder = packFolder();
  const {address, server} = await serve(folder, drawing, '--rules', 'pack');
  const browser = await launch();
  t.after(() => Promise.all([browser.close(), server.kill()]));
  const page = await open(browser, address);
  const shows = (selector, text) => page.locator(selector, {hasText: text}).first().waitFor();
  assert.equal(await page.textContent('[data-mode=ring] button'), '4');

  save(`${folder}/pack/knowledge.yaml`, '2mm', '0.5mm');
  await shows('#inspector h1', '4 new, 4 gone');
  assert.match(await page.textContent('#inspector'), /Newdoubt #.*Gonering /);

  await page.selectOption('#target', 'ring');
  await page.mouse.click(...await onScreen(page, 686, 174), {button: 'right'});
  await shows('#inspector .fails', /rim\.radius = [\d.]+mm, needs < 0\.5mm; constant ring\.largest, pack\/knowledge\.yaml:5/);
  assert.match(await page.textContent('#source .lit'), /rim\.radius < ring\.largest/);

  save(`${folder}/pack/events.rules`, 'rim: circle where rim.radius', 'rim: circel where rim.radius');
  await shows('#error', "unknown mode 'circel'");
  assert.equal(await page.textContent('[data-mode=doubt] button'), '4');

  save(`${folder}/pack/events.rules`, 'circel where rim.radius < ring.largest', 'circle where rim.radius < 3 * ring.largest');
  await shows('#inspector', 'rings.sure did fire');
  await page.waitForSelector('#error', {state: 'hidden'});
  assert.deepEqual(page.problems, []);

  server.kill('SIGINT');
  assert.deepEqual(await once(server, 'exit'), [0, null]);
  await shows('#status', 'The server has stopped');
});

test('the server listens on loopback only, and answers only its own page', async (t) => {
  const folder = packFolder();
  const {address, server} = await serve(folder, drawing, '--rules', 'pack');
  t.after(() => server.kill());
  const {port} = new URL(address);
  const status = async (route, headers = {}) => (await once(get(address + route, {headers}), 'response'))[0].resume().statusCode;
  const listening = readFileSync('/proc/net/tcp', 'utf8').split('\n').map((row) => row.trim().split(/\s+/))
      .filter(([, local, , state]) => state === '0A' && parseInt(local.split(':')[1], 16) === Number(port));
  assert.deepEqual(listening.map(([, local]) => local.split(':')[0]), ['0100007F']);
  assert.equal(await status('data'), 200);
  assert.equal(await status('data', {Host: `localhost:${port}`, Origin: `http://localhost:${port}`}), 200);
  for (const headers of [{Origin: 'http://other.invalid'}, {Origin: 'null'}, {Host: `other.invalid:${port}`}, {'Sec-Fetch-Site': 'cross-site'}]) {
    assert.equal(await status('data', headers), 403);
  }
  assert.equal(await status('pack/events.rules'), 404);
  assert.equal(await status('why-not?target=ring&at=nowhere'), 400);
  assert.throws(() => linewise(folder, 'debug', '--web', drawing, '--rules', 'pack', '--port', port), /cannot listen on port/);
});
