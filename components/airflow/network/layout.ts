/** A network with every name followed: what the model is built from. */
import type { DataPath } from '../../../src/component/index.ts';
import type { Calendar } from '../../building/calendar/calendar.ts';
import type { Schedule } from '../../building/calendar/schedules.ts';
import type { FlowLaw } from './link.ts';
import type { WindProfile } from './wind-profiles.ts';

export interface Node {
  readonly name: string;
  readonly path: DataPath;
  /** m */
  readonly height: number;
  /** Scheduled in °C, that of the weather, or read from the input `temperature`. */
  readonly temperature: Schedule | 'outdoors' | 'input';
  /** Pa, if it is known. */
  readonly pressure?: number;
  /** m³; zero if the node stores no air. */
  readonly volume: number;
}

/** A factor: a schedule's value times an element of the input `control`. Either may be absent. */
export interface LinkSignal {
  readonly schedule?: Schedule;
  readonly control?: string;
}

/** The way that a surface faces, in degrees, and how it takes the wind. */
export interface WindExposure {
  readonly profile: WindProfile;
  readonly azimuth: number;
  readonly tilt: number;
}

export interface NetworkPath {
  readonly name: string;
  /** Indices of nodes. */
  readonly from: number;
  readonly to: number;
  readonly filter?: string;
}

/** A path whose flow follows the pressures. */
export interface Passage extends NetworkPath, LinkSignal {
  readonly law: FlowLaw;
  readonly multiplier: number;
  /** Of its two ends, m. */
  readonly height: number;
  readonly toHeight: number;
  readonly wind?: WindExposure & { readonly modifier: number };
  /** Pa */
  readonly windPressure: number;
}

/** A path of prescribed flow. One of the two rates is zero, and neither is negative. */
export interface FixedPath extends NetworkPath, LinkSignal {
  /** kg/s */
  readonly massFlow: number;
  /** m³/s, of the upstream air. */
  readonly volumeFlow: number;
  /** True if the user named its ends against the flow, so that its net flow is negative. */
  readonly isReversed: boolean;
}

/** Its signal is the share of the supply that is to be outdoor air. */
export interface HandlerPaths extends LinkSignal {
  /** kg/s */
  readonly minimumOutdoorAir: number;
  readonly outdoorAir: NetworkPath;
  readonly recirculation: NetworkPath;
  readonly exhaust: NetworkPath;
}

export interface NetworkLayout {
  /** The last is the outdoors. */
  readonly nodes: readonly Node[];
  readonly passages: readonly Passage[];
  readonly fixedPaths: readonly FixedPath[];
  readonly airHandlers: readonly HandlerPaths[];
  readonly calendar: Calendar;
}

/** The paths that run one way: the fixed ones, then three for each air handler. */
export function oneWayPathsOf({ fixedPaths, airHandlers }: NetworkLayout): NetworkPath[] {
  const inner = airHandlers.flatMap((it) => [it.outdoorAir, it.recirculation, it.exhaust]);
  return [...fixedPaths, ...inner];
}

export function signalsOf({ passages, fixedPaths, airHandlers }: NetworkLayout): LinkSignal[] {
  return [...passages, ...fixedPaths, ...airHandlers];
}

/** The labels of the input `control`. */
export function linkControlsOf(layout: NetworkLayout): string[] {
  return [...new Set(signalsOf(layout).flatMap(({ control }) => control ?? []))];
}
