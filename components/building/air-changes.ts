/** Judges a flow of air against the volume that it passes through. */
import {
  SECONDS_PER_HOUR,
  suggestUnits,
  warnAt,
  type DataPath,
} from '../../src/component/index.ts';

/** The most air changes an hour that are plausible, with room for the odd kitchen or attic. */
export const MOST_AIR_CHANGES = {
  infiltration: 30,
  ventilation: 80,
  mixing: 200,
  supply: 150,
  blowerDoor: 60,
} as const;

/** `flow` is the value at `path`, m³/s, and `volume` is in m³. */
export function doubtAirChanges(
  flow: number,
  volume: number,
  kind: keyof typeof MOST_AIR_CHANGES,
  path: DataPath,
): void {
  const most = MOST_AIR_CHANGES[kind];
  const changes = (flow * SECONDS_PER_HOUR) / volume;
  if (!(changes > most)) return;
  const [given, rate, size] = [flow, changes, volume].map((it) =>
    it.toLocaleString('en-US', { maximumSignificantDigits: it === changes ? 2 : 4 }),
  );
  const fault = `${given} m3/s is ${rate} air changes an hour in ${size} m3: real values are at most ${most}.`;
  const remedy = suggestUnits(flow, 'm3/s', { max: (most * volume) / SECONDS_PER_HOUR });
  warnAt(path, `${fault} ${remedy || 'Check it and its unit.'}`);
}
