import { expect, it } from 'vitest';
import { catalog } from '../../components/catalog.ts';
import { suggest } from '../../src/component/spelling.ts';

it.each([
  ['zones/wel-mixed', /^Did you mean "zones\/well-mixed"\?$/],
  ['transfer-functions', /^Choose from envelope\/transfer-functions, .* and \d+ more\.$/],
  ['plant', /^Choose from plant\/ideal, plant\/loops, /],
])('leads from %s to the name that was meant', (wrong, remedy) => {
  expect(suggest(wrong, Object.keys(catalog))).toMatch(remedy);
});
