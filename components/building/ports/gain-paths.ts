/** The ways by which an envelope passes heat to a zone's air. */
export const GAIN_PATHS = [
  'sun',
  'windows',
  'walls',
  'roof',
  'floor',
  'partitions',
  'gains',
] as const;

/** The labels of the output `zoneGain`. */
export function gainLabels(zones: readonly string[]): string[] {
  return zones.flatMap((zone) => GAIN_PATHS.map((path) => `${zone}/${path}`));
}
