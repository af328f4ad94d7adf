/** What every weather component does once it has its table. */
import {
  COMMON_YEAR,
  dateOf,
  type Context,
  type Model,
  type Phase,
  type Traits,
} from '../../src/component/index.ts';
import { JOULES_PER_KILOWATT_HOUR } from '../building/ports/meters.ts';
import type { DesignDay } from './design-day/schema.ts';
import { designDayTable } from './design-day/table.ts';
import { MONTHS, WeatherOutputs, type WeatherPorts } from './outputs.ts';
import { CalendarPlayback, repeatedDay, type Playback } from './playback.ts';
import { mean, splitDays } from './series.ts';
import type { WeatherTable } from './table.ts';
import type { Weather } from './weather.ts';

/** Short enough for the mean over it to be the value at its start, s. */
const INSTANT = 2 ** -16;

export function weatherTraits({ table, designDays }: Weather): Partial<Traits> {
  const sizingPeriods = designDays.map(({ name, date, dayType }) => ({ name, ...date, dayType }));
  return table ? { sizingPeriods, year: table.year } : { sizingPeriods };
}

/** The mean dry bulb of each month, or of the whole table for a month that it lacks. */
function monthlyTemperatures({ columns, dates, recordsPerDay }: WeatherTable): number[] {
  const days = Float64Array.from(splitDays(columns.outdoorTemperature, recordsPerDay), mean);
  return MONTHS.map((month) => {
    const own = days.filter((_, day) => dates[day].month === Number(month));
    return mean(own.length > 0 ? own : days);
  });
}

function describeDesignDays(designDays: readonly DesignDay[]): string {
  const days = designDays.map(({ name, temperature }) => `${name} (${temperature.toFixed(1)} °C)`);
  return `Design days used for sizing: ${days.join(', ')}.`;
}

type WeatherContext = Omit<Context<unknown, Weather, WeatherPorts>, 'parameters'>;

export function createWeatherModel(context: WeatherContext): Model {
  const { ports, warn } = context;
  const { site, table, file, sample, designDays, notes } = context.prepared;
  const calendar = table && new CalendarPlayback(table, file);
  const outputs = new WeatherOutputs(ports, site);
  const monthlyTemperature = monthlyTemperatures(
    table ?? designDayTable(designDays[0], site, COMMON_YEAR),
  );
  const elapsed = context.totals('elapsed', { unit: 's' });
  const degreeSeconds = context.totals('degreeSeconds', { unit: 'degC s' });
  const irradiation = context.totals('irradiation', { unit: 'J/m2' });
  const wasSizedOn = context.totals('wasSizedOn', { length: designDays.length });
  let playback: Playback;

  function playbackFor(phase: Phase): Playback {
    const sizingDay =
      phase.kind === 'sizing' ? designDays.findIndex(({ name }) => name === phase.name) : -1;
    if (sizingDay >= 0) {
      wasSizedOn[sizingDay] = 1;
    } else if (calendar) {
      calendar.check(phase, warn);
      return calendar;
    }
    const designDay = designDays[Math.max(sizingDay, 0)];
    return repeatedDay(designDayTable(designDay, site, dateOf(phase.startClock).year));
  }

  return {
    beginPhase(phase) {
      playback = playbackFor(phase);
      ports.monthlyTemperature.set(monthlyTemperature);
      elapsed[0] = degreeSeconds[0] = irradiation[0] = 0;
      outputs.write(playback, phase.startClock, INSTANT);
    },
    step({ clock, seconds }) {
      if (sample === 'end') outputs.write(playback, clock + seconds - INSTANT, INSTANT);
      else outputs.write(playback, clock, seconds);
    },
    commit({ seconds }) {
      elapsed[0] += seconds;
      degreeSeconds[0] += ports.outdoorTemperature[0] * seconds;
      irradiation[0] += ports.globalHorizontal[0] * seconds;
    },
    endPhase() {
      const sizedOn = designDays.filter((_, index) => wasSizedOn[index]);
      const meanTemperature = degreeSeconds[0] / elapsed[0];
      return {
        metrics: {
          'weather.temperature.mean': {
            value: elapsed[0] > 0 ? meanTemperature : ports.outdoorTemperature[0],
            unit: 'degC',
            overTime: 'mean',
          },
          'weather.globalHorizontal': {
            value: irradiation[0] / JOULES_PER_KILOWATT_HOUR,
            unit: 'kWh/m2',
            overTime: 'sum',
          },
        },
        notes: sizedOn.length > 0 ? [...notes, describeDesignDays(sizedOn)] : notes,
      };
    },
  };
}
