import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import equations from '../../../components/equations/component.ts';
import { compile } from '../../../components/equations/expression.ts';
import { collect, failure } from '../../master/mocks.ts';
import { mount } from '../bench-top.ts';

const valueOf = (text) => compile(text, () => 0)(new Float64Array(2));
const alone = (parameters) => mount(equations, undefined, { parameters });
const options = { components: [equations] };

describe('expressions', () => {
  it.each([
    ['1 + 2 * 3 - 4 / 8', 6.5],
    ['-2^2', -4],
    ['2^3^2', 512],
    ['2^-1 + .5e1', 5.5],
    ['8 - 4 - 2', 2],
    ['if(1 < 2 and not(3 <= 2) or 0, 7, 8)', 7],
    ['mod(-1, 24) + clamp(5, 0, 1) + max(1, sqrt(9))', 27],
  ])('%s is %d', (text, value) => expect(valueOf(text)).toBe(value));

  it('gives a number or an InputError for any text', () => {
    const symbols = fc.constantFrom(
      ...'x 1 . e ( ) , + - * ^ < = ; " [ min constructor'.split(' '),
    );
    const isHandled = (parts) => {
      try {
        return typeof valueOf(parts.join('')) === 'number';
      } catch (error) {
        return error.name === 'InputError';
      }
    };
    fc.assert(fc.property(fc.array(symbols), isHandled), { seed: 1, numRuns: 2000 });
  });
});

describe('equations', () => {
  it('gives the exact end value and mean of a decay', async () => {
    const rig = await alone({
      states: { x: { start: 1, derivative: '-x / 300' } },
      outputs: { last: { value: 'x', timing: 'end' }, mean: { value: 'x' } },
    });
    rig.advance(600);
    expect(rig.output('last')[0]).toBeCloseTo(Math.exp(-2), 6);
    expect(rig.output('mean')[0]).toBeCloseTo((1 - Math.exp(-2)) / 2, 6);
  });

  it("solves Robertson's stiff reaction in one step (Hairer and Wanner, 1996)", async () => {
    const rig = await alone({
      variables: { fast: '3e7 * b^2', slow: '0.04 * a - 1e4 * b * c' },
      states: {
        a: { start: 1, derivative: '-slow' },
        b: { start: 0, derivative: 'slow - fast' },
        c: { start: 0, derivative: 'fast' },
      },
      outputs: { y: { value: { a: 'a', b: '1e5 * b', c: 'c' }, timing: 'end' } },
    });
    rig.advance(40);
    [0.7158271, 0.9185535, 0.2841637].forEach((y, i) =>
      expect(rig.output('y')[i]).toBeCloseTo(y, 5),
    );
  });

  it.each([
    ['adaptive', (50 * (1 - Math.exp(-0.3))) / 0.3],
    ['implicit-euler', 50 / 1.3],
  ])('finds the conductance of a mass behind a film: %s', async (integrator, conductance) => {
    const rig = await alone({
      integrator,
      states: { mass: { start: 30, derivative: '50 * (air - mass) / 1e5' } },
      exchangers: { air: { junction: 'zoneHeat', flow: '50 * (mass - air)' } },
    });
    rig.advance(600);
    expect(rig.output('air')[0]).toBeCloseTo(30 * conductance, 3);
    expect(rig.output('air')[1]).toBeCloseTo(conductance, 3);
  });

  it('switches on the clock, and gives the share of a step', async () => {
    const rig = await alone({ outputs: { on: { value: 'hour >= 1.5 and weekday == 1' } } });
    const shares = [3600, 3600, 3600].map((seconds) => (rig.advance(seconds), rig.output('on')[0]));
    expect(shares).toEqual([0, expect.closeTo(0.5, 5), 1]);
  });

  it('declares only the inputs that reach an output', async () => {
    const rig = await alone({
      inputs: { u: {}, v: {} },
      states: { x: { start: 0, derivative: 'u' } },
      outputs: { y: { value: 'x' } },
    });
    expect(rig.port('y').dependsOn).toEqual(['u']);
  });

  it('brings a store and an exchanger to their common temperature', async () => {
    const room = {
      use: 'equations',
      states: { air: { start: 10, derivative: 'heat / 1e4' } },
      stores: { heat: { junction: 'zoneHeat', potential: 'air' } },
      outputs: { temperature: { unit: 'degC', value: 'air' } },
    };
    const wall = {
      use: 'equations',
      states: { mass: { start: 30, derivative: '100 * (air - mass) / 3e4' } },
      exchangers: { air: { junction: 'zoneHeat', flow: '100 * (mass - air)' } },
    };
    const scenario = { time: { duration: '6 h' }, components: { room, wall } };
    expect((await collect(scenario, options)).last[0]).toBeCloseTo(25, 4);
  });

  it.each([
    [{ variables: { a: 'b', b: 'a' } }, 'variables.a: is defined in a circle: a → b → a'],
    [{ variables: { area: 1, b: 'aera' } }, '"aera" is not defined. Did you mean "area"?'],
    [{ variables: { a: 'process.exit(1)' } }, '"process" is not defined'],
    [{ variables: { a: 'constructor(1)' } }, '"constructor" is not a function'],
    [{ variables: { a: '2 pi' } }, 'needs an operator such as * at character 3'],
    [{ variables: { a: '0 < 1 < 2' } }, 'needs "and" between two comparisons'],
    [{ variables: { a: 'min(1)' } }, 'min() takes 2 arguments, not 1'],
    [{ variables: { time: 1 } }, '"time" is built in'],
    [{ stores: { q: { junction: 'j', potential: 'x' } } }, 'must name a state'],
    [{ states: { x: { start: 1, derivative: 'x^2' } } }, 'cannot be solved past 1.00 s'],
  ])('explains %j', async (parameters, message) => {
    const components = { own: { use: 'equations', ...parameters } };
    expect(await failure({ time: { duration: 600 }, components }, options)).toContain(message);
  });
});
