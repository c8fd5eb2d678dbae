// Takes the pictures of the viewer for docs/debugging.md. render.sh calls it.
import {launch, onScreen, open, root, serve, settled} from '../tests/browser/support.js';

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
await browser.close();
