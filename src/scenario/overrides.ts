import { extname } from 'node:path';
import { formatPath, InputError, type DataPath } from '../component/errors.ts';
import { parseYamlValue } from './yaml-file.ts';

export const WEATHER_ROLE = 'weather';

/** Changes to a scenario, as the options of `stepwell run` make them. */
export interface Overrides {
  /** A weather file, which takes over the role `weather`. */
  readonly weather?: string;
  /** For another program's building: its own systems (`file`), or ideal loads in their place. */
  readonly hvac?: 'ideal' | 'file';
  /** MM-DD */
  readonly from?: string;
  /** MM-DD, inclusive. */
  readonly to?: string;
  readonly step?: string | number;
  readonly reportStep?: string | number;
  readonly scheme?: string;
  /** The results of a run whose warmed-up state takes the place of sizing and warm-up. */
  readonly warmStart?: string;
  /** Implementations by role. */
  readonly use?: Readonly<Record<string, string>>;
  /** Endpoints by role. */
  readonly at?: Readonly<Record<string, string>>;
  /** Values by dotted path. Null removes a key. */
  readonly set?: Readonly<Record<string, unknown>>;
  /** Replaces the scenario's list. */
  readonly record?: readonly string[];
}

export interface Edit {
  /** How messages name this edit. */
  readonly option: string;
  readonly path: DataPath;
  readonly value: unknown;
}

/** Splits `a.b[0].c` or `a["x.y"]` into keys. */
function splitPath(dotted: string): string[] {
  const keys = dotted.matchAll(/\["([^"]*)"\]|\[([^\]]*)\]|([^.[]+)/g);
  return [...keys].map(([, quoted, bracketed, bare]) => quoted ?? bracketed ?? bare);
}

/** Any file but CONTAM's is taken for an EPW, unless `--use` names a reader. */
function weatherEdits({ weather, use = {} }: Overrides): Edit[] {
  if (weather === undefined) return [];
  const edit = (key: string, value: string): Edit => ({
    option: `--weather ${weather}`,
    path: ['components', WEATHER_ROLE, key],
    value,
  });
  const reader = extname(weather).toLowerCase() === '.wth' ? 'weather/wth' : 'weather/epw';
  return [
    ...(Object.hasOwn(use, WEATHER_ROLE) ? [] : [edit('use', reader)]),
    edit('file', weather),
  ];
}

/** An implementation as an option gives it: a name, or a program written as in a scenario. */
export function parseUse(text: string): unknown {
  return text.startsWith('{') ? parseYamlValue(text, { file: text }) : text;
}

/** The edits in the order in which they apply: swaps first, so that `set` reaches the newcomer. */
export function editsOf(overrides: Overrides): Edit[] {
  const { from, to, step, reportStep, scheme, use, at, set, record } = overrides;
  const single = (flag: string, path: DataPath, value: unknown): Edit[] =>
    value === undefined ? [] : [{ option: `${flag} ${String(value)}`, path, value }];
  const byRole = (key: string, values: Overrides['use'] = {}): Edit[] =>
    Object.entries(values).map(([role, value]) => ({
      option: `--${key} ${role}=${value}`,
      path: ['components', role, key],
      value: key === 'use' ? parseUse(value) : value,
    }));
  return [
    ...byRole('use', use),
    ...weatherEdits(overrides),
    ...byRole('at', at),
    ...single('--from', ['time', 'from'], from),
    ...single('--to', ['time', 'to'], to),
    ...single('--step', ['time', 'step'], step),
    ...single('--report-step', ['time', 'reportStep'], reportStep),
    ...single('--scheme', ['coupling', 'scheme'], scheme),
    ...single('--warm-start', ['time', 'warmup', 'from'], overrides.warmStart),
    ...single('--record', ['record'], record),
    ...Object.entries(set ?? {}).map(([dotted, value]) => ({
      option: `--set ${dotted}`,
      path: splitPath(dotted),
      value,
    })),
  ];
}

/** Refuses an option that a later one would undo, such as `--step` before `--set time.step`. */
export function checkAgreement(overrides: Overrides): void {
  const edits = editsOf(overrides);
  for (const [i, { option, path }] of edits.entries()) {
    const undone = edits
      .slice(0, i)
      .find((earlier) => path.every((key, j) => key === earlier.path[j]));
    if (undone && path.length > 0) {
      throw new InputError(
        `${undone.option} and ${option} both set ${formatPath(undone.path)}. Give one.`,
      );
    }
  }
}
