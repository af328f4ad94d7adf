import {
  input,
  RunError,
  type Memory,
  type PortSpec,
  type Source,
} from '../../src/component/index.ts';
import type { Building } from '../building/description/building.ts';
import { ScheduleMeans, type Span } from '../building/calendar/schedule-means.ts';
import type { Thermostat } from '../building/description/thermostat.ts';
import type { Zone } from '../building/description/zones.ts';
import { TEMPERATURE_BOUNDS } from '../building/ports/ports.ts';
import { radiantInputs, RadiantSensors, type RadiantPorts } from './radiant-sensors.ts';

export interface ControlledZone extends Thermostat {
  readonly name: string;
}

type SetPointPort = 'heatingSetPoint' | 'coolingSetPoint';

interface SetPointWiring extends Memory {
  readonly ports: Readonly<
    Record<SetPointPort, Float64Array> & { meanRadiantTemperature?: Float64Array }
  >;
  sources(port: SetPointPort): readonly Source[];
  warn(message: string): void;
}

/** Where each zone's heating, or cooling, set point comes from. */
interface Feed {
  readonly port: Float64Array;
  /** The index of its schedule, or DRIVEN. */
  readonly schedules: Int32Array;
}

const DRIVEN = -1;
/** °C. A room is hardly heated further, but 68 °F is common. */
const HOTTEST_ROOM = 50;

export function controlledZones({ zones }: Pick<Building, 'zones'>): ControlledZone[] {
  return zones.flatMap(({ name, thermostat }) => (thermostat ? [{ name, ...thermostat }] : []));
}

/** Optional inputs: an element that is wired replaces the thermostat's schedule. */
export function setPointInputs(
  labels: readonly string[],
  zones: readonly Zone[],
): Record<SetPointPort, PortSpec<Float64Array>> & RadiantPorts {
  const description = "Replaces the thermostat's schedule where it is wired";
  const otherwise = "the thermostat's schedule applies";
  const options = { labels, default: 0, otherwise, stage: 'offer', description };
  // Each is free on the side that switches it off.
  return {
    heatingSetPoint: input('degC', { ...options, max: TEMPERATURE_BOUNDS.max }),
    coolingSetPoint: input('degC', { ...options, min: TEMPERATURE_BOUNDS.min }),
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

  private read({ port, schedules }: Feed, zone: number): number {
    return schedules[zone] === DRIVEN ? port[zone] : this.means.values[schedules[zone]];
  }
}
