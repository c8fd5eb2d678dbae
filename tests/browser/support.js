import {execFileSync, spawn} from 'node:child_process';
import {once} from 'node:events';
import {existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import path from 'node:path';
import {createInterface} from 'node:readline';
import {fileURLToPath} from 'node:url';
import {chromium} from 'playwright-core';

export const root = fileURLToPath(new URL('../..', import.meta.url));
const program = path.join(root, 'build/linewise');

/** A temporary folder with these files, removed when the process ends. */
export function scratch(files = {}) {
  const folder = mkdtempSync(path.join(tmpdir(), 'linewise-test-'));
  process.on('exit', () => rmSync(folder, {recursive: true, force: true}));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), {recursive: true});
    writeFileSync(path.join(folder, name), text);
  }
  return folder;
}

export function linewise(cwd, ...words) {
  return execFileSync(program, words, {cwd, encoding: 'utf8', stdio: 'pipe'});
}

export const serve = (cwd, ...words) => start(cwd, 'debug', '--web', ...words);

/** Starts a command that serves a page, and gives its address and the process. */
export async function start(cwd, ...words) {
  const server = spawn(program, [...words, '-q'], {cwd, stdio: ['ignore', 'pipe', 'inherit']});
  process.on('exit', () => server.kill());
  const [address] = await once(createInterface(server.stdout), 'line');
  return {address, server};
}

export function launch() {
  const executablePath = process.env.CHROMIUM ?? process.env.PATH.split(':').map((folder) => path.join(folder, 'chromium')).find(existsSync);
  return chromium.launch({executablePath, args: ['--disable-gpu', '--disable-quic', '--disable-background-networking']});
}

/** Opens a page. Its `problems` are script errors, and requests to anywhere else. */
export async function open(browser, address, options = {}) {
  const page = await browser.newPage({viewport: {width: 1500, height: 900}, ...options});
  page.setDefaultTimeout(60000);
  page.problems = [];
  page.on('pageerror', (error) => page.problems.push(error.message));
  page.on('console', (message) => message.type() === 'error' && page.problems.push(message.text()));
  page.on('request', (request) => /^(data|blob):/.test(request.url()) || request.url().startsWith(address) || page.problems.push(request.url()));
  await page.goto(address);
  await page.waitForSelector('#inspector h1');
  await settled(page);
  return page;
}

export function settled(page) {
  return page.waitForSelector('#sheet[aria-busy=false]');
}

/** Where a pixel of the sheet is on the screen. */
export function onScreen(page, x, y) {
  return page.$eval('#paper', (paper, [u, v]) => {
    const box = paper.getBoundingClientRect();
    return [box.left + u * box.width / paper.offsetWidth, box.top + v * box.height / paper.offsetHeight];
  }, [x, y]);
}

/** How many pixels the layers cover. */
export async function painted(page) {
  await settled(page);
  return page.$eval('#overlay', (canvas) =>
    new Uint32Array(canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.buffer).filter(Boolean).length);
}

/** On the pillow block it doubts the largest number, leaves the title unread, and misses the numbers that stand upright. */
export const doubtingPack = {'pack/main.rules': `use common.review
  object size(value: number, text: string, text_box: polygon)
  object unread(guess: string, text_box: polygon)
  ruleset s {
    rule size when a: lettering where a.presence > 0.8, known(number(a.text)), turn(direction(a), 0deg) < 10deg or a.source == typed
      then make size(value: number(a.text), text: a.text, text_box: box(a)) from a
    rule title when a: lettering where a.text == "PILLOW BLOCK" then make unread(guess: a.text, text_box: box(a)) from a
    rule odd when a: size where a.value == 120 then mark a as flagged(reason: "<b>too large")
  }`};
