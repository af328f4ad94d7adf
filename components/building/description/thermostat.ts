import { InputError, quantity, z, type DataPath } from '../../../src/component/index.ts';
import type { DayProfile, Stretch } from '../calendar/day-profile.ts';
import { temperatureWithin } from '../quantities.ts';
import {
  DAY_TYPES,
  scheduleSchema,
  type Measure,
  type Schedule,
  type ScheduleLibrary,
} from '../calendar/schedules.ts';

/** Set points, °C. One that is off, or was left out, is NaN. */
export interface Thermostat {
  /** The weight of the mean radiant temperature in what it senses. Undefined for the air alone. */
  readonly radiant?: Schedule;
  readonly heating: Schedule;
  readonly cooling: Schedule;
}

/** Other programs switch a set point off by one that is never reached, such as −60 °C or 100 °C. */
const HEATING: Measure = { value: temperatureWithin({ max: 40 }), off: NaN };
const COOLING: Measure = { value: temperatureWithin({ max: 60, unlimited: 99 }), off: NaN };

const RADIANT: Measure = { value: quantity('1', { min: 0, max: 0.9 }), off: 0 };

/** Equal set points in different units may differ by this much, K. */
const ROUNDING = 1e-9;

export const thermostatSchema = z.strictObject({
  heating: scheduleSchema
    .default('off')
    .describe('The air is heated up to this, in °C; plausibly ≤ 40.'),
  cooling: scheduleSchema
    .default('off')
    .describe(
      'The air is cooled down to this, in °C; plausibly ≤ 60 or ≥ 99. It may not be below `heating`.',
    ),
  radiant: scheduleSchema
    .default(0)
    .describe(
      'The weight of the mean radiant temperature in what is held, up to 0.9; 0.5 for the operative temperature.',
    ),
});

function valueAt({ start, end, first, last }: Stretch, time: number): number {
  return first + ((last - first) * (time - start)) / (end - start);
}

/** The first two set points of a day that are the wrong way round, if any. */
function findCrossing(heating: DayProfile, cooling: DayProfile): number[] | undefined {
  return heating
    .flatMap((low) =>
      cooling.flatMap((high) => {
        const [start, end] = [Math.max(low.start, high.start), Math.min(low.end, high.end)];
        return start < end ? [start, end].map((at) => [valueAt(low, at), valueAt(high, at)]) : [];
      }),
    )
    .find(([low, high]) => low > high + ROUNDING);
}

function checkOrder({ heating, cooling }: Thermostat, path: DataPath): void {
  const weeksOn = (day: number): Schedule['weeks'] =>
    [heating, cooling].map(({ weeks }) => weeks[day % weeks.length]);
  for (let day = 0; day < Math.max(heating.weeks.length, cooling.weeks.length); day++) {
    const [low, high] = weeksOn(day);
    if (day > 0 && weeksOn(day - 1).every((week, i) => week === [low, high][i])) continue;
    for (const [type, name] of DAY_TYPES.entries()) {
      if (low[type] === low[type - 1] && high[type] === high[type - 1]) continue;
      const crossing = findCrossing(low[type], high[type])?.map((it) => `${it.toFixed(1)} °C`);
      if (!crossing) continue;
      throw new InputError(
        `heating to ${crossing[0]} is above cooling to ${crossing[1]} on a ${name}. Change one, or set it to off.`,
        { path: [...path, 'heating'] },
      );
    }
  }
}

export function resolveThermostat(
  given: z.output<typeof thermostatSchema>,
  path: DataPath,
  schedules: ScheduleLibrary,
): Thermostat {
  const thermostat = {
    heating: schedules.resolve(given.heating, [...path, 'heating'], HEATING),
    cooling: schedules.resolve(given.cooling, [...path, 'cooling'], COOLING),
    radiant:
      given.radiant === 0
        ? undefined
        : schedules.resolve(given.radiant, [...path, 'radiant'], RADIANT),
  };
  checkOrder(thermostat, path);
  return thermostat;
}
