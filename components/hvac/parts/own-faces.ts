/** The ports of a part that is the user's own. Flows and powers are those while its fan runs. */

const INLET = { massFlow: 'kg/s', inletTemperature: 'degC', inletHumidityRatio: 'kg/kg' };

export const FAN_FACE = {
  told: { volumeFlow: 'm3/s', flowFraction: '1', designPower: 'W', runFraction: '1' },
  heard: { power: 'W', heat: 'W' },
};

export const COIL_FACE = {
  told: { ...INLET, setPoint: 'degC', runFraction: '1' },
  heard: { outletTemperature: 'degC', outletHumidityRatio: 'kg/kg', power: 'W' },
};

export const BOX_FACE = {
  told: {
    inletTemperature: 'degC',
    zoneTemperature: 'degC',
    heatingSetPoint: 'degC',
    coolingSetPoint: 'degC',
    minimumFlow: 'kg/s',
    maximumFlow: 'kg/s',
  },
  heard: { massFlow: 'kg/s', reheat: 'W' },
};

export const ECONOMIZER_FACE = {
  told: {
    massFlow: 'kg/s',
    minimumFraction: '1',
    returnTemperature: 'degC',
    returnHumidityRatio: 'kg/kg',
    setPoint: 'degC',
  },
  heard: { outdoorFraction: '1' },
};

export const PLENUM_FACE = {
  told: { ...INLET, zoneTemperature: 'degC' },
  heard: { outletTemperature: 'degC' },
};

/** For a part that names no `like`, by its key. */
export const STAND_INS = {
  supplyFan: 'fan/curve',
  returnFan: 'fan/curve',
  fan: 'fan/curve',
  coolingCoil: 'coil/ideal',
  heatingCoil: 'coil/ideal',
  backupCoil: 'coil/ideal',
  reheat: 'coil/ideal',
  box: 'box/vav',
  economizer: 'economizer/dry-bulb',
  plenum: 'plenum/mixed',
};
