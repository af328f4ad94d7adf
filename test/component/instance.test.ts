import { expect, it } from 'vitest';
import { defineComponent, HourlyStatistics, output } from '../../src/component/index.ts';
import { ComponentInstance } from '../../src/component/instance.ts';
import { decodeText } from '../../src/component/text.ts';

const stopwatch = defineComponent({
  name: 'test/stopwatch',
  ports: () => ({ elapsed: output('s') }),
  create(context) {
    const elapsed = context.state(1, 100);
    const statistics = new HourlyStatistics(context, 1);
    return {
      step: ({ seconds }) => void (context.ports.elapsed[0] = elapsed[0] += seconds),
      commit: (step) => statistics.add(step, context.ports.elapsed),
      endPhase: () => ({
        values: { all: [statistics.min(0), statistics.mean(0), statistics.max(0)] },
      }),
    };
  },
});
const PHASE = { kind: 'run', name: 'run', restart: true, startTick: 0, startClock: 0, values: {} };

async function start(definition = stopwatch) {
  const instance = await ComponentInstance.instantiate(definition, {
    role: 'a',
    ticksPerSecond: 1,
    files: {},
  });
  const { outputs } = instance.connect({});
  instance.beginPhase(PHASE);
  const step = (tick, ticks) => (instance.step(tick, ticks), outputs[0]);
  return { instance, step };
}

it('discards a step that was not committed, and restarts only when told', async () => {
  const { instance, step } = await start();
  expect([step(0, 10), step(0, 4)]).toEqual([110, 104]);
  instance.commit();
  instance.beginPhase({ ...PHASE, restart: false });
  expect(step(4, 1)).toBe(105);
  instance.beginPhase(PHASE);
  expect(step(5, 1)).toBe(101);
});

it('saves the accepted state, and refuses damaged state untouched', async () => {
  const [first, second] = [await start(), await start()];
  first.step(0, 10);
  first.instance.commit();
  first.step(10, 500);
  const saved = first.instance.saveState();
  second.instance.loadState(saved);
  expect(() => second.instance.loadState(saved.subarray(0, 30))).toThrow(/damaged/);
  expect(second.step(10, 1)).toBe(111);
});

it('splits steps over clock hours for the extremes of hourly means', async () => {
  const { instance, step } = await start();
  for (const tick of [0, 2400, 4800]) {
    step(tick, 2400);
    instance.commit();
  }
  const expected = [(2 * 2500 + 4900) / 3, 4900, (4900 + 2 * 7300) / 3];
  expect(instance.endPhase().values.all).toEqual(expected.map((value) => expect.closeTo(value, 9)));
});

it('refuses a metric that is a bare number', async () => {
  const create = () => ({ step() {}, endPhase: () => ({ metrics: { energy: 5 } }) });
  const { instance } = await start({ ...stopwatch, create });
  expect(() => instance.endPhase()).toThrow(/metric "energy" must be like/);
});

it.each([
  ['UTF-8 with a mark', Buffer.from('\ufeffné–\r\nb')],
  ['UTF-16 LE', Buffer.from('\ufeffné–\r\nb', 'utf16le')],
  ['UTF-16 BE without a mark', Buffer.from('né–\nb', 'utf16le').swap16()],
  ['Windows-1252', Buffer.from('n\xe9\x96\rb', 'latin1')],
])('decodes %s', (_, bytes) => {
  expect(decodeText(bytes)).toBe('né–\nb');
});
