import { defineComponent, input, output, quantity, z } from '../../src/component/index.ts';
import { readBuilding } from '../building/description/building.ts';
import { firstStepOf, ScheduleMeans, type Span } from '../building/calendar/schedule-means.ts';
import { scheduleSchema, type Measure } from '../building/calendar/schedules.ts';
import { saturationPressure } from '../physics/air/psychrometrics.ts';
import { CALENDAR_KEYS } from '../building/description/keys.ts';
import { ComfortHours } from './hours.ts';
import { CLO, MET, operativeTemperature, percentDissatisfied, predictedMeanVote } from './pmv.ts';

/** Of an average adult, m². */
const SKIN_AREA = 1.8;
/** Seated at light work, for a zone without people. */
const SEDENTARY = 1.2 * MET;

const CLOTHING: Measure = { value: quantity('1', { min: 0, max: 4 }), off: 0 };
const SPEED: Measure = {
  value: quantity('m/s', { min: 0, max: 4, plausible: { max: 2 } }),
  off: 0,
};

export default defineComponent({
  name: 'comfort/fanger',
  summary: 'Operative temperature, PMV and PPD in each zone, by ISO 7730',
  parameters: z.strictObject({
    clothing: scheduleSchema.default(0.75).describe('In clo: 0.5 for summer, 1 for winter.'),
    airSpeed: scheduleSchema.default(0.1).describe('Relative to the body, in m/s.'),
  }),
  prepare({ building: given, parameters }) {
    const building = readBuilding(given);
    const { schedules } = building;
    return {
      building,
      labels: building.zones.map(({ name }) => name),
      clothing: schedules.resolve(parameters.clothing, ['parameters', 'clothing'], CLOTHING),
      airSpeed: schedules.resolve(parameters.airSpeed, ['parameters', 'airSpeed'], SPEED),
    };
  },
  ports: ({ prepared: { labels } }) => ({
    temperature: input('degC', { labels }),
    meanRadiantTemperature: input('degC', { labels }),
    relativeHumidity: input('1', { labels }),
    operativeTemperature: output('degC', { labels, timing: 'end', record: true }),
    pmv: output('1', { labels, timing: 'end', record: true, description: 'Predicted mean vote' }),
    ppd: output('%', {
      labels,
      timing: 'end',
      description: 'Predicted percentage of dissatisfied',
    }),
  }),
  traits: () => ({ stateless: true }),
  reads: () => CALENDAR_KEYS,
  create(context) {
    const { ports } = context;
    const { building, labels, clothing, airSpeed } = context.prepared;
    const groups = building.zones.map((zone) => zone.people);
    const ofPeople = groups.flat().flatMap(({ schedule, activity }) => [schedule, activity]);
    const means = new ScheduleMeans(building.calendar, [clothing, airSpeed, ...ofPeople]);
    const hours = new ComfortHours(context, labels, ports);
    const isOccupied = new Uint8Array(labels.length);
    const exposure = {
      air: 0,
      meanRadiant: 0,
      airSpeed: 0,
      vapourPressure: 0,
      metabolism: 0,
      clothing: 0,
    };

    const isDeserted = groups.flat().every(({ count }) => count === 0);

    /** Notes whether anybody is there. In a building without people, every zone always counts. */
    function metabolismIn(zone: number): number {
      let present = 0;
      let heat = 0;
      for (const { count, schedule, activity } of groups[zone]) {
        present += count * means.meanOf(schedule);
        heat += count * means.meanOf(schedule) * means.meanOf(activity);
      }
      isOccupied[zone] = present > 0 || isDeserted ? 1 : 0;
      return heat > 0 ? heat / present / SKIN_AREA : SEDENTARY;
    }

    function step(span: Span): void {
      means.update(span);
      exposure.clothing = CLO * means.meanOf(clothing);
      exposure.airSpeed = means.meanOf(airSpeed);
      for (let zone = 0; zone < labels.length; zone++) {
        exposure.air = ports.temperature[zone];
        exposure.meanRadiant = ports.meanRadiantTemperature[zone];
        exposure.vapourPressure = ports.relativeHumidity[zone] * saturationPressure(exposure.air);
        exposure.metabolism = metabolismIn(zone);
        ports.operativeTemperature[zone] = operativeTemperature(exposure);
        ports.pmv[zone] = predictedMeanVote(exposure);
        ports.ppd[zone] = percentDissatisfied(ports.pmv[zone]);
      }
    }

    return {
      step,
      beginPhase(phase) {
        hours.reset();
        means.beginPhase(phase);
        step(firstStepOf(phase));
      },
      commit({ seconds }) {
        for (let zone = 0; zone < labels.length; zone++) {
          if (isOccupied[zone]) hours.add(zone, seconds);
        }
      },
      endPhase: () => ({ metrics: hours.metrics(), tables: { zones: hours.table() } }),
    };
  },
});
