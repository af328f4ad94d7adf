import { input, output, type PortSpec, type PortViews } from '../../src/component/index.ts';
import { inputsIf } from '../building/ports/optional-inputs.ts';
import { deploymentOf, type Window } from '../building/description/fabric/windows.ts';
import { DAYLIGHT_WEATHER_INPUTS } from './sky/outdoor-light.ts';
import type { DaylitZone } from './plan.ts';

type VectorPort =
  | keyof typeof DAYLIGHT_WEATHER_INPUTS
  | 'outdoorIlluminance'
  | 'illuminance'
  | 'glareIndex'
  | 'lightingFraction'
  | 'lightingSaved';

export type DaylightPortSpecs = Record<VectorPort, PortSpec<Float64Array>> &
  Record<'blindRequest' | 'blindDeployed', PortSpec<Float64Array | undefined>>;

export type DaylightPorts = PortViews<DaylightPortSpecs>;

/** The windows whose blinds are drawn against glare. */
export function controlledBlinds(zones: readonly DaylitZone[]): Window[] {
  const controlled = zones.filter(({ maximumGlare }) => maximumGlare < Infinity);
  return controlled.flatMap(({ room }) =>
    room.windows.filter((it) => deploymentOf(it)?.againstGlare),
  );
}

/** The windows whose blinds the envelope may draw of its own accord. */
export function selfDeployingBlinds(zones: readonly DaylitZone[]): Window[] {
  const mayDeploy = (window: Window): boolean =>
    deploymentOf(window)
      ?.schedule.weeks.flat(2)
      .some(({ first, last }) => first > 0 || last > 0) ?? false;
  return zones.flatMap(({ room }) => room.windows.filter(mayDeploy));
}

export function daylightPorts(daylit: readonly DaylitZone[]): DaylightPortSpecs {
  const namesOf = (list: readonly { name: string }[]): string[] => list.map(({ name }) => name);
  const zones = namesOf(daylit);
  const points = namesOf(daylit.flatMap((zone) => zone.points));
  const controlled = namesOf(controlledBlinds(daylit));
  const selfDeploying = namesOf(selfDeployingBlinds(daylit));
  const dependsOn = Object.keys(DAYLIGHT_WEATHER_INPUTS);
  return {
    ...DAYLIGHT_WEATHER_INPUTS,
    ...inputsIf(selfDeploying.length > 0, {
      blindDeployed: input('1', { labels: selfDeploying, lag: true }),
    }),
    ...inputsIf(controlled.length > 0, {
      blindRequest: output('1', { labels: controlled, dependsOn, description: 'Against glare' }),
    }),
    outdoorIlluminance: output('lx', { dependsOn, description: 'On open, level ground' }),
    illuminance: output('lx', {
      labels: points,
      nonNegative: true,
      description: 'Daylight on a level plane',
    }),
    glareIndex: output('1', { labels: points }),
    lightingFraction: output('1', {
      nonNegative: true,
      labels: zones,
      start: 1,
      description: "Multiplies the power of a zone's lights",
    }),
    lightingSaved: output('W', { labels: zones }),
  };
}
