import { expect, it } from 'vitest';
import { z } from 'zod';
import { file, jsonSchemaOf, quantity } from '../../src/component/schema.ts';
import { sectionsOfSchema } from '../../src/reference/sections.ts';

/** Each section's title, then its tables' headings and rows. */
const outline = (schema) =>
  sectionsOfSchema(jsonSchemaOf(schema)).map(({ title, tables }) => [
    title,
    ...tables.flatMap(({ heading, keys }) => [
      ...(heading && [heading]),
      ...keys.map(Object.values),
    ]),
  ]);

it('gives each key its unit, bounds, default and meaning', () => {
  const schema = z.object({
    curve: file().describe('A CSV.'),
    count: z.int().min(1).default(2),
    rooms: z.record(z.string(), z.object({ size: z.array(quantity('m', { above: 0, max: 9 })) })),
    limits: z.object({ rise: quantity('deltaK', { min: 0, max: 5 }) }).prefault({ rise: 1 }),
  });
  expect(outline(schema)).toEqual([
    [
      '',
      ['curve', 'file', 'required', 'A CSV.'],
      ['count', 'whole number (≥ 1)', '2', ''],
      ['rooms', 'map of keys', 'required', ''],
      ['rooms.NAME.size', 'list of m (> 0, ≤ 9)', 'required', ''],
      ['limits', 'keys', '{ rise: 1 }', ''],
      ['limits.rise', 'K (0 to 5)', 'required', ''],
    ],
  ]);
});

it('lists a choice among forms once, with what they share before what each has', () => {
  const coil = z.discriminatedUnion('fuel', [
    z.object({ fuel: z.literal('gas'), loss: quantity('1').default(0.2), flue: quantity('m') }),
    z.object({ fuel: z.literal('power'), loss: quantity('1').default(0) }),
  ]);
  expect(outline(z.object({ coil, spares: z.array(coil).optional() }))).toEqual([
    ['', ['coil', '[coil]', 'required', ''], ['spares', 'list of [coil]', '', '']],
    [
      'coil',
      ['fuel', 'text', 'required', 'One of `gas`, `power`.'],
      ['loss', 'number', '0.2', 'With `power` it is 0.'],
      '`gas`',
      ['flue', 'm', 'required', ''],
      '`power`',
    ],
  ]);
});

it('comes to an end in a schema that holds itself', () => {
  const branch = z.object({
    get twigs() {
      return z.array(branch);
    },
  });
  expect(outline(z.object({ trunk: branch }))).toEqual([
    ['', ['trunk', '[trunk]', 'required', '']],
    ['trunk', ['twigs', 'list of [trunk]', 'required', '']],
  ]);
  expect(outline(branch).length).toBeLessThan(3);
});
