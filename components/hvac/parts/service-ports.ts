/** Joins the `Services` of a component to its ports. */
import {
  input,
  output,
  type ExchangerView,
  type Memory,
  type Phase,
  type PhaseResult,
  type PortSpec,
  type PortSpecs,
  type Source,
  type Step,
  type Table,
} from '../../../src/component/index.ts';
import { meterPort, Meters } from '../../building/ports/meters.ts';
import { ductFlowOutput, WEATHER_UNITS } from '../../building/ports/ports.ts';
import type { Span } from '../../building/calendar/schedule-means.ts';
import {
  designWaterOf,
  loopDemandValues,
  loopUserPorts,
} from '../../building/ports/water-loops.ts';
import { PART_READINGS, type Tally } from './readings.ts';
import type { Services, WaterLoop } from './services.ts';

const WEATHER = ['outdoorTemperature', 'outdoorHumidityRatio', 'barometricPressure'] as const;

/** The weather, read in `stage`, and a port for each kind of thing that the parts registered. */
export function servicePorts(services: Services, stage?: string): PortSpecs {
  const { meters, waterLoops, ductFlows, readings } = services;
  const ports: Record<string, PortSpec> = { ...services.faces.ports() };
  for (const name of WEATHER) ports[name] = input(WEATHER_UNITS[name], { stage });
  if (meters.length > 0) ports.meter = meterPort(meters);
  if (waterLoops.size > 0) Object.assign(ports, loopUserPorts([...waterLoops.keys()]));
  if (ductFlows.size > 0) ports.ductFlow = ductFlowOutput([...ductFlows.keys()]);
  for (const [name, byLabel] of readings) {
    const { unit, description } = PART_READINGS[name];
    ports[name] = output(unit, { labels: [...byLabel.keys()], description });
  }
  return ports;
}

interface ServiceContext extends Memory {
  readonly ports: Readonly<Record<string, unknown>>;
  sources(port: string): readonly Source[];
  isReadEarly(port: string): boolean;
  warn(message: string): void;
}

/** Tallies, and the output that they are copied to. */
export class TallyPort {
  private readonly tallies: readonly Tally[];
  private readonly port: Float64Array;

  constructor(tallies: Iterable<Tally>, port: Float64Array) {
    this.tallies = [...tallies];
    this.port = port;
  }

  write(): void {
    const { tallies, port } = this;
    for (let i = 0; i < tallies.length; i++) port[i] = tallies[i].value;
  }
}

export class ServiceLink {
  private readonly services: Services;
  private readonly warn: (message: string) => void;
  private readonly weather: readonly Float64Array[];
  private readonly loops: readonly WaterLoop[];
  private readonly waterTemperature: Float64Array;
  private readonly lastWaterTemperature: Float64Array;
  /** Those that other components read in each pass, and those that can wait for the commit. */
  private readonly earlyOutputs: TallyPort[] = [];
  private readonly lateOutputs: TallyPort[] = [];
  private readonly meters: Meters;

  constructor(services: Services, context: ServiceContext) {
    const port = (name: string): Float64Array =>
      (context.ports[name] ?? new Float64Array()) as Float64Array;
    const send = (tallies: Iterable<Tally>, name: string, to = port(name)): void => {
      const outputs = context.isReadEarly(name) ? this.earlyOutputs : this.lateOutputs;
      outputs.push(new TallyPort(tallies, to));
    };
    const loopHeat = context.ports.loopHeat as ExchangerView | undefined;
    const loops = [...services.waterLoops.values()];
    this.services = services;
    services.faces.connect(context.ports);
    this.warn = context.warn;
    this.weather = WEATHER.map(port);
    this.meters = new Meters(context, services.meters, port('meter'));
    this.loops = loops;
    this.waterTemperature = loopHeat?.potential ?? new Float64Array();
    this.lastWaterTemperature = context.state('lastWaterTemperature', {
      length: loops.length,
      unit: 'degC',
    });
    send(
      services.meters.map(({ power }) => power),
      'meter',
    );
    send(services.ductFlows.values(), 'ductFlow');
    for (const [name, byLabel] of services.readings) send(byLabel.values(), name);
    if (!loopHeat) return;
    loops.forEach((loop, i) => (loop.design = designWaterOf(context.sources('loopHeat')[i])));
    send(
      loops.map(({ heat }) => heat),
      'loopHeat',
      loopHeat.flow,
    );
    send(
      loops.map(({ conductance }) => conductance),
      'loopHeat',
      loopHeat.conductance,
    );
    send(
      loops.map(({ massFlow }) => massFlow),
      'waterFlow',
    );
  }

  beginPhase(phase: Phase): void {
    this.services.timetable.beginPhase(phase);
    this.meters.reset();
    this.lastWaterTemperature.set(this.waterTemperature);
  }

  /** Reads the weather and the schedules. The water is as the last step left it. */
  beginStep(step: Span): void {
    const { services, weather, loops } = this;
    services.outdoor.set(0, weather[0][0], weather[1][0]);
    services.pressure = weather[2][0];
    services.timetable.update(step);
    for (let i = 0; i < loops.length; i++)
      loops[i].supplyTemperature = this.lastWaterTemperature[i];
  }

  /** Reads the water, and opens the books. */
  beginPass(): void {
    const { loops, waterTemperature } = this;
    for (let i = 0; i < loops.length; i++) {
      loops[i].supplyTemperature = this.lastWaterTemperature[i] = waterTemperature[i];
    }
    this.services.clear();
  }

  endPass(): void {
    const { earlyOutputs, services } = this;
    for (let i = 0; i < earlyOutputs.length; i++) earlyOutputs[i].write();
    if (services.warning !== undefined) this.warn(services.warning);
  }

  commit(step: Step): void {
    const { lateOutputs } = this;
    for (let i = 0; i < lateOutputs.length; i++) lateOutputs[i].write();
    this.meters.commit(step);
  }

  /** What the coils ask of the plant, as the values of a sizing period. */
  loopDemands(role: string): Phase['values'] {
    return Object.assign(
      {},
      ...this.loops.map(({ name, demand }) => loopDemandValues(role, name, demand)),
    );
  }

  results(): Required<Pick<PhaseResult, 'metrics' | 'tables'>> {
    const rows = this.services.sizes.map(({ part, quantity, value, unit, isGiven }) => [
      part,
      quantity,
      value,
      unit,
      isGiven ? 'given' : 'sized',
    ]);
    const columns = ['part', 'quantity', 'value', 'unit', 'origin'].map((name) => ({ name }));
    const sizes: Table = { title: 'Sizes of the HVAC equipment', columns, rows };
    return { metrics: this.meters.metrics(), tables: rows.length > 0 ? { sizes } : {} };
  }
}
