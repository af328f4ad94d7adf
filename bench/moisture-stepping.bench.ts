/** DuFort-Frankel walls and coupling against implicit walls and iteration, on Gasparin's buildings. */
import { simulate } from '../src/index.ts';

/** The implicit steps, in s, at which `stepwell study` finds the error of DuFort-Frankel at 10 s. */
const EQUAL_ERROR_STEPS = { 'one-zone': 50, 'two-zones-look-alike': 45 };

async function processorTime(building: string, method: string, step: number) {
  const started = process.cpuUsage();
  await simulate(`scenarios/moisture/gasparin-${building}.yaml`, {
    step,
    scheme: method === 'implicit-euler' ? 'iterative' : method,
    set: {
      'time.duration': '24 h',
      'components.envelope.method': method,
      'coupling.tolerance': null,
    },
  });
  return process.cpuUsage(started).user;
}

export default async function* () {
  for (const [building, longer] of Object.entries(EQUAL_ERROR_STEPS)) {
    for (const method of ['implicit-euler', 'dufort-frankel'])
      await processorTime(building, method, 10);
    const pairs = { step: [3.6, 3.6], error: [10, longer] };
    for (const [what, [explicitStep, implicitStep]] of Object.entries(pairs)) {
      const explicit = await processorTime(building, 'dufort-frankel', explicitStep);
      const implicit = await processorTime(building, 'implicit-euler', implicitStep);
      const name = `DuFort-Frankel over implicit, ${building}, at equal ${what}`;
      yield { name, value: explicit / implicit, unit: 'x' };
    }
  }
}
