import {
  defineComponent,
  type Context,
  type DataPath,
  type Model,
} from '../../../src/component/index.ts';
import { lookUp, mapNamed } from '../../building/names.ts';
import { OUTDOORS } from '../../building/ports/ports.ts';
import type { Span } from '../../building/calendar/schedule-means.ts';
import { ZERO_CELSIUS } from '../../physics/air/psychrometrics.ts';
import type { Signal } from './blocks.ts';
import { checkCoverage, readInputs, type Inputs } from './inputs.ts';
import { Moment } from './moment.ts';
import { SignalNetwork } from './network.ts';
import { controlPorts, sensedLabels, type ControlPorts } from './ports.ts';
import { controlsSchema, type ControlParameters, type SignalOf } from './schema.ts';

/** A phase begins with the values that hold this long after its start, s. */
const INSTANT = 2 ** -16;

function createControls(context: Context<ControlParameters, Inputs, ControlPorts>): Model {
  const { parameters, prepared, ports } = context;
  const files = [...prepared.files.values()];
  const moment = new Moment(files, parameters.firstDayType, context);
  const given = [...parameters.temperatures];
  const zones = new Map(given.map(([zone], i) => [zone, i]));
  const temperatures = context.state('temperatures', { length: given.length, unit: 'degC' });
  temperatures.set(given.map(([, it]) => (typeof it === 'number' ? it : 20)));

  function sense({ of, at }: SignalOf<'sensor'>, path: DataPath): Signal {
    if (of !== 'temperature') {
      const [values = [], index] = [ports[of], sensedLabels(parameters, of).indexOf(at)];
      return () => values[index];
    }
    if (at === OUTDOORS) return () => ports.outdoorTemperature[0] + ZERO_CELSIUS;
    const zone = lookUp(zones, 'zone', at, [...path, 'at']);
    return () => temperatures[zone] + ZERO_CELSIUS;
  }

  const network = new SignalNetwork(parameters.signals, {
    ...prepared,
    memory: context,
    moment,
    sense,
    humidityRatio: () => ports.outdoorHumidityRatio?.[0] ?? 0,
  });
  const varying = mapNamed(
    parameters.temperatures,
    ['parameters', 'temperatures'],
    (it, path, name) =>
      typeof it === 'number'
        ? []
        : [{ zone: zones.get(name) ?? 0, kelvin: network.signal(it.kelvin, [...path, 'kelvin']) }],
  ).flat();

  function update(span: Span, seconds: number): void {
    moment.moveTo(span, ports.dayType[0], ports.daylightSaving[0]);
    network.update(seconds);
    for (const { zone, kelvin } of varying) temperatures[zone] = kelvin() - ZERO_CELSIUS;
    ports.control.set(network.values);
    ports.temperature.set(temperatures);
  }

  return {
    beginPhase(phase) {
      for (const file of files) checkCoverage(file, phase);
      moment.begin(phase.startClock, ports.dayType[0]);
      update({ clock: phase.startClock, seconds: INSTANT }, 0);
    },
    step: (step) => update(step, step.seconds),
  };
}

export default defineComponent({
  name: 'control/contam',
  summary: "CONTAM's schedules, values files, control nodes and zone temperatures",
  parameters: controlsSchema,
  prepare: readInputs,
  ports: ({ parameters }) => controlPorts(parameters),
  traits: ({ parameters: { signals } }) => ({
    remembersStart: [...signals.values()].some(({ type }) => type === 'integral'),
  }),
  create: createControls,
});
