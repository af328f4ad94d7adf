import { median } from './measure.ts';

const STEPS = 4e6;

/** Two trivial components in a loop, as fast as the master can step them. */
export default async function* () {
  const compiled = (name: string) => import(new URL(`../dist/${name}.js`, import.meta.url).href);
  const { simulate } = await compiled('index');
  const { defineComponent, input, output } = await compiled('component');
  const lag = (own: string, other: string, gain: number) =>
    defineComponent({
      name: `bench/${own}`,
      ports: () => ({ u: input('1', { from: other }), [own]: output('1', { timing: 'end' }) }),
      create({ ports, state }) {
        const [x, u, y] = [state(1, 1), ports.u, ports[own]];
        return { step: ({ seconds }) => void (y[0] = x[0] += seconds * gain * u[0]) };
      },
    });
  const components = [lag('position', 'speed', 1), lag('speed', 'position', -1)];
  const scenario = {
    stepwell: 1,
    time: { step: 1 / 1024, duration: STEPS / 1024 },
    components: { mass: { use: 'bench/position' }, spring: { use: 'bench/speed' } },
  };
  const rates = [];
  for (let i = 0; i < 3; i++) {
    const { run } = await simulate(scenario, { components, scheme: 'gauss-seidel' });
    rates.push(run.steps / run.wallSeconds / 1e6);
  }
  yield {
    name: 'Two trivial components under gauss-seidel',
    value: median(rates),
    unit: 'M steps/s',
    atLeast: 2.3,
    remark: 'a row for every step; MasterSim 0.9.7 makes 2.3',
  };
}
