import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';

const pages = ['README.md', ...readdirSync('docs', { recursive: true }).map((it) => `docs/${it}`)];

function proseOf(page) {
  return readFileSync(page, 'utf8').replace(/^ *```[^]*?^ *```/gm, '');
}

/** As GitHub makes them from headings. */
function anchorsOf(page) {
  return (proseOf(page).match(/(?<=^#+ ).*/gm) ?? []).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

function isSound(page, link) {
  const [file, anchor] = link.split('#');
  const target = file === '' ? page : join(dirname(page), file);
  return existsSync(target) && (anchor === undefined || anchorsOf(target).includes(anchor));
}

it('every link of the manual leads to a file and a heading that exist', () => {
  const links = pages
    .filter((page) => page.endsWith('.md'))
    .flatMap((page) => {
      const prose = proseOf(page).replace(/`[^`\n]*`/g, '');
      return (prose.match(/(?<=\]\()[^)]+|(?<=src=")[^"]+/g) ?? []).map((link) => [page, link]);
    })
    .filter(([, link]) => !/^https?:/.test(link));
  expect(links.length).toBeGreaterThan(100);
  expect(links.filter(([page, link]) => !isSound(page, link))).toEqual([]);
});
