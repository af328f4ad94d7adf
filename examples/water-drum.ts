import { defineComponent, exchanger, ledger, output, quantity, z } from 'stepwell/component';

const ZONE_HEAT = { name: 'zoneHeat', balance: 'heat', flowUnit: 'W', potentialUnit: 'degC' };
const WATER_SPECIFIC_HEAT = 4186;

export default defineComponent({
  name: 'example/water-drum',
  summary: 'A drum of water that stands in a zone and evens out its temperature',
  parameters: z.strictObject({
    zone: z.string().default('room'),
    mass: quantity('kg', { above: 0 }).default(500),
    film: quantity('W/K', { above: 0 }).default(40),
  }),
  ports: ({ parameters }) => ({
    air: exchanger(ZONE_HEAT, { labels: [parameters.zone] }),
    waterTemperature: output('degC', { timing: 'end', record: true }),
    heat: ledger('heat', 'W', { storage: ['water'] }),
  }),
  create({ parameters: { mass, film }, ports: { air, waterTemperature, heat }, state }) {
    const water = state('water', { unit: 'degC', initial: 20 });
    return {
      // Implicit Euler, which is stable at any step.
      step({ seconds }) {
        const inertia = (mass * WATER_SPECIFIC_HEAT) / seconds;
        const before = water[0];
        water[0] = (inertia * before + film * air.potential[0]) / (inertia + film);
        air.flow[0] = film * (water[0] - air.potential[0]);
        air.conductance[0] = (film * inertia) / (film + inertia);
        waterTemperature[0] = water[0];
        heat[0] = inertia * (water[0] - before);
      },
    };
  },
});
