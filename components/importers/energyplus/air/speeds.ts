/** The speeds of a compressor, and those of the fan that goes with it. */
import type { InputObject } from '../file/input-object.ts';
import { rounded, type Data } from '../scenario-data.ts';
import { givenSize } from './fields.ts';

export const FLOW = 'rated_air_flow_rate';

/** The prefixes of the fields of each speed, rising. */
export function speedsOf(coil: InputObject): string[] {
  if (coil.type.endsWith('TwoSpeed')) return ['low_speed_', 'high_speed_'];
  if (!/(Multi|Variable)Speed$/.test(coil.type)) return [''];
  const count = coil.whole('number_of_speeds', [1, coil.type.endsWith('MultiSpeed') ? 4 : 10]);
  return Array.from({ length: count }, (_, i) => `speed_${i + 1}_`);
}

/** A figure of one speed, as a share of that of the highest. */
export function shareAt(coil: InputObject, index: number, field: string): number {
  const speeds = speedsOf(coil);
  const [own, full] = [speeds[index], speeds.at(-1)].map((it) => givenSize(coil, it + field));
  const usual = coil.type.endsWith('TwoSpeed') ? 1 / 3 : (index + 1) / speeds.length;
  return rounded(own && full ? Math.min(own / full, 1) : usual);
}

/** For each speed but the highest. */
export function lowerSpeedsOf(
  coil: InputObject,
  capacity: string,
  keysOf: (speed: string) => Data,
): Data[] {
  return speedsOf(coil)
    .slice(0, -1)
    .map((speed, i) => ({
      capacityRatio: shareAt(coil, i, capacity),
      flowRatio: shareAt(coil, i, FLOW),
      ...keysOf(speed),
    }));
}

/** At the highest speed. A variable-speed coil scales its reference unit to a nominal speed's figure. */
export function topSize(coil: InputObject, field: string): number | undefined {
  const speeds = speedsOf(coil);
  if (!coil.type.endsWith('VariableSpeed')) return givenSize(coil, speeds.at(-1) + field);
  const nominal = Math.min(coil.whole('nominal_speed_level', [1, 10], 2), speeds.length) - 1;
  return givenSize(
    coil,
    field === FLOW ? 'nominal_flow' : 'nominal_capacity',
    1,
    1 / shareAt(coil, nominal, field),
  );
}

/** The flows of a multi-speed heat pump in one mode, rising; none for any other unit. */
export function unitFlowsOf(unit: InputObject, mode: string): (number | undefined)[] {
  const count = unit.has(`number_of_speeds_for_${mode}`)
    ? unit.whole(`number_of_speeds_for_${mode}`, [1, 4])
    : 0;
  return Array.from({ length: count }, (_, i) =>
    givenSize(unit, `${mode}_speed_${i + 1}_supply_air_flow_rate`),
  );
}

/** The fan's flow at each lower speed of a coil, as a share of the highest. */
export function fanSpeedsOf(
  unit: InputObject,
  coil: InputObject | undefined,
  mode: string,
  performance?: InputObject,
): number[] {
  if (!coil || !/(Multi|Variable)Speed$/.test(coil.type)) return [];
  const flows = unitFlowsOf(unit, mode);
  return speedsOf(coil)
    .slice(0, -1)
    .map((_, i, { length }) => {
      const [own, full] = [flows[i], flows.at(-1)];
      if (own && full) return rounded(own / full);
      const usual = coil.type.endsWith('VariableSpeed')
        ? shareAt(coil, i, FLOW)
        : rounded((i + 1) / (length + 1));
      return performance?.rows[i]?.optionalNumber(`${mode}_speed_supply_air_flow_ratio`) || usual;
    });
}
