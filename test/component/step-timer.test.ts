import { expect, test } from 'vitest';
import { StepTimer } from '../../src/component/step-timer.ts';

function estimate(steps, secondsOf) {
  const timer = new StepTimer();
  for (let step = 1; step <= steps; step++) if (timer.isDue()) timer.add(secondsOf(step));
  return timer.busySeconds;
}

test('a sample of short and long steps gives their sum', () => {
  expect(estimate(127 * 300, (step) => (step % 3 === 0 ? 1e-3 : 1e-6))).toBeCloseTo(12.7254, 6);
});

test('a pause in a timed step counts once', () => {
  const seconds = estimate(127 * 5, (step) => (step === 127 ? 0.1 : 1e-5));
  expect(seconds).toBeCloseTo(0.1 + 4 * 127e-5, 9);
});

test('no timing gives no time', () => {
  expect(estimate(10, () => 1)).toBe(0);
});
