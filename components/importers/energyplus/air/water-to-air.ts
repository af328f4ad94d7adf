/** The coils of water-to-air heat pumps that follow a linear fit. */
import { ZERO_CELSIUS } from '../../../physics/air/psychrometrics.ts';
import type { InputObject } from '../file/input-object.ts';
import { rounded, unless, type Data } from '../scenario-data.ts';
import { coefficientsOf, CURVE } from '../systems/curves.ts';
import type { Systems } from '../systems/systems.ts';
import { waterLoopOf } from '../water/topology.ts';
import { givenSize, WATER } from './fields.ts';

/** From this version on, a coil's COP holds at its rated temperatures, whatever its fits give there. */
const RATED_VERSION = 22.2;
/** A fit refers its temperatures to this, K. */
const FIT_TEMPERATURE = 283.15;

/**
 * Older files state how a unit cycles, and no curve. With N starts an hour at half load and a time
 * constant of τ seconds, the loss is close to 4·N·τ/3600.
 */
function cyclingLossOf(unit: InputObject | undefined): number {
  const starts = unit?.number('maximum_cycling_rate', 2.5) ?? 2.5;
  const seconds = unit?.number('heat_pump_time_constant', 60) ?? 60;
  return rounded(Math.min((4 * starts * seconds) / 3600, 0.5));
}

function fitOf({ model }: Systems, coil: InputObject, name: string, count = 5): number[] {
  return coil.has(`${name}_curve_name`)
    ? coefficientsOf(model.follow(coil, `${name}_curve_name`, CURVE))
    : Array.from({ length: count }, (_, i) => coil.number(`${name}_coefficient_${i + 1}`));
}

/** What a fit gives at the point where the coil's figures hold. */
function ratedValueOf({ model }: Systems, coil: InputObject, [a, b, c, d, e]: number[]): number {
  if (model.version < RATED_VERSION) return 1;
  const heats = coil.type.includes('Heating');
  const relative = (field: string, usual: number): number =>
    (coil.number(`rated_entering_${field}_temperature`, usual) + ZERO_CELSIUS) / FIT_TEMPERATURE;
  const value =
    a + b * relative('air', heats ? 20 : 19) + c * relative('water', heats ? 20 : 30) + d + e;
  return value > 0
    ? value
    : coil.fail('one of its curves is not above 0 at its rated temperatures. Correct it.');
}

/** What a heating coil is to give at its rated temperatures, over the `capacity` of its unit's cooling coil. */
function matchOf(systems: Systems, coil: InputObject, unit: InputObject | undefined): number {
  const ratio = coil.number('ratio_of_rated_heating_capacity_to_rated_cooling_capacity', 1);
  if (!unit?.text('cooling_coil_object_type').toLowerCase().endsWith(':equationfit')) return ratio;
  const cooling = systems.part(unit, 'cooling_coil_object_type', 'cooling_coil_name');
  return ratio * ratedValueOf(systems, cooling, fitOf(systems, cooling, 'total_cooling_capacity'));
}

export function waterToAirCoil(systems: Systems, coil: InputObject, unit?: InputObject): Data {
  const heats = coil.type.includes('Heating');
  const [capacityName, powerName] = heats
    ? ['heating_capacity', 'heating_power_consumption']
    : ['total_cooling_capacity', 'cooling_power_consumption'];
  const [capacityFit, powerFit] = [capacityName, powerName].map((name) =>
    fitOf(systems, coil, name),
  );
  const [ratedCapacity, ratedPower] = [capacityFit, powerFit].map((fit) =>
    ratedValueOf(systems, coil, fit),
  );
  const capacity = givenSize(coil, `gross_rated_${capacityName}`);
  const sensible = givenSize(coil, 'gross_rated_sensible_cooling_capacity');
  const cyclingCurve = systems.curve(coil, 'part_load_fraction_correlation_curve_name');
  const mode = 'heat_pump_coil_water_flow_mode';
  if (unit?.is(mode, 'Constant'))
    unit.warn('its water flows only in steps in which its compressor runs.');
  if (coil.number('nominal_time_for_condensate_removal_to_begin', 0) > 0)
    coil.warn('the water that it gives back while it rests is left out.');
  return {
    use: heats ? 'coil/heat-pump' : 'coil/dx',
    capacity,
    capacityRatio:
      heats && !capacity ? rounded(matchOf(systems, coil, unit) / ratedCapacity) : undefined,
    sensibleHeatRatio: capacity && sensible && rounded(Math.min(sensible / capacity, 1)),
    cop: coil.number(`gross_rated_${heats ? 'heating' : 'cooling'}_cop`),
    loop: waterLoopOf(systems.model, coil, 'water_inlet_node_name'),
    flow: givenSize(coil, 'rated_air_flow_rate'),
    waterFlow: givenSize(coil, 'rated_water_flow_rate', 1, WATER),
    valve: unless(true, !unit?.is(mode, 'Constant', 'ConstantOnDemand')),
    ...(cyclingCurve ? { cyclingCurve } : { cyclingLoss: cyclingLossOf(unit) }),
    linearFit: {
      capacity: capacityFit,
      power: powerFit.map((factor) => factor * (ratedCapacity / ratedPower)),
      ...(!heats && { sensible: fitOf(systems, coil, 'sensible_cooling_capacity', 6) }),
    },
  };
}
