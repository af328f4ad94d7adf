import { defineComponent, InputError, output, quantity, z } from '../../../src/component/index.ts';
import { meterPort, Meters } from '../../building/ports/meters.ts';
import { mapNamed, named } from '../../building/names.ts';
import { weatherInputs } from '../../building/ports/ports.ts';
import { DEGREE } from '../../physics/geometry/angles.ts';
import { PerezSky } from '../../physics/optics/perez-sky.ts';
import { arraySchema, createArray } from './arrays.ts';

const USES = [{ fuel: 'electricity', use: 'photovoltaics' }];

export default defineComponent({
  name: 'plant/photovoltaics',
  summary: 'Unshaded photovoltaic arrays, metered as negative electricity',
  parameters: z.strictObject({
    arrays: named(arraySchema).describe('At least one.'),
    groundReflectance: quantity('1', { min: 0, max: 1 })
      .default(0.2)
      .describe('Of the ground that the arrays see.'),
  }),
  prepare({ parameters: { arrays } }) {
    const path = ['parameters', 'arrays'];
    if (arrays.size === 0) throw new InputError('needs at least one array.', { path });
    return mapNamed(arrays, path, (given, where, name) => {
      const [tilt, azimuth] = [given.tilt, given.azimuth].map((it) => it * DEGREE);
      const sinTilt = Math.sin(tilt);
      const normal = {
        east: sinTilt * Math.sin(azimuth),
        north: sinTilt * Math.cos(azimuth),
        up: Math.cos(tilt),
      };
      return { name, ...normal, sinTilt, powerAt: createArray(given, where) };
    });
  },
  ports: ({ prepared: arrays }) => ({
    ...weatherInputs('outdoorTemperature', 'windSpeed', 'sunEast', 'sunNorth', 'sunUp'),
    ...weatherInputs(
      'directNormal',
      'diffuseHorizontal',
      'globalHorizontal',
      'extraterrestrialNormal',
    ),
    arrayIrradiance: output('W/m2', { labels: arrays.map(({ name }) => name) }),
    arrayPower: output('W', { labels: arrays.map(({ name }) => name), record: true }),
    meter: meterPort(USES),
  }),
  create(context) {
    const { ports, prepared: arrays, parameters } = context;
    const meters = new Meters(context, USES, ports.meter);
    const sky = new PerezSky();
    return {
      beginPhase: () => meters.reset(),
      step() {
        const direct = ports.directNormal[0];
        const sunUp = ports.sunUp[0];
        sky.update(direct, ports.diffuseHorizontal[0], ports.extraterrestrialNormal[0], sunUp);
        const beam = sunUp > 0 ? direct + sky.circumsolar : 0;
        const ground = parameters.groundReflectance * ports.globalHorizontal[0];
        ports.meter[0] = 0;
        for (let i = 0; i < arrays.length; i++) {
          const { east, north, up, sinTilt, powerAt } = arrays[i];
          const cosine = Math.max(
            east * ports.sunEast[0] + north * ports.sunNorth[0] + up * sunUp,
            0,
          );
          const skyView = (1 + up) / 2;
          const fromSky = Math.max(sky.dome * skyView + sky.horizon * sinTilt, 0);
          const irradiance = beam * cosine + fromSky + ground * (1 - skyView);
          ports.arrayIrradiance[i] = irradiance;
          ports.arrayPower[i] = powerAt(
            irradiance,
            ports.outdoorTemperature[0],
            ports.windSpeed[0],
          );
          ports.meter[0] -= ports.arrayPower[i];
        }
      },
      commit: (step) => meters.commit(step),
      endPhase: () => ({ metrics: meters.metrics() }),
    };
  },
});
