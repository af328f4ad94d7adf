/** Small buildings on a steady day at 0 °C, for tests of whole scenarios. */
export const room = (x = 0, rest = {}) => ({
  box: { origin: [x, 0, 0], size: [6, 5, 3], walls: 'shell', roof: 'shell', floor: 'shell' },
  infiltration: { airChanges: 1 },
  thermostat: { heating: 20 },
  ...rest,
});

export const ROLES = {
  weather: { use: 'weather/design-day', temperature: 0, dewPoint: -10 },
  gains: { use: 'gains/scheduled' },
  envelope: { use: 'envelope/finite-volume' },
  airflow: { use: 'airflow/scheduled' },
  zones: { use: 'zones/well-mixed' },
  hvac: { use: 'hvac/ideal' },
};

/** A role that is undefined is left out. */
export function heated(zones, roles = {}, building = {}) {
  return {
    time: { from: '01-01', to: '01-01', step: '30 min', warmup: false },
    building: { constructions: { shell: { layers: [{ resistance: 2 }] } }, zones, ...building },
    components: Object.fromEntries(Object.entries({ ...ROLES, ...roles }).filter(([, it]) => it)),
  };
}

export const baseboard = (zone, heatingCoil = { use: 'coil/electric', capacity: '5 kW' }) => ({
  [zone]: { type: 'baseboard', zones: [zone], heatingCoil },
});

export const system = (...loops) => ({ use: 'hvac/air-loops', loops: Object.assign({}, ...loops) });
