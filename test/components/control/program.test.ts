import { describe, expect, it } from 'vitest';
import { Machine, refuse } from '../../../components/control/program/machine.ts';
import { parseProgram } from '../../../components/control/program/statements.ts';
import { InputError, RunError } from '../../../src/component/index.ts';

function resultOf(lines, others = {}) {
  const programs = Object.entries<string[]>({ main: lines, ...others }).map(
    ([name, text]) =>
      [name, parseProgram(text, (fault, line) => refuse(fault, name, line))] as const,
  );
  const machine = new Machine(new Map(programs), ['x']);
  machine.run('main');
  return machine.values[machine.slotOf('x')];
}

const LOOP = [
  'SET i = 0',
  'WHILE i < 4',
  'SET i = i + 1',
  'IF i == 2',
  'RUN Twice',
  'ELSEIF i == 3',
  'SET x = @Max x 7',
  'ELSE',
  'SET x = x + i',
  'ENDIF',
  'ENDWHILE',
];
const TWICE = { Twice: ['SET x = 2*x', 'RETURN', 'SET x = 0'] };

describe('control/program', () => {
  it.each([
    ['2*3^2', 36],
    ['8/2*2', 8],
    ['10 - 2 + 3 - 1', 10],
    ['-2^2', 4],
    ['2*-3', -6],
    ['1.5d1 + .5E+1', 20],
    ['1 < 2 && 3 <> 3 || 2 >= 2', 1],
    ['@Min 5 (@Abs -3)', 3],
    ['NULL == null', 1],
    ['NULL == 0', 0],
    ['@Round -2.5', -3],
  ])('gives %s as %d', (text, value) => expect(resultOf([`SET x = ${text}`])).toBe(value));

  it('branches, loops and runs subroutines', () => expect(resultOf(LOOP, TWICE)).toBe(11));

  it.each([
    [['WHILE 1', 'ENDWHILE'], 'has not ended'],
    [['RUN main'], 'without end'],
    [['SET x = 1/0'], 'line 1: / gives no number'],
    [['SET x = process.exit'], 'nothing sets "process.exit"'],
    [['SET x = constructor'], 'nothing sets'],
    [[`SET x = ${'('.repeat(9999)}`], 'over 400 terms'],
    [Array(99).fill('IF 1'), 'over 50 blocks'],
    [['IF 1', 'ELSE', 'ELSE', 'ENDIF'], 'after the ELSE'],
    [['IF 1'], 'ENDIF is missing'],
    [['SET x = @Min 1'], 'takes 2 values'],
  ])('stops at fault %#', (lines, fault) => expect(() => resultOf(lines)).toThrow(fault));

  it('gives a result or a clear error for any slip of the pen', () => {
    let seed = 16;
    const below = (count) => (seed = (seed * 48271) % 2147483647) % count;
    const marks = [...'()+-*/^=<>&|@ .1e', 'IF ', 'NULL', '\0', '"'];
    for (let trial = 0; trial < 600; trial++) {
      const lines = [...LOOP];
      for (let slip = 0; slip <= below(3); slip++) {
        const line = below(lines.length);
        const at = below(lines[line].length + 1);
        lines[line] =
          lines[line].slice(0, at) + marks[below(marks.length)] + lines[line].slice(at + below(3));
      }
      try {
        expect(Math.abs(resultOf(lines, TWICE))).not.toBe(Infinity);
      } catch (error) {
        expect(error instanceof InputError || error instanceof RunError, lines.join('; ')).toBe(
          true,
        );
      }
    }
  });
});
