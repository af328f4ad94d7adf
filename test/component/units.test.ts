import fc from 'fast-check';
import { expect, it } from 'vitest';
import { InputError } from '../../src/component/errors.ts';
import { conversion, parseQuantity, shareOf } from '../../src/component/units.ts';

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
  ['0.5 W/(m3/h)', 'W/(m3/s)', 1800],
  ['1 kW/(m3/s)', 'Pa', 1000],
  ['1 W/(L/s)', 'Pa', 1000],
  ['1 (m3/h)/m2', 'm/s', 1 / 3600],
  ['1 (W/m2) K', 'W K/m2', 1],
  ['1 kg/(m/s)^2', 'g s2/m2', 1000],
  ['1 W/m2 K', 'W/(m2 K)', 1],
  ['1 W/(m2 K', 'W/m2/K', 1],
  ['2 (1/h)', '1/s', 2 / 3600],
  ['68 (degF)', 'degC', 20],
  ['20 C', 'K', 293.15],
  ['68 F', 'degC', 20],
  ['68 deg F', 'degC', 20],
  ['20 degrees Celsius', 'K', 293.15],
  ['9 F', 'deltaK', 5],
  ['1 BTU/hr-ft2-F', 'W/m2K', 5.678263],
  ['60 MBH', 'W', 17584.26],
  ['12000 BTU/h', 'tons', 1],
  ['12000 Btuh', 'W', 3516.853],
  ['2 hours', 'sec', 7200],
  ['5 minutes', 's', 300],
  ['1 in. w.g.', 'Pa', 249.0889],
  ['1 CFM/sq ft', 'm/s', 0.00508],
])('reads %s in %s', (text, unit, value) => {
  expect(parseQuantity(text, unit) / value).toBeCloseTo(1, 5);
});

it.each([
  ['3 W', 'm', /"W" does not convert to "m"/],
  ['3 cmf', 'm3/s', /Did you mean "cfm"/],
  ['20 X', 'degC', /Choose from K, degC, degF/],
  ['1 MBTU/h', 'W', /kBtu.*MMBtu/],
  ['1 mBtu/h', 'W', /kBtu.*MMBtu/],
  ['3 W/()', 'W', /incomplete/],
  ['5 moments', 's', /Choose from s, min, h,/],
  ['1,5 m', 'm', /not a quantity/],
  ['3 m/', 'm', /incomplete/],
  ['1 500 W', 'W', /not a unit/],
])('refuses %s for %s', (text, unit, message) => {
  expect(() => parseQuantity(text, unit)).toThrow(message);
});

it('knows what a unit is a share of', () => {
  expect(['g/kg', 'lb/lb'].map(shareOf)).toEqual(['mass', 'mass']);
  expect(['ppb', 'mL/m3', 'mol/mol'].map(shareOf)).toEqual(['volume', 'volume', 'volume']);
  expect(['%', '1', 'kg/s', 'm2/m2', 'odd/odd'].filter(shareOf)).toEqual([]);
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
