import { InputError } from '../../component/errors.ts';
import { suggest } from '../../component/spelling.ts';
import type { Session } from '../session.ts';
import type { Body } from './body.ts';
import { inward, type BoptestPoint } from './boptest-points.ts';

/** In the session's units. An input that was activated before it had a value has none. */
export type Commands = Readonly<Record<string, { value?: number; isActive: boolean }>>;

/** What the client has asked of each input. Like BOPTEST's FMUs, it holds what a request leaves out. */
export class Actions {
  commands: Commands = {};
  /** Each change, oldest first, by the time from which it held. */
  log: { time: number; active: string[] }[] = [];
  private readonly session: Session;
  private readonly inputs: ReadonlyMap<string, BoptestPoint>;

  constructor(session: Session, inputs: ReadonlyMap<string, BoptestPoint>) {
    this.session = session;
    this.inputs = inputs;
  }

  /** Returns the names of those that were clipped. If any is refused, nothing changes. */
  take(body: Body): string[] {
    const commands = { ...this.commands };
    const changed = new Map<string, BoptestPoint>();
    for (const key of Object.keys(body.values)) {
      const [, stem = '', kind] = /^(.*)_(u|activate)$/.exec(key) ?? [];
      const input = this.inputs.get(stem);
      if (!input) {
        const names = [...this.inputs.keys()].map((it) => `${it}_u`);
        throw new InputError(`Unexpected input variable: ${key}. ${suggest(key, names)}`);
      }
      if (body.optional(key) === undefined) continue;
      const change =
        kind === 'u' ? { value: inward(input, body.number(key)) } : { isActive: body.flag(key) };
      commands[stem] = {
        ...(Object.hasOwn(commands, stem) ? commands[stem] : { isActive: false }),
        ...change,
      };
      changed.set(stem, input);
    }
    const values = [...changed].map(([stem, { point }]) => {
      const { value, isActive } = commands[stem];
      return [point.name, isActive ? this.withinRounding(value, point) : null];
    });
    const clipped = this.session.set(Object.fromEntries(values));
    const active = Object.keys(commands).filter((stem) => commands[stem].isActive);
    if (String(active) !== String(this.log.at(-1)?.active ?? []))
      this.log.push({ time: this.session.time, active });
    this.commands = commands;
    return [...changed].flatMap(([stem, { point }]) =>
      clipped.includes(point.name) ? `${stem}_u` : [],
    );
  }

  /** Whether an input was activated in the step that ended at each of these times, which rise. */
  activeAt(stem: string, times: readonly number[]): number[] {
    let next = 0;
    return times.map((time) => {
      while (this.log[next]?.time < time) next++;
      return Number(this.log[next - 1]?.active.includes(stem) ?? false);
    });
  }

  /** A bound that went to kelvin and back, perhaps as a 32-bit float, is still that bound. */
  private withinRounding(value: number | undefined, point: BoptestPoint['point']): number | null {
    if (value === undefined) return null;
    const isNear = (bound: number | undefined): boolean =>
      bound !== undefined && point.unit.startsWith('deg') && Math.abs(value - bound) < 1e-4;
    return [point.minimum, point.maximum].find(isNear) ?? value;
  }
}
