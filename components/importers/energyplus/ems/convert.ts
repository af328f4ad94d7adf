/** A file's energy management system, as `control/program`. What drives nothing is left behind. */
import { quoted, type InputObject } from '../file/input-object.ts';
import { compact, dataFrom, tracedTo, unless, type Data } from '../scenario-data.ts';
import { kindOf, type Systems } from '../systems/systems.ts';
import { targetsOf } from './actuators.ts';
import { EMS, EmsPrograms, type IdfProgram } from './programs.ts';
import { constantOf, convertSensor } from './sensors.ts';

/** What carries over, by name. */
interface Carried {
  readonly sensors: Map<string, Data[]>;
  readonly constants: Map<string, number>;
  readonly actuators: Map<string, Data[]>;
  readonly programs: Set<IdfProgram>;
}

function sourceOf(source: InputObject, systems: Systems): Data[] | number | undefined {
  if (source.type === `${EMS}Sensor`) return convertSensor(source, systems);
  return source.type === `${EMS}InternalVariable` ? constantOf(source, systems) : undefined;
}

/** Adds an actuator with all that it needs, or else says what is lacking. */
function carry(
  actuator: InputObject,
  ems: EmsPrograms,
  systems: Systems,
  to: Carried,
): string | undefined {
  const { programs, sources, lack } = ems.sliceFor(actuator.name);
  if (programs.length === 0) return undefined;
  const targets = targetsOf(actuator, systems);
  if (!targets) {
    const [type, control] = ['type', 'control_type'].map((it) =>
      actuator.text(`actuated_component_${it}`),
    );
    return `the ${quoted(control)} of this ${quoted(type)} cannot be driven`;
  }
  if (targets.length === 0) return undefined;
  if (lack) return `its programs use ${quoted(lack)}`;
  const values = sources.map((source) => sourceOf(source, systems));
  const unread = sources[values.indexOf(undefined)];
  if (unread) return `its programs read ${quoted(unread.text('variable') || unread.type)}`;
  sources.forEach((source, i) => {
    const value = values[i]!;
    if (typeof value === 'number') to.constants.set(source.name, value);
    else to.sensors.set(source.name, tracedTo(source, value));
  });
  to.actuators.set(actuator.name, tracedTo(actuator, targets));
  for (const program of programs) to.programs.add(program);
  return undefined;
}

function exposeAppliances({ sensors, actuators }: Carried, { draft }: Systems): void {
  const labels = [
    ...[...sensors.values()]
      .flat()
      .flatMap(({ from, label }) => (from === 'appliancePower' ? label : [])),
    ...[...actuators.values()]
      .flat()
      .flatMap(({ to, labels }) => (to === 'drivenPower' ? labels : [])),
  ];
  draft.components.gains = compact({ ...draft.components.gains, exposed: [...new Set(labels)] });
}

export function convertEms(systems: Systems): void {
  const ems = new EmsPrograms(systems.model);
  const carried: Carried = {
    sensors: new Map(),
    constants: new Map(),
    actuators: new Map(),
    programs: new Set(),
  };
  for (const actuator of ems.actuators.filter((it) => !systems.taken.has(it))) {
    const fault = carry(actuator, ems, systems, carried);
    if (fault) actuator.warn(`it is left out, so what it drives keeps its own control: ${fault}.`);
  }
  systems.takeAll(...kindOf('', /^EnergyManagementSystem:/).types);
  if (carried.actuators.size === 0) return;
  const programs = ems.all.filter((it) => carried.programs.has(it));
  const driven = [...carried.actuators.keys()].map((name) => name.toLowerCase());
  for (const name of ems.shared) {
    const isUsed = programs.some(({ reads, writes }) => reads.has(name) || writes.has(name));
    if (isUsed && !driven.includes(name)) carried.constants.set(name, 0);
  }
  exposeAppliances(carried, systems);
  systems.draft.components.ems = compact({
    use: 'control/program',
    sensors: Object.fromEntries(carried.sensors),
    constants: Object.fromEntries(carried.constants),
    actuators: Object.fromEntries(carried.actuators),
    programs: Object.fromEntries(
      programs.map(({ object, when, lines }) => [
        object.name,
        dataFrom(object, { when: unless('step', when), lines }),
      ]),
    ),
  });
}
