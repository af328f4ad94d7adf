import { sumOver } from '../../../../src/component/index.ts';
import type { InputObject } from '../file/input-object.ts';
import { compact, dataFrom, rounded, unless, type Data } from '../scenario-data.ts';
import type { Systems } from '../systems/systems.ts';
import { givenSize, type Part } from './parts.ts';

/** Files leave a pump out by giving it a head below this, Pa. */
const NEGLIGIBLE_HEAD = 1000;

function designPowerOf(pump: InputObject): Data {
  const head = pump.number('design_pump_head', 179352);
  const power = pump.optionalNumber('design_power_consumption');
  const shaftFactor = pump.number('design_shaft_power_per_unit_flow_rate_per_unit_head', 1 / 0.78);
  const motor = pump.positive('motor_efficiency', 0.9);
  const isByHead = power === undefined && !pump.is('design_power_sizing_method', 'PowerPerFlow');
  const isPlain = head >= NEGLIGIBLE_HEAD && shaftFactor >= 1;
  const perFlow = isByHead
    ? rounded((head * shaftFactor) / motor)
    : pump.number('design_electric_power_per_unit_flow_rate', 348701.1);
  return {
    head: isPlain ? head : 0,
    impellerEfficiency: isByHead && isPlain ? rounded(1 / shaftFactor) : undefined,
    motor,
    motorHeat: unless(0, pump.number('fraction_of_motor_inefficiencies_to_fluid_stream', 0)),
    power,
    powerPerFlow: power !== undefined || (isByHead && isPlain) ? undefined : perFlow,
  };
}

function convertPump(pump: InputObject, share: number): Record<string, unknown> {
  const isVariable = pump.type.endsWith('VariableSpeed');
  const isBank = pump.type.startsWith('Headered');
  const flow = givenSize(pump, 'design_flow_rate');
  const minimumFlow = isBank ? undefined : pump.optionalNumber('design_minimum_flow_rate');
  const coefficients = [0, 1, 0, 0].map((usual, i) =>
    pump.number(`coefficient_${i + 1}_of_the_part_load_performance_curve`, usual),
  );
  if (pump.has('zone_name')) pump.warn("its motor's heat does not reach its zone.");
  if (pump.has('vfd_control_type')) pump.warn('its speed follows the flow, not its VFD control.');
  return {
    speed: isVariable ? 'variable' : 'constant',
    count: isBank ? pump.whole('number_of_pumps_in_bank', [1, 1000], 1) : undefined,
    ...(flow ? { flow } : { share }),
    ...designPowerOf(pump),
    powerCurve: { coefficients: isVariable ? coefficients : [1], scaled: false },
    staging: isBank && isVariable ? 'lastModulates' : undefined,
    fullFlow: unless(false, !isVariable),
    minimumFlow: minimumFlow || undefined,
    minimumShare:
      minimumFlow === undefined
        ? unless(0, pump.number('minimum_flow_rate_fraction', 0))
        : undefined,
    continuous: unless(false, !isBank && pump.is('pump_control_type', '', 'Continuous')),
  };
}

/** The pumps of parallel branches, as one bank. */
function joined(pumps: readonly InputObject[], share: number): Data {
  const each = pumps.map((pump) => convertPump(pump, share));
  const [first] = each;
  if (each.some((it) => JSON.stringify(it) !== JSON.stringify(first))) {
    pumps[0].warn('the pumps of the branches beside it are taken to be like it, in all but size.');
  }
  const total = (key: string): number | undefined =>
    first[key] === undefined
      ? undefined
      : rounded(sumOver(each, (it) => Number(it[key] ?? first[key])));
  return {
    ...first,
    count: sumOver(each, ({ count = 1 }) => Number(count)),
    flow: total('flow'),
    power: total('power'),
    minimumShare: first.continuous && first.fullFlow ? 1 : first.minimumShare,
  };
}

/** Those of one side of a loop. `share` is of the loop's design flow, for a pump that gives none. */
export function convertPumps(
  systems: Systems,
  parts: readonly Part[],
  share: number,
  changes: Data = {},
): Data | undefined {
  const pumps = parts.map(({ object }) => systems.take(object));
  if (pumps.length === 0) return undefined;
  if (pumps.length > 1 && parts.some(({ listing }) => !listing.isParallel)) {
    systems.refuse(pumps[1], 'it is in series with another pump. Give one pump their two heads.');
  }
  const data = pumps.length === 1 ? convertPump(pumps[0], share) : joined(pumps, share);
  return dataFrom(pumps[0], { ...data, ...compact(changes) });
}
