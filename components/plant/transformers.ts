import {
  defineComponent,
  gather,
  InputError,
  quantity,
  z,
  type DataPath,
} from '../../src/component/index.ts';
import { scheduleSchema } from '../building/calendar/schedules.ts';
import { Timetable } from '../building/calendar/timetable.ts';
import { BASIC_KEYS } from '../building/description/keys.ts';
import { mapNamed, named, nameSchema, requireOneOf } from '../building/names.ts';
import { meterPort, Meters } from '../building/ports/meters.ts';
import { ZoneContacts } from '../building/zone-contacts.ts';
import { efficiency, fraction, SCHEDULED_SHARE } from './plant-room.ts';

const USES = [{ fuel: 'electricity', use: 'transformers' }];
/** A winding's resistance is in proportion to its temperature in °C plus this. */
const CONDUCTORS = { aluminium: 225, copper: 234.5 };
/** Of the air at the rating point, and round a transformer that is in no zone, °C. */
const RATED_AIR = 20;

const transformerSchema = z.strictObject({
  capacity: quantity('W', { above: 0, plausible: { min: 1000 } }).describe('Its rating in VA.'),
  losses: z
    .strictObject({
      noLoad: quantity('W', { min: 0 }).describe('In the core, at all times.'),
      fullLoad: quantity('W', { min: 0 }).describe('In the windings.'),
    })
    .optional()
    .describe('Give these or `nameplate`.'),
  nameplate: z
    .strictObject({
      efficiency: efficiency.describe('At that load and temperature.'),
      load: efficiency.default(0.35).describe('As a share of the capacity.'),
      temperature: quantity('degC').default(75).describe('Of the windings.'),
      bestLoad: efficiency.optional().describe('Where it is most efficient. `load` if left out.'),
    })
    .optional()
    .describe('An efficiency, from which the losses follow.'),
  conductor: z.enum(['aluminium', 'copper']).default('aluminium').describe('Of the windings.'),
  temperatureRise: quantity('deltaK', { min: 0 }).default(150).describe('Theirs at full load.'),
  eddyShare: fraction.default(0.1).describe('The share of their loss that is by eddy currents.'),
  serves: z
    .array(z.string())
    .optional()
    .describe('The end uses whose electricity passes through it. All if left out.'),
  zone: nameSchema.optional().describe('Whose air gains its losses. None if left out.'),
  schedule: scheduleSchema.default(1).describe('The share of the time in which it is live.'),
});

/** The loss, W, at a load in W and in air at a temperature in °C. */
function lossOf(
  given: z.output<typeof transformerSchema>,
  path: DataPath,
): (load: number, air: number) => number {
  requireOneOf(given, ['losses', 'nameplate'], path);
  const { capacity, nameplate, temperatureRise, eddyShare } = given;
  const factorAt = (winding: number): number => {
    const zero = CONDUCTORS[given.conductor];
    const resistance = (zero + winding) / (zero + RATED_AIR + temperatureRise);
    return (1 - eddyShare) * resistance + eddyShare / resistance;
  };
  let { noLoad = 0, fullLoad = 0 } = given.losses ?? {};
  if (nameplate) {
    const { load, bestLoad = load, temperature } = nameplate;
    noLoad = (capacity * load * (1 / nameplate.efficiency - 1)) / (1 + (load / bestLoad) ** 2);
    fullLoad = noLoad / (factorAt(temperature) * bestLoad ** 2);
  }
  return (load, air) => {
    const share = Math.min(Math.abs(load) / capacity, 1);
    return noLoad + fullLoad * share * share * factorAt(air + temperatureRise * share ** 1.6);
  };
}

/**
 * Dry transformers, as EnergyPlus has them. At the share x of its capacity one
 * loses P₀ + P₁·x²·f, where f follows the resistance of windings that are warmer by ΔT·x^1.6. The
 * load is that of the step before.
 */
export default defineComponent({
  name: 'plant/transformers',
  summary: 'The losses of distribution transformers, metered as electricity',
  parameters: z.strictObject({ transformers: named(transformerSchema).describe('At least one.') }),
  prepare({ parameters, building }) {
    const path = ['parameters', 'transformers'];
    if (parameters.transformers.size === 0) throw new InputError('needs at least one.', { path });
    const timetable = new Timetable(building);
    const zones = new ZoneContacts(building);
    const transformers = mapNamed(parameters.transformers, path, (given, where) => ({
      serves: given.serves,
      lossAt: lossOf(given, where),
      zone: given.zone === undefined ? undefined : zones.add(given.zone, [...where, 'zone']),
      live: timetable.add(given.schedule, [...where, 'schedule'], SCHEDULED_SHARE),
    }));
    return { timetable, zones, transformers };
  },
  ports: ({ prepared }) => ({
    ...prepared.zones.ports(['siteMeters']),
    siteMeters: gather('W', { from: 'meter', delayed: true }),
    meter: meterPort(USES),
  }),
  reads: () => BASIC_KEYS,
  create(context) {
    const { ports } = context;
    const { timetable, zones, transformers } = context.prepared;
    const meters = new Meters(context, USES, ports.meter);
    const served = transformers.map(({ serves }) =>
      context.sources('siteMeters').flatMap(({ attributes: { fuel, use } }, i) => {
        const isServed = serves?.includes(String(use)) ?? use !== USES[0].use;
        return fuel === 'electricity' && isServed ? [i] : [];
      }),
    );
    return {
      beginPhase(phase) {
        meters.reset();
        timetable.beginPhase(phase);
      },
      step(step) {
        timetable.update(step);
        zones.read(ports);
        ports.meter[0] = 0;
        transformers.forEach(({ lossAt, zone, live }, i) => {
          let load = 0;
          for (const meter of served[i]) load += ports.siteMeters[meter];
          const loss = live.value * lossAt(load, zone?.temperature ?? RATED_AIR);
          ports.meter[0] += loss;
          if (zone) zone.heat += loss;
        });
        zones.write(ports);
      },
      commit: (step) => meters.commit(step),
      nextEvent: (time) => timetable.nextEvent(time),
      endPhase: () => ({ metrics: meters.metrics() }),
    };
  },
});
