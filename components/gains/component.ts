import {
  defineComponent,
  exchanger,
  input,
  InputError,
  output,
  suggest,
  z,
} from '../../src/component/index.ts';
import { readBuilding, type Building } from '../building/description/building.ts';
import { meterPort, Meters } from '../building/ports/meters.ts';
import { inputsIf } from '../building/ports/optional-inputs.ts';
import { FULL_RANGE, offered } from '../building/ports/overrides.ts';
import { LATENT_HEAT } from '../physics/air/psychrometrics.ts';
import { weatherInputs, ZONE_HEAT, ZONE_VAPOUR } from '../building/ports/ports.ts';
import { firstStepOf, type Span } from '../building/calendar/schedule-means.ts';
import { BASIC_KEYS, GAIN_KEYS, PLENUM_KEYS } from '../building/description/keys.ts';
import { consumersOf, labelOf, ZoneGains } from './zone-gains.ts';

/** W/m³. It is more than a room's equipment gives, and too little to take its air out of range. */
const MOST_EXTRA_HEAT = 25;

const parameters = z.strictObject({
  exposed: z
    .array(z.string())
    .default([])
    .describe(
      'Lights and equipment, as `zone/name`, that get the ports `appliancePower` and `drivenPower`.',
    ),
});

function checkExposed({ zones }: Building, exposed: readonly string[]): void {
  const known = zones.flatMap(({ name, appliances }) => appliances.map((it) => labelOf(name, it)));
  const stray = exposed.findIndex((label) => !known.includes(label));
  if (stray < 0) return;
  const fault = `there are no lights or equipment "${exposed[stray]}". ${suggest(exposed[stray], known)}`;
  throw new InputError(fault, { path: ['parameters', 'exposed', stray] });
}

export default defineComponent({
  name: 'gains/scheduled',
  summary: 'Heat, vapour and fuel use of people, lights and equipment',
  parameters,
  prepare: (setup) => readBuilding(setup.building),
  ports({ prepared: building, parameters: { exposed }, isDriven }) {
    checkExposed(building, exposed);
    const labels = building.zones.map(({ name }) => name);
    const people = building.zones.flatMap((zone) => zone.people);
    const followsAir = people.some(({ sensible }) => sensible === undefined);
    const followsSun = building.exteriorLights.some(({ onlyAtNight }) => onlyAtNight);
    const followsWeather = building.zones.some(({ appliances }) =>
      appliances.some((it) => it.inColdWeather),
    );
    const hasLights = consumersOf(building).some(({ use }) => use === 'lighting');
    const dependsOn = [
      ...(followsAir ? ['temperature'] : []),
      ...(followsWeather ? ['outdoorTemperature'] : []),
      ...(hasLights ? ['lightingFraction'] : []),
      ...(exposed.length > 0 ? ['drivenPower'] : []),
      ...(isDriven ? ['extraHeat'] : []),
    ];
    return {
      ...inputsIf(followsAir, { temperature: input('degC', { labels, delayed: true }) }),
      ...inputsIf(followsSun, {
        ...weatherInputs('sunUp'),
        daytime: input('1', {
          default: 0,
          otherwise: 'the sign of sunUp holds for the whole step',
          description: 'The share of the step for which the sun is up',
        }),
      }),
      ...inputsIf(followsWeather, weatherInputs('outdoorTemperature')),
      ...inputsIf(hasLights, {
        lightingFraction: offered(
          input('1', {
            labels,
            default: 1,
            description: "Multiplies the power of a zone's lights",
          }),
          FULL_RANGE,
        ),
      }),
      ...inputsIf(exposed.length > 0, {
        drivenPower: input('W', {
          labels: exposed,
          default: -1,
          description: 'Replaces the scheduled and dimmed power, unless it is negative',
        }),
        appliancePower: output('W', { labels: exposed }),
      }),
      ...inputsIf(isDriven, {
        extraHeat: input('W', {
          labels,
          attributes: building.zones.map(({ volume }) => ({
            minimum: -MOST_EXTRA_HEAT * volume,
            maximum: MOST_EXTRA_HEAT * volume,
          })),
          default: 0,
          description: 'Heat that a controller puts into the air, on no meter',
        }),
        latentGain: output('W', { labels, description: 'The flow of zoneVapour, as heat' }),
      }),
      zoneHeat: exchanger(ZONE_HEAT, { labels, dependsOn }),
      zoneVapour: exchanger(ZONE_VAPOUR, { labels, dependsOn }),
      convectiveGain: output('W', { labels, description: 'To the air: the flow of zoneHeat' }),
      radiantGain: output('W', { labels, description: 'Long-wave, to the surfaces' }),
      visibleGain: output('W', { labels, description: 'Short-wave, to the surfaces' }),
      occupants: output('1', { labels, nonNegative: true }),
      meter: meterPort(consumersOf(building)),
    };
  },
  reads: () => [...BASIC_KEYS, ...GAIN_KEYS, ...PLENUM_KEYS],
  create(context) {
    const { ports, prepared: building } = context;
    const {
      sunUp,
      temperature = new Float64Array(),
      lightingFraction = new Float64Array(),
      drivenPower = new Float64Array(),
      appliancePower = new Float64Array(),
    } = ports;
    const meters = new Meters(context, consumersOf(building), ports.meter);
    const gains = new ZoneGains(
      building,
      meters,
      {
        convective: ports.zoneHeat.flow,
        vapour: ports.zoneVapour.flow,
        radiant: ports.radiantGain,
        visible: ports.visibleGain,
        occupants: ports.occupants,
        meter: ports.meter,
      },
      { labels: context.parameters.exposed, drivenPower, appliancePower },
    );
    const daytime = sunUp && context.sources('daytime')[0]?.role ? ports.daytime : undefined;
    const step = (span: Span): void => {
      const sunlit = daytime ? daytime[0] : sunUp && sunUp[0] > 0 ? 1 : 0;
      gains.write(
        span,
        temperature,
        lightingFraction,
        sunlit,
        ports.outdoorTemperature?.[0] ?? NaN,
      );
      const { convectiveGain, zoneHeat, zoneVapour, extraHeat, latentGain } = ports;
      for (let zone = 0; zone < convectiveGain.length; zone++) {
        convectiveGain[zone] = zoneHeat.flow[zone];
        if (extraHeat) zoneHeat.flow[zone] += extraHeat[zone];
        if (latentGain) latentGain[zone] = LATENT_HEAT * zoneVapour.flow[zone];
      }
    };
    return {
      step,
      beginPhase(phase) {
        meters.reset();
        gains.means.beginPhase(phase);
        step(firstStepOf(phase));
      },
      commit: (accepted) => meters.commit(accepted),
      nextEvent: (time) => gains.means.nextEvent(time),
      endPhase: () => ({ metrics: meters.metrics() }),
    };
  },
});
