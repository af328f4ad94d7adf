/** Solves one detail, and finds what it adds to the plain walls (ISO 10211). */
import {
  InputError,
  sumOver,
  warnAt,
  warnOfIdleKeys,
  type DataPath,
  type Table,
} from '../../../src/component/index.ts';
import { mapNamed, requireOneOf } from '../../building/names.ts';
import { OUTDOORS } from '../../building/ports/ports.ts';
import { innerProduct } from '../../physics/numerics/cholesky.ts';
import { AXES, linesAt, paint } from '../boxes.ts';
import { filmOf, type MaterialLibrary } from '../materials.ts';
import { pictureTable } from '../picture.ts';
import { Diffusion, type Probe } from '../solver/diffusion.ts';
import { gridOf, type Fineness } from '../solver/grading.ts';
import { Mesh } from '../solver/mesh.ts';
import type { Piece } from '../solver/modal-network.ts';
import { ReducedField } from '../solver/reduction.ts';
import { flanksOf, PERIODS, plainWall } from './flanks.ts';
import { USUAL_PSI, type DetailInput } from './schema.ts';
import type { Terminals } from './terminals.ts';

/** The steady state that is drawn, and in which the coldest points are sought, °C. */
const [ROOM, OUTSIDE] = [20, 0];
/** A mesh of half the fineness may differ by this much before the run warns. */
const LARGEST_CHANGE = 0.02;

export interface InsideFace {
  readonly environment: string;
  /** Points that may be its coldest. */
  readonly candidates: readonly Probe[];
  /** The least f = (T_face − T_out)/(T_in − T_out). */
  readonly factor: number;
}

export interface Detail {
  readonly name: string;
  readonly isLinear: boolean;
  /** Its metres or its number, in all copies of its zone. */
  readonly amount: number;
  /** ψ or χ: the steady heat from inside for each kelvin, less that of the flanks. */
  readonly transmittance: number;
  /** Its own field, and then the flanks, which count against it. */
  readonly pieces: readonly Piece[];
  readonly faces: readonly InsideFace[];
  readonly probes: ReadonlyMap<string, Probe>;
  /** The steady heat from each environment, for one of it. Only if all are fixed. */
  readonly heatFlows?: ReadonlyMap<string, number>;
  readonly mesh?: { readonly cells: number; readonly change: number };
  picture?(): Table;
}

export interface DetailSetting {
  readonly library: MaterialLibrary;
  readonly terminals: Terminals;
  /** The flanks that have been reduced, which details share. */
  readonly walls: Map<string, ReducedField>;
}

function amountOf(
  given: DetailInput,
  path: DataPath,
  isLinear: boolean,
  multipliers: number[],
): number {
  warnOfIdleKeys(
    path,
    [isLinear ? 'count' : 'length'],
    `on a ${isLinear ? 'linear' : 'point'} bridge`,
  );
  if (new Set(multipliers).size > 1) {
    throw new InputError('cannot join zones of different multipliers. Make them equal.', { path });
  }
  if (isLinear && given.length === undefined && multipliers.length > 0) {
    throw new InputError('is missing. Give the metres of this detail.', {
      path: [...path, 'length'],
    });
  }
  return ((isLinear ? given.length : given.count) ?? 1) * (multipliers[0] ?? 1);
}

function knownBridge(
  given: DetailInput,
  path: DataPath,
  name: string,
  setting: DetailSetting,
): Detail {
  warnOfIdleKeys(path, ['environments', 'flanks', 'probes', 'cut', 'mesh'], 'without boxes');
  if (given.zone === undefined || given.zone === OUTDOORS) {
    throw new InputError('must name the zone that loses the heat.', { path: [...path, 'zone'] });
  }
  const terminals = [OUTDOORS, given.zone].map((air) =>
    setting.terminals.ofAir(air, [...path, 'zone']),
  );
  const isLinear = given.psi !== undefined;
  const transmittance = given.psi ?? given.chi!;
  const amount = amountOf(given, path, isLinear, [
    setting.terminals.list[terminals[1]].multiplier!,
  ]);
  const unit = plainWall([{ name, thickness: 1, conductivity: 1, heatCapacity: 0 }], [0, 0]);
  const pieces = [{ reduced: unit, weight: amount * transmittance, terminals }];
  return { name, isLinear, amount, transmittance, pieces, faces: [], probes: new Map() };
}

/** The steady heat from the environments that are at 1 K, when the others are at zero. */
function coupling(field: Diffusion, cells: Float64Array, inside: readonly number[]): number {
  return innerProduct(field.inflows(cells, inside), inside);
}

/** The face of an environment that is coldest in a field, with its temperature. */
function coldestFace(
  field: Diffusion,
  environment: number,
  cells: Float64Array,
  values: readonly number[],
): { face: number; value: number } {
  let coldest = { face: -1, value: Infinity };
  field.mesh.faces.forEach((own, face) => {
    const value = own.environment === environment ? field.onFace(face)(cells, values) : Infinity;
    if (value < coldest.value) coldest = { face, value };
  });
  return coldest;
}

function drawnDetail(
  given: DetailInput,
  path: DataPath,
  name: string,
  setting: DetailSetting,
): Detail {
  const { library } = setting;
  warnOfIdleKeys(path, ['zone'], 'beside boxes');
  const painting = paint({ ...given, boxes: given.boxes! }, library.names, path);
  const { isSection, environments: names } = painting;
  if (isSection) warnOfIdleKeys(path, ['cut'], 'in a section');
  const terminals = mapNamed(given.environments, [...path, 'environments'], (it, where) =>
    setting.terminals.ofEnvironment(it, where),
  );
  const beyond = terminals.map((t) => setting.terminals.list[t]);
  const multipliers = beyond.flatMap(({ multiplier }) => multiplier ?? []);
  const amount = amountOf(given, path, isSection, multipliers);
  if (multipliers.length > 0 && !given.flanks) {
    warnAt(
      path,
      'has no flanks, so walls in it that the envelope has too count twice. List them, or give `flanks: []`.',
    );
  }
  const flanks = flanksOf(given, path, painting, library, setting.walls);

  const solids = painting.materials.map((material) => library.solid(material));
  const films = [...given.environments.values()].map(filmOf);
  const fieldOf = (fineness: Fineness): Diffusion =>
    new Diffusion(
      new Mesh(gridOf(painting, fineness)),
      solids.map((it) => it.conductivity),
      films,
    );
  const field = fieldOf(given.mesh);
  const isFixed = beyond.every(({ fixed }) => fixed !== undefined);
  const reduced = new ReducedField(
    field,
    solids.map((it) => it.heatCapacity),
    isFixed ? [] : PERIODS,
  );

  // Inside are the zones, or without any, all that is warmer than the coldest environment.
  const design = beyond.map(({ zone, fixed }) => fixed ?? (zone === undefined ? OUTSIDE : ROOM));
  const inside = beyond.map(({ zone }, e) =>
    Number(multipliers.length > 0 ? zone !== undefined : design[e] > Math.min(...design)),
  );
  const [atDesign, atUnit] = [reduced.steady(design), reduced.steady(inside)];
  const whole = coupling(field, atUnit, inside);
  const plain = sumOver(flanks, ({ reduced: wall, weight, terminals: ends }) => {
    const values = ends.map((e) => inside[e]);
    return weight * coupling(wall.field, wall.steady(values), values);
  });
  if (isSection && whole + plain < USUAL_PSI.min) {
    const fault = `they pass far more heat than the boxes do, so psi is ${(whole + plain).toFixed(2)} W/m K`;
    warnAt([...path, 'flanks'], `${fault}. Check their lengths and constructions.`);
  }
  const coarse = fieldOf({ finest: 2 * given.mesh.finest, growth: given.mesh.growth ** 2 });
  const hasFlow = inside.includes(0) && inside.includes(1);
  const change = hasFlow
    ? Math.abs(coupling(coarse, coarse.steady(inside), inside) / whole - 1)
    : 0;
  if (change > LARGEST_CHANGE) {
    const fault = `its heat flow differs by ${(100 * change).toFixed(1)} % on a mesh half as fine`;
    warnAt(path, `${fault}. Lower mesh.finest and mesh.growth.`);
  }

  const rooms = [...names.keys()].filter((e) => inside[e]);
  const coldest = rooms.map((e) => [
    coldestFace(field, e, atDesign, design),
    coldestFace(field, e, atUnit, inside),
  ]);
  const { grid } = field.mesh;
  const cutAtColdest = (): [number, number] => [
    2,
    field.mesh.centre(field.mesh.faces[coldest[0]?.[0].face ?? 0].cell, 2),
  ];
  const heats = field.inflows(atDesign, design);
  return {
    name,
    isLinear: isSection,
    amount,
    transmittance: whole + plain,
    pieces: [
      { reduced, weight: amount, terminals },
      ...flanks.map((it) => ({
        ...it,
        weight: amount * it.weight,
        terminals: it.terminals.map((e) => terminals[e]),
      })),
    ],
    faces: rooms.map((e, i) => ({
      environment: names[e],
      candidates: [...new Set(coldest[i].map(({ face }) => face))].map((face) =>
        field.onFace(face),
      ),
      factor: coldest[i][1].value,
    })),
    probes: new Map(
      [...given.probes].map(([label, point]) => [label, field.atCorner(linesAt(grid, point))!]),
    ),
    heatFlows: isFixed ? new Map(names.map((own, e) => [own, heats[e]])) : undefined,
    mesh: { cells: field.mesh.size, change },
    picture() {
      const cut =
        given.cut && !isSection
          ? ([AXES.indexOf(given.cut[0]), given.cut[1]] as const)
          : cutAtColdest();
      const where = isSection ? '' : `, cut at ${AXES[cut[0]]} = ${Number(cut[1].toFixed(3))} m`;
      return pictureTable({
        ...painting,
        title: `${name}, in the steady state${where}`,
        quantity: { name: 'temperature', unit: 'degC' },
        environments: names.map((own, e) => `${own}, ${design[e]} °C`),
        grid,
        cut,
        valueAt: (lines) => field.atCorner(lines)!(atDesign, design),
      });
    },
  };
}

export function resolveDetail(
  given: DetailInput,
  path: DataPath,
  name: string,
  setting: DetailSetting,
): Detail {
  requireOneOf(given, ['boxes', 'psi', 'chi'], path);
  return (given.boxes ? drawnDetail : knownBridge)(given, path, name, setting);
}
