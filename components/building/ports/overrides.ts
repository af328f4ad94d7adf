/** Inputs that a session may take over at one step and give back at another. */
import { input, output, type PortSpec } from '../../../src/component/index.ts';

type InputOptions = NonNullable<Parameters<typeof input>[1]> & { labels: readonly string[] };

/** What a session keeps the values within, unless its scenario says otherwise. */
export interface ControlRange {
  readonly minimum: number;
  readonly maximum: number;
}

/** One for all elements, or that of each. */
type Ranges = ControlRange | ((element: number) => ControlRange);

export const FULL_RANGE: ControlRange = { minimum: 0, maximum: 1 };

export type OverridePorts<Name extends string> = Record<Name, PortSpec<Float64Array>> &
  Record<`${Name}InForce`, PortSpec<Float64Array | undefined>>;

/** An input that a session lists among its points. */
export function offered<View>(port: PortSpec<View>, range: Ranges): PortSpec<View> {
  const attributes = port.labels.map((_, i) => ({
    ...(typeof range === 'function' ? range(i) : range),
  }));
  return { ...port, attributes };
}

/**
 * An input that replaces a rule of the component's where it is wired. In a session, an element that
 * is not wired does so while it is not NaN, and an output tells the value in force either way.
 */
export function overridePorts<Name extends string>(
  name: Name,
  unit: string,
  options: InputOptions & { otherwise: string },
  range: Ranges,
  isDriven: boolean,
): OverridePorts<Name> {
  const port = input(unit, { ...options, default: isDriven ? NaN : 0 });
  if (!isDriven) return { [name]: port } as OverridePorts<Name>;
  const { labels, stage } = options;
  const inForce = output(unit, { labels, stage, description: `The ${name} in force` });
  return { [name]: offered(port, range), [`${name}InForce`]: inForce } as OverridePorts<Name>;
}
