/** One test, answering as BOPTEST does. Each public method is a request, and returns its payload. */
import { deserialize, serialize } from 'node:v8';
import { SECONDS_PER_DAY } from '../../component/calendar.ts';
import { InputError } from '../../component/errors.ts';
import { suggest } from '../../component/spelling.ts';
import type { Assembly } from '../../master/plan/assemble.ts';
import type { Series } from '../logbook.ts';
import type { Points } from '../points.ts';
import type { Session } from '../session.ts';
import { ticksOf } from '../times.ts';
import { Actions } from './actions.ts';
import type { Body } from './body.ts';
import { boptestPoints, outward, type BoptestPoint } from './boptest-points.ts';

const YEAR = 365 * SECONDS_PER_DAY;
const WEEK = 7 * SECONDS_PER_DAY;
const SETTINGS = [
  'electricity_price',
  'time_period',
  'temperature_uncertainty',
  'solar_uncertainty',
  'seed',
];
/** The snapshots whose past is kept, even once a later request has gone back beyond them. */
const MOST_PASTS = 64;

type Payload = Record<string, unknown>;

function describe({ point, unit }: BoptestPoint): Payload {
  return { Unit: unit, Description: point.description || point.port, Minimum: null, Maximum: null };
}

function pick(points: ReadonlyMap<string, BoptestPoint>, name: string): BoptestPoint {
  const found = points.get(name);
  if (found) return found;
  throw new InputError(`Invalid point name ${name}. ${suggest(name, [...points.keys()])}`);
}

export class TestCase {
  /** What the last request must warn of. */
  warning: string | undefined;
  readonly session: Session;
  readonly actions: Actions;
  readonly points: Record<keyof Points, Map<string, BoptestPoint>>;
  /** All that has a history in the session, by its name here. */
  readonly signals: ReadonlyMap<string, BoptestPoint>;
  private readonly assembly: Assembly;
  private seconds: number;
  private settings: Payload = {
    ...Object.fromEntries(SETTINGS.map((key) => [key, null])),
    electricity_price: 'constant',
  };
  /** The client's wall time between advances, each over its step. */
  private thinking = { since: NaN, sum: 0, count: 0 };
  private readonly pasts = new Map<number, Uint8Array>();
  private snapshots = 0;

  constructor(session: Session, assembly: Assembly) {
    this.assembly = assembly;
    this.session = session;
    this.points = boptestPoints(session.points);
    this.actions = new Actions(session, this.points.inputs);
    const inputs = [...this.points.inputs].map(([stem, it]) => [`${stem}_u`, it] as const);
    this.signals = new Map([...this.points.measurements, ...inputs]);
    this.seconds = session.controlStep;
  }

  inputs(): Payload {
    const pairs = [...this.points.inputs].flatMap(([stem, input]) => {
      const [Minimum, Maximum] = [input.point.minimum, input.point.maximum].map((bound) =>
        bound === undefined ? null : Number(outward(input, bound).toPrecision(12)),
      );
      const activation = {
        ...describe(input),
        Unit: null,
        Description: `Activation for ${stem}_u`,
      };
      return [
        [`${stem}_activate`, activation],
        [`${stem}_u`, { ...describe(input), Minimum, Maximum }],
      ];
    });
    return Object.fromEntries(pairs);
  }

  measurements(): Payload {
    return Object.fromEntries(
      [...this.points.measurements].map(([name, it]) => [name, describe(it)]),
    );
  }

  forecastPoints(): Payload {
    const pairs = [...this.points.forecasts].map(([name, it]) => {
      const { Unit, Description } = describe(it);
      return [name, { Unit, Description }];
    });
    return Object.fromEntries(pairs);
  }

  getStep(): number {
    return this.seconds;
  }

  setStep(body: Body): Payload {
    const step = body.seconds('step');
    if (step === 0) throw new InputError('Invalid value 0 for step: it must be above zero.');
    ticksOf(this.assembly, 'the step', step);
    return { step: (this.seconds = step) };
  }

  initialize(body: Body): Promise<Payload> {
    const start = body.seconds('start_time');
    const end = body.optional('final_time') === undefined ? Infinity : body.number('final_time');
    if (end <= start)
      throw new InputError(`Invalid value ${end} for final_time: it must lie after start_time.`);
    return this.begin(start, body.seconds('warmup_period'), Math.min(end - start, YEAR));
  }

  async advance(body: Body): Promise<Payload> {
    const { session, thinking } = this;
    if (session.isFinished) return {};
    const clipped = this.actions.take(body);
    if (clipped.length > 0)
      this.warning = `${clipped.join(', ')} lay beyond the bounds, and was clipped.`;
    if (!Number.isNaN(thinking.since)) {
      thinking.sum += (performance.now() - thinking.since) / 1000 / this.seconds;
      thinking.count++;
    }
    await session.step(this.seconds);
    thinking.since = performance.now();
    return this.state();
  }

  results(body: Body): Payload {
    const names = body.names().filter((name) => name !== 'time');
    const stemOf = (name: string): string | undefined => {
      const stem = /^(.*)_activate$/.exec(name)?.[1];
      return stem !== undefined && this.points.inputs.has(stem) ? stem : undefined;
    };
    const signals = names.filter((name) => !stemOf(name));
    const [from, to] = [body.number('start_time'), body.number('final_time')];
    const series = this.convert(this.signals, signals, (own) =>
      this.session.history(own, from, to),
    );
    for (const name of names) {
      const stem = stemOf(name);
      if (stem) series[name] = this.actions.activeAt(stem, series.time);
    }
    return series;
  }

  forecast(body: Body): Payload {
    const names = body.names();
    const [horizon, interval] = [body.seconds('horizon'), body.seconds('interval')];
    return this.convert(this.points.forecasts, names, (own) =>
      this.session.forecast(own, horizon, interval),
    );
  }

  kpi(): Payload {
    const { sum, count } = this.thinking;
    const kpis = this.session.kpis(String(this.settings.electricity_price));
    return { ...kpis, time_rat: count > 0 ? sum / count : null };
  }

  getScenario(): Payload {
    return this.settings;
  }

  async setScenario(body: Body): Promise<Payload> {
    const unknown = Object.keys(body.values).find((key) => !SETTINGS.includes(key));
    if (unknown) throw new InputError(`Unexpected key ${unknown}. ${suggest(unknown, SETTINGS)}`);
    const given = Object.fromEntries(SETTINGS.map((key) => [key, body.optional(key) ?? null]));
    for (const key of SETTINGS.filter((it) => it.endsWith('uncertainty'))) {
      if ((given[key] ?? 'none') !== 'none')
        throw new InputError(
          `Invalid value ${given[key]} for ${key}: forecasts are exact, so it must be none.`,
        );
    }
    if (given.electricity_price !== null) this.session.kpis(String(given.electricity_price));
    const state =
      given.time_period === null ? null : await this.beginPeriod(String(given.time_period));
    for (const key of SETTINGS) this.settings[key] = given[key] ?? this.settings[key];
    return { ...given, time_period: state };
  }

  async snapshot(): Promise<Payload> {
    const { actions, settings, seconds } = this;
    const bytes = await this.session.snapshot();
    const id = ++this.snapshots;
    this.pasts.set(id, bytes).delete(id - MOST_PASTS);
    const saved = { id, bytes, commands: actions.commands, log: actions.log, settings, seconds };
    return { snapshot: serialize(saved).toString('base64') };
  }

  async restore(body: Body): Promise<Payload> {
    const text = String(body.required('snapshot'));
    let saved: Pick<Actions, 'commands' | 'log'> & {
      id: number;
      bytes: Uint8Array;
      settings: Payload;
      seconds: number;
    };
    try {
      saved = deserialize(Buffer.from(text, 'base64'));
      if (!(saved.bytes instanceof Uint8Array && Array.isArray(saved.log))) throw new Error();
    } catch {
      throw new InputError('The snapshot is damaged. Send the payload of /snapshot as it came.');
    }
    const kept = this.pasts.get(saved.id);
    await this.session.restore(
      kept && Buffer.compare(kept, saved.bytes) === 0 ? kept : saved.bytes,
    );
    this.actions.commands = saved.commands;
    this.actions.log = saved.log;
    this.settings = saved.settings;
    this.seconds = saved.seconds;
    return this.state();
  }

  private beginPeriod(name: string): Promise<Payload> {
    const { periods } = this.session;
    if (!Object.hasOwn(periods, name)) {
      const remedy = `${suggest(name, Object.keys(periods))} The scenario lists them under control.periods.`;
      throw new InputError(`Invalid value ${name} for time_period. ${remedy}`);
    }
    return this.begin(Math.max(periods[name] * SECONDS_PER_DAY - WEEK, 0), WEEK, 2 * WEEK);
  }

  private async begin(start: number, warmup: number, duration: number): Promise<Payload> {
    await this.session.reset({ start, warmup: Math.min(warmup, start), duration });
    this.actions.commands = {};
    this.actions.log = [];
    this.thinking = { since: NaN, sum: 0, count: 0 };
    return this.state();
  }

  private state(): Payload {
    const state: Payload = { time: this.session.time };
    const values = this.session.get();
    for (const [name, signal] of this.signals)
      state[name] = outward(signal, values[signal.point.name]);
    for (const stem of this.points.inputs.keys())
      state[`${stem}_activate`] = Number(this.actions.commands[stem]?.isActive ?? false);
    return state;
  }

  private convert(
    points: ReadonlyMap<string, BoptestPoint>,
    names: readonly string[],
    read: (own: string[]) => Series,
  ): Series {
    const chosen = names.map((name) => pick(points, name));
    const series = read(chosen.map(({ point }) => point.name));
    const columns = chosen.map((it, i) => [
      names[i],
      series[it.point.name].map((value) => outward(it, value)),
    ]);
    return { time: series.time, ...Object.fromEntries(columns) };
  }
}
