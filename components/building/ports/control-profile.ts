/**
 * How `hvac` tells `zones` what it would do at any air temperature, so that thermostats do not lag.
 *
 * A zone's profile is sensible heat into its air against its temperature (Walton, 1983): straight
 * between points, and flat beyond the first and the last. From point to point the temperature never
 * falls and the heat never rises. Two points at one temperature make an ideal thermostat.
 *
 * The points are the elements of the outputs `profileTemperature` and `profileHeat`, written in the
 * stage `offer`. Each has the attribute `zone`, and a zone's points follow each other. `zones`
 * returns the heat at the operating point as `controlHeat`.
 */
import { gather, output, type PortSpec } from '../../../src/component/index.ts';

export const MOST_PROFILE_POINTS = 8;

/** Stands for a capacity without limit, W. */
export const UNLIMITED_HEAT = 1e12;

type ProfilePorts = Record<'profileTemperature' | 'profileHeat', PortSpec<Float64Array>>;

export function profileOutputs(zones: readonly string[], pointsPerZone: number): ProfilePorts {
  const points = zones.flatMap((zone) =>
    Array.from({ length: pointsPerZone }, (_, i) => ({ zone, label: `${zone}/${i + 1}` })),
  );
  const options = {
    labels: points.map(({ label }) => label),
    attributes: points.map(({ zone }) => ({ zone })),
    stage: 'offer',
  };
  return { profileTemperature: output('degC', options), profileHeat: output('W', options) };
}

export function profileGathers(): ProfilePorts {
  return { profileTemperature: gather('degC'), profileHeat: gather('W') };
}
