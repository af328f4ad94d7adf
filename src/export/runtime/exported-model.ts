/** The model of an exported FMU: a session that the importer's calls open and step. */
import { InputError } from '../../component/errors.ts';
import { loadScenario } from '../../scenario/load.ts';
import type { ComponentDefinition } from '../../component/define.ts';
import { fromJson, NOT_SET, toJson, type Manifest } from '../model/manifest.ts';
import type { Open, Opened } from '../model/opened.ts';
import { Readings } from './readings.ts';
import { scenarioOf, type Setting } from './setting.ts';
import { standIn } from './stand-in.ts';

/** Of a step's length: how far an importer's sum of steps may lie from the true time. */
const TIME_SLACK = 1e-3;

export interface ModelParts {
  readonly manifest: Manifest;
  /** Of the FMU's resources. */
  readonly folder: string;
  readonly open: Open;
  readonly components: readonly ComponentDefinition[];
}

interface Live extends Opened {
  readonly setting: Setting;
  readonly readings: Readings;
  /** The importer's time less the session's. */
  readonly offset: number;
  isAtStart: boolean;
}

export class ExportedModel {
  private readonly parts: ModelParts;
  /** What the session was last given. */
  private readonly inputs: Float64Array;
  private readonly said = new Set<string>();
  private readonly unsaid: string[] = [];
  /** How many kinds of warning the session had at the last look. */
  private heard = 0;
  private live: Live | undefined;

  constructor(parts: ModelParts) {
    this.parts = parts;
    this.inputs = new Float64Array(parts.manifest.inputs.length);
  }

  /** Resolves to the time and the outputs. A tentative start goes without warm-up. */
  async start(
    start: number,
    stop: number,
    values: Float64Array,
    isTentative: boolean,
  ): Promise<Float64Array> {
    const { period, part } = this.parts.manifest;
    const setting = {
      start: Number.isNaN(start) ? period.start : start,
      stop,
      values: [...values],
      warmsUp: !isTentative && !part,
    };
    const live = (this.live?.isAtStart && this.liveWith(setting)) || (await this.open(setting));
    return live.readings.take(setting.start);
  }

  /** Resolves to the time that it reached and the outputs, and to whether a component ended the run. */
  async step(
    time: number,
    seconds: number,
    values: Float64Array,
  ): Promise<[Float64Array, boolean]> {
    const live = this.requireLive();
    const { session, offset } = live;
    const now = session.time + offset;
    if (!(Math.abs(time - now) <= TIME_SLACK * seconds && seconds > 0 && seconds < Infinity)) {
      throw new InputError(`it cannot step by ${seconds} s from ${time} s: its time is ${now} s.`);
    }
    const { timing } = live.attempt.assembly;
    const end = live.setting.start + timing.durationTicks / timing.ticksPerSecond;
    if (time + seconds > end + TIME_SLACK * seconds) {
      throw new InputError(`its period ends at ${end} s. Give it a later stop time.`);
    }
    this.give(live, values.subarray(this.parts.manifest.parameters.length));
    live.isAtStart = false;
    await session.step(time + seconds - now);
    const isOver = live.attempt.stepper?.isTerminated ?? false;
    return [live.readings.take(session.time + offset), isOver];
  }

  /** A line with the setting, then the session's snapshot. */
  async save(): Promise<Uint8Array> {
    const { session, setting } = this.requireLive();
    return Buffer.concat([Buffer.from(`${toJson(setting)}\n`), await session.snapshot()]);
  }

  async load(bytes: Uint8Array): Promise<void> {
    const end = bytes.indexOf('\n'.charCodeAt(0));
    const setting = fromJson(Buffer.from(bytes.subarray(0, end)).toString()) as Setting;
    const live = this.liveWith(setting) ?? (await this.open(setting));
    await live.session.restore(bytes.subarray(end + 1));
    live.isAtStart = false;
    live.readings.take(NaN);
    this.inputs.fill(NaN);
  }

  /** Each is given once. */
  takeWarnings(): string[] {
    const { part } = this.parts.manifest;
    // A component alone would hear of all that the rest of its scenario should do.
    const isOwn = (role?: string): boolean => !part || role === part.role;
    const all = this.live?.attempt.assembly.warnings.all() ?? [];
    for (const { role, message, time } of all.length === this.heard ? [] : all) {
      if (isOwn(role) || time) this.warn(role ? `${role}: ${message}` : message);
    }
    this.heard = all.length;
    return this.unsaid.splice(0);
  }

  async close(): Promise<void> {
    const { live } = this;
    this.live = undefined;
    this.heard = 0;
    // A run that has failed has freed all that it held, and only repeats its error.
    await live?.session.close().catch(() => undefined);
  }

  private liveWith(setting: Setting): Live | undefined {
    return this.live && toJson(this.live.setting) === toJson(setting) ? this.live : undefined;
  }

  private async open(setting: Setting): Promise<Live> {
    const { manifest, folder, open } = this.parts;
    const inputs = Float64Array.from(setting.values.slice(manifest.parameters.length));
    await this.close();
    this.checkFinite(inputs);
    this.inputs.set(inputs);
    const components = [...this.parts.components, standIn(manifest, this.inputs)];
    const opened = await open(await loadScenario(scenarioOf(manifest, folder, setting)), {
      components,
    });
    const readings = new Readings(opened.attempt, manifest.outputs);
    const offset = setting.start - opened.session.time;
    this.inputs.fill(NaN);
    this.give(opened, inputs);
    return (this.live = { ...opened, setting, readings, offset, isAtStart: true });
  }

  private give({ session }: Opened, values: Float64Array): void {
    this.checkFinite(values);
    this.parts.manifest.inputs.forEach(({ name, way }, i) => {
      const value = values[i];
      if (value === this.inputs[i]) return;
      this.inputs[i] = value;
      if (way === 'stand-in') return;
      const clipped = session.set({
        [name]: way === 'override' && value === NOT_SET ? null : value,
      });
      if (clipped.length > 0)
        this.warn(`${name} lay outside its bounds, and was kept within them.`);
    });
  }

  private checkFinite(values: Float64Array): void {
    const at = values.findIndex((value) => !Number.isFinite(value));
    if (at < 0) return;
    throw new InputError(
      `${this.parts.manifest.inputs[at].name} must be finite, not ${values[at]}.`,
    );
  }

  private warn(message: string): void {
    if (!this.said.has(message)) this.unsaid.push(message);
    this.said.add(message);
  }

  private requireLive(): Live {
    if (this.live) return this.live;
    throw new InputError('it has not been initialised.');
  }
}
