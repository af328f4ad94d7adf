import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { onTestFinished } from 'vitest';
import { requireOrSkip } from '../outside-data.ts';

const executablePath = (process.env.PATH ?? '')
  .split(delimiter)
  .map((folder) => join(folder, 'chromium'))
  .find(existsSync);

/** Opens a report in Chromium. `faults` collects script errors and any request beyond the file. */
export async function openReport(context, path) {
  requireOrSkip(context, executablePath, 'needs chromium on the PATH');
  const browser = await chromium.launch({
    executablePath,
    args: ['--disable-background-networking'],
  });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1100, height: 900 }, offline: true });
  const url = pathToFileURL(path).href;
  const faults = [];
  page.setDefaultTimeout(100_000);
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('request', (request) => request.url() !== url && faults.push(request.url()));
  await page.goto(url);
  return { page, faults };
}
