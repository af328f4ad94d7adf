import {
  defineComponent,
  input,
  ledger,
  output,
  RunError,
  type Metric,
  type Table,
} from '../../../src/component/index.ts';
import { STANDARD_DENSITY } from '../../physics/air/densities.ts';
import { DRY_AIR_SPECIFIC_HEAT } from '../../physics/air/psychrometrics.ts';
import { innerProduct } from '../../physics/numerics/cholesky.ts';
import { pictureTable } from '../picture.ts';
import { banded, refuseIfLarge } from '../solver/grading.ts';
import { Grid, snapped } from '../solver/grid.ts';
import { LaminarFlow, rangeOf, type Boundaries, type FlowState } from './laminar-flow.ts';
import { roomFlowSchema, ventsOf, type RoomFlowInput } from './room-schema.ts';
import { Room, SIDES } from './room.ts';

const GRAVITY = 9.81;
const HEAT_CAPACITY = STANDARD_DENSITY * DRY_AIR_SPECIFIC_HEAT;
const [LARGEST_RAYLEIGH, LARGEST_REYNOLDS] = [1e6, 1000];
/** The flow is solved again when a side has moved by this much, K. */
const NOTICED = 0.1;
/** Coarser grids give finer ones their start, down to this many cells. */
const FEWEST_CELLS = 12;

const RESULTS = {
  temperature: 'degC',
  concentration: 'kg/m3',
  speed: 'm/s',
  horizontal: 'm/s',
  vertical: 'm/s',
};

const surfacesOf = (given: RoomFlowInput): string[] => [
  ...new Set(
    SIDES.map((side) => given[side]).flatMap((it) => (typeof it === 'object' ? it.surface : [])),
  ),
];

/** What the sources give off round each node. */
function sourcesIn(room: Room, { sources }: RoomFlowInput): Float64Array {
  const rates = new Float64Array(room.count);
  const shares = (line: readonly number[], [from, to]: readonly number[]): number[] =>
    line.map((place, i) => {
      const [low, high] = [
        (place + (line[i - 1] ?? place)) / 2,
        (place + (line[i + 1] ?? place)) / 2,
      ];
      return Math.max(Math.min(high, to) - Math.max(low, from), 0) / (to - from);
    });
  for (const { x, y, rate } of sources.values()) {
    const up = shares(room.y, y);
    shares(room.x, x).forEach((across, i) =>
      up.forEach((share, j) => (rates[room.at(i, j)] += rate * across * share)),
    );
  }
  return rates;
}

/** The greatest speed, and the greatest across each of the two mid-lines. */
function speedsOf(flow: LaminarFlow, state: FlowState): number[] {
  const [nx, ny] = [flow.room.x.length - 1, flow.room.y.length - 1];
  const speeds = [0, 0, 0];
  for (let i = 1; i < nx; i++) {
    for (let j = 1; j < ny; j++) {
      const [u, v] = flow.velocity(state, i, j);
      speeds[0] = Math.max(speeds[0], Math.hypot(u, v));
      if (i === nx >> 1) speeds[1] = Math.max(speeds[1], Math.abs(u));
      if (j === ny >> 1) speeds[2] = Math.max(speeds[2], Math.abs(v));
    }
  }
  return speeds;
}

function picture(room: Room, name: string, unit: string, valueOf: (node: number) => number): Table {
  const lines = [room.x, room.y].map((line) => line.map(snapped));
  return pictureTable({
    title: `The air's ${name} at the end of the run`,
    quantity: { name, unit },
    grid: new Grid(
      [{ spans: lines.map((line) => [0, line.at(-1)!]), fill: 0 }],
      [...lines, [0, 1]],
    ),
    materials: ['air'],
    environments: [],
    valueAt: ([i, j]) => valueOf(room.at(i, j)),
  });
}

export default defineComponent({
  name: 'field/room-flow',
  summary: 'Steady laminar air flow in a section of a room or cavity, with heat and a contaminant',
  parameters: roomFlowSchema,
  prepare({ parameters }) {
    const { size, cells, air } = parameters;
    const vents = ventsOf(parameters);
    refuseIfLarge([...cells, 1], banded(3), ['parameters', 'cells'], 'Give it fewer cells.');
    const fluid = {
      viscosity: air.viscosity,
      diffusivity: air.viscosity / air.prandtl,
      buoyancy: GRAVITY * air.expansion,
    };
    const grids: number[][] = [cells];
    while (Math.min(...grids[0]) >= 2 * FEWEST_CELLS)
      grids.unshift(grids[0].map((count) => Math.ceil(count / 2)));
    return {
      vents,
      fluid,
      flows: grids.map((counts) => new LaminarFlow(new Room(size, counts, vents), fluid)),
    };
  },
  ports: ({ parameters }) => ({
    insideSurfaceTemperature: input('degC', { labels: surfacesOf(parameters), delayed: true }),
    airTemperature: output('degC', { record: true, description: 'The mean over the section' }),
    sideHeat: output('W/m', { labels: SIDES, record: true, description: 'Into the air' }),
    heatLedger: ledger('room air heat', 'W', { inflows: [...SIDES, 'vents'] }),
  }),
  reads: () => [],
  create({ parameters, prepared: { vents, fluid, flows }, ports, state: named, warn }) {
    const flow = flows[flows.length - 1];
    const { room } = flow;
    const length = room.count;
    const state: FlowState = [
      named('stream', { length, unit: 'm2/s' }),
      named('vorticity', { length, unit: '1/s' }),
      named('temperature', { length, unit: 'degC' }),
    ];
    const isSolved = named('isSolved');
    const solvedFor = named('sides', { length: SIDES.length, unit: 'degC' });
    const heats = named('heats', { length: SIDES.length + 1, unit: 'W/m' });
    const results = named('results', { slots: RESULTS });
    const [surfaces, sources] = [surfacesOf(parameters), sourcesIn(room, parameters)];
    const meanOf = (values: Float64Array): number =>
      innerProduct(values, room.volumes) / (parameters.size[0] * parameters.size[1]);
    const concentrations = (): Float64Array =>
      parameters.sources.size > 0
        ? flow.spread(state, sources, parameters.air.contaminantDiffusivity)
        : sources;

    function solveFromRest(boundaries: Boundaries): boolean {
      const [low, high] = rangeOf(boundaries);
      const filled = (value: number): Float64Array =>
        new Float64Array(flows[0].room.count).fill(value);
      let guess: FlowState = [filled(0), filled(0), filled((low + high) / 2)];
      // Still air over a warm floor solves the equations too, so it needs a push to overturn.
      flows[0].stir(guess, boundaries);
      let isClose = false;
      flows.forEach((own, i) => {
        if (i > 0) guess = own.interpolate(flows[i - 1].room, guess);
        isClose = own.solve(guess, boundaries, isClose);
      });
      state.forEach((values, k) => values.set(guess[k]));
      return isClose;
    }

    function solve(boundaries: Boundaries): void {
      const [low, high] = rangeOf(boundaries);
      const rayleigh =
        (fluid.buoyancy * (high - low) * parameters.size[1] ** 3) /
        (fluid.viscosity * fluid.diffusivity);
      const reynolds =
        Math.max(0, ...vents.map(({ from, to, velocity }) => velocity * (to - from))) /
        fluid.viscosity;
      const excess =
        rayleigh > 1.001 * LARGEST_RAYLEIGH
          ? `Its Rayleigh number is above ${LARGEST_RAYLEIGH.toExponential()}`
          : reynolds > LARGEST_REYNOLDS &&
            `An inlet's Reynolds number is above ${LARGEST_REYNOLDS}`;
      const doubt = excess
        ? `${excess}, where real air turns turbulent and this laminar model does not hold.`
        : '';
      if (doubt) warn(doubt);
      if (!(isSolved[0] && flow.solve(state, boundaries, true)) && !solveFromRest(boundaries)) {
        throw new RunError(`no steady flow was found. ${doubt || 'Try more cells.'}`);
      }
      isSolved[0] = 1;
      solvedFor.set(boundaries.sides.map((it) => it || 0));
      heats.set(flow.heatFlows(state, boundaries).map((heat) => heat * HEAT_CAPACITY));
      results.set([meanOf(state[2]), meanOf(concentrations()), ...speedsOf(flow, state)]);
    }

    return {
      step() {
        const sides = SIDES.map((side) => parameters[side] ?? NaN).map((it) =>
          typeof it === 'object'
            ? ports.insideSurfaceTemperature[surfaces.indexOf(it.surface)]
            : it,
        );
        if (!isSolved[0] || sides.some((it, i) => Math.abs(it - solvedFor[i]) > NOTICED)) {
          solve({
            sides,
            vents: [...parameters.inlets.values()].map(({ temperature }) => temperature),
          });
        }
        ports.airTemperature[0] = results[0];
        ports.sideHeat.set(heats.subarray(0, SIDES.length));
        ports.heatLedger.set(heats);
      },
      endPhase({ kind }) {
        if (kind !== 'run' || !isSolved[0]) return {};
        const last = (value: number, unit: string): Metric => ({ value, unit, overTime: 'last' });
        const metrics = [
          ...Object.entries(RESULTS).map(([name, unit], i) => [
            `roomFlow.${name}`,
            last(results[i], unit),
          ]),
          ...SIDES.map((side, i) => [`roomFlow.heat.${side}`, last(heats[i], 'W/m')]),
        ];
        const tables: Record<string, Table> = {
          'field.temperature': picture(room, 'temperature', 'degC', (node) => state[2][node]),
          'field.stream': picture(
            room,
            'stream function',
            'L/m s',
            (node) => 1000 * state[0][node],
          ),
        };
        if (parameters.sources.size > 0) {
          const values = concentrations();
          tables['field.contaminant'] = picture(
            room,
            'contaminant',
            'mg/m3',
            (node) => 1e6 * values[node],
          );
        }
        return { metrics: Object.fromEntries(metrics), tables };
      },
    };
  },
});
