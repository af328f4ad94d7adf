import { quantity, z, type DataPath, type Memory } from '../../src/component/index.ts';
import { MULTIPLIER, scheduleSchema } from '../building/calendar/schedules.ts';
import type { Scheduled } from '../building/calendar/timetable.ts';
import { mapNamed, named } from '../building/names.ts';
import type { ZoneContact } from '../building/zone-contacts.ts';
import { SHARE, TEMPERATURE } from '../building/quantities.ts';
import {
  dryAirDensity,
  enthalpy,
  humidityRatioFromRelativeHumidity,
} from '../physics/air/psychrometrics.ts';
import { defrostKeys, Evaporator, HEAT_OF_SUBLIMATION } from './evaporator.ts';
import { HEAT_RATE, POWER, type Fixture, type Store } from './store.ts';

const GRAVITY = 9.81;
const INSIDE_HUMIDITY = 0.9;
/** K. Below it, the flow through a door is more than that which is fully established. */
const SMALL_DIFFERENCE = 11;

const conductance = quantity('W/K', { min: 0 });
const appliance = z.strictObject({
  power: POWER.describe('In all.'),
  schedule: scheduleSchema.default(1).describe('Multiplies the power.'),
});

const doorSchema = z.strictObject({
  area: quantity('m2', { above: 0 }).describe('Of the opening.'),
  height: quantity('m', { above: 0 }).describe('Of the opening.'),
  open: scheduleSchema.default(0.05).describe('The share of the time in which it is open.'),
  protection: SHARE.default(0).describe(
    'The share of the flow that is stopped: 0.5 by an air curtain, and 0.9 by strips.',
  ),
});

export const walkInSchema = z
  .strictObject({
    capacity: quantity('W', { above: 0 }).describe('Of its coil.'),
    temperature: TEMPERATURE.describe('Inside.'),
    zones: named(
      z.strictObject({
        conductance: conductance.describe('Of the walls, ceiling and closed doors that face it.'),
        doors: named(doorSchema).describe('That open to it.'),
      }),
    ).describe('The zones that it borders. Their multipliers do not count.'),
    floorConductance: conductance.default(0).describe('To the ground.'),
    groundTemperature: scheduleSchema.default(18).describe('Under the floor, in °C.'),
    fanPower: POWER.default(0).describe("Of the coil's fan, which stops with it."),
    appliances: named(appliance).describe('Lights, heaters and other fans inside.'),
    defrost: z.strictObject(defrostKeys).optional().describe('None if left out.'),
    restocking: scheduleSchema.default(0).describe('The heat of new goods, in W.'),
    schedule: scheduleSchema.default(1).describe('It runs while this is 0.5 or more.'),
  })
  .meta({ id: 'walkIn', title: 'walk-in', description: 'A cold room that is no zone itself.' });

type WalkInInput = z.output<typeof walkInSchema>;

interface Border {
  readonly zone: ZoneContact;
  readonly conductance: number;
  /** `size` is A·√(g·H) of the part that is not protected, m³/s. */
  readonly doors: readonly { readonly size: number; readonly open: Scheduled }[];
}

/**
 * A box at a fixed temperature and 90 % humidity. Dry air changes through an open door at
 * 0.221·A·ρ·√(g·H·|1 − ρ′/ρ|)·(2/(1 + (ρ/ρ′)^⅓))^1.5 (Gosney and Olama, 1975), times 0.8, or 1.1
 * across less than 11 K (ASHRAE Handbook, Refrigeration).
 */
export class WalkIn implements Fixture {
  readonly capacity: number;
  electricity = 0;
  private readonly given: WalkInInput;
  private readonly store: Store;
  private readonly coil: Evaporator;
  private readonly borders: readonly Border[];
  private readonly appliances: readonly { power: number; schedule: Scheduled }[];
  private readonly schedules: Record<'on' | 'ground' | 'restocking', Scheduled>;
  /** Of the present step, kg/s. */
  private frost = 0;

  constructor(given: WalkInInput, store: Store, path: DataPath, memory: Memory) {
    const { timetable } = store;
    const ground = { value: TEMPERATURE, off: given.temperature };
    this.capacity = given.capacity;
    this.given = given;
    this.store = store;
    this.coil = new Evaporator(given, store, path, memory);
    this.borders = mapNamed(given.zones, [...path, 'zones'], (border, where, name) => ({
      zone: store.zones.add(name, where),
      conductance: border.conductance,
      doors: mapNamed(border.doors, [...where, 'doors'], (door, at) => ({
        size: door.area * Math.sqrt(GRAVITY * door.height) * (1 - door.protection),
        open: store.share(door.open, [...at, 'open']),
      })),
    }));
    this.appliances = mapNamed(given.appliances, [...path, 'appliances'], (it, where) => ({
      power: it.power,
      schedule: timetable.add(it.schedule, [...where, 'schedule'], MULTIPLIER),
    }));
    this.schedules = {
      on: store.share(given.schedule, [...path, 'schedule']),
      ground: timetable.add(given.groundTemperature, [...path, 'groundTemperature'], ground),
      restocking: timetable.add(given.restocking, [...path, 'restocking'], HEAT_RATE),
    };
  }

  restart(): void {
    this.coil.restart();
  }

  step(): number {
    const { given, coil, schedules } = this;
    this.electricity = this.frost = 0;
    if (schedules.on.value < 0.5) return 0;
    let power = given.fanPower * coil.running;
    for (const it of this.appliances) power += it.power * it.schedule.value;
    let load = power + schedules.restocking.value;
    load += given.floorConductance * (schedules.ground.value - given.temperature);
    for (const border of this.borders) load += this.takeFrom(border);
    const carried = coil.carry(load, this.frost, 1);
    this.electricity = power + coil.electricity;
    return carried;
  }

  /** Returns the total heat, W. */
  private takeFrom({ zone, conductance: walls, doors }: Border): number {
    const { temperature } = this.given;
    const { pressure } = this.store;
    const difference = zone.temperature - temperature;
    let size = 0;
    for (const door of doors) size += door.size * door.open.value;
    const humidityRatio = humidityRatioFromRelativeHumidity(temperature, INSIDE_HUMIDITY, pressure);
    const inside = dryAirDensity(temperature, humidityRatio, pressure);
    const outside = dryAirDensity(zone.temperature, zone.humidityRatio, pressure);
    const ratio = Math.min(inside, outside) / Math.max(inside, outside);
    const established =
      0.221 * size * inside * Math.sqrt(1 - ratio) * (2 / (1 + Math.cbrt(1 / ratio))) ** 1.5;
    const air = established * (difference <= SMALL_DIFFERENCE ? 1.1 : 0.8);
    const water = air * (zone.humidityRatio - humidityRatio);
    const total =
      air * (enthalpy(zone.temperature, zone.humidityRatio) - enthalpy(temperature, humidityRatio));
    const sensible = walls * difference + total - water * HEAT_OF_SUBLIMATION;
    const frozen = water * this.coil.running;
    zone.heat -= sensible;
    zone.vapour -= frozen;
    this.frost += frozen;
    return sensible + frozen * HEAT_OF_SUBLIMATION;
  }
}
