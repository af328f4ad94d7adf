import type { Memory } from '../../../../src/component/index.ts';
import type { ScheduleMeans } from '../../../building/calendar/schedule-means.ts';
import { NodeAir } from '../air.ts';
import type { Node } from '../layout.ts';
import type { NetworkInput } from '../schema.ts';

/** Views of the inputs that set the state of the air. */
export interface AirInputs {
  readonly outdoorTemperature: Float64Array;
  readonly barometricPressure: Float64Array;
  /** One for each node that reads it, in their order. */
  readonly temperature: Float64Array;
}

/** A node loses `fixedOutflow + storageSlope·pressure` besides what its links carry, kg/s. */
interface Storage {
  readonly fixedOutflow: Float64Array;
  readonly storageSlope: Float64Array;
}

/** Compressible air is weighed again if a pressure moved by more than this, Pa. */
const NOTABLE_PRESSURE = 5;

/** The air in all nodes: its pressure and properties, and what those with a volume store. */
export class NodeStates {
  readonly airs: readonly NodeAir[];
  readonly outdoors: NodeAir;
  /** Pa */
  readonly pressure: Float64Array;
  /** °C */
  readonly temperature: Float64Array;
  /** Copies of what `airs` hold, for loops over many links. */
  readonly density: Float64Array;
  readonly rootDensity: Float64Array;
  readonly fluidity: Float64Array;
  /** Each node's pressure is counted from this, which in turn is counted from barometric, Pa. */
  readonly datum: Float64Array;
  /** Of the nodes that store air, at the end of the step, kg. */
  private readonly mass: Float64Array;
  private readonly storing: readonly { readonly air: NodeAir; readonly volume: number }[];
  /** The pressures at which the densities were last worked out. */
  private readonly weighedAt: Float64Array;
  /** A view of where each node's temperature comes from. */
  private readonly temperatureSources: readonly Float64Array[];
  private readonly inputs: AirInputs;
  private readonly settings: NetworkInput;

  constructor(
    nodes: readonly Node[],
    settings: NetworkInput,
    sources: { readonly inputs: AirInputs; readonly means: ScheduleMeans },
    memory: Memory,
  ) {
    const { inputs, means } = sources;
    this.airs = nodes.map(({ height }, i) => new NodeAir(i, height, settings.viscosity));
    this.outdoors = this.airs[nodes.length - 1];
    this.pressure = memory.state('pressure', { length: nodes.length, unit: 'Pa' });
    this.pressure.set(nodes.map(({ pressure }) => pressure ?? 0));
    this.storing = nodes.flatMap(({ volume, pressure }, i) =>
      volume > 0 && pressure === undefined ? [{ air: this.airs[i], volume }] : [],
    );
    this.mass = memory.state('mass', { length: this.storing.length, unit: 'kg' });
    this.weighedAt = new Float64Array(nodes.length);
    this.temperature = new Float64Array(nodes.length);
    this.density = new Float64Array(nodes.length);
    this.rootDensity = new Float64Array(nodes.length);
    this.fluidity = new Float64Array(nodes.length);
    this.datum = new Float64Array(nodes.length);
    let readers = 0;
    this.temperatureSources = nodes.map(({ temperature }) => {
      if (temperature === 'outdoors') return inputs.outdoorTemperature;
      if (temperature === 'input') return inputs.temperature.subarray(readers++);
      return means.values.subarray(means.indexOf(temperature));
    });
    this.inputs = inputs;
    this.settings = settings;
  }

  /** Brings the air's properties to the inputs and, if it is compressible, to the pressures. */
  readonly weigh = (): void => {
    const { airs, outdoors, pressure, weighedAt, temperatureSources } = this;
    const { gravity, compressible, pressureReference } = this.settings;
    const barometric = this.inputs.barometricPressure[0];
    const isGauge = pressureReference === 'outdoors';
    // The outdoors comes first, since the weight of its column sets the others' datums.
    for (let node = airs.length - 1; node >= 0; node--) {
      const air = airs[node];
      air.temperature = this.temperature[node] = temperatureSources[node][0];
      const datum = isGauge && air !== outdoors ? -outdoors.density * gravity * air.height : 0;
      this.datum[node] = datum;
      air.absolutePressure = compressible ? barometric + datum + pressure[node] : barometric;
      air.update();
      this.density[node] = air.density;
      this.rootDensity[node] = air.rootDensity;
      this.fluidity[node] = air.fluidity;
      weighedAt[node] = pressure[node];
    }
  };

  get needsWeighing(): boolean {
    const { pressure, weighedAt } = this;
    if (!this.settings.compressible) return false;
    for (let node = 0; node < pressure.length; node++) {
      if (Math.abs(pressure[node] - weighedAt[node]) > NOTABLE_PRESSURE) return true;
    }
    return false;
  }

  /** Adds the rate at which each node gains mass over a step, which is linear in its pressure. */
  addStorage({ fixedOutflow, storageSlope }: Storage, seconds: number): void {
    for (let k = 0; k < this.storing.length; k++) {
      const { air, volume } = this.storing[k];
      const mass = volume * air.density;
      const perPascal = this.settings.compressible ? mass / air.absolutePressure : 0;
      const gain = mass - perPascal * this.weighedAt[air.index] - this.mass[k];
      fixedOutflow[air.index] += gain / seconds;
      storageSlope[air.index] = perPascal / seconds;
    }
  }

  /** Ends a step at the solved pressures. Returns the mass that all nodes gained, kg. */
  store(): number {
    let gain = 0;
    for (let k = 0; k < this.storing.length; k++) {
      const { air, volume } = this.storing[k];
      const mass = volume * this.densityOf(air);
      gain += mass - this.mass[k];
      this.mass[k] = mass;
    }
    return gain;
  }

  /** At the solved pressure, kg/m³. */
  densityOf({ index, density, absolutePressure }: NodeAir): number {
    if (!this.settings.compressible) return density;
    return density * (1 + (this.pressure[index] - this.weighedAt[index]) / absolutePressure);
  }
}
