/** Source and sink elements, as the sources of contaminants/multizone. */
import type { Data } from './findings.ts';
import { zoneLabel } from './labels.ts';
import type { SourceElement } from './prj/library.ts';
import type { PrjSource } from './prj/project.ts';
import { required } from './prj/sections.ts';
import type { Words } from '../../building/file-text/contam-text.ts';

/** `control` is the signal that acts on the source. */
type Converter = (data: Words, source: PrjSource, control: string | undefined) => Data;

const rateOf = (data: Words): number => data.number('the generation rate', 0);

const decaying: Converter = (data) => {
  const [rate, decay] = [rateOf(data), data.number('the decay constant', 0)];
  return decay > 0
    ? { type: 'decaying', rate, timeConstant: 1 / decay }
    : { type: 'constant', rate };
};

/** Its film and its surface are given for one square metre, of which the multiplier tells how many. */
const boundaryLayer: Converter = (data, { initial }) => {
  const transfer = data.number('the film coefficient', 0) * data.number('the film density', 0);
  const [partition, mass] = [
    data.number('the partition coefficient', 0),
    data.number('the surface mass', 0),
  ];
  return { type: 'sorption', transfer, capacity: partition * mass, initialLoad: initial * mass };
};

/** The signal acts on resuspension alone, and the multiplier on deposition alone. */
const resuspending: Converter = (data, { initial, multiplier }, control) => {
  const [velocity, rate] = [
    data.number('the deposition velocity', 0),
    data.number('the resuspension rate', 0),
  ];
  const [area, stirredArea] = [
    data.number('the deposition area', 0),
    data.number('the resuspension area', 0),
  ];
  const share = area * multiplier > 0 ? stirredArea / (area * multiplier) : 0;
  const resuspension = rate * share > 0 ? { rate: rate * share, control } : undefined;
  return {
    type: 'deposition',
    velocity,
    area,
    control: undefined,
    resuspension,
    initialLoad: initial * area || undefined,
  };
};

/** By type: the converter, and how many display units follow. */
const SOURCES = new Map<string, readonly [Converter, number]>([
  [
    'ccf',
    [
      (data) => ({
        type: 'constant',
        rate: rateOf(data),
        removal: data.number('the removal rate', 0) || undefined,
      }),
      2,
    ],
  ],
  [
    'prs',
    [
      (data) => ({
        type: 'pressureDriven',
        rate: rateOf(data),
        exponent: data.number('the exponent'),
      }),
      1,
    ],
  ],
  [
    'cut',
    [(data) => ({ type: 'cutOff', rate: rateOf(data), cutOff: data.number('the cut-off') }), 2],
  ],
  ['eds', [decaying, 2]],
  ['bls', [boundaryLayer, 3]],
  ['brs', [(data) => ({ type: 'burst', amount: data.number('the mass', 0) }), 1]],
  [
    'dvs',
    [
      (data) => ({
        type: 'deposition',
        velocity: data.number('the velocity', 0),
        area: data.number('the area', 0),
      }),
      2,
    ],
  ],
  ['drs', [(data) => ({ type: 'loss', rate: data.number('the deposition rate', 0) }), 1]],
  ['dvr', [resuspending, 4]],
  [
    'plm',
    [
      (data) => ({
        type: 'powerLaw',
        rate: rateOf(data),
        exponent: data.number('the exponent'),
        after: data.number('the time'),
      }),
      2,
    ],
  ],
  [
    'pkm',
    [
      (data) => ({
        type: 'peak',
        rate: rateOf(data),
        width: data.number('the width'),
        at: data.number('the time'),
      }),
      2,
    ],
  ],
]);

/** The elements that a super element joins, or else the element itself. */
export function sourcePartsOf(
  element: SourceElement,
  all: readonly SourceElement[],
): SourceElement[] {
  if (element.type !== 'sup') return [element];
  const data = element.data.again();
  const parts: SourceElement[] = [];
  for (let left = data.integer('the number of elements'); left > 0; left--) {
    const part = required(data, 'source element', all);
    parts.push(part.type === 'sup' ? data.fail('a super element cannot contain another.') : part);
  }
  data.end();
  return parts;
}

/** Undefined for a type that has no counterpart. */
export function sourceOf(
  element: SourceElement,
  source: PrjSource,
  control: string | undefined,
): Data | undefined {
  const [converter, units = 0] = SOURCES.get(element.type) ?? [];
  if (!converter) return undefined;
  const data = element.data.again();
  const law = converter(data, source, control);
  data.skip(units).end();
  const { zone, multiplier } = source;
  const place = { zone: zoneLabel(zone), species: element.species?.name };
  return {
    type: law.type,
    ...place,
    multiplier: multiplier === 1 ? undefined : multiplier,
    control,
    ...law,
  };
}
