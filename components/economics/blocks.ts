/** Prices that change with the amount used. */
import { InputError, quantity, z, type DataPath } from '../../src/component/index.ts';

const size = z.number().positive().optional();

const blockSchema = z.strictObject({
  upTo: size.describe('Where it ends, counted from zero.'),
  size: size.describe('How much it holds, in place of `upTo`.'),
  perDemand: size.describe(
    'Its size in hours of billing demand, such as kWh per kW, which those may limit. Only for `energy`.',
  ),
  price: quantity('1').describe('For each unit in it.'),
});

export const priceSchema = z
  .union([quantity('1'), z.array(blockSchema).min(1, 'needs a block.')])
  .meta({
    id: 'price',
    title: 'price',
    description: 'One price, or blocks that fill in turn. All but the last have an end.',
  });

export type PriceInput = z.output<typeof priceSchema>;
export type Blocks = readonly z.output<typeof blockSchema>[];

export function resolveBlocks(given: PriceInput, path: DataPath): Blocks {
  if (typeof given === 'number') return [{ price: given }];
  let end = 0;
  for (const [i, { upTo, size, perDemand }] of given.entries()) {
    const refuse = (message: string): never => {
      throw new InputError(message, { path: [...path, i] });
    };
    const isOpen = (upTo ?? size ?? perDemand) === undefined;
    if (i === given.length - 1) {
      if (!isOpen)
        refuse(
          'is the last block, which leaves larger amounts unpriced. Add one with only a price.',
        );
    } else if (isOpen) {
      refuse('has no end, and so overlaps the next block. Give it `upTo` or `size`.');
    }
    if (upTo !== undefined && size !== undefined) refuse('has both upTo and size. Keep one.');
    if (upTo !== undefined && upTo <= end) {
      refuse(`ends at ${upTo}, and so overlaps the blocks before it, which end at ${end}.`);
    }
    end = upTo ?? end + (perDemand ? 0 : (size ?? 0));
  }
  return given;
}

/** The charge for an amount. One below zero is credited at the first price. */
export function chargeFor(blocks: Blocks, amount: number, billingDemand = 0): number {
  if (amount < 0) return amount * blocks[0].price;
  let start = 0;
  let charge = 0;
  for (const { upTo = Infinity, size = Infinity, perDemand, price } of blocks) {
    const room = Math.min(size, perDemand ? perDemand * billingDemand : Infinity);
    const end = Math.max(Math.min(start + room, upTo, amount), start);
    charge += (end - start) * price;
    start = end;
  }
  return charge;
}
