import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { simulate } from '../../src/index.ts';
import { formatFigure } from '../../src/report/format.ts';
import { stepwell } from '../cli/command.ts';
import { scratchFolder } from '../scratch-folder.ts';
import { openReport } from './browser.ts';

const ROOM = 'scenarios/coupling/light-room.yaml';

it("shows a run's figures, building, months, series, heat map, components and ledger", async (context) => {
  const path = scratchFolder();
  const { metrics } = await simulate('scenarios/bestest/600.yaml', {
    from: '01-25',
    to: '02-05',
    out: path(),
  });
  const { page, faults } = await openReport(context, path('report.html'));

  expect(await page.locator('.tiles').innerText()).toContain(
    formatFigure(metrics['load.heating'].value),
  );
  expect(await page.locator('.warnings').innerText()).toContain('synthetic');
  expect(await page.locator('.building').first().locator('.window').count()).toBe(2);
  expect(await page.locator('.box').count()).toBeGreaterThanOrEqual(6);
  expect(await page.locator('section', { hasText: 'Ledger' }).innerText()).toMatch(/heat[^]*water/);

  const tips = await page.locator('svg[aria-label="Monthly loads"] title').allTextContents();
  const heating = tips.flatMap((tip) => /heating: ([\d.]+)/.exec(tip)?.[1] ?? []).map(Number);
  expect(heating).toHaveLength(2);
  expect(heating[0] + heating[1]).toBeCloseTo(metrics['load.heating'].value, 0);

  const key = page.locator('.heat-map p');
  expect(await key.innerText()).toMatch(/20 °C\s+27 °C/);
  await page.locator('.heat-map select').selectOption('hvac.heating[room]');
  expect(await key.innerText()).toMatch(/^0 W/);

  const plot = page.locator('.u-over').first();
  await plot.scrollIntoViewIfNeeded();
  const { x, y, width } = await plot.boundingBox();
  const timeAtRightEdge = async () => {
    await page.mouse.move(x + width - 2, y + 50, { steps: 2 });
    return page.locator('.u-value').first().innerText();
  };
  await expect.poll(timeAtRightEdge, { timeout: 60_000 }).toMatch(/Feb/);
  await page.mouse.move(x + 10, y + 50);
  await page.mouse.down();
  await page.mouse.move(x + width / 4, y + 50, { steps: 4 });
  await page.mouse.up();
  await expect.poll(timeAtRightEdge, { timeout: 60_000 }).toMatch(/Jan/);
  expect(faults).toEqual([]);
});

it("keeps users' names as text", async (context) => {
  const path = scratchFolder();
  const names = ['</script><script>throw 1</script>', '<img src=x>', '=1+1', 'a,"b"'];
  const zones = Object.fromEntries(names.map((name) => [name, { volume: 10 }]));
  const components = { zones: { use: 'zones/well-mixed' } };
  await simulate(
    { stepwell: 1, title: names[0], time: { to: '01-08' }, building: { zones }, components },
    { out: path() },
  );
  const { page, faults } = await openReport(context, path('report.html'));
  expect(await page.locator('h1').innerText()).toBe(names[0]);
  expect((await page.locator('.u-label').allInnerTexts()).slice(1)).toEqual(names);
  expect(faults).toEqual([]);
});

it('plots a study against step and cost', async () => {
  const path = scratchFolder();
  await stepwell(
    'study',
    ROOM,
    '--to',
    '01-01',
    '--schemes',
    'jacobi,iterative',
    '--steps',
    '1min,15min',
    '--out',
    path(),
  );
  const text = readFileSync(path('report.html'), 'utf8');
  // Two measures against two axes, each with three stable runs and the two ends of the reference's line.
  expect(text.match(/<circle/g)).toHaveLength(2 * 2 * (3 + 2));
  expect(text).toMatch(/class="bad"\s*>unstable/);
});

it('overlays the series of two runs', async (context) => {
  const path = scratchFolder();
  for (const step of [300, 900])
    await simulate(ROOM, { to: '01-01', step, out: path(`run${step}`) });
  await stepwell('compare', path('run300'), path('run900'), '--out', path('both'));
  const { page, faults } = await openReport(context, path('both/report.html'));
  expect(await page.locator('.u-legend').innerText()).toMatch(/run300[^]*run900/);
  expect(faults).toEqual([]);
});
