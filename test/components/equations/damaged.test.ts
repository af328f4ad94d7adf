import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compile } from '../../../components/equations/expression.ts';
import { InputError } from '../../../src/component/index.ts';
import { mutationsOf } from '../../mutations.ts';

const SOUND = '(1.5 + 20) * -3 - max(4, 7 / 8e1) / (6 - 2.25)';

/** Spaces keep JavaScript from seeing operators and octal numbers of its own. */
function inJavaScript(text) {
  return text.replace(/[\d.]+(e[-+]?\d+)?|\w+|\S/g, (token) => {
    return ` ${/^[\d.]/.test(token) ? Number(token) : token} `;
  });
}

it('a slip in an expression is refused, or means what it does in JavaScript', () => {
  const property = fc.property(mutationsOf(SOUND), (text) => {
    let value;
    try {
      value = compile(text, (name) => {
        throw new InputError(`there is no ${name}.`);
      })(new Float64Array());
    } catch (error) {
      if (error instanceof InputError) return;
      throw error;
    }
    expect(value).toBe(Number(runInNewContext(inJavaScript(text), { max: Math.max })));
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
