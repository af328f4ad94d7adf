import { RunError, type Memory, type PortViews, type Source } from '../../src/component/index.ts';
import type { Building } from '../building/description/building.ts';
import { ScheduleMeans, type Span } from '../building/calendar/schedule-means.ts';
import type { Thermostat } from '../building/description/thermostat.ts';
import type { Zone } from '../building/description/zones.ts';
import { overridePorts, type OverridePorts } from '../building/ports/overrides.ts';
import { TEMPERATURE_BOUNDS } from '../building/ports/ports.ts';
import { radiantInputs, RadiantSensors, type RadiantPorts } from './radiant-sensors.ts';

export interface ControlledZone extends Thermostat {
  readonly name: string;
}

type SetPointPort = 'heatingSetPoint' | 'coolingSetPoint';

export type SetPointPorts = OverridePorts<SetPointPort>;

interface SetPointWiring extends Memory {
  readonly ports: Readonly<PortViews<SetPointPorts> & { meanRadiantTemperature?: Float64Array }>;
  sources(port: SetPointPort): readonly Source[];
  warn(message: string): void;
}

/** Where each zone's heating, or cooling, set point comes from. */
interface Feed {
  readonly port: Float64Array;
  /** Only in a session. */
  readonly inForce: Float64Array | undefined;
  /** The index of its schedule, or DRIVEN. */
  readonly schedules: Int32Array;
}

const DRIVEN = -1;
const HEATING_RANGE = { minimum: 5, maximum: 35 };
const COOLING_RANGE = { minimum: 10, maximum: 40 };
/** °C. A room is hardly heated further, but 68 °F is common. */
const HOTTEST_ROOM = 50;

export function controlledZones({ zones }: Pick<Building, 'zones'>): ControlledZone[] {
  return zones.flatMap(({ name, thermostat }) => (thermostat ? [{ name, ...thermostat }] : []));
}

/** Optional inputs: an element that is wired, or that a session sets, replaces the schedule. */
export function setPointInputs(
  labels: readonly string[],
  zones: readonly Zone[],
  isDriven = false,
): SetPointPorts & RadiantPorts {
  const description = "Replaces the thermostat's schedule where it is wired";
  const otherwise = "the thermostat's schedule applies";
  const options = { labels, otherwise, stage: 'offer', description };
  // Each is free on the side that switches it off.
  const { min, max } = TEMPERATURE_BOUNDS;
  return {
    ...overridePorts('heatingSetPoint', 'degC', { ...options, max }, HEATING_RANGE, isDriven),
    ...overridePorts('coolingSetPoint', 'degC', { ...options, min }, COOLING_RANGE, isDriven),
    ...radiantInputs(controlledZones({ zones }).filter(({ name }) => labels.includes(name))),
  };
}

/** The set points for the air of the controlled zones in the present step, °C. One that is off is NaN. */
export class SetPoints {
  readonly heating: Float64Array;
  readonly cooling: Float64Array;
  readonly means: ScheduleMeans;
  private readonly zones: readonly ControlledZone[];
  private readonly warn: SetPointWiring['warn'];
  private readonly heatingFeed: Feed;
  private readonly coolingFeed: Feed;
  private readonly radiantSensors: RadiantSensors | undefined;

  constructor(building: Building, wiring: SetPointWiring) {
    const { ports, sources, warn } = wiring;
    const zones = controlledZones(building);
    const schedules = zones.flatMap((it) => [it.heating, it.cooling, it.radiant ?? []].flat());
    const feedOf = (port: SetPointPort, kind: 'heating' | 'cooling'): Feed => ({
      port: ports[port],
      inForce: ports[`${port}InForce`],
      schedules: Int32Array.from(zones, (zone, i) =>
        sources(port)[i]?.role ? DRIVEN : this.means.indexOf(zone[kind]),
      ),
    });
    this.zones = zones;
    this.warn = warn;
    this.means = new ScheduleMeans(building.calendar, schedules);
    this.heating = new Float64Array(zones.length);
    this.cooling = new Float64Array(zones.length);
    this.heatingFeed = feedOf('heatingSetPoint', 'heating');
    this.coolingFeed = feedOf('coolingSetPoint', 'cooling');
    this.radiantSensors =
      ports.meanRadiantTemperature &&
      new RadiantSensors(zones, this.means, ports.meanRadiantTemperature, wiring.within('radiant'));
  }

  update(step: Span): void {
    const { heating, cooling } = this;
    this.means.update(step);
    for (let zone = 0; zone < heating.length; zone++) {
      heating[zone] = this.read(this.heatingFeed, zone);
      cooling[zone] = this.read(this.coolingFeed, zone);
      // Schedules never cross, but their means can in a step where one of them is switched off.
      if (heating[zone] > cooling[zone]) heating[zone] = cooling[zone];
    }
    const [heatingInForce, coolingInForce] = [this.heatingFeed.inForce, this.coolingFeed.inForce];
    if (heatingInForce && coolingInForce) this.override(heatingInForce, coolingInForce);
    this.radiantSensors?.shift(heating, cooling);
  }

  /** Refuses driven set points that cross. Call it on commit: trial values may cross harmlessly. */
  check(): void {
    const { heatingFeed, coolingFeed } = this;
    this.radiantSensors?.commit();
    for (let zone = 0; zone < this.zones.length; zone++) {
      if (heatingFeed.schedules[zone] !== DRIVEN && coolingFeed.schedules[zone] !== DRIVEN)
        continue;
      const heating = this.read(heatingFeed, zone);
      const cooling = this.read(coolingFeed, zone);
      if (heatingFeed.schedules[zone] === DRIVEN && heating > HOTTEST_ROOM)
        this.warn(
          `heatingSetPoint is above ${HOTTEST_ROOM} °C. If it is in degF, give it that unit.`,
        );
      if (coolingFeed.schedules[zone] === DRIVEN && cooling > TEMPERATURE_BOUNDS.max)
        this.warn(
          'coolingSetPoint is so high that nothing cools. If it is in K, give it that unit.',
        );
      if (!(heating > cooling)) continue;
      throw new RunError(
        `zone "${this.zones[zone].name}" is told to heat to ${heating} °C but cool to ${cooling} °C. Correct what drives its set points.`,
      );
    }
  }

  /** A session's values end no run: a cooling set point below the heating one is raised to it. */
  private override(heatingInForce: Float64Array, coolingInForce: Float64Array): void {
    const { heating, cooling, heatingFeed, coolingFeed } = this;
    const { min, max } = TEMPERATURE_BOUNDS;
    for (let zone = 0; zone < heating.length; zone++) {
      if (!Number.isNaN(heatingFeed.port[zone])) heating[zone] = heatingFeed.port[zone];
      if (!Number.isNaN(coolingFeed.port[zone])) cooling[zone] = coolingFeed.port[zone];
      if (cooling[zone] < heating[zone]) cooling[zone] = heating[zone];
      heatingInForce[zone] = Number.isNaN(heating[zone]) ? min : heating[zone];
      coolingInForce[zone] = Number.isNaN(cooling[zone]) ? max : cooling[zone];
    }
  }

  private read({ port, schedules }: Feed, zone: number): number {
    return schedules[zone] === DRIVEN ? port[zone] : this.means.values[schedules[zone]];
  }
}
