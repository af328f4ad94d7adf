/** What towers of every model share. */
import { quantity, z } from '../../../../src/component/index.ts';
import { scheduleSchema } from '../../../building/calendar/schedules.ts';
import { WATER_DENSITY } from '../../../physics/air/densities.ts';
import { WATER_SPECIFIC_HEAT } from '../../../physics/air/psychrometrics.ts';
import { COOLING, type Given, type UnitPlace } from '../../equipment.ts';
import { airTemperature, fraction, SCHEDULED_SHARE, waterFlow } from '../../plant-room.ts';

export const towerKeys = {
  flow: waterFlow
    .optional()
    .describe(
      "Of water at design. If left out, what carries its load across the loop's difference.",
    ),
  fanPower: quantity('W', { min: 0 }).optional().describe('At full speed.'),
  fanPowerRatio: fraction.default(0.0105).describe('In place of that: over its design load.'),
  designWetBulb: airTemperature
    .default(25.6)
    .describe('The outdoor wet bulb that it is sized for.'),
  basinHeater: z
    .strictObject({
      conductance: quantity('W/K', { min: 0 }).describe(
        'Its power for each K below the set point.',
      ),
      setPoint: airTemperature.default(2).describe('Of the outdoor air.'),
      schedule: scheduleSchema.default(1).describe('Multiplies its power.'),
    })
    .optional()
    .describe('Keeps the basin from freezing while no water flows.'),
};

type TowerInput = Given<typeof towerKeys>;

/** The size, the water and the meter of one tower. */
export class Basin {
  /** At design: W, kg/s and W. */
  load = 0;
  designFlow = 0;
  fanPower = 0;
  private readonly given: TowerInput;
  private readonly place: UnitPlace;
  private readonly meter: { power: number };
  private readonly heating: { readonly value: number };
  /** Of all the loop's coolers, W; NaN until they have all been sized. */
  private totalLoad = NaN;

  constructor(given: TowerInput, place: UnitPlace) {
    const path = place.pathOf('basinHeater', 'schedule');
    this.given = given;
    this.place = place;
    this.meter = place.meter('electricity', 'heatRejection');
    this.heating = place.room.timetable.add(
      given.basinHeater?.schedule ?? 0,
      path,
      SCHEDULED_SHARE,
    );
  }

  size(designLoad: number): void {
    const { capacity, flow, fanPower, fanPowerRatio } = this.given;
    const { design, settings } = this.place.loop;
    this.designFlow = flow ? flow * WATER_DENSITY : design.flowFor(designLoad || (capacity ?? 0));
    this.load = capacity ?? this.designFlow * WATER_SPECIFIC_HEAT * settings.temperatureDifference;
    this.fanPower = fanPower ?? fanPowerRatio * this.load;
    this.totalLoad = NaN;
  }

  /** The loop's water runs over all of its towers, in proportion to their sizes, kg/s. */
  massFlow(): number {
    const { loop } = this.place;
    if (Number.isNaN(this.totalLoad)) this.totalLoad = loop.bank.ratedCapacity(COOLING);
    return this.load > 0 ? (loop.massFlow * this.load) / this.totalLoad : 0;
  }

  /** Ends a step in which it gave `load` W to the air, for this share of its fan's power. */
  charge(load: number, fanShare: number): void {
    const { loop, room } = this.place;
    const { basinHeater } = this.given;
    this.meter.power = fanShare * this.fanPower;
    if (basinHeater && loop.massFlow === 0) {
      const cold = Math.max(basinHeater.setPoint - room.outdoors().temperature, 0);
      this.meter.power = basinHeater.conductance * cold * this.heating.value;
    }
    room.account.surroundings -= load + this.meter.power;
  }
}
