import {
  defineComponent,
  gather,
  groupBy,
  input,
  InputError,
  output,
  type PortSpec,
} from '../../../src/component/index.ts';
import { readBuilding } from '../../building/description/building.ts';
import { CALENDAR_KEYS } from '../../building/description/keys.ts';
import { METERS, portOf, ProgramModel } from './model.ts';
import { programsSchema, type Programs } from './schema.ts';

function portsOf({ sensors, actuators }: Programs): Record<string, PortSpec<Float64Array>> {
  const ports = new Map<string, PortSpec<Float64Array>>();
  for (const [name, readings] of sensors) {
    readings.forEach(({ from, label, unit, delayed, meter }, i) => {
      if (meter !== undefined) ports.set(METERS, gather('W', { from: 'meter', delayed: true }));
      if (from !== undefined)
        ports.set(portOf(name, i), input(unit, { from, labels: [label], delayed }));
    });
  }
  for (const [name, targets] of groupBy([...actuators.values()].flat(), ({ to }) => to)) {
    const [{ unit }] = targets;
    if (ports.has(name) || targets.some((it) => it.unit !== unit)) {
      const fault = `the output "${name}" must have one unit, and a name that no sensor has.`;
      throw new InputError(fault, { path: ['parameters', 'actuators'] });
    }
    const labels = [...new Set(targets.flatMap((it) => it.labels))];
    ports.set(name, output(unit, { labels, nonNegative: false }));
  }
  return Object.fromEntries(ports);
}

export default defineComponent({
  name: 'control/program',
  summary: "Programs in the language of EnergyPlus's energy management system",
  parameters: programsSchema,
  prepare: (setup) => readBuilding(setup.building),
  ports: ({ parameters }) => portsOf(parameters),
  reads: () => CALENDAR_KEYS,
  create: (context) => new ProgramModel(context, portsOf(context.parameters)),
});
