/** Control nodes, as signals of control/contam. */
import { hasFixedFlow } from './elements.ts';
import type { Data } from './findings.ts';
import {
  ductLabel,
  junctionLabel,
  pathLabel,
  personLabel,
  terminalLabel,
  zoneLabel,
} from './labels.ts';
import type { PrjColumn, ControlNode } from './prj/controls.ts';
import { speciesNamed, type PrjDay, type PrjSpecies, type PrjWeek } from './prj/library.ts';
import { readPlace, type PrjPlace } from './prj/network.ts';
import type { Project } from './prj/project.ts';
import { required } from './prj/sections.ts';
import type { Words } from '../../building/file-text/contam-text.ts';
import { OUTDOORS } from '../../building/ports/ports.ts';

/** Gives the names of what a node uses, and so brings it into the scenario. */
export interface SignalResolver {
  readonly project: Project;
  /** The node's first or second input. */
  input(node: ControlNode, which: 0 | 1): string;
  node(node: ControlNode): string;
  week(week: PrjWeek): string;
  day(day: PrjDay): string;
  column(column: PrjColumn): string;
  outdoorConcentration(species: PrjSpecies): string;
  /** How many people a sensor found in a place in the step before. */
  headcount(place: PrjPlace, node: ControlNode, timeConstant?: number): string;
  /** The species whose concentrations the run works out. */
  readonly simulated: readonly PrjSpecies[];
}

/** Undefined if the node cannot be modelled. */
type Converter = (data: Words, node: ControlNode, to: SignalResolver) => Data | undefined;

const ofOne =
  (type: string, read?: (data: Words, to: SignalResolver) => Data): Converter =>
  (data, node, to) => ({
    type,
    input: to.input(node, 0),
    ...read?.(data, to),
  });

const ofTwo =
  (type: string, read?: (data: Words) => Data): Converter =>
  (data, node, to) => ({
    type,
    inputs: [to.input(node, 0), to.input(node, 1)],
    ...read?.(data),
  });

const ofMany =
  (type: string): Converter =>
  (data, _, to) => {
    const inputs: string[] = [];
    const count = data.integer('the number of inputs', 1);
    while (inputs.length < count)
      inputs.push(to.node(required(data, 'control node', to.project.controls)));
    return { type, inputs };
  };

const copyOf = (input: string): Data => ({ type: 'scale', input });

const fromFile =
  (file: PrjColumn['file']): Converter =>
  (data, _, to) =>
    copyOf(to.column({ file, name: data.word('the name') }));

function scaling(data: Words): Data {
  const [offset, scale] = [data.number('the offset'), data.number('the scale')];
  return { offset: offset || undefined, scale: scale === 1 ? undefined : scale };
}

function report(data: Words): Data {
  const settings = scaling(data);
  data.rest('the heading');
  return settings;
}

function band(data: Words): Data {
  return { band: data.number('the band') };
}

function polynomial(data: Words): Data {
  const length = data.integer('the degree', 0, data.left) + 1;
  return { coefficients: Array.from({ length }, () => data.number('a coefficient')) };
}

function curves(data: Words, to: SignalResolver): Data {
  const [rising, falling] = [0, 1].map(() =>
    to.day(required(data, 'day schedule', to.project.days)),
  );
  return { rising, falling };
}

/** A super node stands for the last of its own nodes. */
const superNode: Converter = (data, _, to) =>
  copyOf(to.node(required(data.skip(3, 'a number'), 'control node', to.project.controls)));

const MEASURES = [
  'concentration',
  'temperature',
  'flow',
  'pressureDrop',
  'pressure',
  'occupancy',
] as const;

/** What a sensor measures, for a message. */
export function measureOf({ data }: ControlNode): string {
  const measure = data.again().skip(6).integer('what the sensor measures');
  const what = MEASURES.at(measure)?.replace('D', ' d') ?? `the measure ${measure}`;
  return measure === 0 ? `the concentration of ${data.peek(11)}` : what;
}

/** The label of what a sensor is attached to, if that has what it measures. */
function sensedLabel(
  source: Words,
  kind: number,
  of: string,
  project: Project,
): string | undefined {
  const isOnPath = of === 'flow' || of === 'pressureDrop';
  switch (kind) {
    case 1:
      return isOnPath ? undefined : zoneLabel(readPlace(source, project.zones));
    case 2: {
      const path = required(source, 'path', project.paths);
      const hasDrop = path.element && !hasFixedFlow(path.element);
      return of === 'flow' || (isOnPath && hasDrop) ? pathLabel(path) : undefined;
    }
    case 3:
    case 6:
      return (isOnPath ? terminalLabel : junctionLabel)(
        required(source, 'junction', project.junctions),
      );
    case 4: {
      const duct = required(source, 'duct', project.ducts);
      return of === 'flow' || (isOnPath && !hasFixedFlow(duct.element))
        ? ductLabel(duct)
        : undefined;
    }
    case 5:
      return of === 'concentration'
        ? personLabel(required(source, 'occupant', project.people))
        : undefined;
  }
}

const sensor: Converter = (data, node, to) => {
  const settings = scaling(data);
  const timeConstant = data.number('the time constant', 0) || undefined;
  const kind = data.skip(2, 'a value of the sensor').integer('the kind of sensor');
  const of = MEASURES.at(data.integer('what the sensor measures'));
  if (of === 'occupancy') {
    data.skip(4, 'a coordinate').nameAndSurplus();
    if (kind !== 1) return undefined;
    const place = readPlace(node.data.again().skip(4), to.project.zones);
    return { ...copyOf(to.headcount(place, node, timeConstant)), ...settings };
  }
  const at = of && sensedLabel(node.data.again().skip(4), kind, of, to.project);
  data.skip(4, 'a coordinate');
  if (of !== 'concentration' || !at) {
    data.word('the species');
    return at ? { type: 'sensor', of, at, ...settings, timeConstant } : undefined;
  }
  const species = speciesNamed(data, to.project.species);
  if (at === OUTDOORS) return { ...copyOf(to.outdoorConcentration(species)), ...settings };
  if (!to.simulated.includes(species)) return undefined;
  const port = kind === 5 ? 'exposure' : of;
  return { type: 'sensor', of: port, at: `${at}/${species.name}`, ...settings, timeConstant };
};

const NODES = new Map<string, Converter>(
  Object.entries({
    sns: sensor,
    set: (data) => ({ type: 'constant', value: data.number('the value') }),
    sch: (data, _, to) => copyOf(to.week(required(data, 'week schedule', to.project.weeks))),
    cvf: fromFile('continuous'),
    dvf: fromFile('discrete'),
    sup: superNode,
    pas: ofOne('scale'),
    sph: ofOne('scale'),
    mod: ofOne('scale', scaling),
    log: ofOne('scale', report),
    abs: ofOne('absolute'),
    bin: ofOne('positive'),
    inv: ofOne('complement'),
    exp: ofOne('exp'),
    lgn: ofOne('ln'),
    lg1: ofOne('log10'),
    sqt: ofOne('sqrt'),
    sin: ofOne('sin'),
    cos: ofOne('cos'),
    tan: ofOne('tan'),
    cel: ofOne('ceiling'),
    flr: ofOne('floor'),
    ply: ofOne('polynomial', polynomial),
    dls: ofOne('delay', curves),
    dlx: ofOne('lag', (data) => ({
      rising: data.time('the time to rise'),
      falling: data.time('the time to fall'),
    })),
    rav: ofOne('runningAverage', (data) => ({ span: data.time('the span') })),
    pc1: ofOne('proportional', (data) => ({ gain: data.number('the gain') })),
    pi1: ofOne('proportionalIntegral', (data) => ({
      gain: data.number('the gain'),
      integralGain: data.number('the integral gain'),
      initial: data.number('the first output'),
      initialError: data.number('the first error'),
    })),
    hys: ofOne('hysteresis', (data) => ({
      slack: data.number('the slack'),
      slope: data.number('the slope'),
      initial: data.number('the first output'),
    })),
    and: ofTwo('and'),
    or: ofTwo('or'),
    xor: ofTwo('xor'),
    add: ofTwo('sum'),
    sub: ofTwo('difference'),
    mul: ofTwo('product'),
    div: ofTwo('quotient'),
    mdu: ofTwo('modulo'),
    pow: ofTwo('power'),
    int: ofTwo('integral'),
    lls: ofTwo('below'),
    uls: ofTwo('above'),
    llc: ofTwo('shortfall'),
    ulc: ofTwo('excess'),
    lbs: ofTwo('lowerBand', band),
    ubs: ofTwo('upperBand', band),
    sum: ofMany('sum'),
    avg: ofMany('average'),
    max: ofMany('maximum'),
    min: ofMany('minimum'),
  } satisfies Record<string, Converter>),
);

/** Undefined for a type, or a sensor's measure, that has no counterpart. */
export function signalOf(node: ControlNode, to: SignalResolver): Data | undefined {
  const data = node.data.again();
  const signal = NODES.get(node.type)?.(data, node, to);
  if (signal) data.end();
  return signal;
}
