/** The commands that the README and the manual show. test/tutorials.test.ts follows the tutorials. */
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { loadScenario } from '../../src/scenario/load.ts';
import { ROOT } from '../cli/command.ts';
import { scratchFolder } from '../scratch-folder.ts';

const MAIN = join(ROOT, 'dist/main.js');
const SHIPPED = ['scenarios', 'examples', 'python'];
/** These need a file or a host of the reader's. */
const NOT_RUN = ['--weather', '--at', '--resume', '--warm-start'];

const pages = ['README.md', ...readdirSync('docs').map((name) => `docs/${name}`)]
  .filter((page) => page.endsWith('.md'))
  .map((page) => ({ page, text: readFileSync(page, 'utf8') }));

function wordsOf(line) {
  const words = line.replace(/\s[#&|>].*/, '').match(/(?:'[^']*'|"[^"]*"|\S)+/g);
  return words.map((word) => word.replace(/'([^']*)'|"([^"]*)"/g, '$1$2'));
}

/** In blocks and within sentences. */
const commands = pages.flatMap(({ page, text }) => {
  const shown = text
    .replaceAll('\\\n', '')
    .matchAll(/^(?:npx )?stepwell ([a-z].*)|`(?:npx )?stepwell ([a-z][^`]*)`/gm);
  return [...shown].map(([, block, inline]) => ({ page, words: wordsOf(block ?? inline) }));
});

function isShipped(word = '') {
  return SHIPPED.some((folder) => word.startsWith(`${folder}/`));
}

it.each([...new Set(commands.map(({ words }) => words[0]))])(
  'stepwell %s has the options and the files that are shown',
  (name) => {
    const help = execFileSync(process.execPath, [MAIN, name, '--help'], { encoding: 'utf8' });
    expect(help).toContain(`Usage: stepwell ${name}`);
    const known = help.match(/(?<=^ {2}(-\w, )?)--[\w-]+/gm);
    for (const { page, words } of commands.filter((it) => it.words[0] === name)) {
      for (const flag of words.filter((word) => word.startsWith('--')))
        expect(known, page).toContain(flag.split('=')[0]);
      for (const file of words.filter(isShipped))
        expect(existsSync(file), `${page}: ${file}`).toBe(true);
    }
  },
);

/** The command for the first hours of its period. */
async function shortened(words) {
  const setsEnd = (i) => words[i] === '--to' || words[i + 1]?.startsWith('time.duration=');
  const kept = words.filter((_, i) => !setsEnd(i) && !setsEnd(i - 1));
  const { time } = (await loadScenario(words[1])).settings;
  const changes = {
    ...(time.to && { to: null }),
    ...(!time.from && !time.duration && !words.includes('--from') && { from: '01-01' }),
    duration: Math.min(time.duration ?? Infinity, 7200),
    warmup: false,
  };
  return [
    ...kept,
    ...Object.entries(changes).flatMap(([key, it]) => ['--set', `time.${key}=${it}`]),
  ];
}

const runnable = commands
  .filter(
    ({ words: [name, file] }) => ['run', 'describe', 'study'].includes(name) && isShipped(file),
  )
  .filter(({ words }) => !words.some((word) => NOT_RUN.includes(word)));

it.each([...new Map(runnable.map(({ words }) => [words.join(' '), words]))])(
  'stepwell %s runs',
  async (_, words) => {
    const path = scratchFolder();
    for (const folder of SHIPPED) symlinkSync(join(ROOT, folder), path(folder));
    const args = [MAIN, ...(await shortened(words))];
    const { status, stderr } = spawnSync(process.execPath, args, { cwd: path(), encoding: 'utf8' });
    expect(status, stderr).toBe(0);
  },
);
