import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/component/errors.ts';
import { isNumeric, readModelDescription } from '../../src/fmi/format/model-description.ts';
import { Variables } from '../../src/fmi/variables.ts';
import { mutationsOf } from '../mutations.ts';
import { modelDescription } from './build.ts';

const TYPES = /^(Real|Integer|Boolean|String|Binary|Clock|Float(32|64)|U?Int(8|16|32|64))$/;
const CAUSALITIES = /^(parameter|structuralParameter|input|output|local)$/;

describe.each([2, 3])('the model description of FMI %d', (version) => {
  const sound = modelDescription(version);

  it('is refused when damaged, or has variables that make sense', () => {
    const property = fc.property(mutationsOf(sound.replace(/\s+/g, ' ')), (text) => {
      try {
        const variables = new Variables(readModelDescription(text).variables, {});
        for (const variable of variables.all) {
          const { type, causality, start = [], min, max, unit } = variable;
          expect(type).toMatch(TYPES);
          expect(causality).toMatch(CAUSALITIES);
          if (isNumeric(variable))
            expect([...start, min, max, unit?.scale, unit?.offset]).not.toContain(NaN);
          variables.labelsOf(variable);
        }
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    });
    fc.assert(property, { seed: 1, numRuns: 600 });
  });

  it.each([
    ['start="1e5"', 'start="1,5"', 'the start of "capacity" must be a number, not "1,5"'],
    ['min="1"', 'min=""', 'the min of "capacity" must be a number'],
    ['factor="12"', 'factor="twelve"', 'the factor of the unit "dozen" must be a number'],
    ['stopTime="700"', 'stopTime="7OO"', 'stopTime must be a number'],
    ['"output"', '"Output"', 'Did you mean "output"?'],
    ['declaredType="Temperature"', 'declaredType="Temp"', 'the type "Temp", which is not declared'],
  ])('with %s made %s is refused', (from, to, message) => {
    expect(() => readModelDescription(sound.replace(from, to))).toThrow(message);
  });
});
