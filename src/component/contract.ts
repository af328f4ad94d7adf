/**
 * The data that passes between the master and a component, whatever the transport.
 * proto/stepwell/v1 carries the same records.
 */

/** Facts about one element of a port, such as a flow's `from` and `to`. */
export type Attributes = Readonly<Record<string, string | number>>;

/**
 * - `input`, `output`: the two ends of a signal.
 * - `gather`: an input that takes every element of all like-named outputs.
 * - `exchanger`, `store`: the two sides of a junction.
 * - `ledger`: an output of terms for a balance.
 */
export type PortKind = 'input' | 'gather' | 'output' | 'exchanger' | 'store' | 'ledger';

/** How several figures make one. A `mean` is weighted, and so serves for a ratio too. */
export type Combination = 'sum' | 'mean' | 'least' | 'largest' | 'last';

/** A metric that the master works out, step by step, from all the outputs that name it. */
export interface PortTotal {
  readonly name: string;
  readonly unit: string;
  /** How the elements of those outputs make one value in each step. */
  readonly overComponents: Combination;
  /** Of that value: its integral, its mean, the least or largest of its hourly means, or the last. */
  readonly overTime: Combination;
}

export interface PortDescription {
  readonly name: string;
  readonly kind: PortKind;
  /** For a junction, the unit of the flow. */
  readonly unit: string;
  /** One per element. A scalar has the one label `''`; a gather has none. */
  readonly labels: readonly string[];
  /** One record per element. */
  readonly attributes?: readonly Attributes[];
  readonly description?: string;
  /** The name of the output or junction that this port joins, if not its own. */
  readonly from?: string;
  /** The value of an input, or the potential of an exchanger, that nothing is wired to. */
  readonly default?: number;
  /** What applies where nothing is wired, if `default` goes unused, such as `the schedule`. */
  readonly otherwise?: string;
  /** The value of an output, or the potential of a store, before the first call. */
  readonly start?: number;
  /** Whether an output is the value at the end of the step, or (by default) the mean over it. */
  readonly timing?: 'end' | 'mean';
  /** The earlier stage that reads this input or writes this output. */
  readonly stage?: string;
  /** Where links form a loop, prefer to break it here, by using the last step's value. */
  readonly lag?: boolean;
  /** Inputs and gathers: holds what the last accepted step gave, so it closes no loop. */
  readonly delayed?: boolean;
  /** The inputs that act on this output within one step. Absent means all of them. */
  readonly dependsOn?: readonly string[];
  /** The absolute change that counts as settled; 0 asks for a relative test. By default the unit decides. */
  readonly tolerance?: number;
  /** Whether the port goes into the time series when the scenario names none. */
  readonly record?: boolean;
  /** Junctions: the unit of the potential. */
  readonly potentialUnit?: string;
  /** Junctions and ledgers: the conserved quantity, such as `heat`. */
  readonly balance?: string;
  /** Exchangers: true for a black box that leaves its conductance at zero. */
  readonly noConductance?: boolean;
  /** Outputs: the metrics that it feeds. If absent, a `meter` feeds `energy.*`. */
  readonly totals?: readonly PortTotal[];
  /** The values are directions, and this is a full turn, such as 360. */
  readonly wrapsAt?: number;
  /** The master's estimates never take them below zero. By default true in kg/s and kg/kg. */
  readonly nonNegative?: boolean;
  /** The master's estimates keep within these, and a value that is passed outside ends the run. */
  readonly min?: number;
  readonly max?: number;
  /**
   * They are a share of a mixture. By default the unit tells, and ppm is by volume. One kind turns
   * into the other by an element's attribute `relativeDensity`: its density over the mixture's.
   */
  readonly share?: 'mass' | 'volume';
  /** The unit is `1` only for want of one, so the values pass as they are to any other. */
  readonly unstatedUnit?: boolean;
}

/** What a port's values mean beyond their unit. For a junction, it speaks of the potential. */
export type Meaning = Pick<
  PortDescription,
  'wrapsAt' | 'nonNegative' | 'min' | 'max' | 'share' | 'unstatedUnit'
>;

export interface Capabilities {
  /** Stepping again from the same time discards the last step. */
  readonly canRepeat: boolean;
  readonly canSerialize: boolean;
  readonly canVaryStep: boolean;
  /** The only step that the component takes, s. */
  readonly fixedStep?: number;
  /** s */
  readonly largestStep?: number;
}

/** One day on which equipment is sized. The master repeats it until it settles. */
export interface SizingPeriod {
  readonly name: string;
  readonly month: number;
  readonly day: number;
  /** Replaces the weekday in schedules, such as `winterDesignDay`. */
  readonly dayType?: string;
}

/** What an instance asks of the run, or offers it. */
export interface Traits extends Capabilities {
  /** The sizing periods run only if some component sets this. */
  readonly needsSizing?: boolean;
  readonly sizingPeriods?: readonly SizingPeriod[];
  /** The calendar year that suits this component's data. The scenario's `time.year` wins. */
  readonly year?: number;
  /**
   * Its state may depend on its start for months or for good, as with soil, a dose or a black box.
   * Warm-up does not wait for it to stop drifting, and says so.
   */
  readonly remembersStart?: boolean;
  /** What it remembers stays as it is until the run, so warm-up leaves no mark to warn of. */
  readonly sitsOutWarmup?: boolean;
  /** Its outputs follow from its present inputs alone, so warm-up need not watch them. */
  readonly stateless?: boolean;
  /**
   * Its start depends on its inputs, as an FMU's does. It begins a phase tentatively until the loops
   * around it have settled, and its phases tell it more of the run.
   */
  readonly settlesStart?: boolean;
  /**
   * Its next event may lie inside the step that it has just taken: the time at which it ended the run,
   * or an event up to which the master takes the step again, if all can.
   */
  readonly findsEvents?: boolean;
}

export interface ComponentDescription {
  readonly name: string;
  readonly version: string;
  readonly summary: string;
  /** JSON Schema. A string whose `format` is `file` names a file that the master must ship. */
  readonly parameterSchema: unknown;
  readonly capabilities: Capabilities;
  /** Of the file that holds its code, unless it is built in. */
  readonly digest?: string;
}

export interface InstanceRequest {
  readonly implementation: string;
  /** The instance's name in the scenario. */
  readonly role: string;
  readonly parameters: unknown;
  readonly building: unknown;
  readonly ticksPerSecond: number;
  /** The contents of each marked file, by the name that stands in the parameters. */
  readonly files: Readonly<Record<string, Uint8Array>>;
  /** What the scenario records or connects of it, as PORT or PORT[LABEL]. */
  readonly wanted?: readonly string[];
  /** A session runs it, and may set inputs that nothing is wired to. */
  readonly driven?: boolean;
}

export interface InstanceDescription {
  readonly ports: readonly PortDescription[];
  readonly traits: Traits;
  /** The keys of the building that it puts into effect, such as `zones.*.lights`. Absent if unknown. */
  readonly reads?: readonly string[];
}

/** The output element that feeds one element of an input. */
export interface Source {
  /** Empty where the element holds its default. */
  readonly role: string;
  readonly port: string;
  readonly label: string;
  readonly attributes: Attributes;
}

/** For each input, gather and exchanger, by port name: one source per element. */
export type Wiring = Readonly<Record<string, readonly Source[]>>;

/** Named vectors that one phase hands to the later ones, such as equipment sizes. */
export type PhaseValues = Readonly<Record<string, readonly number[]>>;

export interface Phase {
  readonly kind: 'sizing' | 'warmup' | 'run';
  /** The sizing period's name; otherwise the kind. Repeats share a name. */
  readonly name: string;
  /** True if the state returns to its initial values, false if it goes on from the last phase. */
  readonly restart: boolean;
  readonly startTick: number;
  /** s */
  readonly duration: number;
  /** Local standard time at the start, in seconds since 1970-01-01 00:00. */
  readonly startClock: number;
  /** The nominal step, s. */
  readonly stepSeconds: number;
  /** True if the master chooses the steps, and so wants to hear of every schedule change. */
  readonly adaptive: boolean;
  readonly dayType?: string;
  readonly values: PhaseValues;
  // The rest are only for an instance that settles its start.
  /** The phase will be begun again before any step. An input that is not known yet is NaN. */
  readonly tentative?: boolean;
  readonly hasCalendar?: boolean;
  /** The longest that this phase and those that go on from it can last, s. */
  readonly horizon?: number;
  /** The master expects to take steps again. Without this it does so only if one is refused or cut. */
  readonly repeatsSteps?: boolean;
  /** The master expects to go back over accepted steps, by loading a state. */
  readonly reloadsState?: boolean;
}

export type StepStatus = 'ok' | 'retrySmaller' | 'terminate';

/** What an instance said in its last call. The object is reused. */
export interface Report {
  status: StepStatus;
  /** The tick that no step should cross, or Infinity. */
  nextEvent: number;
  /** Grows until the master empties it. */
  readonly warnings: string[];
}

export interface Metric {
  readonly value: number;
  readonly unit: string;
  /** Like `overComponents: 'sum'`, but the summary does not list each component's share. */
  readonly additive?: boolean;
  /** How it joins like-named metrics of other components. If absent, they stay apart. */
  readonly overComponents?: Combination;
  /** How its values for consecutive periods give that of the whole. If absent, they do not. */
  readonly overTime?: Combination;
  /** Of a `mean`, such as a ratio's denominator. By default the length of the period, s. */
  readonly weight?: number;
  /** Figures of which the value is the largest, such as each zone's. `overTime` holds for each. */
  readonly largestOf?: readonly number[];
}

export interface Table {
  readonly title: string;
  readonly columns: readonly { readonly name: string; readonly unit?: string }[];
  readonly rows: readonly (readonly (string | number)[])[];
  /**
   * How the report draws it, against the first column. Bars show the columns in the last one's
   * unit, but for a `Total`. Polygons need the columns `zone`, `surface`, `kind`, `boundary` and
   * `vertices`, which reads `x y z, x y z, …`. Each row of a field is a strip of one fill: its
   * name, bottom and top, the places of its corners across, and the values at the lower and at the
   * upper ones. The last three read `a b c …`, and an environment has no values.
   */
  readonly chart?: 'bars' | 'stacked' | 'lines' | 'polygons' | 'field';
}

export interface PhaseResult {
  readonly values?: PhaseValues;
  /** Those of the run go into the summary, as do its tables and notes. */
  readonly metrics?: Readonly<Record<string, Metric>>;
  readonly tables?: Readonly<Record<string, Table>>;
  /** Facts that a reader of the results must know, such as where the weather came from. */
  readonly notes?: readonly string[];
  /** An estimate of the time spent stepping in this phase. The SDK fills it in. */
  readonly busySeconds?: number;
}
