import { surfacesByZone, type Building } from '../building/description/building.ts';
import type { Appliance, Consumer, ExteriorLights, People } from '../building/description/gains.ts';
import type { Meters } from '../building/ports/meters.ts';
import { ScheduleMeans, type Span } from '../building/calendar/schedule-means.ts';
import { LATENT_HEAT } from '../physics/air/psychrometrics.ts';

/**
 * The sensible part of a person's metabolic heat, W, in air at `temperature`, °C; the rest is
 * latent. A quadratic in both, fitted for 102 to 425 W at room temperatures (Walton, 1983,
 * NBSIR 83-2655). Below 0 °C the fit turns over, so it is held there.
 */
function sensibleHeatPerPerson(metabolicRate: number, temperature: number): number {
  const m = metabolicRate;
  const t = Math.max(temperature, 0);
  const constant = 6.461927 + m * (0.946892 + m * 2.55737e-5);
  const linear = 7.139322 + m * (-0.0627909 + m * 5.89172e-5);
  const quadratic = -0.19855 + m * (9.40018e-4 - m * 1.49532e-6);
  return Math.min(Math.max(constant + t * (linear + t * quadratic), 0), m);
}

/** The share of its power at which a heater runs in outdoor air of this temperature, °C. */
function shareInWeather(rule: NonNullable<Appliance['inColdWeather']>, outdoors: number): number {
  const { fullBelow, offAbove, lastShare } = rule;
  if (outdoors >= offAbove) return 0;
  if (outdoors <= fullBelow) return 1;
  return 1 + ((lastShare - 1) * (outdoors - fullBelow)) / (offAbove - fullBelow);
}

/** The arrays that the gains are written to. All but `meter` are by zone. */
interface GainOutputs {
  readonly convective: Float64Array;
  readonly radiant: Float64Array;
  readonly visible: Float64Array;
  /** kg/s */
  readonly vapour: Float64Array;
  readonly occupants: Float64Array;
  readonly meter: Float64Array;
}

/** The appliances that other components read or drive, with their ports. */
export interface Exposed {
  readonly labels: readonly string[];
  readonly drivenPower: Float64Array;
  readonly appliancePower: Float64Array;
}

export function labelOf(zone: string, { name, use }: Appliance): string {
  return `${zone}/${name || (use === 'lighting' ? 'lights' : 'equipment')}`;
}

/** A consumer with the indices of its schedule and its meter. */
interface Metered<Item> {
  readonly item: Item;
  readonly schedule: number;
  readonly meter: number;
}

/** A copy of what each step reads, since the building's appliances come in many shapes. */
interface ZoneAppliance extends Metered<Omit<Appliance, 'schedule' | 'fuel' | 'use' | 'name'>> {
  readonly zone: number;
  readonly returnZone: number;
  readonly isLighting: boolean;
  /** Its element of `drivenPower` and `appliancePower`, or −1. */
  readonly exposed: number;
}

interface ZonePeople {
  readonly item: People;
  readonly zone: number;
  readonly schedule: number;
  readonly activity: number;
}

export function consumersOf({ zones, exteriorLights, exteriorEquipment }: Building): Consumer[] {
  return [
    ...zones.flatMap(({ appliances }) => appliances),
    ...exteriorLights,
    ...exteriorEquipment,
  ];
}

/** Sums the heat, vapour and fuel of a building's people, lights and equipment. */
export class ZoneGains {
  readonly means: ScheduleMeans;
  private readonly outputs: GainOutputs;
  private readonly exposed: Exposed;
  private readonly appliances: readonly ZoneAppliance[];
  private readonly people: readonly ZonePeople[];
  private readonly exteriorLights: readonly Metered<ExteriorLights>[];
  /** The zones with no surface to absorb radiation. */
  private readonly bareZones: readonly number[];

  constructor(building: Building, meters: Meters, outputs: GainOutputs, exposed: Exposed) {
    const { zones, calendar } = building;
    const means = new ScheduleMeans(calendar, [
      ...consumersOf(building).map(({ schedule }) => schedule),
      ...zones.flatMap(({ people }) => people.flatMap((it) => [it.schedule, it.activity])),
    ]);
    const metered = <Item extends Consumer>(item: Item): Metered<Item> => ({
      item,
      schedule: means.indexOf(item.schedule),
      meter: meters.indexOf(item),
    });
    const surfaces = surfacesByZone(zones.length, building.surfaces);
    this.means = means;
    this.outputs = outputs;
    this.exposed = exposed;
    this.exteriorLights = [
      ...building.exteriorLights,
      ...building.exteriorEquipment.map((it) => ({ ...it, onlyAtNight: false })),
    ].map(metered);
    this.appliances = zones.flatMap(({ name, appliances, returnZone }, zone) =>
      appliances.map((appliance) => {
        const { power, convective, radiant, visible, latent, returnAir, use } = appliance;
        const { inColdWeather } = appliance;
        const { schedule, meter } = metered(appliance);
        const item = { power, convective, radiant, visible, latent, returnAir, inColdWeather };
        return {
          item,
          schedule,
          meter,
          zone,
          returnZone,
          isLighting: use === 'lighting',
          exposed: exposed.labels.indexOf(labelOf(name, appliance)),
        };
      }),
    );
    this.people = zones.flatMap(({ people }, zone) =>
      people.map((item) => ({
        item,
        zone,
        schedule: means.indexOf(item.schedule),
        activity: means.indexOf(item.activity),
      })),
    );
    this.bareZones = [...zones.keys()].filter(
      (zone) => surfaces[zone].length + zones[zone].internalMass.length === 0,
    );
  }

  /** `temperature` is read only for people without a fixed sensible share, and `dimming` for lights. */
  readonly write = (
    step: Span,
    temperature: Float64Array,
    dimming: Float64Array,
    daytime: number,
    outdoors: number,
  ): void => {
    this.means.update(step);
    this.clear();
    this.addAppliances(dimming, outdoors);
    this.addPeople(temperature);
    this.addExteriorLights(daytime);
    this.giveBareZonesTheirRadiation();
  };

  private clear(): void {
    const { convective, radiant, visible, vapour, occupants, meter } = this.outputs;
    for (let zone = 0; zone < convective.length; zone++) {
      convective[zone] = radiant[zone] = visible[zone] = vapour[zone] = occupants[zone] = 0;
    }
    for (let i = 0; i < meter.length; i++) meter[i] = 0;
  }

  private readonly addAppliances = (dimming: Float64Array, outdoors: number): void => {
    const { outputs, appliances } = this;
    for (let i = 0; i < appliances.length; i++) {
      const { item, zone, returnZone, schedule, meter, isLighting, exposed } = appliances[i];
      const fraction = isLighting ? dimming[zone] : 1;
      let power = item.power * this.means.values[schedule] * fraction;
      if (item.inColdWeather) power *= shareInWeather(item.inColdWeather, outdoors);
      if (exposed >= 0) {
        if (this.exposed.drivenPower[exposed] >= 0) power = this.exposed.drivenPower[exposed];
        this.exposed.appliancePower[exposed] = power;
      }
      outputs.convective[zone] += power * item.convective;
      outputs.convective[returnZone] += power * item.returnAir;
      outputs.radiant[zone] += power * item.radiant;
      outputs.visible[zone] += power * item.visible;
      outputs.vapour[zone] += (power * item.latent) / LATENT_HEAT;
      outputs.meter[meter] += power;
    }
  };

  private readonly addPeople = (temperature: Float64Array): void => {
    const { outputs, people } = this;
    for (let i = 0; i < people.length; i++) {
      const { item, zone, schedule, activity } = people[i];
      const count = item.count * this.means.values[schedule];
      const metabolicRate = this.means.values[activity];
      const sensible =
        item.sensible === undefined
          ? sensibleHeatPerPerson(metabolicRate, temperature[zone])
          : item.sensible * metabolicRate;
      outputs.convective[zone] += count * sensible * (1 - item.radiant);
      outputs.radiant[zone] += count * sensible * item.radiant;
      outputs.vapour[zone] += (count * (metabolicRate - sensible)) / LATENT_HEAT;
      outputs.occupants[zone] += count;
    }
  };

  /** `daytime` is the share of the step for which the sun is up. */
  private addExteriorLights(daytime: number): void {
    for (let i = 0; i < this.exteriorLights.length; i++) {
      const { item, schedule, meter } = this.exteriorLights[i];
      const share = item.onlyAtNight ? 1 - daytime : 1;
      this.outputs.meter[meter] += share * item.power * this.means.values[schedule];
    }
  }

  private giveBareZonesTheirRadiation(): void {
    const { convective, radiant, visible } = this.outputs;
    for (let i = 0; i < this.bareZones.length; i++) {
      const zone = this.bareZones[i];
      convective[zone] += radiant[zone] + visible[zone];
      radiant[zone] = visible[zone] = 0;
    }
  }
}
