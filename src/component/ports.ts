import type { Attributes, Meaning, PortDescription, PortKind } from './contract.ts';

/** A port before it has its name. `View` is what the component's `create` receives for it. */
export type PortSpec<View = unknown> = Omit<PortDescription, 'name'> & { readonly view?: View };

export type PortSpecs = Readonly<Record<string, PortSpec>>;

export type PortViews<Specs extends PortSpecs> = {
  readonly [Name in keyof Specs]: Specs[Name] extends PortSpec<infer View> ? View : never;
};

/** A conserved quantity that passes between one store and its exchangers. */
export interface Junction {
  readonly name: string;
  readonly balance: string;
  readonly flowUnit: string;
  readonly potentialUnit: string;
}

export interface ExchangerView {
  /** In: the store's potential y, held over the step. */
  readonly potential: Float64Array;
  /** Out: the mean flow F into the store. */
  readonly flow: Float64Array;
  /** Out: g = −∂F/∂y ≥ 0. */
  readonly conductance: Float64Array;
}

/** The store applies the flow `source − conductance·y` (a − b·y) inside its own solver. */
export interface StoreView {
  readonly source: Float64Array;
  readonly conductance: Float64Array;
  /** Out: the potential y, as that flow used it. */
  readonly potential: Float64Array;
}

type Options<Keys extends keyof PortDescription> = Partial<
  Pick<PortDescription, Keys | keyof Meaning | 'description'>
>;

const SCALAR = [''];

function port(kind: PortKind, unit: string, options: Partial<PortDescription>): PortSpec<never> {
  return { ...options, kind, unit, labels: options.labels ?? SCALAR };
}

/** Takes, for each label, the like-named output that has this label. Without labels, a scalar. */
export function input(
  unit: string,
  options: Options<
    'labels' | 'attributes' | 'from' | 'default' | 'otherwise' | 'stage' | 'lag' | 'delayed'
  > = {},
): PortSpec<Float64Array> {
  return port('input', unit, options);
}

/** Takes every element of the like-named outputs of all other components; there may be none. */
export function gather(
  unit: string,
  options: Options<'from' | 'stage' | 'lag' | 'delayed'> = {},
): PortSpec<Float64Array> {
  return port('gather', unit, { ...options, labels: [] });
}

export function output(
  unit: string,
  options: Options<
    | 'labels'
    | 'attributes'
    | 'start'
    | 'timing'
    | 'stage'
    | 'lag'
    | 'dependsOn'
    | 'tolerance'
    | 'totals'
    | 'record'
  > = {},
): PortSpec<Float64Array> {
  return port('output', unit, options);
}

function junctionFields({ name, balance, potentialUnit }: Junction): Partial<PortDescription> {
  return { from: name, balance, potentialUnit };
}

/**
 * With a `default` potential, an element may go without a store. A plain source, whose flow ignores
 * the potential, leaves its own name out of `dependsOn` and is then not repeated for it. With `lag` it
 * steps after its store, as it must if it needs other outputs of the store's.
 */
export function exchanger(
  junction: Junction,
  options: Options<
    'labels' | 'attributes' | 'default' | 'dependsOn' | 'lag' | 'noConductance' | 'record'
  > = {},
): PortSpec<ExchangerView> {
  return port('exchanger', junction.flowUnit, { ...options, ...junctionFields(junction) });
}

export function store(
  junction: Junction,
  options: Options<'labels' | 'attributes' | 'start' | 'tolerance' | 'record'> = {},
): PortSpec<StoreView> {
  return port('store', junction.flowUnit, { ...options, ...junctionFields(junction) });
}

/**
 * The component's own account of a conserved quantity, as mean rates over the step: first what
 * flows in other than through junctions (negative if it leaves), then what is stored. Work each
 * term out on its own, never as the remainder of the others.
 *
 * The junction flows of a component without a ledger count as coming from outside.
 */
export function ledger(
  balance: string,
  unit: string,
  terms: { readonly inflows?: readonly string[]; readonly storage?: readonly string[] },
): PortSpec<Float64Array> {
  const { inflows = [], storage = [] } = terms;
  const attributes: Attributes[] = [
    ...inflows.map(() => ({ term: 'inflow' })),
    ...storage.map(() => ({ term: 'storage' })),
  ];
  return port('ledger', unit, { labels: [...inflows, ...storage], attributes, balance });
}
