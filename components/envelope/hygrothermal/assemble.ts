import type { Memory } from '../../../src/component/index.ts';
import { insideFace, outsideFace, type Faces } from '../faces.ts';
import type { OpaqueWall } from '../walls.ts';
import { Mesher, type Cell } from './grid/cells.ts';
import { DufortFrankelStepper } from './methods/dufort-frankel.ts';
import { ExplicitEulerStepper } from './methods/explicit-euler.ts';
import { ImplicitStepper } from './methods/implicit.ts';
import { WallNodes, type Physics } from './grid/nodes.ts';
import type { HygrothermalOptions } from './options.ts';
import type { HygrothermalPorts } from './ports.ts';
import type { ChosenWall } from './selection.ts';
import { Side, type SidePlace } from './grid/side.ts';
import type { SteppedWall, WallStepper } from './methods/stepper.ts';
import { WallSurroundings } from './surroundings.ts';
import { VapourPotential } from '../../building/description/materials/moisture-tables.ts';
import { HygrothermalWall } from './wall.ts';

export interface WallContext extends Memory {
  readonly parameters: HygrothermalOptions;
  readonly ports: HygrothermalPorts;
  warn(message: string): void;
}

const STEPPERS = {
  'implicit-euler': ImplicitStepper,
  'dufort-frankel': DufortFrankelStepper,
  'explicit-euler': ExplicitEulerStepper,
};

const OUTSIDE_KINDS = {
  outdoors: 'outdoors',
  zone: 'room',
  ground: 'soil',
  adiabatic: 'sealed',
  otherSide: 'sealed',
} as const;

function placesOf(
  wall: OpaqueWall,
  cells: readonly Cell[],
  options: HygrothermalOptions,
): SidePlace[] {
  const { surfaces, ...general } = options.vapourCoefficients;
  const own = surfaces.get(wall.name);
  const firstPorous = cells.findIndex((cell) => cell.layer.moisture);
  const isPorous = firstPorous >= 0;
  return [
    {
      face: outsideFace(wall.index),
      kind: isPorous && wall.backing?.kind !== 'field' ? OUTSIDE_KINDS[wall.boundary] : 'sealed',
      heatNode: 0,
      vapourNode: Math.max(0, firstPorous),
      zone: wall.otherZone,
      area: wall.outsideArea,
      fixedFilm: own?.outside ?? (wall.boundary === 'zone' ? general.inside : general.outside),
    },
    {
      face: insideFace(wall.index),
      kind: isPorous ? 'room' : 'sealed',
      heatNode: cells.length,
      vapourNode: cells.length,
      zone: wall.zone,
      area: wall.area,
      fixedFilm: own?.inside ?? general.inside,
    },
  ];
}

/** Builds walls that share their tables and their surroundings. */
export class WallAssembler {
  readonly physics: Physics;
  readonly surroundings: WallSurroundings;
  private readonly context: WallContext;
  private readonly mesher: Mesher;

  constructor(context: WallContext, faces: Faces) {
    const { parameters, ports } = context;
    const potential = new VapourPotential(parameters.vapourDrive === 'density');
    this.context = context;
    this.physics = { latentHeat: parameters.latentHeat, potential };
    this.surroundings = new WallSurroundings(faces, ports, parameters, potential);
    this.mesher = new Mesher(parameters);
  }

  assemble({ wall, layers }: ChosenWall, memory: Memory): HygrothermalWall {
    const { context } = this;
    const cells = layers.flatMap((layer) => this.mesher.cellsOf(layer));
    const nodes = new WallNodes(memory, cells, this.physics);
    const sides = placesOf(wall, cells, context.parameters).map(
      (place, i) => new Side(memory.within('side', i), place, nodes.count),
    );
    const stepped = { name: wall.name, nodes, sides, warn: context.warn };
    return new HygrothermalWall(wall, stepped, this.stepperOf(stepped, memory), this.surroundings);
  }

  private stepperOf(wall: SteppedWall, memory: Memory): WallStepper {
    const { method } = this.context.parameters;
    if (method === 'implicit-euler' || !wall.nodes.melts) return new STEPPERS[method](wall, memory);
    wall.warn(`Walls that change phase step implicitly, since ${method} could jump their peak.`);
    return new ImplicitStepper(wall);
  }
}
