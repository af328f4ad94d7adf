/** AIRNET's flow elements, as those of `airflow/network`. */
import { suggest } from '../../../src/component/index.ts';
import { findRoot } from '../../physics/numerics/roots.ts';
import type { Words } from '../../building/file-text/contam-text.ts';

type Element = Record<string, unknown>;

/** `more` takes the record's next line. */
type Reader = (fields: Words, more: () => Words) => Element;

/** Types of a later version, whose laws were never published. */
export const UNDOCUMENTED: ReadonlyMap<string, string> = new Map([
  ['ckv', 'check valve'],
  ['prv', 'relief valve'],
  ['mrr', 'multi-range resistance'],
]);

/** No fan moves more than this, kg/s. */
const LARGEST_FLOW = 1e4;

function powerLaw(fields: Words): Record<'start' | 'laminar' | 'coefficient' | 'exponent', number> {
  return {
    start: fields.number('the starting coefficient'),
    laminar: fields.number('the laminar coefficient'),
    coefficient: fields.number('the turbulent coefficient'),
    exponent: fields.number('the exponent'),
  };
}

const duct: Reader = (fields, more) => {
  const size = {
    length: fields.number('the length'),
    diameter: fields.number('the hydraulic diameter'),
    area: fields.number('the area'),
    roughness: fields.number('the roughness'),
  };
  const losses = more();
  return {
    type: 'duct',
    ...size,
    fittings: losses.number('the turbulent loss coefficient'),
    laminarFriction: losses.number('the laminar friction coefficient'),
    laminarFittings: losses.number('the laminar loss coefficient'),
  };
};

const doorway: Reader = (fields, more) => {
  const { laminar } = powerLaw(fields);
  const size = more();
  return {
    type: 'doorway',
    laminar,
    oneWayBelow: size.number('the least temperature difference'),
    height: size.number('the height'),
    width: size.number('the width'),
    dischargeCoefficient: size.number('the discharge coefficient'),
  };
};

/** The limits of a fan's ranges are flows if they rise, and pressures if they fall. */
function fanRange(fields: Words, firstLimit: number): Element {
  const coefficients = ['a0', 'a1', 'a2', 'a3'].map((name) => fields.number(name));
  const limit = fields.number('the end of the range');
  if (limit > firstLimit) return { upTo: limit, coefficients };
  const excess = (flow: number): number =>
    coefficients.reduceRight((sum, a) => a + flow * sum) - limit;
  if (excess(0) * excess(LARGEST_FLOW) > 0) fields.fail(`the curve never falls to ${limit} Pa.`);
  return { upTo: findRoot(excess, 0, LARGEST_FLOW), coefficients };
}

const fan: Reader = (fields, more) => {
  const off = powerLaw(fields);
  const rating = more();
  const density = rating.number('the rated density');
  // These two serve AIRNET only as a first guess, which the curve itself gives here.
  rating.number('the shut-off pressure');
  rating.number('the free delivery');
  const cutOff = rating.number('the cut-off speed');
  const count = rating.number('the number of ranges');
  const firstLimit = rating.number('the start of the first range');
  const ranges: Element[] = [];
  while (ranges.length < count) ranges.push(fanRange(more(), firstLimit));
  return { type: 'fan', density, cutOff, ranges, off };
};

const READERS: ReadonlyMap<string, Reader> = new Map<string, Reader>([
  ['plr', (fields) => ({ type: 'powerLaw', ...powerLaw(fields) })],
  ['dwc', duct],
  ['dor', doorway],
  [
    'qfr',
    (fields) => ({ type: 'quadratic', linear: fields.number('a'), quadratic: fields.number('b') }),
  ],
  ['cfr', (fields) => ({ type: 'constantFlow', massFlow: fields.number('the flow') })],
  [
    'cpf',
    (fields) => ({
      type: 'constantPower',
      power: fields.number('the power'),
      ...(fields.hasNumber && { smallestRise: fields.number('the smallest rise') }),
    }),
  ],
  ['fan', fan],
]);

export function readElement(type: string, fields: Words, more: () => Words): Element {
  const reader =
    READERS.get(type) ??
    fields.fail(`"${type}" is not a type of element. ${suggest(type, READERS.keys())}`);
  return reader(fields, more);
}
