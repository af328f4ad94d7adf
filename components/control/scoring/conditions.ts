/** What a controller is held to, and may know ahead. It depends on time and the weather alone. */
import {
  defineComponent,
  input,
  InputError,
  output,
  quantity,
  suggest,
  z,
  type DataPath,
} from '../../../src/component/index.ts';
import { ScheduleMeans, firstStepOf, type Span } from '../../building/calendar/schedule-means.ts';
import { scheduleSchema, type Measure, type Schedule } from '../../building/calendar/schedules.ts';
import { readBuilding, type Building } from '../../building/description/building.ts';
import { TEMPERATURE_BOUNDS } from '../../building/ports/ports.ts';
import { temperatureWithin } from '../../building/quantities.ts';
import { relativeHumidity, SEA_LEVEL_PRESSURE, wetBulb } from '../../physics/air/psychrometrics.ts';
import { emissivePower } from '../../physics/optics/black-body.ts';
import { PRICE_PLANS, rateOf, ratesSchema } from './rates.ts';

const LIMIT: Measure = { value: temperatureWithin({ max: 60 }), off: NaN };
const AMOUNT: Measure = { value: quantity('1'), off: 0 };

const schema = z.strictObject({
  ...ratesSchema,
  comfort: z
    .record(z.string(), z.strictObject({ lower: scheduleSchema, upper: scheduleSchema }).partial())
    .default({}),
  co2Limit: quantity('ppm', { above: 0, plausible: { min: 400 } }).default(1000),
  fuels: z.array(z.string()),
});

type Parameters = z.output<typeof schema>;

interface ComfortLimits {
  readonly name: string;
  readonly lower: Schedule;
  readonly upper: Schedule;
}

/** The zones that have comfort limits: their own, or else their thermostat's. */
function limitsOf({ zones, schedules }: Building, { comfort }: Parameters): ComfortLimits[] {
  const names = zones.map(({ name }) => name);
  const unknown = Object.keys(comfort).find((name) => !names.includes(name));
  if (unknown !== undefined) {
    const path = ['parameters', 'comfort', unknown];
    throw new InputError(`there is no zone "${unknown}". ${suggest(unknown, names)}`, { path });
  }
  return zones.flatMap(({ name, thermostat }) => {
    const own = Object.hasOwn(comfort, name) ? comfort[name] : undefined;
    const limit = (key: 'lower' | 'upper', usual?: Schedule): Schedule =>
      (own?.[key] === undefined && usual) ||
      schedules.resolve(own?.[key] ?? 'off', ['parameters', 'comfort', name, key], LIMIT);
    if (!own && !thermostat) return [];
    return [
      {
        name,
        lower: limit('lower', thermostat?.heating),
        upper: limit('upper', thermostat?.cooling),
      },
    ];
  });
}

/** A plenum has a floor, but nobody rents it. */
function floorAreaOf({ zones }: Building): number {
  const isPlenum = (i: number): boolean => zones.some((it, j) => j !== i && it.returnZone === i);
  return zones.reduce((sum, zone, i) => sum + (isPlenum(i) ? 0 : zone.floorArea), 0);
}

export default defineComponent({
  name: 'control/conditions',
  parameters: schema,
  prepare({ building: given, parameters, warn }) {
    const building = readBuilding(given);
    const resolve = (rate: { given: z.output<typeof scheduleSchema>; path: DataPath }): Schedule =>
      building.schedules.resolve(rate.given, rate.path, AMOUNT);
    const { fuels } = parameters;
    return {
      building,
      limits: limitsOf(building, parameters),
      prices: fuels.flatMap((fuel) =>
        PRICE_PLANS.map((plan) => resolve(rateOf(parameters, 'prices', fuel, warn, plan))),
      ),
      emissions: fuels.map((fuel) => resolve(rateOf(parameters, 'emissions', fuel, warn))),
    };
  },
  ports({ prepared, parameters: { fuels } }) {
    const labels = prepared.limits.map(({ name }) => name);
    const plans = fuels.flatMap((fuel) => PRICE_PLANS.map((plan) => `${fuel}/${plan}`));
    return {
      outdoorTemperature: input('degC', { default: 0 }),
      outdoorHumidityRatio: input('kg/kg', { default: 0 }),
      barometricPressure: input('Pa', { default: SEA_LEVEL_PRESSURE }),
      skyTemperature: input('degC', { default: 0 }),
      sunUp: input('1', { default: 0 }),
      lowerLimit: output('degC', { labels, description: 'The lowest comfortable temperature' }),
      upperLimit: output('degC', { labels, description: 'The highest comfortable temperature' }),
      co2Limit: output('ppm', { labels, description: 'The highest acceptable CO2' }),
      price: output('1', { labels: plans, description: 'The price of a kWh' }),
      emissions: output('kg/kWh', { labels: fuels, description: 'CO2 for each kWh' }),
      floorArea: output('m2', { description: 'Without plenums' }),
      wetBulb: output('degC', { description: 'Outdoors' }),
      relativeHumidity: output('1', { description: 'Outdoors' }),
      skyInfrared: output('W/m2', { description: 'On a horizontal surface' }),
      sunAltitude: output('rad', { description: 'Above the horizon' }),
      sunZenith: output('rad', { description: 'From straight up' }),
    };
  },
  create({ ports, prepared: { building, limits, prices, emissions }, parameters }) {
    const all = [...limits.flatMap(({ lower, upper }) => [lower, upper]), ...prices, ...emissions];
    const means = new ScheduleMeans(building.calendar, all);
    const limit = (schedule: Schedule, none: number): number =>
      Number.isNaN(means.meanOf(schedule)) ? none : means.meanOf(schedule);
    const step = (span: Span): void => {
      if (means.update(span)) {
        limits.forEach(({ lower, upper }, i) => {
          ports.lowerLimit[i] = limit(lower, TEMPERATURE_BOUNDS.min);
          ports.upperLimit[i] = limit(upper, TEMPERATURE_BOUNDS.max);
        });
        prices.forEach((schedule, i) => (ports.price[i] = means.meanOf(schedule)));
        emissions.forEach((schedule, i) => (ports.emissions[i] = means.meanOf(schedule)));
      }
      const [temperature] = ports.outdoorTemperature;
      const [humidity] = ports.outdoorHumidityRatio;
      const [pressure] = ports.barometricPressure;
      ports.wetBulb[0] = wetBulb(temperature, humidity, pressure);
      ports.relativeHumidity[0] = relativeHumidity(temperature, humidity, pressure);
      ports.skyInfrared[0] = emissivePower(ports.skyTemperature[0]);
      ports.sunAltitude[0] = Math.asin(ports.sunUp[0]);
      ports.sunZenith[0] = Math.acos(ports.sunUp[0]);
    };
    return {
      step,
      beginPhase(phase) {
        ports.co2Limit.fill(parameters.co2Limit);
        ports.floorArea[0] = floorAreaOf(building);
        means.beginPhase(phase);
        step(firstStepOf(phase));
      },
    };
  },
});
