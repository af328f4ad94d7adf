import type { OutdoorAir, ScheduledFlow } from '../../building/air-exchange.ts';
import type { Building } from '../../building/building.ts';
import { OUTDOORS } from '../../building/ports.ts';
import { roomAirDensity } from '../../building/room-air.ts';
import { ScheduleMeans, type Span } from '../../building/schedule-means.ts';
import { dryAirDensity } from '../../physics/psychrometrics.ts';

/** Equal flows of air into a zone and back to where it came from. */
export interface Exchange {
  readonly zone: number;
  /** The name of the other zone, or OUTDOORS. */
  readonly other: string;
  /** What the path in and the path out are called. */
  readonly names: readonly [string, string];
  /** These add up. Mixing has no coefficients. */
  readonly terms: readonly (ScheduledFlow & Partial<OutdoorAir>)[];
}

/** Each is a port's view. One that no term needs may hold zeros. */
export type Conditions = Readonly<
  Record<
    | 'outdoorTemperature'
    | 'outdoorHumidityRatio'
    | 'barometricPressure'
    | 'windSpeed'
    | 'temperature',
    Float64Array
  >
>;

export function exchangesOf({ zones }: Building): Exchange[] {
  const exchanges = zones.flatMap(({ infiltration, ventilation, mixing }, zone): Exchange[] => [
    { zone, other: OUTDOORS, names: ['infiltration', 'exfiltration'], terms: infiltration },
    { zone, other: OUTDOORS, names: ['ventilation', 'exhaust'], terms: ventilation },
    ...[...new Set(mixing.map(({ otherZone }) => otherZone))].map((otherZone): Exchange => {
      const other = zones[otherZone].name;
      const terms = mixing.filter((it) => it.otherZone === otherZone);
      return { zone, other, names: [`from/${other}`, `to/${other}`], terms };
    }),
  ]);
  return exchanges.filter(({ terms }) => terms.length > 0);
}

/**
 * Prescribed flows of dry air. That from outdoors is a volume flow at outdoor density, times
 * A + B·|T_zone − T_outdoors| + C·V + D·V² with the weather station's wind speed V (Walton, 1983).
 */
export class ExchangeFlows {
  readonly means: ScheduleMeans;
  private readonly exchanges: readonly Exchange[];
  /** For each exchange, the index of each term's schedule. */
  private readonly schedules: readonly (readonly number[])[];
  private readonly conditions: Conditions;

  constructor(building: Building, exchanges: readonly Exchange[], conditions: Conditions) {
    const schedules = exchanges.map(({ terms }) => terms.map(({ schedule }) => schedule));
    this.means = new ScheduleMeans(building.calendar, schedules.flat());
    this.exchanges = exchanges;
    this.schedules = schedules.map((list) => list.map((it) => this.means.indexOf(it)));
    this.conditions = conditions;
  }

  /** Writes the flow in and the flow out of each exchange in turn, kg/s. */
  write(step: Span, flows: Float64Array): void {
    const { outdoorTemperature, outdoorHumidityRatio, barometricPressure } = this.conditions;
    const pressure = barometricPressure[0];
    const outdoorDensity = dryAirDensity(outdoorTemperature[0], outdoorHumidityRatio[0], pressure);
    const indoorDensity = roomAirDensity(pressure);
    this.means.update(step);
    for (let i = 0; i < this.exchanges.length; i++) {
      const density = this.exchanges[i].other === OUTDOORS ? outdoorDensity : indoorDensity;
      flows[2 * i] = flows[2 * i + 1] = density * this.volumeFlow(i);
    }
  }

  private volumeFlow(exchange: number): number {
    const { zone, terms } = this.exchanges[exchange];
    let sum = 0;
    for (let i = 0; i < terms.length; i++) {
      const { flow, coefficients } = terms[i];
      const factor = coefficients ? this.weatherFactor(coefficients, zone) : 1;
      sum += flow * this.means.values[this.schedules[exchange][i]] * factor;
    }
    return sum;
  }

  private weatherFactor(coefficients: OutdoorAir['coefficients'], zone: number): number {
    const { outdoorTemperature, temperature, windSpeed } = this.conditions;
    const stack = coefficients.temperature * Math.abs(temperature[zone] - outdoorTemperature[0]);
    const wind = windSpeed[0] * (coefficients.wind + coefficients.windSquared * windSpeed[0]);
    return Math.max(coefficients.constant + stack + wind, 0);
  }
}
