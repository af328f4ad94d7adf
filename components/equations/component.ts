import {
  defineComponent,
  exchanger,
  input,
  InputError,
  output,
  statedMeaning,
  store,
  type Junction,
  type PortSpec,
  type PortSpecs,
} from '../../src/component/index.ts';
import { ZONE_HEAT, ZONE_VAPOUR } from '../building/ports/ports.ts';
import { EquationsModel } from './model.ts';
import { Program, valuesByLabel } from './program.ts';
import { equationsSchema, type Equations, type EquationJunction } from './schema.ts';

/** A junction carries heat, unless it is the zones' vapour or says otherwise. */
function junctionOf({
  junction: name,
  balance,
  flowUnit,
  potentialUnit,
}: EquationJunction): Junction {
  const like = name === ZONE_VAPOUR.name ? ZONE_VAPOUR : ZONE_HEAT;
  return {
    name,
    balance: balance ?? like.balance,
    flowUnit: flowUnit ?? like.flowUnit,
    potentialUnit: potentialUnit ?? like.potentialUnit,
  };
}

function portsOf(equations: Equations, program: Program): PortSpecs {
  const ports = new Map<string, PortSpec>();
  for (const [name, { unit, label, ...options }] of Object.entries(equations.inputs)) {
    ports.set(name, input(unit, { ...options, labels: [label] }));
  }
  for (const [name, entry] of Object.entries(equations.exchangers)) {
    const dependsOn = program.dependenciesOf(name);
    ports.set(name, exchanger(junctionOf(entry), { labels: [entry.label], dependsOn }));
  }
  for (const [name, entry] of Object.entries(equations.stores)) {
    const { start } = equations.states[entry.potential];
    ports.set(name, store(junctionOf(entry), { labels: [entry.label], start }));
  }
  for (const [name, entry] of Object.entries(equations.outputs)) {
    if (ports.has(name)) {
      const path = ['parameters', 'outputs', name];
      throw new InputError(`another port is named "${name}". Rename one.`, { path });
    }
    const labels = Object.keys(valuesByLabel(entry));
    const dependsOn = program.dependenciesOf(name);
    ports.set(
      name,
      output(entry.unit, {
        ...statedMeaning(entry),
        labels,
        timing: entry.timing,
        dependsOn,
        record: true,
      }),
    );
  }
  return Object.fromEntries(ports);
}

/** Equations that the user adds in the input, the idea of FSEC 3.0 (Florida Solar Energy Center, 1992). */
export default defineComponent({
  name: 'equations',
  summary: 'States, derivatives and outputs, written as expressions',
  parameters: equationsSchema,
  prepare: ({ parameters }) => new Program(parameters),
  ports: ({ parameters, prepared }) => portsOf(parameters, prepared),
  traits: ({ parameters }) => ({ remembersStart: Object.keys(parameters.states).length > 0 }),
  create: (context) => new EquationsModel(context),
});
