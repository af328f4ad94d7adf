/** The boxes that a user draws a field with, and the mistakes that can be seen in them. */
import {
  InputError,
  quantity,
  suggest,
  warnAt,
  z,
  type DataPath,
} from '../../src/component/index.ts';
import { nameSchema } from '../building/names.ts';
import { blocksOf, type Drawing, type Fineness } from './solver/grading.ts';
import {
  environmentFill,
  isEnvironment,
  SEALED,
  snapped,
  UNPAINTED,
  type Box,
  type Grid,
} from './solver/grid.ts';

const ADIABATIC = 'adiabatic';
export const AXES = ['x', 'y', 'z'] as const;

const PLACE = quantity('m', { min: -1e4, max: 1e4 });
const span = z.tuple([PLACE, PLACE]);

export const pointSchema = z.array(PLACE).min(2).max(3);

export const boxesSchema = z
  .array(
    z
      .strictObject({
        is: nameSchema.describe(
          'A material, an environment, or `adiabatic` for what passes nothing.',
        ),
        x: span.describe('From and to.'),
        y: span.describe('From and to. In a section it points up.'),
        z: span.optional().describe('From and to. A section has none, and counts per metre.'),
      })
      .meta({ id: 'fieldBox', title: 'box of a field' }),
  )
  .min(1)
  .describe(
    'Painted in order, so later ones win. Nothing passes the faces that meet no other box.',
  );

export function meshSchema(finest: number, growth: number): z.ZodType<Fineness> {
  return z
    .strictObject({
      finest: quantity('m', { min: 1e-6, plausible: { max: 0.5 } })
        .default(finest)
        .describe('The width of the cells at the edge of a box. Thin boxes get finer ones.'),
      growth: quantity('1', { min: 1.01, max: 3 })
        .default(growth)
        .describe('From one cell to the next.'),
    })
    .prefault({})
    .describe('How finely it is cut.');
}

export interface Painting extends Drawing {
  readonly isSection: boolean;
  /** In the order of their fills. */
  readonly materials: readonly string[];
  readonly environments: readonly string[];
}

export interface PaintingInput {
  readonly boxes: z.output<typeof boxesSchema>;
  readonly probes?: ReadonlyMap<string, readonly number[]>;
  readonly environments: ReadonlyMap<string, unknown>;
}

const neighboursOf = (blocks: Grid, block: number): number[] =>
  [0, 1, 2]
    .flatMap((axis) => [-1, 1].map((side) => blocks.beside(block, axis, side)))
    .filter((it) => it >= 0);

/** A hole is unpainted, with a solid on one side and a solid or an environment on the other. */
function refuseHoles(blocks: Grid, axes: number, path: DataPath): void {
  const { fills } = blocks;
  const nextPainted = (block: number, axis: number, side: number): number => {
    while (block >= 0 && fills[block] === UNPAINTED) block = blocks.beside(block, axis, side);
    return block < 0 || fills[block] === SEALED ? -1 : block;
  };
  fills.forEach((fill, block) => {
    for (let axis = 0; fill === UNPAINTED && axis < axes; axis++) {
      const ends = [-1, 1].map((side) => nextPainted(block, axis, side));
      if (ends.includes(-1) || ends.every((end) => fills[end] < 0)) continue;
      const place = AXES.slice(0, axes).map(
        (name, i) => `${name}: [${blocks.spanOf(block, i).join(', ')}]`,
      );
      const [one, other] = ends.map((end) => `boxes[${blocks.painters[end]}]`);
      const fault = `they leave a hole at ${place.join(', ')}, between ${one} and ${other}`;
      throw new InputError(`${fault}. Fill it, with \`is: ${ADIABATIC}\` if it passes nothing.`, {
        path,
      });
    }
  });
}

/** Returns the fills of the environments that a solid touches. */
function refuseIslands(blocks: Grid, names: readonly string[], path: DataPath): Set<number> {
  const { fills } = blocks;
  const touched = new Set<number>();
  const reached = new Set<number>();
  fills.forEach((fill, block) => {
    if (fill < 0) return;
    for (const next of neighboursOf(blocks, block).filter((it) => isEnvironment(fills[it]))) {
      touched.add(fills[next]);
      reached.add(block);
    }
  });
  for (const block of reached) {
    for (const next of neighboursOf(blocks, block)) if (fills[next] >= 0) reached.add(next);
  }
  const island = fills.findIndex((fill, block) => fill >= 0 && !reached.has(block));
  if (island < 0) return touched;
  const fault = `this "${names[fills[island]]}" touches no environment, even through other solids`;
  throw new InputError(`${fault}. Join it to one, or remove it.`, {
    path: [...path, blocks.painters[island]],
  });
}

function checkProbes({ probes }: PaintingInput, blocks: Grid, axes: number, path: DataPath): void {
  for (const [name, point] of probes ?? []) {
    const holds = (block: number): boolean =>
      point.every((place, axis) => blocks.spanOf(block, axis).includes(snapped(place)));
    if (point.length === axes && blocks.fills.some((fill, block) => fill >= 0 && holds(block)))
      continue;
    throw new InputError(`must be ${axes} coordinates in a solid, or on its surface.`, {
      path: [...path, 'probes', name],
    });
  }
}

/** Checks the boxes of the detail at `path`, which may name its environments and these materials. */
export function paint(given: PaintingInput, known: Iterable<string>, path: DataPath): Painting {
  const [environments, library] = [[...given.environments.keys()], [...known]];
  const materials: string[] = [];
  const axes = given.boxes[0].z ? 3 : 2;
  const where = [...path, 'boxes'];
  const boxes = given.boxes.map(({ is, x, y, z: depth }, i): Box => {
    const refuse = (key: string, message: string): never => {
      throw new InputError(message, { path: [...where, i, key] });
    };
    const spans = depth ? [x, y, depth] : [x, y];
    if (spans.length !== axes) refuse('z', 'must be given for every box, or for none.');
    spans.forEach(([low, high], axis) => {
      if (snapped(low) >= snapped(high))
        refuse(AXES[axis], `must rise, but runs from ${low} to ${high}.`);
    });
    if (environments.includes(is)) {
      if (library.includes(is))
        refuse('is', `"${is}" is both a material and an environment. Rename one.`);
      return { spans, fill: environmentFill(environments.indexOf(is)) };
    }
    if (is === ADIABATIC) return { spans, fill: SEALED };
    if (!library.includes(is)) {
      refuse(
        'is',
        `"${is}" is no material or environment. ${suggest(is, [...library, ...environments])}`,
      );
    }
    if (!materials.includes(is)) materials.push(is);
    return { spans, fill: materials.indexOf(is) };
  });
  const drawing = { boxes, points: [...(given.probes?.values() ?? [])], path: [...path, 'mesh'] };
  const blocks = blocksOf(drawing);
  if (blocks.fills.every((fill) => fill < 0)) {
    throw new InputError('leave no solid. Paint the materials after what they lie in.', {
      path: where,
    });
  }
  refuseHoles(blocks, axes, where);
  const touched = refuseIslands(blocks, materials, where);
  const idle = environments.find((_, e) => !touched.has(environmentFill(e)));
  if (idle !== undefined) {
    throw new InputError('touches no solid. Give it a box beside one, or remove it.', {
      path: [...path, 'environments', idle],
    });
  }
  checkProbes(given, blocks, axes, path);
  const seen = new Set(blocks.painters);
  boxes.forEach(({ fill }, i) => {
    if (seen.has(i) || fill === SEALED) return;
    warnAt([...where, i], 'later boxes cover all of it, so it has no effect.');
  });
  return { ...drawing, isSection: axes === 2, materials, environments };
}

/** The lines of a grid that cross at one of its drawing's points. */
export function linesAt({ lines }: Grid, point: readonly number[]): number[] {
  return lines.map((own, axis) => own.indexOf(snapped(point[axis] ?? 0)));
}
