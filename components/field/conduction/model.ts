import {
  ADDS_UP,
  exchanger,
  input,
  ledger,
  output,
  SECONDS_PER_HOUR,
  type Context,
  type ExchangerView,
  type Metric,
  type Model,
  type Phase,
  type PhaseResult,
  type PortSpec,
  type Step,
  type Table,
} from '../../../src/component/index.ts';
import { inputsIf } from '../../building/ports/optional-inputs.ts';
import { weatherInputs, ZONE_HEAT } from '../../building/ports/ports.ts';
import { merged, ModalNetwork } from '../solver/modal-network.ts';
import type { Detail } from './detail.ts';
import type { Terminal } from './terminals.ts';

export interface ConductionPlan {
  readonly details: readonly Detail[];
  readonly terminals: readonly Terminal[];
}

export type ConductionPorts = Record<'zoneHeat', PortSpec<ExchangerView>> &
  Record<'coldestFace' | 'probeTemperature' | 'heatLedger', PortSpec<Float64Array>> &
  Record<'outdoorTemperature' | 'incidentSun', PortSpec<Float64Array | undefined>>;

const zonesOf = (terminals: readonly Terminal[]): string[] =>
  terminals.flatMap(({ zone }) => zone ?? []);
const sunnyOf = (terminals: readonly Terminal[]): string[] => [
  ...new Set(terminals.flatMap(({ sun }) => sun?.surface ?? [])),
];

export function conductionPorts({ details, terminals }: ConductionPlan): ConductionPorts {
  const isOutdoors = ({ zone, fixed }: Terminal): boolean =>
    zone === undefined && fixed === undefined;
  const sunny = sunnyOf(terminals);
  return {
    ...inputsIf(terminals.some(isOutdoors), weatherInputs('outdoorTemperature')),
    ...inputsIf(sunny.length > 0, { incidentSun: input('W/m2', { labels: sunny }) }),
    zoneHeat: exchanger(ZONE_HEAT, { labels: zonesOf(terminals) }),
    coldestFace: output('degC', {
      labels: details.flatMap(({ name, faces }) => faces.map((it) => `${name}/${it.environment}`)),
      timing: 'end',
      record: true,
    }),
    probeTemperature: output('degC', {
      labels: details.flatMap(({ name, probes }) =>
        [...probes.keys()].map((it) => `${name}/${it}`),
      ),
      timing: 'end',
      record: true,
    }),
    heatLedger: ledger('heat', 'W', { inflows: ['gained', 'lost'], storage: ['solids'] }),
  };
}

function summaryTable(details: readonly Detail[]): Table {
  return {
    title: 'Thermal bridges',
    columns: [
      { name: 'detail' },
      { name: 'psi', unit: 'W/m K' },
      { name: 'chi', unit: 'W/K' },
      { name: 'in all', unit: 'W/K' },
      { name: 'least f' },
      { name: 'cells' },
      { name: 'change from a coarser mesh', unit: '%' },
    ],
    rows: details.map(({ name, isLinear, transmittance, amount, faces, mesh }) => [
      name,
      ...(isLinear ? [transmittance, ''] : ['', transmittance]),
      amount * transmittance,
      faces.length > 0 ? Math.min(...faces.map(({ factor }) => factor)) : '',
      ...(mesh ? [mesh.cells, 100 * mesh.change] : ['', '']),
    ]),
  };
}

export class ConductionModel implements Model {
  private readonly context: Context<unknown, ConductionPlan, ConductionPorts>;
  private readonly network: ModalNetwork;
  /** The terminal of each zone, and the element of `incidentSun` for each terminal. */
  private readonly zones: Int32Array;
  private readonly sunOf: Int32Array;
  private readonly faces: readonly (readonly (() => number)[])[];
  private readonly probes: readonly (() => number)[];
  private readonly lowest: Float64Array;
  private readonly loss: Float64Array;
  /** Whether the modes can wait for `commit`, which saves their work in every pass but one. */
  private readonly canWait: boolean;

  constructor(context: Context<unknown, ConductionPlan, ConductionPorts>) {
    const { details, terminals } = context.prepared;
    const network = new ModalNetwork(
      merged(details.flatMap(({ pieces }) => pieces)),
      terminals.length,
      context,
    );
    const sunny = sunnyOf(terminals);
    this.context = context;
    this.network = network;
    this.zones = Int32Array.from(terminals.keys()).filter((t) => terminals[t].zone !== undefined);
    this.sunOf = Int32Array.from(terminals, ({ sun }) => (sun ? sunny.indexOf(sun.surface) : -1));
    this.faces = details.flatMap(({ faces, pieces }) =>
      faces.map(({ candidates }) => candidates.map((probe) => network.reader(pieces[0], probe))),
    );
    this.probes = details.flatMap(({ probes, pieces }) =>
      [...probes.values()].map((probe) => network.reader(pieces[0], probe)),
    );
    this.lowest = context.totals('lowest', { length: this.faces.length, unit: 'degC' });
    this.loss = context.totals('loss', { unit: 'J' });
    this.canWait = !(['coldestFace', 'probeTemperature', 'heatLedger'] as const).some((port) =>
      context.isReadEarly(port),
    );
  }

  beginPhase({ restart }: Phase): void {
    const { network } = this;
    this.lowest.fill(Infinity);
    this.loss.fill(0);
    if (!restart) return;
    this.readTerminals();
    network.startPeriodic(
      Array.from(network.temperatures, (mean) => ({ mean, cosine: 0, sine: 0 })),
      0,
    );
    this.writeReadings();
  }

  step({ seconds, repeat }: Step): void {
    const { network, zones } = this;
    const { flow, conductance } = this.context.ports.zoneHeat;
    const count = network.temperatures.length;
    if (!repeat) network.plan(seconds);
    this.readTerminals();
    for (let i = 0; i < zones.length; i++) {
      flow[i] = -network.inflow(zones[i]);
      // Flanks that are measured outside can take away more than the detail has.
      conductance[i] = Math.max(network.conductances[zones[i] * (count + 1)], 0);
    }
    if (!this.canWait) this.advance();
  }

  commit({ seconds }: Step): void {
    const { coldestFace, zoneHeat } = this.context.ports;
    const { lowest } = this;
    if (this.canWait) this.advance();
    for (let i = 0; i < lowest.length; i++) lowest[i] = Math.min(lowest[i], coldestFace[i]);
    for (let i = 0; i < this.zones.length; i++) this.loss[0] -= zoneHeat.flow[i] * seconds;
  }

  endPhase({ kind }: Phase): PhaseResult {
    if (kind !== 'run') return {};
    const { details } = this.context.prepared;
    const metrics: Record<string, Metric> = {};
    const tables: Record<string, Table> = { bridges: summaryTable(details) };
    const constant = (value: number, unit: string): Metric => ({ value, unit, overTime: 'last' });
    let face = 0;
    for (const { name, isLinear, transmittance, faces, heatFlows, picture } of details) {
      const key = `bridge.${name}`;
      metrics[`${key}.${isLinear ? 'psi' : 'chi'}`] = constant(
        transmittance,
        isLinear ? 'W/m K' : 'W/K',
      );
      for (const { environment, factor } of faces) {
        metrics[`${key}.${environment}.f`] = constant(factor, '1');
        metrics[`${key}.${environment}.coldest`] = {
          value: this.lowest[face++],
          unit: 'degC',
          overTime: 'least',
        };
      }
      for (const [environment, heat] of heatFlows ?? []) {
        metrics[`${key}.${environment}.heat`] = constant(heat, isLinear ? 'W/m' : 'W');
      }
      if (picture) tables[`field.${name}`] = picture();
    }
    if (this.zones.length > 0) {
      metrics['bridges.loss'] = {
        value: this.loss[0] / (1000 * SECONDS_PER_HOUR),
        unit: 'kWh',
        ...ADDS_UP,
      };
    }
    return { metrics, tables };
  }

  private readTerminals(): void {
    const { terminals } = this.context.prepared;
    const { zoneHeat, outdoorTemperature, incidentSun } = this.context.ports;
    const { temperatures } = this.network;
    for (let t = 0, zone = 0; t < terminals.length; t++) {
      if (zone < this.zones.length && this.zones[zone] === t)
        temperatures[t] = zoneHeat.potential[zone++];
      else temperatures[t] = terminals[t].fixed ?? outdoorTemperature![0];
      if (this.sunOf[t] >= 0)
        temperatures[t] += terminals[t].sun!.rise * incidentSun![this.sunOf[t]];
    }
  }

  private advance(): void {
    const { network, zones } = this;
    const { heatLedger } = this.context.ports;
    heatLedger[0] = heatLedger[1] = 0;
    for (let t = 0, zone = 0; t < network.temperatures.length; t++) {
      if (zone < zones.length && zones[zone] === t) zone++;
      else {
        const flow = network.inflow(t);
        heatLedger[flow > 0 ? 0 : 1] += flow;
      }
    }
    heatLedger[2] = network.advance();
    this.writeReadings();
  }

  private writeReadings(): void {
    const { coldestFace, probeTemperature } = this.context.ports;
    const { faces, probes } = this;
    for (let i = 0; i < faces.length; i++) {
      let coldest = Infinity;
      for (let k = 0; k < faces[i].length; k++) coldest = Math.min(coldest, faces[i][k]());
      coldestFace[i] = coldest;
    }
    for (let i = 0; i < probes.length; i++) probeTemperature[i] = probes[i]();
  }
}
