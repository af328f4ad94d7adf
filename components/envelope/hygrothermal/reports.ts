import {
  ADDS_UP,
  SECONDS_PER_HOUR,
  type Metric,
  type Phase,
  type PhaseResult,
  type Step,
  type Table,
} from '../../../src/component/index.ts';
import { lookUp } from '../../building/names.ts';
import type { WallContext } from './assemble.ts';
import type { HygrothermalPorts } from './ports.ts';
import { WallProfiles } from './profiles.ts';
import { humidityAt } from '../../building/description/materials/moisture-tables.ts';
import type { HygrothermalWall } from './wall.ts';

/** Mould can grow on a face that stays above this relative humidity (ISO 13788). */
const DAMP = 0.8;

/** The totals of each wall. */
const RAIN = 0;
const RUN_OFF = 1;
const GAINED = 2;
const PEAK = 3;
const DAMP_TIME = 4;
const TOTALS = 5;

function shownWalls(
  walls: readonly HygrothermalWall[],
  names?: readonly string[],
): HygrothermalWall[] {
  const constructions = walls.map(({ given }) => given.construction.name);
  if (!names) return walls.filter((_, i) => constructions.indexOf(constructions[i]) === i);
  const byName = new Map(walls.map((wall) => [wall.given.name, wall]));
  return names.map((name, i) =>
    lookUp(byName, 'hygrothermal surface', name, ['parameters', 'profiles', 'surfaces', i]),
  );
}

/** Writes what the walls that carry moisture tell of it: outputs, metrics and tables. */
export class MoistureReports {
  private readonly ports: HygrothermalPorts;
  private readonly walls: readonly HygrothermalWall[];
  private readonly profiles: readonly WallProfiles[];
  private readonly totals: Float64Array;

  constructor(context: WallContext, walls: readonly HygrothermalWall[]) {
    const { surfaces, times } = context.parameters.profiles;
    this.ports = context.ports;
    this.walls = walls;
    this.profiles = shownWalls(walls, surfaces).map(
      (wall, i) => new WallProfiles(context.within('profile', i), wall, times),
    );
    this.totals = context.totals('moisture', {
      length: walls.length,
      slots: { rain: 'kg/m2', runOff: 'kg/m2', gained: 'kg/m2', peak: '1', dampTime: 's' },
    });
  }

  beginPhase(phase: Phase): void {
    this.totals.fill(0);
    for (const profiles of this.profiles) profiles.beginPhase(phase);
  }

  writeOutputs(): void {
    const { waterContent, peakHumidity, insideSurfaceHumidity } = this.ports;
    for (let i = 0; i < this.walls.length; i++) {
      const { nodes, outside } = this.walls[i];
      const { values, accounts } = nodes;
      let water = 0;
      let wettest = 0;
      for (let at = 2 * outside.place.vapourNode + 1; at < values.length; at += 2) {
        if (accounts[at] > 0) water += accounts[at];
        if (values[at] > wettest) wettest = values[at];
      }
      waterContent[i] = water;
      peakHumidity[i] = humidityAt(wettest);
      insideSurfaceHumidity[i] = humidityAt(values[values.length - 1]);
    }
  }

  commit(step: Step): void {
    const { totals, walls, profiles } = this;
    const { peakHumidity, insideSurfaceHumidity } = this.ports;
    for (let i = 0, at = 0; i < walls.length; i++, at += TOTALS) {
      totals[at + RAIN] += walls[i].outside.rain * step.seconds;
      totals[at + RUN_OFF] += walls[i].runOff * step.seconds;
      totals[at + GAINED] += walls[i].waterStored * step.seconds;
      totals[at + PEAK] = Math.max(totals[at + PEAK], peakHumidity[i]);
      if (insideSurfaceHumidity[i] > DAMP) totals[at + DAMP_TIME] += step.seconds;
    }
    for (let i = 0; i < profiles.length; i++) profiles[i].commit(step);
  }

  results(): Pick<PhaseResult, 'metrics' | 'tables'> {
    if (this.walls.length === 0) return {};
    const mass = (total: number): Metric => ({
      value: this.walls.reduce(
        (sum, { given }, i) => sum + given.area * this.totals[TOTALS * i + total],
        0,
      ),
      unit: 'kg',
      ...ADDS_UP,
    });
    return {
      metrics: {
        'moisture.rain': mass(RAIN),
        'moisture.runOff': mass(RUN_OFF),
        'moisture.gained': mass(GAINED),
      },
      tables: Object.assign({ moisture: this.table() }, ...this.profiles.map((it) => it.tables())),
    };
  }

  private table(): Table {
    return {
      title: 'Moisture in each wall',
      columns: [
        { name: 'surface' },
        { name: 'rain', unit: 'kg/m2' },
        { name: 'run-off', unit: 'kg/m2' },
        { name: 'gained', unit: 'kg/m2' },
        { name: 'peak humidity', unit: '1' },
        { name: 'inside face above 80 %', unit: 'h' },
      ],
      rows: this.walls.map(({ given }, i) => [
        given.name,
        ...this.totals.subarray(TOTALS * i, TOTALS * i + DAMP_TIME),
        this.totals[TOTALS * i + DAMP_TIME] / SECONDS_PER_HOUR,
      ]),
    };
  }
}
