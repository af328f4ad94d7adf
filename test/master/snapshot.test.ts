import { lastValueFrom, toArray } from 'rxjs';
import { expect, it } from 'vitest';
import { placementFor } from '../../src/api/simulation.ts';
import { Checkpointer } from '../../src/checkpoint/checkpointer.ts';
import { runScenario } from '../../src/master/run.ts';
import { loadScenario } from '../../src/scenario/load.ts';

const ROOM = ['light-room', { 'time.to': '01-01', 'time.step': '20 min' }];
const PAIR = ['black-box-pair', { 'time.step': 10, 'time.duration': 400, 'time.reportStep': 40 }];

async function run(scenario, control) {
  const events = await lastValueFrom(
    runScenario(scenario, () => placementFor({}), new Checkpointer(control)).pipe(toArray()),
  );
  const { run, components, ...summary } = events.at(-1).summary;
  return {
    rows: events.filter(({ type }) => type === 'row'),
    summary: { ...summary, run: { ...run, wallSeconds: 0 }, calls: components.map((c) => c.calls) },
  };
}

const archiveOf = (resumed, keepCheckpoint = () => {}) => ({
  resumed,
  keepCheckpoint,
  keepWarmState() {},
});

async function record(scenario, every) {
  const checkpoints = [];
  let steps = 0;
  const archive = archiveOf(undefined, (own) => ++steps % every === 0 && checkpoints.push(own));
  return { ...(await run(scenario, { archive, checkpointSeconds: 0 })), checkpoints };
}

const load = ([name, base], set = {}) =>
  loadScenario(`scenarios/coupling/${name}.yaml`, { set: { ...base, ...set } });

it.each([
  [ROOM, {}],
  [ROOM, { 'coupling.scheme': 'dufort-frankel' }],
  [ROOM, { 'time.adaptive': { tolerance: { temperature: 0.5 } } }],
  [ROOM, { 'components.envelope.step': '1 h', 'components.zones.step': '10 min' }],
  [PAIR, { 'coupling.reuse': 3, 'coupling.extrapolation': 'linear' }],
  [PAIR, { 'coupling.acceleration': 'newton' }],
  [PAIR, { 'coupling.maxPasses': 1 }],
  [PAIR, { 'coupling.scheme': 'jacobi', 'coupling.extrapolation': 'linear' }],
])('goes on from any step of %j with %j to the same bits', async (base, set) => {
  const scenario = await load(base, set);
  const whole = await record(scenario, base === ROOM ? 43 : 7);
  expect(whole.checkpoints.length).toBeGreaterThan(3);
  for (const checkpoint of whole.checkpoints) {
    const rest = await run(scenario, { archive: archiveOf(structuredClone(checkpoint)) });
    expect(rest.rows).toEqual(whole.rows.slice(whole.rows.length - rest.rows.length));
    expect(rest.summary).toEqual(whole.summary);
  }
});

it("refuses the checkpoint of another scheme's run", async () => {
  const [from] = (await record(await load(PAIR), 7)).checkpoints;
  const other = await load(PAIR, { 'coupling.scheme': 'jacobi' });
  await expect(run(other, { archive: archiveOf(from) })).rejects.toThrow('differs in coupling');
});
