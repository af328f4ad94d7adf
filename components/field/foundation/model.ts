import {
  ADDS_UP,
  ledger,
  output,
  SECONDS_PER_DAY,
  SECONDS_PER_HOUR,
  store,
  type Context,
  type Model,
  type Phase,
  type PhaseResult,
  type PortSpec,
  type Step,
  type StoreView,
  type Table,
} from '../../../src/component/index.ts';
import type { Building } from '../../building/description/building.ts';
import type { Surface } from '../../building/description/fabric/surfaces.ts';
import {
  monthlyTemperatureInput,
  waveAt,
  waveMean,
  waveOf,
  type YearlyWave,
} from '../../building/ports/climate.ts';
import { GROUND_HEAT } from '../../building/ports/ground-heat.ts';
import { weatherInputs } from '../../building/ports/ports.ts';
import { BandMatrix } from '../../physics/numerics/band-matrix.ts';
import { pictureTable } from '../picture.ts';
import { ModalNetwork, type Piece } from '../solver/modal-network.ts';
import { coverOf, type EdgeStretch } from './layout.ts';
import { pastTemperatures } from './past-rooms.ts';
import { DEEP, FIRST_FLOOR, OUTDOOR, type ReducedSection } from './section.ts';

/** Sizing and warm-up repeat a day, which must not move what is slower than this. */
const SLOWEST_IN_WARM_UP = 7 * SECONDS_PER_DAY;
/** A room this far from what the soil started with gets a warning, K. */
const LARGEST_SURPRISE = 3;
/** How far beyond the wall and under the floor the report shows the soil, m. */
const SHOWN = 3;

export interface FoundationInput {
  readonly deepTemperature?: number;
  readonly insideResistance?: number;
  readonly pastTemperatures: ReadonlyMap<string, readonly number[]>;
}

export interface FoundationPlan {
  readonly building: Building;
  readonly surfaces: readonly Surface[];
  /** Their terminals are the outdoors, the deep soil, and then the surfaces. */
  readonly pieces: readonly (Piece & ReducedSection & { readonly stretch: EdgeStretch })[];
}

export type FoundationPorts = Record<'groundHeat', PortSpec<StoreView>> &
  Record<
    'outdoorTemperature' | 'monthlyTemperature' | 'heatToGround' | 'heatLedger',
    PortSpec<Float64Array>
  >;

export function foundationPorts({ surfaces }: FoundationPlan): FoundationPorts {
  const labels = surfaces.map(({ name }) => name);
  return {
    ...weatherInputs('outdoorTemperature'),
    monthlyTemperature: monthlyTemperatureInput(),
    groundHeat: store(GROUND_HEAT, { labels, start: 15 }),
    heatToGround: output('W', { labels }),
    heatLedger: ledger('heat', 'W', { inflows: ['outdoors', 'deepSoil'], storage: ['soil'] }),
  };
}

/**
 * A surface is not uniform behind the envelope's layers: it is colder towards the edge. So the field
 * has those layers and a film too, of the resistance R, up to a uniform θ that stands for the room.
 * With the heat q into the field, the junction's potential is the mean behind them, y = θ − R·q.
 */
export class FoundationModel implements Model {
  private readonly context: Context<FoundationInput, FoundationPlan, FoundationPorts>;
  private readonly network: ModalNetwork;
  /** R of each surface, K/W, and as this step uses it. */
  private readonly covers: Float64Array;
  private readonly usedCovers: Float64Array;
  private readonly band: number;
  private readonly matrix: BandMatrix;
  /** θ of the surfaces. */
  private readonly rooms: Float64Array;
  private readonly heat: Float64Array;
  private readonly roomSums: Float64Array;
  private readonly canWait: boolean;
  private waves: YearlyWave[] = [];

  constructor(context: Context<FoundationInput, FoundationPlan, FoundationPorts>) {
    const { building, surfaces, pieces } = context.prepared;
    const { length } = surfaces;
    const spreads = pieces.map(({ terminals }) => {
      const own = terminals.slice(FIRST_FLOOR);
      return Math.max(...own) - Math.min(...own);
    });
    this.context = context;
    this.network = new ModalNetwork(pieces, FIRST_FLOOR + length, context);
    this.covers = Float64Array.from(
      surfaces,
      (it) =>
        coverOf(it, context.parameters.insideResistance) /
        (it.area * building.zones[it.zone].multiplier),
    );
    this.usedCovers = this.covers.slice();
    this.band = Math.max(...spreads);
    this.matrix = new BandMatrix(length, this.band);
    this.rooms = this.network.temperatures.subarray(FIRST_FLOOR);
    this.heat = context.totals('heat', { length, unit: 'J' });
    this.roomSums = context.totals('roomSums', { length, unit: 'K s' });
    this.canWait = !context.isReadEarly('heatLedger');
  }

  beginPhase(phase: Phase): void {
    const { network, covers } = this;
    const { parameters, prepared, ports } = this.context;
    const outdoors = waveOf(ports.monthlyTemperature);
    const past = pastTemperatures(
      prepared.building,
      parameters.pastTemperatures,
      [...ports.monthlyTemperature],
      phase,
    );
    const deep = { mean: parameters.deepTemperature ?? outdoors.mean, cosine: 0, sine: 0 };
    this.waves = [outdoors, deep, ...prepared.surfaces.map(({ zone }) => waveOf(past[zone]))];
    this.heat.fill(0);
    this.roomSums.fill(0);
    network.holdSlowerThan(phase.kind === 'run' ? Infinity : SLOWEST_IN_WARM_UP);
    network.temperatures.set(this.waves.map((wave) => waveAt(wave, phase.startClock)));
    if (!phase.restart) return;
    network.startPeriodic(this.waves, phase.startClock);
    network.plan(phase.stepSeconds);
    this.usedCovers.set(covers);
    this.writeSurfaces();
  }

  step({ seconds, repeat }: Step): void {
    const { network, matrix, rooms, covers, usedCovers, band } = this;
    const { source, conductance } = this.context.ports.groundHeat;
    const { conductances, temperatures, recalled } = network;
    if (!repeat) network.plan(seconds);
    temperatures[OUTDOOR] = this.context.ports.outdoorTemperature[0];
    matrix.clear();
    // With q = G·θ + known = a − b·y, each row is (1 − b·R)·q + b·θ = a.
    for (let i = 0; i < rooms.length; i++) {
      const row = (FIRST_FLOOR + i) * temperatures.length;
      const b = conductance[i];
      // Heat that escapes sideways through the layers must not make the ground's resistance negative.
      usedCovers[i] = Math.min(covers[i], 1 / conductances[row + FIRST_FLOOR + i] + 0.5 / b);
      const scale = 1 - b * usedCovers[i];
      for (let j = Math.max(i - band, 0); j <= Math.min(i + band, rooms.length - 1); j++) {
        matrix.add(i, j, scale * conductances[row + FIRST_FLOOR + j] + (i === j ? b : 0));
      }
      const known =
        recalled[FIRST_FLOOR + i] +
        conductances[row + OUTDOOR] * temperatures[OUTDOOR] +
        conductances[row + DEEP] * temperatures[DEEP];
      rooms[i] = source[i] - scale * known;
    }
    matrix.factor();
    matrix.solve(rooms);
    this.writeSurfaces();
    if (!this.canWait) this.advance();
  }

  commit({ seconds }: Step): void {
    const { heat, roomSums, rooms } = this;
    if (this.canWait) this.advance();
    for (let i = 0; i < heat.length; i++) {
      heat[i] += this.context.ports.heatToGround[i] * seconds;
      roomSums[i] += rooms[i] * seconds;
    }
  }

  endPhase({ kind, duration, startClock }: Phase): PhaseResult {
    if (kind !== 'run') return {};
    const { building, surfaces, pieces } = this.context.prepared;
    const energies = Array.from(this.heat, (heat) => heat / (1000 * SECONDS_PER_HOUR));
    const surprised = surfaces.filter((_, i) => {
      const expected = waveMean(this.waves[FIRST_FLOOR + i], startClock, duration);
      return Math.abs(this.roomSums[i] / duration - expected) > LARGEST_SURPRISE;
    });
    // Over a few days, the weather alone may set a free room that far from its month's mean.
    for (const zone of duration > SLOWEST_IN_WARM_UP
      ? new Set(surprised.map((it) => it.zone))
      : []) {
      const { name } = building.zones[zone];
      const fault = `The soil started from temperatures of "${name}" that are over ${LARGEST_SURPRISE} K from this run's`;
      this.context.warn(`${fault}, and takes years to forget. Give its pastTemperatures.`);
    }
    const tables: Record<string, Table> = {
      foundation: {
        title: 'Heat into the ground',
        columns: [
          { name: 'surface' },
          { name: 'room at the start', unit: 'degC' },
          { name: 'heat', unit: 'kWh' },
        ],
        rows: surfaces.map(({ name }, i) => [name, this.waves[FIRST_FLOOR + i].mean, energies[i]]),
      },
    };
    for (const piece of pieces.filter(
      (it, i) => pieces.findIndex(({ reduced }) => reduced === it.reduced) === i,
    )) {
      tables[`field.${Object.keys(tables).length}`] = this.picture(piece);
    }
    const value = energies.reduce((sum, energy) => sum + energy);
    return { metrics: { 'foundation.loss': { value, unit: 'kWh', ...ADDS_UP } }, tables };
  }

  private picture(piece: FoundationPlan['pieces'][number]): Table {
    const { reduced, materials, terminals, stretch } = piece;
    const { field } = reduced;
    const cells = reduced.expand(this.network.valuesOf(piece));
    const environments = terminals.map((t) => this.network.temperatures[t]);
    const { zones } = this.context.prepared.building;
    return pictureTable({
      title: `The ground at ${stretch.surfaces.map(({ name }) => name).join(' and ')}, at the end of the run`,
      quantity: { name: 'temperature', unit: 'degC' },
      grid: field.mesh.grid,
      materials,
      environments: [
        'outdoors',
        'deep soil',
        ...stretch.surfaces.map(({ zone }) => zones[zone].name),
      ],
      valueAt: (lines) => field.atCorner(lines)!(cells, environments),
      window: [
        [-SHOWN, SHOWN],
        [-stretch.section.depth - SHOWN, SHOWN],
      ],
    });
  }

  private writeSurfaces(): void {
    const { network, rooms, usedCovers } = this;
    const { groundHeat, heatToGround } = this.context.ports;
    for (let i = 0; i < rooms.length; i++) {
      heatToGround[i] = network.inflow(FIRST_FLOOR + i);
      groundHeat.potential[i] = rooms[i] - usedCovers[i] * heatToGround[i];
    }
  }

  private advance(): void {
    const { heatLedger } = this.context.ports;
    heatLedger[0] = this.network.inflow(OUTDOOR);
    heatLedger[1] = this.network.inflow(DEEP);
    heatLedger[2] = this.network.advance();
  }
}
