import { quantity, z } from '../../../src/component/index.ts';
import { scheduleSchema } from '../../building/calendar/schedules.ts';
import { nameSchema } from '../../building/names.ts';
import { curveSchema } from '../../physics/numerics/curves.ts';
import { efficiency, fraction, waterTemperature } from '../plant-room.ts';
import { pumpSchema } from '../pump.ts';

const fuel = z.string().min(1);

const modeSchema = z
  .strictObject({
    lossConductance: quantity('W/K', { min: 0 }).default(0).describe('To its surroundings.'),
    lossToZone: fraction.default(1).describe('The share of that loss that its zone gains.'),
    parasiticPower: quantity('W', { min: 0 }).default(0).describe('Of a pilot, fan or controls.'),
    parasiticFuel: fuel.optional().describe("The heater's own if left out."),
    parasiticToTank: fraction.default(0).describe('The share of that power that heats the water.'),
  })
  .meta({
    id: 'heaterMode',
    title: 'water heater losses',
    description: 'What a water heater loses and uses while it is idle, or while it fires.',
  });

export const heaterSchema = z
  .strictObject({
    volume: quantity('m3', { min: 0, plausible: { max: 50 } })
      .optional()
      .describe('Of its tank. Give this or `storageTime`.'),
    storageTime: quantity('s', { min: 0 })
      .optional()
      .describe("The tank holds this much of its taps' peak flow."),
    capacity: quantity('W', { min: 0 })
      .optional()
      .describe('Heat into the water. Give this or `recoveryTime`.'),
    recoveryTime: quantity('s', { above: 0 })
      .optional()
      .describe('It can heat its tank from 14.4 to 57.2 °C in this time.'),
    minimumCapacity: quantity('W', { min: 0 })
      .optional()
      .describe('It modulates down to this. It cycles at full capacity if left out.'),
    fuel: fuel.default('gas').describe("The meter's name for what it uses."),
    efficiency: quantity('1', { above: 0, plausible: { max: 1.05 } })
      .default(0.8)
      .describe('Heat into the water over fuel.'),
    partLoadFactor: curveSchema
      .optional()
      .describe('Multiplies the efficiency, against the part load.'),
    setPoint: scheduleSchema.default(60).describe('In °C.'),
    deadBand: quantity('deltaK', { min: 0 })
      .default(0)
      .describe('How far below the set point a heater that cycles starts again.'),
    maximumTemperature: waterTemperature.default(100).describe('It vents the heat beyond this.'),
    zone: nameSchema.optional().describe('Where it stands. It is not multiplied with the zone.'),
    outdoors: z.boolean().default(false).describe('Whether it stands outdoors instead.'),
    surroundingTemperature: scheduleSchema
      .default(20)
      .describe('In °C, if it is neither in a zone nor outdoors.'),
    idle: modeSchema.optional().describe('Nothing if left out.'),
    firing: modeSchema.optional().describe('As while idle if left out.'),
    pump: pumpSchema.optional().describe('Moves the water to the taps. None if left out.'),
    source: z
      .strictObject({
        loop: z.string().describe("One of the plant's hot loops."),
        flow: quantity('m3/s', { above: 0 })
          .optional()
          .describe('The most that it draws. From `recoveryTime` if left out.'),
        recoveryTime: quantity('s', { above: 0 })
          .default(5400)
          .describe("The loop's design water heats the tank from 14.4 to 57.2 °C in this time."),
        effectiveness: efficiency.default(1).describe('Of its coil.'),
      })
      .optional()
      .describe('A coil in the tank, which heats it before its own burner does.'),
  })
  .meta({
    id: 'waterHeater',
    title: 'water heater',
    description: 'A well-mixed tank with a burner or a resistance.',
  });

export type HeaterInput = z.output<typeof heaterSchema>;
export type ModeInput = z.output<typeof modeSchema>;

export const NO_LOSSES = modeSchema.parse({});
