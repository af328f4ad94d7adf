/** What a kind of equipment must provide, and what it may use. docs/plant.md has an example. */
import { quantity, z, type DataPath, type Memory } from '../../src/component/index.ts';
import { scheduleSchema } from '../building/calendar/schedules.ts';
import type { Meter } from './account.ts';
import { waterFlow, type PlantRoom } from './plant-room.ts';

/** The sign of the heat that equipment gives to its loop's water. */
export type Duty = 1 | -1;
export const HEATING: Duty = 1;
export const COOLING: Duty = -1;

/** One machine on a loop. Heat rates are in W, and positive in the sense of its duty. */
export interface Unit {
  /** True for stored or free heat, which takes all the load it can rather than sharing it. */
  readonly leads?: boolean;
  /**
   * Settles its size for a design load, which the user's `capacity` overrides, and tells linked
   * loops their share of it. Returns its rated capacity.
   */
  size(designLoad: number): number;
  /** The most that it can do in this step with the water leaving at `temperature`. */
  capacity(temperature: number): number;
  /** The load that it would put on the other units in this step, as a tank does to charge. */
  intake?(): number;
  /**
   * Carries a load within its capacity, zero included, or takes in a negative one. It sets its
   * meters, gives heat to linked loops, and enters the rest of its energy in the room's account.
   */
  run(load: number, temperature: number): void;
}

/** What equipment may know of a loop, and do to it. Heat is in W, flows in kg/s. */
export interface LoopView {
  readonly settings: {
    readonly type: string;
    readonly duty: Duty;
    readonly designTemperature: number;
    readonly temperatureDifference: number;
    readonly surroundingTemperature: number;
  };
  readonly design: {
    readonly massFlow: number;
    /** Adds a linked unit's design heat into the water, and its flow. */
    add(heat: number, massFlow?: number): void;
    /** Makes a well-mixed tank part of the loop. */
    addTank(volume: number, lossConductance: number): void;
    /** The flow that carries this heat at the design temperature difference. */
    flowFor(heat: number): number;
  };
  readonly control: { readonly setPoint: number; readonly isAllowed: boolean };
  /** The taps of a domestic loop, with the temperature of the mains. */
  readonly draw: { readonly inlet: { readonly value: number } } | undefined;
  readonly bank: { ratedCapacity(duty: Duty): number };
  /** That of the last step until the loop has been solved, °C. */
  readonly temperature: number;
  /** Through the equipment. */
  readonly massFlow: number;
  /** Heat into the water from a unit of an earlier loop, with the flow that it draws. */
  add(heat: number, massFlow: number): void;
  /** The heating, or cooling, that would end the step at `temperature`. */
  need(duty: Duty, temperature: number): number;
  /** The heat that the loop can use now from a source that is no warmer than `temperature`. */
  usefulHeat(temperature: number): number;
  /** The further load that a linked unit may add without taking the loop past `temperature`. */
  spare(duty: Duty, temperature: number): number;
  /** Of the water that comes back to the equipment, if it is to leave at `temperature`. */
  returnTemperature(temperature: number): number;
}

/** Where a unit stands. */
export interface UnitPlace {
  readonly room: PlantRoom;
  readonly loop: LoopView;
  readonly duty: Duty;
  /** The unit's own. */
  readonly memory: Memory;
  /** The path of one of the unit's parameters, for errors. */
  pathOf(...keys: string[]): DataPath;
  /** By default the end use is what the loop's duty serves. */
  meter(fuel: string, use?: string): Meter;
  /** Another loop that the unit exchanges heat with. That loop will step after this one. */
  link(name: string, ...keys: string[]): LoopView;
}

/** The parameters that all equipment has. */
const unitKeys = z.strictObject({
  capacity: quantity('W', { above: 0, plausible: { min: 1000 } })
    .optional()
    .describe('The heating or cooling at its rating point. Sized for its `share` if left out.'),
  share: quantity('1', { above: 0, plausible: { max: 5 } })
    .optional()
    .describe(
      "Of the loop's design load, in place of `capacity`. If left out, an equal part, or all of it for a tank or an economizer.",
    ),
  constantFlow: z
    .union([z.boolean(), waterFlow])
    .optional()
    .describe(
      "The water that it draws whenever it has a load, past the users if need be. `true` is what carries its share of the loop's design load.",
    ),
  optimumLoad: quantity('1', { above: 0, plausible: { max: 2 } })
    .optional()
    .describe('The share of its rating that `sharing: optimum` loads it to first. 1 if left out.'),
  schedule: scheduleSchema
    .optional()
    .describe('The share of its capacity that it may use. All of it if left out.'),
});

type UnitKeys = z.output<typeof unitKeys>;
export type UnitInput = UnitKeys & { readonly use: string };

export interface Equipment {
  readonly name: string;
  /** Undefined if it serves whichever duty its loop has. */
  readonly duty?: Duty;
  readonly schema: z.ZodObject;
  create(given: UnitInput, place: UnitPlace): Unit;
}

/** The parameters of a kind of equipment whose own keys are `Shape`. */
export type Given<Shape extends z.ZodRawShape> = z.output<z.ZodObject<Shape>> & UnitKeys;

export function defineEquipment<Shape extends z.ZodRawShape>(definition: {
  readonly name: string;
  readonly summary: string;
  readonly duty?: Duty;
  readonly parameters: Shape;
  create(given: Given<Shape>, place: UnitPlace): Unit;
}): Equipment {
  const { name, summary, duty, parameters, create } = definition;
  const schema = unitKeys.extend({ use: z.literal(name).describe(summary), ...parameters });
  return { name, duty, schema, create: create as unknown as Equipment['create'] };
}
