import {
  defineComponent,
  ledger,
  quantity,
  warnOfIdleKeys,
  z,
  type Step,
} from '../../src/component/index.ts';
import { scheduleSchema } from '../building/calendar/schedules.ts';
import { Timetable } from '../building/calendar/timetable.ts';
import { CALENDAR_KEYS } from '../building/description/keys.ts';
import { monthlyTemperatureInput, waveAt, waveAtDepth, waveOf } from '../building/ports/climate.ts';
import { inputsIf } from '../building/ports/optional-inputs.ts';
import { WATER_SPECIFIC_HEAT } from '../physics/air/psychrometrics.ts';
import { loopKeys, LoopSide, loopSidePorts } from './loop-side.ts';

/** Of the default soil, m²/s. */
const DIFFUSIVITY = 1e-6;

export default defineComponent({
  name: 'ground/water',
  summary: 'A lake or a well on a water loop, which the loop does not warm',
  parameters: z.strictObject({
    ...loopKeys,
    temperature: scheduleSchema
      .optional()
      .describe("Of the source, in °C. If left out, the ground's at `depth`."),
    depth: quantity('m', { min: 0 })
      .default(3)
      .describe("Where the ground's temperature is taken, from the weather's monthly means."),
    effectiveness: quantity('1', { above: 0, max: 1 })
      .default(1)
      .describe('Of a heat exchanger between the source and the loop.'),
    freezingPoint: quantity('degC', { min: -60, max: 10 })
      .default(0)
      .describe("The run warns if the loop's fluid gets colder."),
  }),
  prepare({ parameters: { temperature }, building }) {
    if (temperature === undefined) return undefined;
    warnOfIdleKeys(['parameters'], ['depth'], 'beside temperature');
    const timetable = new Timetable(building);
    const measure = { value: quantity('degC', { min: -5, max: 100 }), off: NaN };
    return {
      timetable,
      source: timetable.add(temperature, ['parameters', 'temperature'], measure),
    };
  },
  ports: ({ parameters, prepared }) => ({
    ...loopSidePorts(parameters),
    ...inputsIf(!prepared, { monthlyTemperature: monthlyTemperatureInput() }),
    heatLedger: ledger('heat', 'W', { inflows: ['source'] }),
  }),
  reads: ({ prepared }) => (prepared ? CALENDAR_KEYS : []),
  create(context) {
    const { parameters, prepared, ports } = context;
    const { depth, effectiveness, freezingPoint } = parameters;
    const side = new LoopSide(context, freezingPoint);
    const sourceIn = (step: Step): number => {
      prepared?.timetable.update(step);
      if (prepared) return prepared.source.value;
      const wave = waveAtDepth(waveOf(ports.monthlyTemperature!), depth, DIFFUSIVITY);
      return waveAt(wave, step.clock + step.seconds / 2);
    };
    return {
      beginPhase(phase) {
        prepared?.timetable.beginPhase(phase);
        side.beginPhase(phase);
      },
      step(step) {
        // With heat = ε·ṁ·c·(source − entering), the water comes back (1 − ε)/ε of its rise short.
        const rate = side.massFlow * WATER_SPECIFIC_HEAT;
        ports.heatLedger[0] = side.exchange(sourceIn(step), (1 / effectiveness - 1) / rate);
      },
      commit: ({ seconds }) => side.commit(seconds),
      nextEvent: (time) => prepared?.timetable.nextEvent(time),
      endPhase: () => ({ metrics: side.metrics() }),
    };
  },
});
