import type { Phase, PhaseResult, Step } from '../../../src/component/index.ts';
import type { ConductionSet } from '../conduction/conduction.ts';
import type { Faces } from '../faces.ts';
import { WallAssembler, type WallContext } from './assemble.ts';
import { WATER_TERMS } from './ports.ts';
import { MoistureReports } from './reports.ts';
import type { WallSelection } from './selection.ts';
import type { Side } from './grid/side.ts';
import { startWall } from './start.ts';
import type { WallSurroundings } from './surroundings.ts';
import type { HygrothermalWall } from './wall.ts';

/** The walls that carry moisture or change phase, and the vapour that they give the zones. */
export class HygrothermalWalls implements ConductionSet {
  readonly inputs: readonly Float64Array[];
  private readonly context: WallContext;
  private readonly surroundings: WallSurroundings;
  private readonly porous: readonly HygrothermalWall[];
  private readonly walls: readonly HygrothermalWall[];
  private readonly reports: MoistureReports;

  constructor(context: WallContext, faces: Faces, selection: WallSelection) {
    const assembler = new WallAssembler(context, faces);
    this.inputs = [context.ports.outdoorHumidityRatio, context.ports.rain];
    this.context = context;
    this.surroundings = assembler.surroundings;
    const assemble = (kind: 'porous' | 'melting'): HygrothermalWall[] =>
      selection[kind].map((it) => assembler.assemble(it, context.within(kind, it.wall.index)));
    this.porous = assemble('porous');
    this.walls = [...this.porous, ...assemble('melting')];
    this.reports = new MoistureReports(context, this.porous);
  }

  beginPhase(phase: Phase): void {
    this.reports.beginPhase(phase);
  }

  start(): void {
    for (const wall of this.walls) startWall(wall, this.surroundings, this.context.parameters);
    this.reports.writeOutputs();
  }

  respond({ seconds }: Step): void {
    for (let i = 0; i < this.walls.length; i++) this.walls[i].respond(seconds);
  }

  advance({ seconds }: Step): number {
    const { walls, porous } = this;
    const { zoneVapour, water, latentHeat } = this.context.ports;
    let stored = 0;
    for (let i = 0; i < walls.length; i++) {
      walls[i].advance(seconds);
      stored += walls[i].given.area * walls[i].heatStored;
    }
    zoneVapour.flow.fill(0);
    zoneVapour.conductance.fill(0);
    water.fill(0);
    latentHeat[0] = 0;
    for (let i = 0; i < porous.length; i++) {
      const { given, outside, inside, runOff, waterStored } = porous[i];
      water[WATER_TERMS.runOff] -= given.area * runOff;
      water[WATER_TERMS.walls] += given.area * waterStored;
      this.account(outside, given.area);
      this.account(inside, given.area);
    }
    this.reports.writeOutputs();
    return stored;
  }

  commit(step: Step): void {
    this.reports.commit(step);
  }

  results(): Pick<PhaseResult, 'metrics' | 'tables'> {
    return this.reports.results();
  }

  /** The wall's area differs from the side's where it leads to a zone of another multiplier. */
  private account(side: Side, wallArea: number): void {
    const { zoneVapour, water, latentHeat } = this.context.ports;
    const { kind, zone, area } = side.place;
    const inflow = wallArea * side.vapourFlux;
    latentHeat[0] += this.context.parameters.latentHeat * inflow;
    water[WATER_TERMS.rain] += wallArea * side.rain;
    if (kind === 'outdoors') water[WATER_TERMS.outdoors] += inflow;
    if (kind === 'soil') water[WATER_TERMS.ground] += inflow;
    if (kind !== 'room') return;
    water[WATER_TERMS.adiabatic] += (wallArea - area) * side.vapourFlux;
    zoneVapour.flow[zone] -= area * side.vapourFlux;
    zoneVapour.conductance[zone] +=
      area * side.vapourConductance * this.surroundings.airSlope(zone);
  }
}
