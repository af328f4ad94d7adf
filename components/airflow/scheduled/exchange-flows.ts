import type { Memory, Phase, Step } from '../../../src/component/index.ts';
import type { Building } from '../../building/description/building.ts';
import { firstStepOf, ScheduleMeans, type Span } from '../../building/calendar/schedule-means.ts';
import { roomAirDensity } from '../../physics/air/densities.ts';
import { dryAirDensity, ZERO_CELSIUS } from '../../physics/air/psychrometrics.ts';
import { warmingAt } from '../../building/description/site.ts';
import { controlsOf, limitSchedulesOf } from './controls.ts';
import type { Exchange, Term } from './exchanges.ts';
import type { FanControl } from './fan-control.ts';
import { bookFan, clearFans, type FanPorts } from './ventilation-fans.ts';

/** Each is a port's view. An input that no term needs may hold zeros. */
type ExchangePorts = FanPorts &
  Readonly<
    Record<
      | 'outdoorTemperature'
      | 'outdoorHumidityRatio'
      | 'barometricPressure'
      | 'windSpeed'
      | 'temperature'
      | 'flow'
      | 'pathFlow',
      Float64Array
    >
  >;

/** m/s² */
const GRAVITY = 9.81;

interface Rate {
  readonly term: Term;
  /** The index of its schedule's mean. */
  readonly schedule: number;
  readonly control: FanControl | undefined;
}

/**
 * Prescribed flows of dry air. That from outdoors is a volume flow at outdoor density, times a
 * function of ΔT = T_zone − T_outdoors and the weather station's wind speed V: either
 * A + B·|ΔT| + C·V + D·V² (Walton, 1983) or stack and wind in quadrature (Sherman and Grimsrud, 1980).
 */
export class ExchangeFlows {
  private readonly means: ScheduleMeans;
  private readonly exchanges: readonly Exchange[];
  /** Of each exchange. */
  private readonly rates: readonly (readonly Rate[])[];
  private readonly ports: ExchangePorts;
  /** What the input `temperature` held on the step's first pass. */
  private readonly startTemperature: Float64Array;
  /** By zone: by how much the outdoor air at its height is warmer than at the station, and that air. */
  private readonly warming: Float64Array;
  private readonly outdoorTemperature: Float64Array;

  constructor(
    building: Building,
    exchanges: readonly Exchange[],
    ports: ExchangePorts,
    memory: Memory,
  ) {
    const schedules = exchanges.flatMap((exchange) =>
      exchange.terms.flatMap((it) => [it.schedule, ...limitSchedulesOf(building, exchange, it)]),
    );
    const means = new ScheduleMeans(building.calendar, schedules);
    const temperature = new Float64Array(building.zones.length);
    const outdoorTemperature = new Float64Array(building.zones.length);
    const sensors = { ...ports, temperature, outdoorTemperature, means };
    const controls = controlsOf(building, exchanges, sensors, memory);
    this.warming = Float64Array.from(building.zones, (it) => warmingAt(building.site, it.level));
    this.outdoorTemperature = outdoorTemperature;
    this.means = means;
    this.exchanges = exchanges;
    this.rates = exchanges.map(({ terms }) =>
      terms.map((term) => ({
        term,
        schedule: means.indexOf(term.schedule),
        control: controls.get(term),
      })),
    );
    this.ports = ports;
    this.startTemperature = temperature;
  }

  beginPhase(phase: Phase): void {
    this.means.beginPhase(phase);
    this.write(firstStepOf(phase), false);
  }

  step(step: Step): void {
    const { startTemperature, ports } = this;
    for (let zone = 0; zone < startTemperature.length && !step.repeat; zone++) {
      startTemperature[zone] = ports.temperature[zone];
    }
    this.write(step, true);
  }

  nextEvent(time: number): number {
    return this.means.nextEvent(time);
  }

  /** Every path runs one way, so its net flow is its flow. */
  private write(step: Span, doControlsAct: boolean): void {
    const { outdoorTemperature, outdoorHumidityRatio, barometricPressure, flow, pathFlow } =
      this.ports;
    const pressure = barometricPressure[0];
    const outdoorDensity = dryAirDensity(outdoorTemperature[0], outdoorHumidityRatio[0], pressure);
    const indoorDensity = roomAirDensity(pressure);
    this.means.update(step);
    clearFans(this.ports);
    for (let i = 0, path = 0; i < this.exchanges.length; i++) {
      const { kind, zone, otherZone, paths } = this.exchanges[i];
      const outdoors = outdoorTemperature[0] + this.warming[zone];
      const shrinkage = 1 - this.warming[zone] / (outdoors + ZERO_CELSIUS);
      const density = kind === 'mixing' ? indoorDensity : outdoorDensity * shrinkage;
      this.outdoorTemperature[zone] = outdoors;
      let sum = 0;
      for (let k = 0; k < this.rates[i].length; k++) {
        const { term, schedule, control } = this.rates[i][k];
        const drive = term.vents
          ? this.stackVelocity(term.vents.height, zone, otherZone!)
          : this.weatherFactor(term, zone);
        const full = density * term.flow * this.means.values[schedule] * drive;
        if (doControlsAct) control?.decide(full, step.seconds);
        const massFlow = control ? control.flow : full;
        sum += massFlow;
        bookFan(this.ports, term, zone, massFlow / density);
      }
      for (let k = 0; k < paths.length; k++, path++) flow[path] = pathFlow[path] = sum;
    }
  }

  /** √(2·g·h·|ΔT|/T), m/s, between two zones: the free recirculation of DOE-2's sunspaces. */
  private stackVelocity(height: number, zone: number, otherZone: number): number {
    const [own, other] = [this.startTemperature[zone], this.startTemperature[otherZone]];
    const mean = ZERO_CELSIUS + (own + other) / 2;
    return Math.sqrt((2 * GRAVITY * height * Math.abs(own - other)) / mean);
  }

  private weatherFactor({ coefficients, quadrature }: Term, zone: number): number {
    if (!coefficients) return 1;
    const difference = Math.abs(this.ports.temperature[zone] - this.outdoorTemperature[zone]);
    const speed = this.ports.windSpeed[0];
    if (quadrature) {
      const stack = quadrature.stack * difference ** quadrature.exponent;
      const wind = quadrature.wind * speed ** (2 * quadrature.exponent);
      return Math.sqrt(stack * stack + wind * wind);
    }
    const wind = speed * (coefficients.wind + coefficients.windSquared * speed);
    return Math.max(coefficients.constant + coefficients.temperature * difference + wind, 0);
  }
}
