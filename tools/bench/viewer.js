// Drags, zooms and clicks a report in headless Chromium, and prints how long its frames took.
import {pathToFileURL} from 'node:url';
import {launch, open, settled} from '../../tests/browser/support.js';

const browser = await launch();
const opening = performance.now();
const page = await open(browser, pathToFileURL(process.argv[2]).href);
const opened = performance.now() - opening;
for (const box of await page.$$('.layer input')) await box.setChecked(true);
await settled(page);
await page.evaluate(() => {
  window.gaps = [];
  const tick = (last) => requestAnimationFrame((now) => {
    if (last) window.gaps.push(now - last);
    tick(now);
  });
  tick(0);
});
await page.mouse.move(500, 400);
await page.mouse.down();
await page.mouse.move(700, 500, {steps: 60});
await page.mouse.up();
for (let i = 0; i < 30; ++i) await page.mouse.wheel(0, -30);
await settled(page);
await page.mouse.click(600, 450);
const gaps = (await page.evaluate(() => window.gaps)).sort((a, b) => a - b);
const share = (part) => gaps[Math.floor(part * (gaps.length - 1))].toFixed(0);
console.log(`opens in ${(opened / 1000).toFixed(1)} s; a frame takes ${share(0.5)} ms, 95 % at most ${share(0.95)} ms, the worst ${share(1)} ms`);
await browser.close();
if (page.problems.length > 0) throw new Error(page.problems.join('\n'));
