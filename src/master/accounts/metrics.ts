/** Joins figures as they declare: those of components into a run's, and those of periods into one. */
import { groupBy } from '../../component/collections.ts';
import type { Combination, Metric } from '../../component/contract.ts';
import { InputError } from '../../component/errors.ts';
import { conversion } from '../../component/units.ts';
import type { WarningLog } from './warnings.ts';

export interface Figure {
  readonly value: number;
  readonly unit: string;
}

/** What it takes to join a figure with those of other periods. */
export type TimeRule = Required<Pick<Metric, 'overTime'>> & Pick<Metric, 'weight' | 'largestOf'>;

export interface Figures {
  readonly metrics: Readonly<Record<string, Figure>>;
  /** For each of the metrics that can be joined with those of other periods. */
  readonly joins: Readonly<Record<string, TimeRule>>;
}

/** A metric as one component gave it, or as the master measured it on the ports of some. */
export interface Share {
  readonly name: string;
  readonly roles: readonly string[];
  readonly metric: Metric;
  readonly isMeasured?: boolean;
}

/** A component's own figure may differ from what its ports give by this share. */
const AGREEMENT = 0.01;

/** Without weights, all weigh the same. */
export function combine(
  rule: Combination,
  values: ArrayLike<number>,
  weights?: readonly number[],
): number {
  if (rule === 'last') return values[values.length - 1];
  let result = rule === 'least' ? Infinity : rule === 'largest' ? -Infinity : 0;
  let weight = 0;
  for (let i = 0; i < values.length; i++) {
    if (rule === 'least') result = Math.min(result, values[i]);
    else if (rule === 'largest') result = Math.max(result, values[i]);
    else result += rule === 'mean' && weights ? weights[i] * values[i] : values[i];
    weight += weights ? weights[i] : 1;
  }
  return rule === 'mean' ? result / (weight || 1) : result;
}

/** Undefined if the units measure different things, or are unknown, as a currency is. */
function valueIn(unit: string, metric: Figure): number | undefined {
  try {
    const { scale, offset } = conversion(metric.unit, unit);
    return metric.value * scale + offset;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function ruleOf({ additive, overComponents }: Metric): Combination | undefined {
  return overComponents ?? (additive ? 'sum' : undefined);
}

/** The whole has its parts' rule over time only if the two rules may change places: a sum of peaks has none. */
function joinComponents(rule: Combination, parts: readonly Metric[], seconds: number): Metric {
  const { unit } = parts[0];
  const values = parts.map((part) => valueIn(unit, part) ?? NaN);
  const weights = parts.map(({ weight = seconds }) => weight);
  const [overTime, other] = new Set(parts.flatMap((part) => part.overTime ?? []));
  const isSumOfMeans = rule === 'sum' && overTime === 'mean' && weights.every((w) => w === seconds);
  const commutes = overTime === rule || overTime === 'last' || rule === 'last' || isSumOfMeans;
  const joins = commutes && !other && !parts.some(({ largestOf }) => largestOf);
  return {
    value: combine(rule, values, weights),
    unit,
    overTime: joins ? overTime : undefined,
    weight: rule === 'mean' ? combine('sum', weights) : weights.at(-1),
  };
}

/** Warns if a component's own amount is not that of its ports, which stand for it. */
function disagrees(
  { name, roles: [role], metric }: Share,
  ports: Share,
  warnings: WarningLog,
): boolean {
  if (!ports.metric.additive) return false;
  const { value, unit } = ports.metric;
  const own = valueIn(unit, metric) ?? NaN;
  if (Math.abs(own - value) <= AGREEMENT * Math.abs(value) + Number.EPSILON) return false;
  const [said, measured] = [metric.value, value].map((it) => Number(it.toPrecision(4)));
  warnings.add(
    `It gives ${name} as ${said} ${metric.unit}, but its ports give ${measured} ${unit}, which is what counts. Put all of it on the port, and leave the metric out.`,
    role,
  );
  return true;
}

/** The figure under the shares' common name, and those under a role's prefix. */
function mergeShares(
  shares: readonly Share[],
  seconds: number,
  warnings: WarningLog,
): [string, Metric][] {
  const { name } = shares[0];
  const standInFor = (own: Share): Share | undefined =>
    shares.find((it) => it.isMeasured && !own.isMeasured && it.roles.includes(own.roles[0]));
  const counted = shares.filter((share) => !standInFor(share));
  const lead =
    counted.find(({ isMeasured, metric }) => isMeasured && !metric.additive) ?? counted[0];
  const isAddedTo = !lead.isMeasured && counted.some(({ metric }) => metric.additive);
  const rule = ruleOf(lead.metric) ?? (isAddedTo ? 'sum' : undefined);
  const fits = ({ metric }: Share): boolean =>
    rule !== undefined &&
    ruleOf(metric) === rule &&
    valueIn(lead.metric.unit, metric) !== undefined;
  const joined = counted.filter((share) => share === lead || fits(share));
  const apart = counted.filter((share) => !joined.includes(share));
  if (counted.some(({ isMeasured, metric }) => isMeasured || ruleOf(metric))) {
    for (const { roles } of apart) {
      const fault = `${name} leaves out ${roles[0]}.${name}, which does not combine as that of ${lead.roles[0]} does.`;
      warnings.add(`${fault} Declare both alike, or rename one.`, roles[0]);
    }
  }
  const isShared = new Set(joined.flatMap(({ roles }) => roles)).size > 1;
  const listed = shares.filter((share) => {
    const ports = standInFor(share);
    if (apart.includes(share) || (ports && disagrees(share, ports, warnings))) return true;
    return isShared && !share.isMeasured && !share.metric.additive;
  });
  const parts = joined.map(({ metric }) => metric);
  return [
    [name, rule && parts.length > 1 ? joinComponents(rule, parts, seconds) : lead.metric],
    ...listed.map(({ roles, metric }): [string, Metric] => [`${roles[0]}.${name}`, metric]),
  ];
}

/** A peak such as `a.b.peak` stands for all who add to `a.b`, but some may have no part in it. */
function warnOfPartialPeaks(byName: ReadonlyMap<string, Share[]>, warnings: WarningLog): void {
  for (const [name, peaks] of byName) {
    if (!peaks.some(({ metric }) => metric.overTime === 'largest')) continue;
    const whole = name.slice(0, name.lastIndexOf('.'));
    const adding = byName.get(whole)?.filter(({ metric }) => ruleOf(metric) === 'sum') ?? [];
    const covered = peaks.flatMap(({ roles }) => roles);
    for (const role of new Set(adding.flatMap(({ roles }) => roles))) {
      if (!covered.includes(role))
        warnings.add(`It adds to ${whole}, but ${name} leaves it out.`, role);
    }
  }
}

function figuresOf(metrics: readonly [string, Metric][], seconds: number): Figures {
  const joins = metrics.flatMap(([name, { overTime, weight = seconds, largestOf }]) => {
    const rule = {
      overTime,
      ...(overTime === 'mean' && { weight }),
      ...(largestOf && { largestOf }),
    };
    return overTime ? [[name, rule]] : [];
  });
  return {
    metrics: Object.fromEntries(metrics.map(([name, { value, unit }]) => [name, { value, unit }])),
    joins: Object.fromEntries(joins),
  };
}

/** The metrics of a period of `seconds`. The shares are in the scenario's order. */
export function mergeMetrics(
  shares: readonly Share[],
  seconds: number,
  warnings: WarningLog,
): Figures {
  const byName = groupBy(shares, ({ name }) => name);
  warnOfPartialPeaks(byName, warnings);
  return figuresOf(
    [...byName.values()].flatMap((alike) => mergeShares(alike, seconds, warnings)),
    seconds,
  );
}

function joinInTime(parts: readonly Metric[]): Metric | undefined {
  const [{ unit, overTime }] = parts;
  if (!overTime || parts.some((part) => part.overTime !== overTime)) return undefined;
  const weights = parts.map(({ weight = 0 }) => weight);
  const across = (pick: (part: Metric) => number): number =>
    combine(overTime, parts.map(pick), weights);
  const largestOf = parts[0].largestOf?.map((_, i) => across((it) => it.largestOf?.[i] ?? NaN));
  const value = largestOf ? combine('largest', largestOf) : across((part) => part.value);
  return { value, unit, overTime, weight: combine('sum', weights), largestOf };
}

/**
 * The metrics of consecutive periods, each cut on the hour, as those of the whole. One that does
 * not say how it joins is left out, and named in `unjoined`.
 */
export function joinPeriods(periods: readonly Figures[]): Figures & { unjoined: string[] } {
  const all = periods.flatMap(({ metrics, joins }) =>
    Object.entries(metrics).map(([name, figure]) => ({ name, ...figure, ...joins[name] })),
  );
  const joined: [string, Metric][] = [];
  const unjoined: string[] = [];
  for (const [name, parts] of groupBy(all, ({ name }) => name)) {
    const whole = joinInTime(parts);
    if (whole) joined.push([name, whole]);
    else unjoined.push(name);
  }
  return { ...figuresOf(joined, NaN), unjoined };
}
