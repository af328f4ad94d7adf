/** The scenario as an importer has set it up: its period, its parameters and its first inputs. */
import { join } from 'node:path';
import { clockOf, dateOf, formatClock } from '../../component/calendar.ts';
import { InputError } from '../../component/errors.ts';
import { escapeReferences } from '../../scenario/parameters.ts';
import { mapStrings, without, type Tree } from '../../scenario/tree.ts';
import type { Manifest, Period } from '../model/manifest.ts';

export interface Setting {
  readonly start: number;
  /** NaN if the importer gave none. */
  readonly stop: number;
  /** Of the parameters, then of the inputs. */
  readonly values: readonly number[];
  readonly warmsUp: boolean;
}

/** Without a stop time it ends as the scenario does, or lasts as long from a later start. */
function durationOf({ start, stop }: Setting, period: Period): number {
  const left = period.hasCalendar ? period.start + period.duration - start : period.duration;
  const seconds = stop > start ? stop - start : left > 0 ? left : period.duration;
  return Number((Math.ceil(seconds / period.step - 1e-9) * period.step).toPrecision(15));
}

function timeOf(setting: Setting, { period, scenario }: Manifest): Tree {
  const time = {
    ...without((scenario.time ?? {}) as Tree, ['from', 'to']),
    duration: durationOf(setting, period),
    ...(!setting.warmsUp && { warmup: false }),
  };
  if (!period.hasCalendar) return time;
  const seconds = Math.round(setting.start);
  if (!(Math.abs(seconds - setting.start) < 1e-6 && Math.abs(seconds) < 1e10)) {
    const rule = 'must be a whole number of seconds since 1 January 00:00';
    throw new InputError(`the start time ${rule}, not ${setting.start}.`);
  }
  const clock = clockOf(period.year, 1, 1) + seconds;
  return { ...time, year: dateOf(clock).year, from: formatClock(clock).slice(5).replace('T', ' ') };
}

/** `folder` holds the FMU's resources. */
export function scenarioOf(manifest: Manifest, folder: string, setting: Setting): Tree {
  const { parameters, inputs, files } = manifest;
  const scenario = mapStrings(manifest.scenario, (text) =>
    files.includes(text) ? escapeReferences(join(folder, text)) : text,
  ) as Tree;
  const changed = parameters.flatMap(({ name, unit, start }, i) => {
    const value = setting.values[i];
    return value === start ? [] : [[name, unit ? `${value} ${unit}` : value]];
  });
  // As constants, the first inputs hold through sizing and warm-up too.
  const constants = inputs.flatMap(({ name, way, start }, i) => {
    const value = setting.values[parameters.length + i];
    const isSet = way === 'cut' || (way === 'free' && value !== start);
    return isSet ? { value, to: escapeReferences(name) } : [];
  });
  return {
    ...scenario,
    time: timeOf(setting, manifest),
    parameters: { ...(scenario.parameters as Tree), ...Object.fromEntries(changed) },
    connections: [...((scenario.connections as unknown[]) ?? []), ...constants],
    // A session keeps a history of whatever it lists.
    control: { inputs: {}, measurements: {} },
  };
}
