import { expect, it } from 'vitest';
import { z } from 'zod';
import { file, jsonSchemaOf, quantity } from '../../src/component/schema.ts';
import { keysOfSchema } from '../../src/scenario/schema-keys.ts';

it('lists each key once, with its unit, its default and the forms that take it', () => {
  const coil = z.discriminatedUnion('fuel', [
    z.object({ fuel: z.literal('gas'), loss: quantity('1').default(0.2), flue: quantity('m') }),
    z.object({ fuel: z.literal('power'), loss: quantity('1').default(0) }),
  ]);
  const schema = z.object({
    curve: file().describe('A CSV.'),
    coil,
    spares: z.array(coil).optional(),
  });
  expect(keysOfSchema(jsonSchemaOf(schema)).map(Object.values)).toEqual([
    ['curve', 'file', 'required', 'A CSV.'],
    ['coil', 'map', 'required', ''],
    ['coil.fuel', '`gas`, `power`', 'required', ''],
    ['coil.loss', 'number', '0.2', 'With `fuel`: gas.'],
    ['coil.loss', 'number', '0', 'With `fuel`: power.'],
    ['coil.flue', 'm', 'required', 'With `fuel`: gas.'],
    ['spares', 'list', '', ''],
    ['spares[]', 'map', '', 'Keys as in `coil`.'],
  ]);
});
