/** Flow and duct elements, as those of airflow/network. */
import type { Data } from './findings.ts';
import type { PrjDuct } from './prj/network.ts';
import type { Typed } from './prj/sections.ts';
import { curveThrough, type Point } from './spline.ts';
import type { Words } from '../../building/file-text/contam-text.ts';

/** Takes the element's values, and leaves those that only ContamW needs. */
type Converter = (data: Words) => Data;

/** Stands in for the zero of a damper that shuts tight, or of a duct that is only a fitting. */
const NEXT_TO_NOTHING = 1e-9;
/** A spline becomes this many straight pieces between two of its points. */
const PIECES = 12;

function powerLawData(data: Words): Data {
  return {
    laminar: data.number('the laminar coefficient', 0) || undefined,
    coefficient: data.number('the flow coefficient', 0) || NEXT_TO_NOTHING,
    exponent: data.number('the flow exponent'),
  };
}

const powerLaw =
  (basis?: string): Converter =>
  (data) => ({ type: 'powerLaw', basis, ...powerLawData(data) });

const damper =
  (basis: string): Converter =>
  (data) => {
    const forward = powerLaw(basis)(data);
    const coefficient = data.number('the reverse coefficient', 0) || NEXT_TO_NOTHING;
    return {
      ...forward,
      reverse: {
        laminar: forward.laminar,
        coefficient,
        exponent: data.number('the reverse exponent'),
      },
    };
  };

const quadratic =
  (basis: string): Converter =>
  (data) => ({
    type: 'quadratic',
    basis,
    linear: data.number('the coefficient a'),
    quadratic: data.number('the coefficient b'),
  });

const constantFlow =
  (key: string): Converter =>
  (data) => ({ type: 'constantFlow', [key]: data.number('the flow') });

const doorway: Converter = (data) => ({
  type: 'doorway',
  laminar: powerLawData(data).laminar,
  oneWayBelow: data.number('the least temperature difference'),
  height: data.number('the height'),
  width: data.number('the width'),
  dischargeCoefficient: data.number('the discharge coefficient'),
});

const twoOpenings: Converter = (data) => ({
  type: 'twoOpenings',
  ...powerLawData(data),
  offset: data.number('the distance of the openings'),
});

const fan: Converter = (data) => {
  const off = powerLawData(data);
  const density = data.number('the rated density');
  const upTo = data.number('the free delivery');
  const cutOff = data.skip(1, 'the shut-off pressure').number('the least speed') || NEXT_TO_NOTHING;
  const coefficients = [0, 1, 2, 3].map(() => data.number("a coefficient of the fan's curve"));
  const points = data.integer('the number of points');
  data.skip(2 + 6 * points, "a point of the fan's curve");
  return { type: 'fan', ranges: [{ upTo, coefficients }], density, cutOff, off };
};

function sampled(points: readonly Point[]): Point[] {
  const inner = points.slice(1, -1);
  const curve = curveThrough(points);
  const between = inner.slice(1).flatMap(([to], i) =>
    Array.from({ length: PIECES }, (_, piece): Point => {
      const x = inner[i][0] + ((to - inner[i][0]) * piece) / PIECES;
      return [x, curve(x)];
    }),
  );
  return [points[0], ...between, ...points.slice(-2)];
}

/** Reads a count, `gap` values that do not matter, and points of rising x. */
export function readPoints(data: Words, gap: number): Point[] {
  const count = data.integer('the number of points', 4);
  const points: Point[] = [];
  for (data.skip(gap); points.length < count;) {
    const x = data.number('a point');
    if (x <= (points.at(-1)?.[0] ?? -Infinity)) data.fail('the points must be in rising order.');
    points.push([x, data.number('a point')]);
  }
  return points;
}

const table =
  (basis: string, given: 'pressure' | 'flow'): Converter =>
  (data) => ({
    type: 'table',
    basis,
    points: sampled(readPoints(data, 2)).map(([x, y]) =>
      given === 'pressure' ? { pressure: x, flow: y } : { pressure: y, flow: x },
    ),
  });

const frictionDuct: Converter = (data) => ({
  type: 'duct',
  roughness: data.number('the roughness', 0),
});

/** By type: the converter, and how many values it leaves. */
const ELEMENTS = new Map<string, readonly [Converter, number]>([
  ['plr_orfc', [powerLaw(), 6]],
  ['plr_leak1', [powerLaw(), 9]],
  ['plr_leak2', [powerLaw(), 9]],
  ['plr_leak3', [powerLaw(), 9]],
  ['plr_conn', [powerLaw(), 3]],
  ['plr_test1', [powerLaw(), 4]],
  ['plr_test2', [powerLaw(), 8]],
  ['plr_crack', [powerLaw(), 4]],
  ['plr_stair', [powerLaw(), 6]],
  ['plr_shaft', [powerLaw(), 8]],
  ['plr_qcn', [powerLaw('volume'), 0]],
  ['plr_fcn', [powerLaw('mass'), 0]],
  ['plr_bdq', [damper('volume'), 0]],
  ['plr_bdf', [damper('mass'), 0]],
  ['qfr_qab', [quadratic('volume'), 0]],
  ['qfr_fab', [quadratic('mass'), 0]],
  ['qfr_crack', [quadratic('volume'), 7]],
  ['qfr_test2', [quadratic('mass'), 8]],
  ['dor_door', [doorway, 3]],
  ['dor_pl2', [twoOpenings, 5]],
  ['fan_cmf', [constantFlow('massFlow'), 1]],
  ['fan_cvf', [constantFlow('volumeFlow'), 1]],
  ['fan_fan', [fan, 0]],
  ['csf_fsp', [table('mass', 'pressure'), 0]],
  ['csf_qsp', [table('volume', 'pressure'), 0]],
  ['csf_psf', [table('mass', 'flow'), 0]],
  ['csf_psq', [table('volume', 'flow'), 0]],
  ['dct_dwc', [frictionDuct, 2]],
  ['dct_plr', [powerLaw(), 5]],
  ['dct_qcn', [powerLaw('volume'), 0]],
  ['dct_fcn', [powerLaw('mass'), 0]],
  ['dct_bdq', [damper('volume'), 0]],
  ['dct_bdf', [damper('mass'), 0]],
  ['dct_cmf', [constantFlow('massFlow'), 1]],
  ['dct_cvf', [constantFlow('volumeFlow'), 1]],
  ['dct_fan', [fan, 0]],
  ['dct_fsp', [table('mass', 'pressure'), 0]],
  ['dct_qsp', [table('volume', 'pressure'), 0]],
  ['dct_psf', [table('mass', 'flow'), 0]],
  ['dct_psq', [table('volume', 'flow'), 0]],
]);

function convert({ type }: Typed, data: Words): Data | undefined {
  const [converter, left = 0] = ELEMENTS.get(type) ?? [];
  const element = converter?.(data);
  data.skip(left, 'a value of the element');
  return element;
}

export function hasFixedFlow({ type }: Typed): boolean {
  return /_c[mv]f$/.test(type);
}

/** Undefined for a type that has no counterpart. */
export function flowElementOf(given: Typed): Data | undefined {
  const data = given.data.again();
  const element = convert(given, data);
  if (element) data.end();
  return element;
}

export interface Segment {
  readonly element: Data;
  /** m³ */
  readonly volume: number;
  /** What its walls let out, m³/s, at a pressure, Pa. */
  readonly leakage: { readonly flow: number; readonly pressure: number };
}

export function segmentOf({ element: given, length, fittings }: PrjDuct): Segment | undefined {
  const data = given.data.again();
  const element = convert(given, data);
  if (!element) return undefined;
  const diameter = data.number('the hydraulic diameter', 0);
  const perimeter = data.number('the perimeter', 0);
  const area = data.number('the area', 0);
  const litresPerArea = data.skip(3, 'a dimension').number('the leakage rate', 0);
  const pressure = data.number('the pressure of the leakage rate', 0);
  data.skip(8).end();
  const shape = element.type === 'duct' && {
    length: length || NEXT_TO_NOTHING,
    diameter,
    area,
    fittings,
  };
  const leakage = { flow: (litresPerArea * perimeter * length) / 1000, pressure };
  return { element: { ...element, ...shape }, volume: area * length, leakage };
}
