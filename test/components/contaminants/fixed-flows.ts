import { defineComponent, output } from '../../../src/component/index.ts';
import { runRows } from '../importers/contam/rows.ts';

/** Each flow is `[from, to, kg/s, filter?]`. */
function fixedFlows(flows, port) {
  return defineComponent({
    name: 'airflow/fixed',
    ports: () => ({
      [port]: output('kg/s', {
        labels: flows.map((_, i) => String(i)),
        attributes: flows.map(([from, to, , filter]) => ({ from, to, ...(filter && { filter }) })),
      }),
    }),
    create: ({ ports }) => ({ step: () => ports[port].set(flows.map((flow) => flow[2])) }),
  });
}

/** Runs contaminants/multizone on constant flows. `inputs` are constants, by port. */
export async function carry(
  parameters,
  flows,
  { step = 60, duration = step, inputs = {}, port = 'pathFlow', ...more } = {},
) {
  const scenario = {
    stepwell: 1,
    time: { step, duration },
    components: {
      airflow: { use: 'airflow/fixed' },
      contaminants: { use: 'contaminants/multizone', ...parameters },
    },
    connections: Object.entries(inputs).map(([to, value]) => ({ to: `contaminants.${to}`, value })),
    ...more,
  };
  const results = await runRows(scenario, { components: [fixedFlows(flows, port)] });
  return {
    ...results,
    last: (label) => results.at(`contaminants.concentration[${label}]`),
    series: (label) => results.column(`contaminants.concentration[${label}]`),
    metric: (name) => results.summary.metrics[name].value,
  };
}
