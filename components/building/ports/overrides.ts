/** Inputs that a session may take over at one step and give back at another. */
import { input, output, type PortSpec } from '../../../src/component/index.ts';

type InputOptions = NonNullable<Parameters<typeof input>[1]> & { labels: readonly string[] };

/** What a session keeps the values within, unless its scenario says otherwise. */
export interface ControlRange {
  readonly minimum: number;
  readonly maximum: number;
}

export const FULL_RANGE: ControlRange = { minimum: 0, maximum: 1 };

export type OverridePorts<Name extends string> = Record<Name, PortSpec<Float64Array>> &
  Record<`${Name}InForce`, PortSpec<Float64Array | undefined>>;

/** An input that a session lists among its points. */
export function offered<View>(port: PortSpec<View>, range: ControlRange): PortSpec<View> {
  return { ...port, attributes: port.labels.map(() => ({ ...range })) };
}

/**
 * An input that replaces a rule of the component's where it is wired. In a session, an element that
 * is not wired does so while it is not NaN, and an output tells the value in force either way.
 */
export function overridePorts<Name extends string>(
  name: Name,
  unit: string,
  options: InputOptions & { otherwise: string },
  range: ControlRange,
  isDriven: boolean,
): OverridePorts<Name> {
  const port = input(unit, { ...options, default: isDriven ? NaN : 0 });
  if (!isDriven) return { [name]: port } as OverridePorts<Name>;
  const inForce = output(unit, { labels: options.labels, description: `The ${name} in force` });
  return { [name]: offered(port, range), [`${name}InForce`]: inForce } as OverridePorts<Name>;
}

/** Reads the ports of `overridePorts`. */
export class Override {
  private readonly values: Float64Array;
  private readonly inForce: Float64Array | undefined;
  private readonly wired: readonly boolean[];

  constructor(
    values: Float64Array,
    inForce: Float64Array | undefined,
    sources: readonly { role: string }[],
  ) {
    this.values = values;
    this.inForce = inForce;
    this.wired = Array.from(values, (_, i) => Boolean(sources[i]?.role));
  }

  isWired(index: number): boolean {
    return this.wired[index];
  }

  /** NaN where the component's own rule applies. */
  given(index: number): number {
    return this.inForce || this.wired[index] ? this.values[index] : NaN;
  }

  tell(index: number, value: number): void {
    if (this.inForce) this.inForce[index] = value;
  }
}
