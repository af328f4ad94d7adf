import {
  defineComponent,
  input,
  InputError,
  output,
  quantity,
  sumOver,
  z,
} from '../../../src/component/index.ts';
import { readBuilding } from '../../building/description/building.ts';
import { lookUp, nameSchema } from '../../building/names.ts';
import { OUTDOORS, weatherInputs } from '../../building/ports/ports.ts';
import { dryAirDensity, ZERO_CELSIUS } from '../../physics/air/psychrometrics.ts';
import { windFactor } from '../../physics/air/wind-profile.ts';

const GRAVITY = 9.81;
/** A roof faces at least this far up. */
const LEAST_UPWARD = 0.1;

/** Q_b = A·√(g·H·|T_deck − T_out|/min(T_deck, T_out)), m³/s, with temperatures in kelvin there. */
export function buoyantFlow(area: number, height: number, deck: number, outdoors: number): number {
  return (
    area *
    Math.sqrt(
      (GRAVITY * height * Math.abs(deck - outdoors)) / (Math.min(deck, outdoors) + ZERO_CELSIUS),
    )
  );
}

/**
 * The attic of Parker, Fairey and Gu (1991). Buoyancy draws Q_b in at the eaves and up through the
 * layers, and with the wind's Q_w = A·C·v the top is flushed by R·√(Q_b² + Q_w²) in all.
 */
export default defineComponent({
  name: 'field/attic',
  summary: 'Vents an attic by buoyancy and wind, up through its layers of air',
  parameters: z.strictObject({
    zone: nameSchema.describe('The attic. With `airLayers`, its air is stacked.'),
    inletArea: quantity('m2', { above: 0, plausible: { max: 20 } }).describe(
      'The free area of the inlets, times their discharge coefficient.',
    ),
    stackHeight: quantity('m', { min: 0 })
      .default(0.6)
      .describe('From the inlets to the neutral plane.'),
    windCoefficient: quantity('1', { min: 0, max: 1 })
      .default(0.3)
      .describe("The speed in the inlets over the wind's at the roof."),
    outletFactor: quantity('1', { min: 1, max: 1.5 })
      .default(1.25)
      .describe('What larger outlets than inlets add to the flow.'),
  }),
  prepare({ parameters, building: data }) {
    const { zones, surfaces, site } = readBuilding(data);
    const path = ['parameters', 'zone'];
    const index = lookUp(
      new Map(zones.map(({ name }, i) => [name, i])),
      'zone',
      parameters.zone,
      path,
    );
    const roofs = surfaces.filter(
      ({ zone, boundary, polygon, area }) =>
        zone === index && boundary === OUTDOORS && polygon.normal[2] > LEAST_UPWARD && area > 0,
    );
    if (roofs.length === 0)
      throw new InputError('has no roof towards the outdoors. Name the attic.', { path });
    const height = Math.max(...roofs.map(({ polygon }) => polygon.centroid[2]));
    return {
      roofs,
      multiplier: zones[index].multiplier,
      shelter: windFactor(site.terrain, height),
    };
  },
  ports: ({ parameters: { zone }, prepared: { roofs } }) => ({
    ...weatherInputs(
      'outdoorTemperature',
      'outdoorHumidityRatio',
      'barometricPressure',
      'windSpeed',
    ),
    insideSurfaceTemperature: input('degC', {
      labels: roofs.map(({ name }) => name),
      delayed: true,
    }),
    pathFlow: output('kg/s', {
      labels: ['eaves', 'wind', 'ridge'].map((vent) => `${zone}/${vent}`),
      attributes: [
        { from: OUTDOORS, to: zone },
        { from: OUTDOORS, to: zone },
        { from: zone, to: OUTDOORS },
      ],
      record: true,
    }),
    risingFlow: output('kg/s', {
      labels: [zone],
      description: 'Outdoor air that enters the lowest layer',
    }),
  }),
  traits: () => ({ stateless: true }),
  reads: () => [],
  create({ parameters, prepared: { roofs, multiplier, shelter }, ports }) {
    const { inletArea, stackHeight, windCoefficient, outletFactor } = parameters;
    const roofArea = sumOver(roofs, ({ area }) => area);
    return {
      step() {
        const outdoors = ports.outdoorTemperature[0];
        const deck =
          roofs.reduce((sum, { area }, i) => sum + area * ports.insideSurfaceTemperature[i], 0) /
          roofArea;
        const density =
          multiplier *
          dryAirDensity(outdoors, ports.outdoorHumidityRatio[0], ports.barometricPressure[0]);
        const rising = density * buoyantFlow(inletArea, stackHeight, deck, outdoors);
        const blown = density * inletArea * windCoefficient * shelter * ports.windSpeed[0];
        const leaving = outletFactor * Math.hypot(rising, blown);
        ports.risingFlow[0] = ports.pathFlow[0] = rising;
        ports.pathFlow[1] = leaving - rising;
        ports.pathFlow[2] = leaving;
      },
    };
  },
});
