import fc from 'fast-check';
import { expect, it } from 'vitest';
import { InputError } from '../../src/component/errors.ts';
import { conversion, parseQuantity } from '../../src/component/units.ts';

// Factors from NIST Special Publication 811.
it.each([
  ['10min', 's', 600],
  ['70 degF', 'degC', 21.1111],
  ['70 °F', 'K', 294.261],
  ['9 degF', 'deltaK', 5],
  ['400 cfm', 'm3/s', 0.188779],
  ['1 Btu/(h ft2 degF)', 'W/m2K', 5.678263],
  ['1 h·ft²·°F/Btu', 'm2 K/W', 0.1761102],
  ['1 Btu in/(h ft2 degF)', 'W/mK', 0.1442279],
  ['1 kJ/kgK', 'J/(kg K)', 1000],
  ['1 ton', 'kW', 3.516853],
  ['2 inH2O', 'Pa', 498.178],
  ['5 cm2/m2', '1', 5e-4],
  ['30 %', '1', 0.3],
  ['0.5 ach', '1/s', 0.5 / 3600],
  ['1 kg.m-3', 'g/L', 1],
  ['1e3', 'W', 1000],
])('reads %s in %s', (text, unit, value) => {
  expect(parseQuantity(text, unit) / value).toBeCloseTo(1, 5);
});

it.each([
  ['3 W', 'm', /"W" does not convert to "m"/],
  ['3 cmf', 'm3/s', /Did you mean "cfm"/],
  ['5 minutes', 's', /Choose from s, min, h,/],
  ['1,5 m', 'm', /not a quantity/],
  ['3 m/', 'm', /incomplete/],
  ['1 500 W', 'W', /not a unit/],
])('refuses %s for %s', (text, unit, message) => {
  expect(() => parseQuantity(text, unit)).toThrow(message);
});

it('converts there and back', () => {
  const scale = fc.constantFrom('K', 'degC', 'degF', 'degR');
  const property = fc.property(scale, scale, fc.integer({ min: -500, max: 500 }), (a, b, value) => {
    const [there, back] = [conversion(a, b), conversion(b, a)];
    expect((value * there.scale + there.offset) * back.scale + back.offset).toBeCloseTo(value, 9);
  });
  fc.assert(property, { seed: 1 });
});

it('answers any text with a number or an InputError', () => {
  const property = fc.property(fc.string(), (unit) => {
    try {
      expect(parseQuantity(`1 ${unit}`, 'm')).not.toBeNaN();
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  });
  fc.assert(property, { seed: 2, numRuns: 500 });
});
