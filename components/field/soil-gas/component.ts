import {
  defineComponent,
  input,
  InputError,
  ledger,
  output,
  type DataPath,
  type Metric,
  type Setup,
} from '../../../src/component/index.ts';
import { readBuilding } from '../../building/description/building.ts';
import { lookUp, mapNamed } from '../../building/names.ts';
import { emissionOutput } from '../../building/ports/emissions.ts';
import { ductFlowOutput, OUTDOORS, type DuctPath } from '../../building/ports/ports.ts';
import { STANDARD_DENSITY } from '../../physics/air/densities.ts';
import { massPerBecquerel, RADON } from '../../physics/air/radon.ts';
import { paint } from '../boxes.ts';
import { banded, gridOf } from '../solver/grading.ts';
import { Mesh } from '../solver/mesh.ts';
import { DECAYED, Floor, STORED, TO_OUTDOORS, TO_ROOM, type FloorPlan } from './floor.ts';
import { RadonField } from './radon-field.ts';
import { porousMaterialOf, soilGasSchema, type SoilGasInput } from './schema.ts';

const GAS = { decay: Math.LN2 / RADON.halfLife, viscosity: 1.8e-5 };
/** kg */
const BECQUEREL = massPerBecquerel(RADON.molarMass, GAS.decay);

function planFloor(
  { parameters, building }: Setup<SoilGasInput>,
  path: DataPath,
  name: string,
): FloorPlan {
  const given = parameters.details.get(name)!;
  const painting = paint(given, parameters.materials.keys(), path);
  if (!painting.isSection)
    throw new InputError('must be a section. Remove every z.', { path: [...path, 'boxes'] });
  const environments = [...given.environments.values()];
  const rooms = environments.filter(({ air }) => air !== OUTDOORS);
  if (rooms.length !== 1) {
    const fault = `must have one zone, not ${rooms.length}. Give each room a detail of its own.`;
    throw new InputError(fault, { path: [...path, 'environments'] });
  }
  const [{ air: zone, pressure }] = rooms;
  const room = environments.indexOf(rooms[0]);
  const zones =
    building === undefined
      ? undefined
      : new Map(readBuilding(building).zones.map((it) => [it.name, it]));
  const where = [...path, 'environments', painting.environments[room], 'air'];
  const copies = zones ? lookUp(zones, 'zone', zone, where).multiplier : 1;
  const materials = painting.materials.map((it) =>
    porousMaterialOf(parameters.materials.get(it)!, ['parameters', 'materials', it], GAS.decay),
  );
  const mesh = new Mesh(gridOf(painting, given.mesh, banded(1)));
  return {
    ...{ name, zone, room, painting },
    length: given.length * copies,
    field: new RadonField(mesh, materials, environments.length, GAS),
    pressures: environments.map((it) => it.pressure ?? 0),
    isFixed: pressure !== undefined,
  };
}

const zonesOf = (plans: readonly FloorPlan[]): string[] => [
  ...new Set(plans.map(({ zone }) => zone)),
];
const drivenZonesOf = (plans: readonly FloorPlan[]): string[] =>
  zonesOf(plans.filter(({ isFixed }) => !isFixed));

/** A room at a fixed pressure is in no network that could make up for its soil gas. */
function pathsOf(plans: readonly FloorPlan[]): DuctPath[] {
  return drivenZonesOf(plans).flatMap((zone) => [
    { label: `${zone}/soil`, from: OUTDOORS, to: zone, kind: 'leak' },
    { label: `${zone}/soil/reverse`, from: zone, to: OUTDOORS, kind: 'leak' },
  ]);
}

export default defineComponent({
  name: 'field/soil-gas',
  summary: 'Soil gas and radon under a floor, drawn in by the pressure of the room',
  parameters: soilGasSchema,
  prepare(setup) {
    const path = ['parameters', 'details'];
    if (setup.parameters.details.size === 0) throw new InputError('needs at least one.', { path });
    return mapNamed(setup.parameters.details, path, (_, where, name) =>
      planFloor(setup, where, name),
    );
  },
  ports({ parameters: { species }, prepared: plans }) {
    const zones = zonesOf(plans);
    // Soil gas hardly moves the room, so a step's delay spares the master two loops.
    return {
      pressure: input('Pa', { labels: drivenZonesOf(plans), delayed: true }),
      concentration: input('kg/kg', {
        labels: zones.map((zone) => `${zone}/${species}`),
        default: 0,
        delayed: true,
      }),
      ductFlow: ductFlowOutput(pathsOf(plans)),
      emission: emissionOutput(zones.map((zone) => ({ zone, species }))),
      radonEntry: output('Bq/s', {
        labels: zones,
        record: true,
        description: 'Net, into the zone',
      }),
      radonLedger: ledger('soil radon', 'Bq/s', {
        inflows: ['rooms', 'outdoors', 'decay', 'radium'],
        storage: ['pores'],
      }),
    };
  },
  traits: ({ parameters }) => ({ remembersStart: parameters.solution === 'transient' }),
  reads: () => [],
  create({ parameters, prepared: plans, ports, within, totals }) {
    const [zones, driven] = [zonesOf(plans), drivenZonesOf(plans)];
    const isTransient = parameters.solution === 'transient';
    const floors = plans.map(
      (plan) => new Floor(plan, isTransient ? within('detail', plan.name) : undefined),
    );
    const sums = totals('entry', { slots: { entered: 'Bq', gas: 'm3', elapsed: 's' } });
    const last = totals('lastRoom', {
      length: floors.length,
      slots: { pressure: 'Pa', concentration: 'Bq/m3' },
    });
    const gas = new Float64Array(zones.length);
    const pressureOf = ({ isFixed, pressures, room, zone }: FloorPlan): number =>
      isFixed ? pressures[room] : ports.pressure[driven.indexOf(zone)];
    const concentrationIn = (zone: string): number =>
      (ports.concentration[zones.indexOf(zone)] * STANDARD_DENSITY) / BECQUEREL;
    return {
      beginPhase({ restart }) {
        sums.fill(0);
        if (!restart) return;
        for (const floor of floors)
          floor.start(pressureOf(floor.plan), concentrationIn(floor.plan.zone));
      },
      step({ seconds }) {
        const { radonEntry, radonLedger, emission, ductFlow } = ports;
        for (const port of [gas, radonEntry, radonLedger, emission, ductFlow]) port.fill(0);
        for (const floor of floors) {
          const { plan, rates } = floor;
          const [zone, pressure, concentration] = [
            zones.indexOf(plan.zone),
            pressureOf(plan),
            concentrationIn(plan.zone),
          ];
          const flow = plan.length * floor.gasFlow(pressure);
          floor.step(pressure, concentration, seconds);
          gas[zone] += flow;
          radonEntry[zone] += plan.length * rates[TO_ROOM];
          emission[zone] += plan.length * rates[TO_ROOM] * BECQUEREL;
          [TO_ROOM, TO_OUTDOORS, DECAYED].forEach(
            (term, i) => (radonLedger[i] -= plan.length * rates[term]),
          );
          radonLedger[3] += plan.length * plan.field.generated;
          radonLedger[4] += plan.length * rates[STORED];
          if (plan.isFixed) continue;
          ductFlow[2 * driven.indexOf(plan.zone) + Number(flow < 0)] +=
            Math.abs(flow) * STANDARD_DENSITY;
          // The contaminants take the room's radon down that path themselves.
          if (flow < 0) emission[zone] -= flow * concentration * BECQUEREL;
        }
      },
      commit({ seconds }) {
        for (let zone = 0; zone < zones.length; zone++) {
          sums[0] += ports.radonEntry[zone] * seconds;
          sums[1] += gas[zone] * seconds;
        }
        sums[2] += seconds;
        plans.forEach((plan, i) => last.set([pressureOf(plan), concentrationIn(plan.zone)], 2 * i));
      },
      endPhase({ kind }) {
        if (kind !== 'run' || sums[2] === 0) return {};
        const mean = (sum: number, unit: string): Metric => ({
          value: sum / sums[2],
          unit,
          overTime: 'mean',
          overComponents: 'sum',
        });
        const pictures = floors.map((floor, i) => [
          `field.${floor.plan.name}`,
          floor.picture(last[2 * i], last[2 * i + 1]),
        ]);
        return {
          metrics: {
            'soil.radonEntry': mean(sums[0], 'Bq/s'),
            'soil.gasFlow': mean(1000 * sums[1], 'L/s'),
          },
          tables: Object.fromEntries(pictures),
        };
      },
    };
  },
});
