import type { PortSpec } from '../../../src/component/index.ts';

/**
 * Inputs to spread into a component's ports, declared only if the building calls for them. One that
 * is left out needs no source and closes no loop.
 */
export function inputsIf<Name extends string, View = Float64Array>(
  areNeeded: boolean,
  inputs: Record<Name, PortSpec<View>>,
): Record<Name, PortSpec<View | undefined>> {
  return areNeeded ? inputs : ({} as typeof inputs);
}
