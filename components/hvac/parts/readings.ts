/** The outputs that parts and systems report, each element labelled by its part, loop or zone. */
export const PART_READINGS = {
  fanPower: { unit: 'W', description: 'By fan' },
  coilHeat: { unit: 'W', description: 'Enthalpy into the air, by coil; negative for cooling' },
  condensate: { unit: 'kg/s', description: 'By cooling coil' },
  recoveredHeat: { unit: 'W', description: 'Enthalpy into the outdoor air, by recovery core' },
  waterUse: { unit: 'kg/s', description: 'By humidifier or evaporative cooler' },
  fanFlow: { unit: 'kg/s', description: 'Through the supply fan, by loop' },
  outdoorFlow: { unit: 'kg/s', description: 'By loop' },
  returnTemperature: { unit: 'degC', description: 'After the return fan, by loop' },
  mixedTemperature: { unit: 'degC', description: 'By loop' },
  mixedHumidityRatio: { unit: 'kg/kg', description: 'By loop' },
  fanInletTemperature: { unit: 'degC', description: 'By loop' },
  supplyTemperature: { unit: 'degC', description: 'Leaving the air handler, by loop' },
  supplyHumidityRatio: { unit: 'kg/kg', description: 'Leaving the air handler, by loop' },
  supplyFlow: { unit: 'kg/s', description: 'What arrives, by zone' },
  dischargeTemperature: { unit: 'degC', description: 'Of what arrives, by zone' },
  boxOpening: { unit: '1', description: 'Primary flow over its maximum, by zone' },
} as const;

export type ReadingName = keyof typeof PART_READINGS;

/** A number that is cleared before each pass, and that parts then add to. */
export class Tally {
  value = 0;
}

/** A number that an input sets for the step. */
export class Setting {
  value = NaN;
  /** What its part last went by: that value, or else its own. */
  inForce = 0;
}
