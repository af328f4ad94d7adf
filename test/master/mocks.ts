/** Tiny components with known solutions, for testing the master. */
import { lastValueFrom, toArray } from 'rxjs';
import {
  defineComponent,
  exchanger,
  input,
  ledger,
  output,
  store,
  z,
} from '../../src/component/index.ts';
import { run } from '../../src/index.ts';

export const HEAT = { name: 'heat', balance: 'heat', flowUnit: 'W', potentialUnit: 'degC' };

/** A capacity, by implicit Euler. */
const air = defineComponent({
  name: 'test/air',
  parameters: z.strictObject({ capacity: z.number(), start: z.number() }),
  ports: ({ parameters }) => ({ heat: store(HEAT, { start: parameters.start, record: true }) }),
  create({ parameters: { capacity, start }, ports: { heat }, state }) {
    const temperature = state(1, start);
    return {
      step({ seconds }) {
        const inertia = capacity / seconds;
        temperature[0] =
          (inertia * temperature[0] + heat.source[0]) / (inertia + heat.conductance[0]);
        heat.potential[0] = temperature[0];
      },
    };
  },
});

/** A capacity behind a conductance, by implicit Euler. */
const wall = defineComponent({
  name: 'test/wall',
  parameters: z.strictObject({ capacity: z.number(), conductance: z.number(), start: z.number() }),
  ports: () => ({ heat: exchanger(HEAT), account: ledger('heat', 'W', { storage: ['wall'] }) }),
  create({ parameters: { capacity, conductance, start }, ports: { heat, account }, state }) {
    const temperature = state(1, start);
    return {
      beginPhase() {
        heat.flow[0] = conductance * (temperature[0] - heat.potential[0]);
      },
      step({ seconds }) {
        const inertia = capacity / seconds;
        const before = temperature[0];
        temperature[0] =
          (inertia * before + conductance * heat.potential[0]) / (inertia + conductance);
        heat.flow[0] = conductance * (temperature[0] - heat.potential[0]);
        heat.conductance[0] = (conductance * inertia) / (conductance + inertia);
        account[0] = inertia * (temperature[0] - before);
      },
    };
  },
});

/** y = gain·u + offset */
const affine = defineComponent({
  name: 'test/affine',
  parameters: z.strictObject({
    from: z.string(),
    to: z.string(),
    gain: z.number().default(1),
    offset: z.number().default(0),
    unit: z.string().default('1'),
    labels: z.array(z.string()).optional(),
  }),
  ports: ({ parameters: { from, to, unit, labels } }) => ({
    u: input(unit, { from, labels }),
    [to]: output(unit, { labels }),
  }),
  create: ({ parameters: { to, gain, offset }, ports }) => ({
    step: () => ports.u.forEach((value, i) => (ports[to][i] = gain * value + offset)),
  }),
});

const constant = defineComponent({
  name: 'test/constant',
  parameters: z.strictObject({
    to: z.string(),
    unit: z.string().default('1'),
    values: z.record(z.string(), z.number()),
  }),
  ports: ({ parameters: { to, unit, values } }) => ({
    [to]: output(unit, { labels: Object.keys(values) }),
  }),
  create: ({ parameters: { to, values }, ports }) => ({
    step: () => ports[to].set(Object.values(values)),
  }),
});

export const mocks = [air, wall, affine, constant];

/** Runs a scenario of the mocks and any `components`, and collects what it emits. */
export async function collect(scenario, { components = [], ...options } = {}) {
  const source = typeof scenario === 'string' ? scenario : { stepwell: 1, ...scenario };
  const events = await lastValueFrom(
    run(source, { components: [...mocks, ...components], ...options }).pipe(toArray()),
  );
  const ofType = (type) => events.filter((event) => event.type === type);
  const rows = ofType('row');
  return {
    ofType,
    rows,
    columns: ofType('started')[0].columns.map(({ name }) => name),
    last: rows.at(-1)?.values,
    summary: events.at(-1).summary,
  };
}

/** The message with which a scenario fails. */
export function failure(scenario, options?) {
  return collect(scenario, options).then(
    () => 'it ran',
    (error) => `${error.name}: ${error.message}`,
  );
}
