import { InputError, quantity, z, type DataPath, type Memory } from '../../src/component/index.ts';
import { MULTIPLIER, scheduleSchema } from '../building/calendar/schedules.ts';
import type { Scheduled } from '../building/calendar/timetable.ts';
import { nameSchema } from '../building/names.ts';
import type { ZoneContact } from '../building/zone-contacts.ts';
import { SHARE, TEMPERATURE } from '../building/quantities.ts';
import {
  dewPoint,
  LATENT_HEAT,
  relativeHumidity,
  saturationPressure,
  saturationTemperature,
} from '../physics/air/psychrometrics.ts';
import { curveSchema, rawCurve } from '../physics/numerics/curves.ts';
import { defrostKeys, Evaporator, HEAT_OF_SUBLIMATION } from './evaporator.ts';
import { HEAT_RATE, POWER, type Fixture, type Store } from './store.ts';

/** No frost forms in a case that is warmer, °C. */
const WARMEST_FROSTING = 5;
/** Of the air at a door's frame, m²·K/W. */
const FILM_RESISTANCE = 0.3169;

const humidityFactorSchema = z
  .strictObject({
    by: z
      .enum(['caseTemperature', 'relativeHumidity', 'dewPoint'])
      .describe(
        "What the curve is of: °C, or the zone's % or °C. With `caseTemperature` it gives the fall for each % below the rated humidity.",
      ),
    curve: curveSchema.describe('It is taken as it is.'),
  })
  .meta({
    id: 'humidityFactor',
    title: 'humidity factor',
    description: "Multiplies a rated figure as the zone's humidity changes. 1 if left out.",
  });

const antiSweatSchema = z.strictObject({
  power: POWER.describe('At the rating point.'),
  minimumPower: POWER.default(0).describe('The least to which a control turns them down.'),
  toCase: SHARE.default(1).describe('The share of their heat that enters the case.'),
  control: z
    .enum(['constant', 'relativeHumidity', 'dewPoint', 'heatBalance'])
    .default('constant')
    .describe(
      "They fall straight to nothing at `zeroHumidity`, or at a dew point of the case's temperature, or hold the frames at the dew point.",
    ),
  zeroHumidity: quantity('1', { max: 1 })
    .default(-0.1)
    .describe('The relative humidity at which they would need no power.'),
  frameArea: quantity('m2', { above: 0 })
    .optional()
    .describe("The case's length times its height, for `heatBalance`."),
});

export const caseSchema = z
  .strictObject({
    zone: nameSchema.describe("Where it stands. It is multiplied with the zone's like rooms."),
    capacity: quantity('W', { above: 0 }).describe('Total cooling, of all its length.'),
    temperature: TEMPERATURE.describe('Inside.'),
    latentShare: SHARE.default(0.3).describe('Of its load at the rating point.'),
    runFraction: SHARE.default(0.85).describe('Its load at the rating point, over its capacity.'),
    ratedTemperature: TEMPERATURE.default(23.9).describe('Of the zone at the rating point.'),
    ratedHumidity: SHARE.default(0.55).describe('The relative humidity there.'),
    latentFactor: humidityFactorSchema.optional(),
    fanPower: POWER.default(0).describe('It stops for a heated defrost.'),
    ratedFanPower: POWER.optional().describe('At the rating point. `fanPower` if left out.'),
    lightingPower: POWER.default(0).describe('As installed.'),
    ratedLightingPower: POWER.optional().describe(
      'At the rating point. `lightingPower` if left out.',
    ),
    lightingSchedule: scheduleSchema.default(1).describe('Multiplies the lighting power.'),
    lightingToCase: SHARE.default(1).describe("The share of the lights' heat that enters it."),
    antiSweat: antiSweatSchema.optional().describe('Heaters that keep its outside dry.'),
    defrost: z
      .strictObject({ ...defrostKeys, factor: humidityFactorSchema.optional() })
      .optional()
      .describe('None if left out.'),
    restocking: scheduleSchema.default(0).describe('The heat of new goods, in W.'),
    exposure: scheduleSchema
      .default(1)
      .describe('Multiplies what it takes from the zone, as for night covers.'),
    schedule: scheduleSchema.default(1).describe('It runs while this is 0.5 or more.'),
  })
  .meta({
    id: 'refrigeratedCase',
    title: 'refrigerated case',
    description: 'A display case, which cools and dries its zone.',
  });

type CaseInput = z.output<typeof caseSchema>;

/**
 * A display case that is scaled from its rating, as in
 * EnergyPlus. It takes S·(T_zone − T)/(T_rated − T) from the zone, where S is its rated sensible
 * load less the fan, lights and heaters within it, and the rated latent load times a factor.
 */
export class DisplayCase implements Fixture {
  readonly capacity: number;
  electricity = 0;
  private readonly given: CaseInput;
  private readonly store: Store;
  private readonly zone: ZoneContact;
  private readonly coil: Evaporator;
  private readonly schedules: Record<'on' | 'lighting' | 'restocking' | 'exposure', Scheduled>;
  private readonly latentFactor: () => number;
  private readonly defrostFactor: () => number;
  /** From the zone, W/K. */
  private readonly conductance: number;
  private readonly ratedDewPoint: number;
  /** Of the zone in the present step. */
  private humidity = 0;

  constructor(given: CaseInput, store: Store, path: DataPath, memory: Memory) {
    const { antiSweat, ratedTemperature, temperature, ratedHumidity } = given;
    const at = (...keys: string[]): DataPath => [...path, ...keys];
    const within =
      (given.ratedFanPower ?? given.fanPower) +
      (given.ratedLightingPower ?? given.lightingPower) * given.lightingToCase +
      (antiSweat ? antiSweat.power * antiSweat.toCase : 0);
    const sensible = given.capacity * (1 - given.latentShare) * given.runFraction;
    if (temperature >= ratedTemperature) {
      const fault = `must be below the ratedTemperature of ${ratedTemperature} °C.`;
      throw new InputError(fault, { path: at('temperature') });
    }
    if (within > sensible) {
      const fault = `leaves ${Math.round(sensible)} W of sensible load, less than the ${Math.round(within)} W`;
      throw new InputError(`${fault} of its fan, lights and heaters. Check them.`, {
        path: at('capacity'),
      });
    }
    if (antiSweat?.control === 'heatBalance' && antiSweat.frameArea === undefined) {
      throw new InputError('is missing, and `control: heatBalance` needs it.', {
        path: at('antiSweat', 'frameArea'),
      });
    }
    this.given = given;
    this.store = store;
    this.zone = store.zones.add(given.zone, at('zone'));
    this.capacity = given.capacity * this.zone.multiplier;
    this.coil = new Evaporator(given, store, path, memory);
    this.conductance = (sensible - within) / (ratedTemperature - temperature);
    this.ratedDewPoint = saturationTemperature(
      ratedHumidity * saturationPressure(ratedTemperature),
    );
    this.latentFactor = this.factorOf(given.latentFactor, at('latentFactor', 'curve'));
    this.defrostFactor = this.factorOf(given.defrost?.factor, at('defrost', 'factor', 'curve'));
    this.schedules = {
      on: store.share(given.schedule, at('schedule')),
      lighting: store.timetable.add(given.lightingSchedule, at('lightingSchedule'), MULTIPLIER),
      restocking: store.timetable.add(given.restocking, at('restocking'), HEAT_RATE),
      exposure: store.timetable.add(given.exposure, at('exposure'), MULTIPLIER),
    };
  }

  restart(): void {
    this.coil.restart();
  }

  step(): number {
    const { given, zone, coil, schedules } = this;
    this.electricity = 0;
    if (schedules.on.value < 0.5) return 0;
    this.humidity = relativeHumidity(zone.temperature, zone.humidityRatio, this.store.pressure);
    const exposure = schedules.exposure.value;
    const lights = given.lightingPower * schedules.lighting.value;
    const fan = given.fanPower * (coil.isHeated ? coil.running : 1);
    const heaters = this.antiSweatPower();
    const inside = lights * given.lightingToCase + heaters * (given.antiSweat?.toCase ?? 0);
    const sensible = this.conductance * (zone.temperature - given.temperature) * exposure;
    const ratedLatent = given.capacity * given.latentShare * given.runFraction;
    const latent = ratedLatent * this.latentFactor() * exposure * coil.running;
    const carried = coil.carry(
      sensible + latent + inside + fan + schedules.restocking.value,
      given.temperature > WARMEST_FROSTING ? 0 : latent / HEAT_OF_SUBLIMATION,
      this.defrostFactor(),
    );
    zone.heat += zone.multiplier * (lights + heaters - inside - sensible);
    zone.vapour -= (zone.multiplier * latent) / LATENT_HEAT;
    this.electricity = zone.multiplier * (lights + fan + heaters + coil.electricity);
    return zone.multiplier * carried;
  }

  private zoneDewPoint(): number {
    return dewPoint(this.zone.humidityRatio, this.store.pressure);
  }

  private factorOf(given: CaseInput['latentFactor'], path: DataPath): () => number {
    if (!given) return () => 1;
    const curve = rawCurve(given.curve, path);
    if (given.by === 'dewPoint') return () => Math.max(curve.at(this.zoneDewPoint()), 0);
    if (given.by === 'relativeHumidity') return () => Math.max(curve.at(100 * this.humidity), 0);
    const slope = 100 * curve.at(this.given.temperature);
    return () => Math.max(1 - (this.given.ratedHumidity - this.humidity) * slope, 0);
  }

  private antiSweatPower(): number {
    const { antiSweat } = this.given;
    if (!antiSweat || antiSweat.power === 0) return 0;
    const wanted = antiSweat.power * Math.min(this.antiSweatShare(antiSweat), 1);
    return Math.max(wanted, antiSweat.minimumPower);
  }

  private antiSweatShare(heaters: z.output<typeof antiSweatSchema>): number {
    const { control, zeroHumidity, power, frameArea = 0 } = heaters;
    const { ratedHumidity, ratedTemperature, temperature } = this.given;
    if (control === 'constant') return 1;
    if (control === 'relativeHumidity') {
      return (this.humidity - zeroHumidity) / (ratedHumidity - zeroHumidity);
    }
    const dew = this.zoneDewPoint();
    const inward = (dew - temperature) / (this.ratedDewPoint - temperature);
    if (control === 'dewPoint') return inward;
    const film = frameArea / FILM_RESISTANCE / power;
    const ratedInward = 1 - film * (this.ratedDewPoint - ratedTemperature);
    return film * (dew - this.zone.temperature) + ratedInward * inward;
  }
}
