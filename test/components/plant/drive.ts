/** Runs a plant by hand against given loads and weather. */
import { loopDemandValues } from '../../../components/building/ports/water-loops.ts';
import { humidityRatioFromWetBulb } from '../../../components/physics/air/psychrometrics.ts';
import loopsComponent from '../../../components/plant/loops.ts';
import { mount, source } from '../bench-top.ts';

export const WATER = 4186;

/** Equipment keys that turn off the losses of cycling and starting. */
export const STEADY = { minimumLoad: 0, standby: 0, startUp: 0 };
export const NO_PUMP = { pump: { head: 0 } };

/** `demands` are the design figures that coils would have given, by loop. */
export async function plantOf(
  parameters,
  { demands = {}, definition = loopsComponent, wiring = {}, building = undefined, phase = {} } = {},
) {
  const names = Object.keys(parameters.loops ?? { chilledWater: 0, hotWater: 0 });
  const values = Object.entries(demands).map(([loop, demand]) =>
    loopDemandValues('hvac', loop, { heating: 0, cooling: 0, massFlow: 0, ...demand }),
  );
  const plant = await mount(definition, building, {
    parameters,
    wiring: { waterFlows: names.map((loop) => source(loop, { loop })), ...wiring },
    phase: { values: Object.assign({}, ...values), ...phase },
  });
  const labelled = (port, label) => plant.output(port)[plant.port(port).labels.indexOf(label)] ?? 0;
  const driver = {
    ...plant,
    weather(temperature, wetBulb = temperature - 5) {
      if (!plant.port('outdoorTemperature')) return driver;
      plant.input('outdoorTemperature')[0] = temperature;
      plant.input('outdoorHumidityRatio')[0] = humidityRatioFromWetBulb(
        temperature,
        wetBulb,
        101_325,
      );
      plant.input('barometricPressure')[0] = 101_325;
      return driver;
    },
    /** The coils give the water heat − conductance·T. */
    load(loop, heat, massFlow = 0, conductance = 0) {
      const index = names.indexOf(loop);
      plant.input('loopHeat')[index] = heat;
      plant.input('loopHeat')[names.length + index] = conductance;
      plant.input('waterFlows')[index] = massFlow;
      return driver;
    },
    run(steps = 1, seconds = 600) {
      for (let i = 0; i < steps; i++) plant.advance(seconds);
      return driver;
    },
    meter: (label) => labelled('meter', label),
    temperature: (loop) => labelled('supplyTemperature', loop),
    flow: (loop) => labelled('loopFlow', loop),
    supplied: (loop) => labelled('loopLoad', loop),
    unitLoad: (label) => labelled('equipmentLoad', label),
    term: (label) => labelled('heatLedger', label),
    size: (item, figure) =>
      plant.instance
        .endPhase()
        .tables.sizes.rows.find((row) => row[0] === item && row[1] === figure)[2],
    /** The last step's energy defect, as a share of all that flowed. */
    defect() {
      const junction = plant.input('loopHeat');
      const coils = names.map(
        (loop, i) => junction[i] - junction[names.length + i] * driver.temperature(loop),
      );
      const { attributes } = plant.port('heatLedger');
      const own = [...plant.output('heatLedger')].map((rate, i) =>
        attributes[i].term === 'storage' ? -rate : rate,
      );
      const terms = [...coils, ...own];
      const gross = terms.reduce((sum, term) => sum + Math.abs(term), 1);
      return Math.abs(terms.reduce((sum, term) => sum + term)) / gross;
    },
  };
  return driver.weather(30, 22);
}

export const chilled = (equipment, keys = {}) => ({
  type: 'chilled',
  ...NO_PUMP,
  equipment,
  ...keys,
});
export const hot = (equipment, keys = {}) => ({ type: 'hot', ...NO_PUMP, equipment, ...keys });
export const condenser = (keys = {}, tower = {}) => ({
  type: 'condenser',
  ...NO_PUMP,
  equipment: { tower: { use: 'tower/open', ...tower } },
  ...keys,
});
