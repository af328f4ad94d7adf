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

/** Opens a file or a server's page in Chromium. `faults` collects script errors and any request beyond it. */
export async function openReport(context, path) {
  requireOrSkip(context, executablePath, 'needs chromium on the PATH');
  const browser = await chromium.launch({
    executablePath,
    args: ['--disable-background-networking'],
  });
  onTestFinished(() => browser.close());
  const offline = !path.startsWith('http:');
  const page = await browser.newPage({ viewport: { width: 1100, height: 900 }, offline });
  const url = offline ? pathToFileURL(path).href : path;
  const faults = [];
  page.setDefaultTimeout(100_000);
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('request', (request) => !request.url().startsWith(url) && faults.push(request.url()));
  await page.goto(url);
  return { page, faults };
}
