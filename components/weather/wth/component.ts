import {
  dateOf,
  defineComponent,
  file,
  midnightBefore,
  output,
  SECONDS_PER_DAY,
  SECONDS_PER_HOUR,
  z,
} from '../../../src/component/index.ts';
import { lastMidnightOf } from '../../building/calendar/calendar.ts';
import { chooseDesignDays } from '../design-day/conditions.ts';
import { designDaysSchema } from '../design-day/schema.ts';
import { createWeatherModel, weatherTraits } from '../model.ts';
import { weatherPorts } from '../outputs.ts';
import { ANYWHERE, locationSchema } from '../site.ts';
import { sampleSchema } from '../weather.ts';
import { readWth } from './read.ts';
import { tableOf } from './table.ts';

export default defineComponent({
  name: 'weather/wth',
  summary: 'Weather and day types from a CONTAM weather (WTH) file',
  parameters: z.strictObject({
    file: file().describe('The WTH file.'),
    site: locationSchema.optional().describe('Places the sun, which the file cannot.'),
    sample: sampleSchema,
    designDays: designDaysSchema,
  }),
  prepare({ parameters: { file: name, site, sample, designDays }, readFile, warn }) {
    const wth = readWth(readFile(name), name, warn);
    const table = tableOf(wth, site ?? ANYWHERE, warn);
    if (!site && table.columns.directNormal.some((beam) => beam > 0)) {
      warn(
        `${name} does not say where it is from, so all of its sunshine counts as diffuse. Give the key "site".`,
      );
      table.columns.directNormal.fill(0);
      table.columns.diffuseHorizontal.set(table.columns.globalHorizontal);
    }
    const notes = [`Weather from ${name.split(/[\\/]/).at(-1)}${wth.title && `: ${wth.title}`}.`];
    const weather = { site: table.site, table, file: name, sample, notes };
    return { ...weather, wth, designDays: chooseDesignDays(designDays, table) };
  },
  ports: (setup) => ({
    ...weatherPorts(setup),
    dayType: output('1', {
      description: "CONTAM's, from 1 to 12, where the step ends by the wall clock",
    }),
    daylightSaving: output('1', { description: '1 while clocks are an hour ahead' }),
  }),
  traits: ({ prepared }) => weatherTraits(prepared),
  create(context) {
    const { ports, prepared } = context;
    const { days, period, end } = prepared.wth;
    const model = createWeatherModel(context);
    let [shownMidnight, day, nextType] = [NaN, days[0], NaN];
    const showDay = (midnight: number): void => {
      if (midnight !== shownMidnight) {
        day = days[period.dayOf(dateOf(midnight))] ?? days[0];
        const next = days.at(period.dayOf(dateOf(midnight + SECONDS_PER_DAY)));
        nextType = next?.dayType ?? ((day.weekday + 1) % 7) + 1;
      }
      shownMidnight = midnight;
      ports.dayType[0] = day.dayType;
      ports.daylightSaving[0] = day.daylightSaving;
    };
    return {
      ...model,
      beginPhase(phase) {
        if (phase.kind !== 'sizing') period.requireRowsFor(phase, end, prepared.file);
        model.beginPhase?.(phase);
        showDay(midnightBefore(phase.startClock));
      },
      step(step) {
        model.step(step);
        showDay(lastMidnightOf(step));
        const wallClock = step.clock + step.seconds + day.daylightSaving * SECONDS_PER_HOUR;
        if (wallClock > shownMidnight + SECONDS_PER_DAY) ports.dayType[0] = nextType;
      },
    };
  },
});
