import fc from 'fast-check';
import { expect, it } from 'vitest';
import { InputError } from '../../src/component/errors.ts';
import { parseInput, quantity } from '../../src/component/schema.ts';
import { mutationsOf } from '../mutations.ts';

it.each([
  ['12.5 kW/(m2 K)', 'W/(m2 K)', 1000],
  ['1500 kg/m3', 'kg/m3', 1],
  ['2.5e-1 kg/h', 'kg/s', 1 / 3600],
])('a slip in "%s" is refused, or all of its number counts', (sound, unit, scale) => {
  const schema = quantity(unit);
  const property = fc.property(mutationsOf(sound), (text) => {
    let value;
    try {
      value = parseInput(schema, text, []);
    } catch (error) {
      if (error instanceof InputError) return;
      throw error;
    }
    expect(Number.isFinite(value)).toBe(true);
    const ownUnit = sound.slice(sound.indexOf(' '));
    if (!text.endsWith(ownUnit)) return;
    // Brackets and signs of multiplication may stand between a number and its unit.
    const number = Number(text.slice(0, -ownUnit.length).replace(/[\s()*.]+$/, ''));
    expect(value).toBeCloseTo(number * scale, 9 - Math.log10(Math.abs(value) || 1));
  });
  fc.assert(property, { seed: 1, numRuns: 1500 });
});
