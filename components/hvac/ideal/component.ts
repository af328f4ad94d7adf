import {
  defineComponent,
  input,
  InputError,
  output,
  quantity,
  suggest,
  z,
} from '../../../src/component/index.ts';
import { readBuilding } from '../../building/description/building.ts';
import { profileOutputs, UNLIMITED_HEAT } from '../../building/ports/control-profile.ts';
import { named } from '../../building/names.ts';
import { firstStepOf, type Span } from '../../building/calendar/schedule-means.ts';
import { LoadMetrics } from '../load-metrics.ts';
import { controlledZones, setPointInputs, SetPoints } from '../set-points.ts';
import { CALENDAR_KEYS, thermostatKey } from '../../building/description/keys.ts';
import { IDEAL_POINTS_PER_ZONE, writeProfiles, type Capacity } from './profile.ts';
import { CAPACITY_RANGE } from '../../building/quantities.ts';

const capacitySchema = z.strictObject({
  heatingCapacity: quantity('W', { min: 0, plausible: CAPACITY_RANGE })
    .optional()
    .describe('The most heat that a zone can get. Unlimited if left out.'),
  coolingCapacity: quantity('W', { min: 0, plausible: CAPACITY_RANGE })
    .optional()
    .describe('The most cooling that a zone can get. Unlimited if left out.'),
});

const parameters = capacitySchema.extend({
  zones: named(capacitySchema).describe('Capacities by zone, in place of those for all.'),
});

function capacitiesOf(given: z.output<typeof parameters>, labels: readonly string[]): Capacity[] {
  const stray = [...given.zones.keys()].find((name) => !labels.includes(name));
  if (stray !== undefined) {
    throw new InputError(`"${stray}" is not a zone with a thermostat. ${suggest(stray, labels)}`, {
      path: ['parameters', 'zones', stray],
    });
  }
  return labels.map((name) => ({
    heating: given.zones.get(name)?.heatingCapacity ?? given.heatingCapacity ?? UNLIMITED_HEAT,
    cooling: given.zones.get(name)?.coolingCapacity ?? given.coolingCapacity ?? UNLIMITED_HEAT,
  }));
}

export default defineComponent({
  name: 'hvac/ideal',
  summary: 'Convective heating and cooling that hold the set points exactly',
  parameters,
  prepare(setup) {
    const building = readBuilding(setup.building);
    const labels = controlledZones(building).map(({ name }) => name);
    return { building, labels, capacities: capacitiesOf(setup.parameters, labels) };
  },
  ports: ({ prepared: { labels, building }, isDriven }) => ({
    ...setPointInputs(labels, building.zones, isDriven),
    ...profileOutputs(labels, IDEAL_POINTS_PER_ZONE),
    controlHeat: input('W', { labels }),
    temperature: input('degC', { labels }),
    heating: output('W', { labels, record: true }),
    cooling: output('W', { labels, record: true }),
  }),
  reads: () => [...CALENDAR_KEYS, thermostatKey('*')],
  create(context) {
    const { ports, prepared } = context;
    const { controlHeat, heating, cooling } = ports;
    const setPoints = new SetPoints(prepared.building, context);
    const loads = new LoadMetrics(context, setPoints);
    const offer = (step: Span): void => {
      setPoints.update(step);
      writeProfiles(setPoints, prepared.capacities, ports.profileTemperature, ports.profileHeat);
    };
    return {
      stages: { offer },
      beginPhase(phase) {
        loads.reset();
        setPoints.means.beginPhase(phase);
        offer(firstStepOf(phase));
      },
      step() {
        for (let zone = 0; zone < controlHeat.length; zone++) {
          heating[zone] = Math.max(controlHeat[zone], 0);
          cooling[zone] = Math.max(-controlHeat[zone], 0);
        }
      },
      commit(step) {
        setPoints.check();
        loads.commit(step, controlHeat, ports.temperature);
      },
      nextEvent: (time) => setPoints.means.nextEvent(time),
      endPhase: () => ({ metrics: loads.metrics() }),
    };
  },
});
