/** The outputs that every airflow implementation has. */
import { output, type Attributes, type PortSpec } from '../../src/component/index.ts';

export interface FlowPath {
  readonly label: string;
  /** Names of nodes. */
  readonly from: string;
  readonly to: string;
  readonly filter?: string;
  /** Air may also run back, which takes a second element of `pathFlow`. */
  readonly isTwoWay?: boolean;
  /** Its net flow is counted from `to` to `from`. */
  readonly isReversed?: boolean;
  /** Those of its ends that are held at a pressure, and so give any air that is drawn from them. */
  readonly held?: readonly string[];
}

function attributesOf({ from, to, filter, held }: FlowPath, isBack = false): Attributes {
  const ends = isBack ? { from: to, to: from } : { from, to };
  return {
    ...ends,
    ...(filter !== undefined && { filter }),
    ...(held?.includes(ends.from) && { fromHeldPressure: 1 }),
  };
}

export function flowOutputs(
  paths: readonly FlowPath[],
): Record<'flow' | 'pathFlow', PortSpec<Float64Array>> {
  return {
    pathFlow: output('kg/s', {
      nonNegative: true,
      labels: paths.flatMap(({ label, isTwoWay }) =>
        isTwoWay ? [label, `${label}/reverse`] : label,
      ),
      attributes: paths.flatMap((path) =>
        path.isTwoWay ? [attributesOf(path), attributesOf(path, true)] : [attributesOf(path)],
      ),
    }),
    flow: output('kg/s', {
      nonNegative: false,
      labels: paths.map(({ label }) => label),
      attributes: paths.map((path) => attributesOf(path, path.isReversed)),
      description: 'Net dry air, from the first node to the second',
    }),
  };
}
