import { fillSteady, meshOf } from '../conduction/mesh.ts';
import type { HygrothermalOptions } from './options.ts';
import type { WallSurroundings } from './surroundings.ts';
import { wetnessAt } from '../../building/description/materials/moisture-tables.ts';
import type { HygrothermalWall } from './wall.ts';

/** Gives a wall its initial humidity, and its initial temperature or else the dry steady state. */
export function startWall(
  { nodes, outside, inside }: HygrothermalWall,
  surroundings: WallSurroundings,
  { initialTemperature, initialHumidity }: HygrothermalOptions,
): void {
  const { cells, values } = nodes;
  const { temperature } = surroundings.faces;
  const outer = (temperature[outside.place.face] =
    initialTemperature ?? temperature[outside.place.face]);
  const inner = (temperature[inside.place.face] =
    initialTemperature ?? temperature[inside.place.face]);
  const slabs = cells.map(({ conductance }) => ({ resistance: 1 / conductance, heatCapacity: 0 }));
  const temperatures = new Float64Array(nodes.count);
  fillSteady(meshOf(slabs), outer, inner, temperatures);
  temperatures.forEach((steady, node) => {
    const given = [cells[node], cells[node - 1]].map(
      (cell) => cell?.layer.moisture?.initialHumidity,
    );
    values[2 * node] = steady;
    values[2 * node + 1] = wetnessAt(given[0] ?? given[1] ?? initialHumidity);
  });
  nodes.start();

  const inwardFlux = cells[0].conductance * (outer - temperatures[1]);
  const outdoors = initialTemperature ?? surroundings.outdoorTemperature;
  outside.keep(inwardFlux, surroundings.solvedAir(outside), outdoors, 0);
  inside.keep(-inwardFlux, surroundings.solvedAir(inside), outdoors, 0);
}
