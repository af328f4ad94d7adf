/** Parts on their own: Wray's (2003) samples, duct conduction, and Barringer and McGugan's (1989) fits. */
import { Air } from '../../../components/hvac/air/air.ts';
import { coolingCoilOf } from '../../../components/hvac/coils/choose.ts';
import { coolingCoilSchema } from '../../../components/hvac/coils/schema.ts';
import { DuctWall } from '../../../components/hvac/parts/duct.ts';
import { outdoorShareFor } from '../../../components/hvac/parts/economizer.ts';
import { Fan, fanSchema } from '../../../components/hvac/parts/fan.ts';
import {
  desiccantFrostThreshold,
  plainWheelMoistureEffectiveness,
  porousFrostThreshold,
  tangentTemperature,
} from '../../../components/hvac/parts/recovery.ts';
import { RATING_DENSITY } from '../../../components/physics/air/densities.ts';
import {
  specificHeat,
  WATER_SPECIFIC_HEAT,
} from '../../../components/physics/air/psychrometrics.ts';
import { buildPart, PRESSURE } from '../../components/hvac/rig.ts';
import { near, type Suite } from '../check.ts';
import { checksOf, readCases } from './hvac-cases.ts';

const airOf = ({ air_kg_s, air_in_T_C, air_in_W = 0 }) =>
  new Air().set(air_kg_s, air_in_T_C, air_in_W);

const WRAY = {
  'fan-variable-speed'(inputs) {
    const atFullFlow = inputs.curve.reduce((sum, coefficient) => sum + coefficient);
    const { part: fan, meter } = buildPart(fanSchema, (given, place) => new Fan(given, place), {
      use: 'fan/curve',
      curve: inputs.curve,
      flow: inputs.rated_m3_s,
      power: (atFullFlow * inputs.rated_shaft_W) / inputs.motor_efficiency,
      motorEfficiency: inputs.motor_efficiency,
      motorInAir: inputs.motor_loss_to_air,
    });
    const air = airOf(inputs);
    fan.turn(air.massFlow / air.density(PRESSURE));
    fan.account(1);
    air.warm(fan.heat);
    return {
      electric_W: meter('electricity', 'fans'),
      air_out_T_C: air.temperature,
      air_out_W: air.humidityRatio,
    };
  },

  'cooling-coil-wet'({ rating, ...inputs }) {
    const { part: coil, services } = buildPart(coolingCoilSchema, coolingCoilOf, {
      use: 'coil/chilled-water',
      rating: {
        airFlow: rating.air_kg_s / RATING_DENSITY,
        airTemperature: rating.air_in_T_C,
        humidityRatio: rating.air_in_W,
        waterFlow: rating.water_kg_s,
        waterTemperature: rating.water_in_T_C,
        capacity: rating.total_W,
        sensibleCapacity: rating.sensible_W,
      },
    });
    const water = services.waterLoop('chilledWater');
    const air = airOf(inputs);
    water.supplyTemperature = inputs.water_in_T_C;
    coil.run(air, -Infinity);
    coil.account(1);
    return {
      total_W: -coil.heat,
      sensible_W:
        air.massFlow * specificHeat(inputs.air_in_W) * (inputs.air_in_T_C - air.temperature),
      air_out_T_C: air.temperature,
      air_out_W: air.humidityRatio,
      water_out_T_C:
        inputs.water_in_T_C + water.heat.value / (water.massFlow.value * WATER_SPECIFIC_HEAT),
    };
  },

  'economizer-modulating'(inputs) {
    const outdoor = new Air().set(0, inputs.outdoor_T_C, inputs.outdoor_W);
    const returned = new Air().set(0, inputs.return_T_C, inputs.return_W);
    const fresh = inputs.mixed_kg_s * outdoorShareFor(inputs.mixed_setpoint_C, outdoor, returned);
    const mixed = new Air().draw(outdoor, fresh);
    mixed.add(returned, inputs.mixed_kg_s - fresh);
    return {
      mixed_T_C: mixed.temperature,
      mixed_W: mixed.humidityRatio,
      outdoor_kg_s: fresh,
      return_kg_s: mixed.massFlow - fresh,
    };
  },
};

function ductResults(inputs) {
  const { diameter_m: diameter, length_m: length, wall_R_m2K_W: resistance } = inputs;
  const wall = new DuctWall({ diameter, length, resistance });
  const air = airOf(inputs);
  const area = Math.PI * diameter * length;
  const gain = wall.gain(air, air.massFlow, inputs.surrounding_T_C);
  air.warm(gain);
  return {
    h_inside: wall.insideFilm,
    h_outside: wall.outsideFilm,
    UA_W_K: -air.capacityRate() * Math.log(1 - wall.transferRate / air.capacityRate()),
    heat_gain_W: gain,
    outlet_T_C: air.temperature,
    outer_surface_T_C: inputs.surrounding_T_C - gain / (wall.outsideFilm * area),
  };
}

function* recoveryChecks({
  desiccant_wheel_frost: frost,
  plain_wheel_continuity: wheel,
  porous_plate_preheat: plate,
}) {
  for (const { rh_percent, T_C } of frost.rows) {
    const threshold = desiccantFrostThreshold(rh_percent / 100);
    yield near(`desiccant wheel's frost threshold at ${rh_percent} %`, threshold, T_C, {
      absolute: frost.tolerance_K,
    });
  }
  const indoor = new Air().set(0, plate.indoor_T_C, plate.indoor_w);
  const justBelow = new Air().set(0, -5, plate.indoor_w - 0.9999 * wheel.dw);
  const share = plainWheelMoistureEffectiveness(justBelow, indoor, PRESSURE) / 0.7127;
  yield near('plain wheel, where it saturates', share, wheel.value, { absolute: wheel.tolerance });
  const tolerance = { absolute: plate.tolerance_K };
  const threshold = porousFrostThreshold(new Air().set(0, -20, plate.outdoor_w), indoor);
  yield near("porous plate's tangent", tangentTemperature(indoor), plate.tangent_T_C, tolerance);
  yield near("porous plate's frost threshold", threshold, plate.threshold_T_C, tolerance);
}

const suite: Suite = function* (shared) {
  for (const each of readCases(shared, 'hvac/wray-components').cases)
    yield* checksOf(each, WRAY[each.id](each.inputs));
  for (const each of readCases(shared, 'hvac/derived-duct-conduction').cases)
    yield* checksOf(each, ductResults(each.inputs));
  yield* recoveryChecks(readCases(shared, 'moisture/barringer-storage-erv'));
};

export default suite;
