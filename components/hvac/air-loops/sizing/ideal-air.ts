import { InputError, suggest, type Phase, type Step } from '../../../../src/component/index.ts';
import type { Scheduled } from '../../../building/calendar/timetable.ts';
import { UNLIMITED_HEAT } from '../../../building/ports/control-profile.ts';
import { SEA_LEVEL_PRESSURE } from '../../../physics/air/psychrometrics.ts';
import { Air } from '../../air/air.ts';
import type { Services } from '../../parts/services.ts';
import type { Thermostat } from '../../parts/zone-book.ts';
import { zoneSizingSchema, type SizingInput, type ZoneSizingInput } from '../schema/sizing.ts';
import type { Design, Sizer } from './design.ts';
import { idealFlow, zoneDesignOf, type ZoneDay } from './zone-peaks.ts';

const SECONDS_PER_DAY = 86_400;

/** The series of a record: these, then for each zone its heat, temperature, humidity and return heat. */
const [SECONDS, OUTDOOR_TEMPERATURE, OUTDOOR_HUMIDITY, FIRST_ZONE] = [0, 1, 2, 3];
const PER_ZONE = 4;

interface SizedZone {
  readonly zone: Thermostat;
  readonly given: ZoneSizingInput;
  /** What gives heat to its return air, W. */
  readonly lights: readonly { readonly power: number; readonly schedule: Scheduled }[];
  returnHeat: number;
}

/**
 * Sizes as EnergyPlus does. On the design days each zone is held at its set points by as much ideal
 * air of a stated temperature and humidity as that takes. The air passes no plenum, but it takes the
 * lights' return heat with it. Every step is recorded, so that a loop can find the peak of a sum.
 */
export class IdealAirDays implements Sizer {
  private readonly prefix: string;
  private readonly given: SizingInput;
  private readonly factor: number;
  private readonly services: Services;
  private readonly zones: readonly SizedZone[];
  private readonly steps: number;
  private readonly record: Float64Array;
  private readonly supply = new Air();

  constructor(
    role: string,
    given: SizingInput,
    factor: number,
    rooms: readonly Thermostat[],
    services: Services,
  ) {
    const names = rooms.map(({ described }) => described.name);
    const stray = [...given.zones.keys()].find((name) => !names.includes(name));
    if (stray !== undefined) {
      throw new InputError(
        `"${stray}" is not a zone that a loop heats or cools. ${suggest(stray, names)}`,
        {
          path: ['parameters', 'sizing', 'zones', stray],
        },
      );
    }
    this.prefix = `idealAir ${JSON.stringify(role)} `;
    this.given = given;
    this.factor = factor;
    this.services = services;
    this.zones = rooms.map((zone) => ({
      zone,
      given: given.zones.get(zone.described.name) ?? zoneSizingSchema.parse({}),
      lights: zone.described.appliances
        .filter(({ returnAir }) => returnAir > 0)
        .map((it) => ({
          power: it.power * it.returnAir,
          schedule: services.timetable.follow(it.schedule),
        })),
      returnHeat: 0,
    }));
    this.steps = SECONDS_PER_DAY / given.step;
    this.record = services.memory
      .within('idealAir')
      .totals('record', { length: this.steps * (FIRST_ZONE + PER_ZONE * rooms.length) });
  }

  beginPeriod(): void {
    this.record.fill(0);
  }

  offer(): void {
    for (const sized of this.zones) {
      sized.zone.control.offerHeating(UNLIMITED_HEAT);
      sized.zone.control.offerCooling(UNLIMITED_HEAT, 0);
      sized.returnHeat = sized.lights.reduce((sum, it) => sum + it.power * it.schedule.value, 0);
    }
  }

  step(): void {
    for (const { zone, given, returnHeat } of this.zones) {
      const { control, air } = zone;
      const sign = Math.sign(control.effort);
      const duty = sign > 0 ? given.heating : given.cooling;
      control.delivered = control.effort;
      this.supply.humidityRatio = duty.humidityRatio;
      air.receiveVapour(this.supply, idealFlow(duty, sign, control.effort, air.air.temperature), 0);
      (zone.plenum ?? air).heat -= returnHeat;
    }
  }

  commit({ clock, seconds }: Step): void {
    const { record, steps, zones } = this;
    const { step } = this.given;
    const { outdoor } = this.services;
    for (let slot = Math.floor(clock / step); slot * step < clock + seconds; slot++) {
      const weight = Math.min((slot + 1) * step, clock + seconds) - Math.max(slot * step, clock);
      const at = ((slot % steps) + steps) % steps;
      record[SECONDS * steps + at] += weight;
      record[OUTDOOR_TEMPERATURE * steps + at] += weight * outdoor.temperature;
      record[OUTDOOR_HUMIDITY * steps + at] += weight * outdoor.humidityRatio;
      zones.forEach(({ zone: { control, air }, returnHeat }, i) => {
        const first = (FIRST_ZONE + PER_ZONE * i) * steps + at;
        record[first] += weight * control.delivered;
        record[first + steps] += weight * air.air.temperature;
        record[first + 2 * steps] += weight * air.air.humidityRatio;
        record[first + 3 * steps] += weight * returnHeat;
      });
    }
  }

  endPeriod({ name }: Phase): Phase['values'] {
    const { record, steps } = this;
    return { [this.prefix + name]: Array.from(record, (sum, i) => sum / record[i % steps]) };
  }

  designOf(values: Phase['values']): Design {
    const { steps, given, services } = this;
    const records = Object.entries(values).flatMap(([name, record]) =>
      name.startsWith(this.prefix) ? [record] : [],
    );
    const window = Math.min(Math.max(Math.round(given.window / given.step), 1), steps);
    const designs = new Map(
      this.zones.map(({ zone, given: settings }, i) => {
        const days = records.map((record): ZoneDay => {
          const series = (index: number): number[] =>
            record.slice(index * steps, (index + 1) * steps);
          const first = FIRST_ZONE + PER_ZONE * i;
          return {
            heat: series(first),
            temperature: series(first + 1),
            humidityRatio: series(first + 2),
            returnHeat: series(first + 3),
            outdoorTemperature: series(OUTDOOR_TEMPERATURE),
            outdoorHumidityRatio: series(OUTDOOR_HUMIDITY),
          };
        });
        const rules = { days, window, factor: this.factor, density: services.standardDensity };
        return [zone.control, zoneDesignOf(settings, zone.described, rules)];
      }),
    );
    const [first] = designs.values();
    const weatherOf = (duty: 'cooling' | 'heating'): Air =>
      new Air().set(
        0,
        first?.[duty].peak.outdoorTemperature ?? NaN,
        first?.[duty].peak.outdoorHumidityRatio ?? NaN,
      );
    return {
      summer: weatherOf('cooling'),
      winter: weatherOf('heating'),
      pressure: services.standardPressure ?? (services.pressure || SEA_LEVEL_PRESSURE),
      room(control) {
        const { cooling, heating } = designs.get(control)!;
        return {
          coolingLoad: cooling.load,
          coolingSetPoint: cooling.peak.temperature,
          heatingLoad: heating.load,
          heatingSetPoint: heating.peak.temperature,
        };
      },
      idealAir: {
        fanHeat: given.fanHeat,
        idleReheat: given.idleReheat,
        zone: (control) => designs.get(control)!,
      },
    };
  }
}
