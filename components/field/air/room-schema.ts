import { InputError, quantity, sumOver, z, type DataPath } from '../../../src/component/index.ts';
import { named } from '../../building/names.ts';
import { TEMPERATURE } from '../../building/quantities.ts';
import { SIDES, type Vent } from './room.ts';

const LENGTH = quantity('m', { above: 0 });
const span = z.tuple([quantity('m', { min: 0 }), quantity('m', { above: 0 })]);
const cells = z.int().min(6);
const DIFFUSIVITY = quantity('m2/s', { above: 0 });

const side = z
  .union([
    TEMPERATURE,
    z.strictObject({ surface: z.string().describe('Its inside face gives the temperature.') }),
  ])
  .optional()
  .describe('Its temperature, or a surface of the building. It passes no heat if left out.');

const opening = {
  side: z.enum(SIDES).describe('That it is in.'),
  span: span.describe('From and to, from the left or from the floor.'),
};

export const roomFlowSchema = z.strictObject({
  size: z.tuple([LENGTH, LENGTH]).describe('The width and the height.'),
  cells: z
    .tuple([cells, cells])
    .default([32, 32])
    .describe('Across and up. They are finer at the walls.'),
  left: side,
  right: side,
  floor: side,
  ceiling: side,
  inlets: named(
    z.strictObject({
      ...opening,
      velocity: quantity('m/s', { above: 0 }).describe('Into the room.'),
      temperature: TEMPERATURE.describe('Of its air.'),
    }),
  ).describe('Slots that blow air in.'),
  outlets: named(z.strictObject(opening)).describe('Slots that let it out, all at one speed.'),
  sources: named(
    z.strictObject({
      x: span.describe('From and to.'),
      y: span.describe('From and to.'),
      rate: quantity('kg/m s', { above: 0 }).describe('For each metre along the room.'),
    }),
  ).describe('Boxes that give off a contaminant.'),
  air: z
    .strictObject({
      viscosity: DIFFUSIVITY.default(1.51e-5).describe('Kinematic.'),
      prandtl: quantity('1', { above: 0 })
        .default(0.71)
        .describe('The viscosity over the thermal diffusivity.'),
      expansion: quantity('1/K', { min: 0 }).default(0.00341).describe('By volume.'),
      contaminantDiffusivity: DIFFUSIVITY.default(1.6e-5).describe('That of CO₂ if left out.'),
    })
    .prefault({})
    .describe('At 20 °C, unless given.'),
});

export type RoomFlowInput = z.output<typeof roomFlowSchema>;

const HERE = ['parameters'];

function checkSpan([from, to]: readonly number[], length: number, path: DataPath): void {
  if (from >= to || to > length)
    throw new InputError(`must rise, within 0 to ${length} m.`, { path });
}

/** Checks a room. The inlets come first. */
export function ventsOf(given: RoomFlowInput): Vent[] {
  const { size, inlets, outlets, sources } = given;
  const refuse = (key: string, message: string): never => {
    throw new InputError(message, { path: [...HERE, key] });
  };
  if (inlets.size > 0 && outlets.size === 0)
    refuse('outlets', 'is missing. The air needs a way out.');
  if (inlets.size === 0 && outlets.size > 0)
    refuse('inlets', 'is missing. Outlets only let out what comes in.');
  if (inlets.size === 0 && sources.size > 0)
    refuse('sources', 'has no steady state in a closed room. Give it an inlet.');
  if (inlets.size === 0 && SIDES.every((it) => given[it] === undefined)) {
    throw new InputError('nothing sets its temperature. Give a side one, or give it an inlet.', {
      path: HERE,
    });
  }
  for (const [name, { x, y }] of sources) {
    checkSpan(x, size[0], [...HERE, 'sources', name, 'x']);
    checkSpan(y, size[1], [...HERE, 'sources', name, 'y']);
  }
  const widthOf = (it: { span: readonly number[] }): number => it.span[1] - it.span[0];
  const speed =
    sumOver([...inlets.values()], (it) => it.velocity * widthOf(it)) /
    sumOver([...outlets.values()], widthOf);
  const all = [
    ...[...inlets].map(([name, it]) => ({ ...it, path: [...HERE, 'inlets', name, 'span'] })),
    ...[...outlets].map(([name, it]) => ({
      ...it,
      velocity: -speed,
      path: [...HERE, 'outlets', name, 'span'],
    })),
  ];
  return all.map(({ side: own, span: [from, to], velocity, path }, i) => {
    checkSpan([from, to], size[SIDES.indexOf(own) % 2], path);
    if (all.slice(0, i).some((it) => it.side === own && it.span[0] < to && from < it.span[1])) {
      throw new InputError('overlaps another slot. Move it.', { path });
    }
    return { side: own, from, to, velocity };
  });
}
