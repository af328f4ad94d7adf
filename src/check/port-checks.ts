/** Checks the declared ports, and that their values suit their units. */
import { boundsRule, isOutOfBounds } from '../component/bounds.ts';
import type { PortDescription } from '../component/contract.ts';
import { messageOf } from '../component/errors.ts';
import type { PortPlace } from '../component/layout.ts';
import { suggest } from '../component/spelling.ts';
import { checkUnit, conversion, isTemperatureUnit } from '../component/units.ts';
import { elementName, outputsOf } from './outputs.ts';
import type { Baseline } from './state-checks.ts';

function unitFault(name: string, unit: string): string[] {
  try {
    checkUnit(unit);
    return [];
  } catch (error) {
    return [`${name}: ${messageOf(error)}`];
  }
}

function declarationFaults(port: PortDescription, all: readonly PortDescription[]): string[] {
  const { name, unit, potentialUnit, labels, attributes, dependsOn = [] } = port;
  const inlets = all
    .filter(({ kind }) => kind !== 'output' && kind !== 'ledger')
    .map((own) => own.name);
  const strangers = dependsOn.filter((input) => !inlets.includes(input));
  return [
    ...unitFault(name, unit),
    ...unitFault(name, potentialUnit ?? '1'),
    ...strangers.map(
      (input) => `${name} depends on "${input}", which is no input. ${suggest(input, inlets)}`,
    ),
    ...(attributes && attributes.length !== labels.length
      ? [`${name} has ${labels.length} labels but ${attributes.length} sets of attributes.`]
      : []),
  ];
}

function boundsFault(place: PortPlace, values: Float64Array): string | undefined {
  const { nonNegative, min = -Infinity } = place.port;
  const port = { ...place.port, min: nonNegative ? Math.max(min, 0) : min };
  const i = values.findIndex((value) => isOutOfBounds(port, value));
  return i < 0 ? undefined : `${elementName(place, i)} ${boundsRule(port, values[i])}`;
}

function valueFaults(place: PortPlace, { rig, outputs }: Baseline): string[] {
  const { kind, unit, potentialUnit = unit } = place.port;
  const own = kind === 'store' ? potentialUnit : unit;
  // Kelvins may be a difference.
  const lowest =
    own !== 'K' && isTemperatureUnit(own) ? conversion('K', own).offset : -Number.MAX_VALUE;
  for (const [step, all] of outputs.entries()) {
    const values = outputsOf(rig.layout, place, all);
    const i = values.findIndex((value) => !(value >= lowest && value < Infinity));
    if (i >= 0)
      return [
        `In step ${step + 1}, ${elementName(place, i)} is ${values[i]} ${own}, which cannot be.`,
      ];
    const fault = kind === 'output' || kind === 'store' ? boundsFault(place, values) : undefined;
    if (fault) return [`In step ${step + 1}, ${fault}.`];
  }
  return [];
}

export function checkUnits(baseline: Baseline): string[] {
  const { places } = baseline.rig.layout;
  const ports = places.map(({ port }) => port);
  return places.flatMap((place) => [
    ...declarationFaults(place.port, ports),
    ...valueFaults(place, baseline),
  ]);
}
