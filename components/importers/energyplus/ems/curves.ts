/**
 * Programs that stand in for a curve, as those of the PNNL prototypes do for a boiler's. What they
 * give depends on the curve's argument alone, so they become a table.
 */
import { RunError } from '../../../../src/component/index.ts';
import { Machine } from '../../../control/program/machine.ts';
import { CLOCK } from '../../../control/program/clock.ts';
import type { InputObject } from '../file/input-object.ts';
import { dataFrom, rounded } from '../scenario-data.ts';
import { convertCurve, CURVE, evaluate } from '../systems/curves.ts';
import type { Systems } from '../systems/systems.ts';
import { EmsPrograms, type Slice } from './programs.ts';

const PIECES = 100;

function isArgument(sensor: InputObject, curve: InputObject): boolean {
  if (sensor.is('variable', 'Boiler Part Load Ratio')) return true;
  return (
    sensor.is('variable', 'Performance Curve Input Variable 1 Value') &&
    sensor.is('key', curve.name)
  );
}

function isTabular({ programs, sources, lack }: Slice, curve: InputObject): boolean {
  const readsClock = programs.some(({ reads }) =>
    [...CLOCK.keys()].some((name) => reads.has(name)),
  );
  return (
    !lack && !readsClock && programs.length > 0 && sources.every((it) => isArgument(it, curve))
  );
}

/** NaN where the programs leave the curve as it is. */
function resultsAt(shares: readonly number[], actuator: InputObject, ems: EmsPrograms): number[] {
  const { programs, sources } = ems.sliceFor(actuator.name);
  const machine = new Machine(new Map(programs.map((it) => [it.object.name, it])), [
    ...ems.shared,
    ...sources.map(({ name }) => name),
  ]);
  return shares.map((share) => {
    machine.values.fill(0);
    machine.values[machine.slotOf(actuator.name)] = NaN;
    for (const { name } of sources) machine.values[machine.slotOf(name)] = share;
    for (const { object, when } of programs) if (when !== 'called') machine.run(object.name);
    return machine.values[machine.slotOf(actuator.name)];
  });
}

/** It runs before the equipment is converted, which then finds the tables. */
export function tabulateCurves(systems: Systems): void {
  const { model } = systems;
  const ems = new EmsPrograms(model);
  for (const actuator of ems.actuators.filter((it) => it.is('actuated_component_type', 'Curve'))) {
    const curve = model.find(actuator.text('key'), CURVE);
    if (!curve || !isTabular(ems.sliceFor(actuator.name), curve)) continue;
    const own = convertCurve(curve, model);
    if (own.y || (Array.isArray(own.x) && own.x[1] > 2)) continue;
    const x = Array.from({ length: PIECES }, (_, i) => (i + 1) / PIECES);
    try {
      const values = resultsAt(x, actuator, ems).map((it, i) =>
        rounded(Number.isNaN(it) ? evaluate(own, x[i]) : it),
      );
      systems.replacedCurves.set(
        curve,
        dataFrom(actuator, { table: { x, values }, x: [x[0], 1], scaled: false }),
      );
      systems.take(actuator);
    } catch (error) {
      if (!(error instanceof RunError)) throw error;
      actuator.fail(error.message);
    }
  }
}
