/** Sizes a unit: the flows of its rooms, then its fans, then its coils. */
import { sumOver } from '../../../../src/component/index.ts';
import { specificHeat } from '../../../physics/air/psychrometrics.ts';
import { DESIGN_HUMIDITY, flowToCarry } from '../../parts/room-design.ts';
import type { Services } from '../../parts/services.ts';
import { mixedDuty, supplyDensity, USUAL_COOL_AIR, USUAL_WARM_AIR } from '../sizing/design-air.ts';
import type { Design } from '../sizing/design.ts';
import { LoopDesign } from '../sizing/loop-duties.ts';
import type { UnitCircuit } from './unit-circuit.ts';

function sizeByIdealAir(circuit: UnitCircuit, design: Design, density: number): void {
  const { given, handler } = circuit;
  const onlyHeats =
    !given.sizing?.cooling && handler.parts.coolingParts.length === 0 && !handler.parts.cooler;
  const zones = circuit.rooms.map(({ thermostat }) => {
    const zone = design.idealAir!.zone(thermostat!);
    return onlyHeats ? { ...zone, cooling: zone.heating } : zone;
  });
  const loop = new LoopDesign(given.sizing, zones, density);
  const flows = zones.map((zone) => loop.zoneFlow(zone));
  const volumeFlow = circuit.fitFlows(
    flows.map((flow) => flow / density),
    loop.massFlow / density,
  );
  loop.allowForBoxes(flows);
  handler.sizeByIdealAir(volumeFlow, loop, design);
}

export function sizeUnit(circuit: UnitCircuit, design: Design, services: Services): void {
  if (design.idealAir) return sizeByIdealAir(circuit, design, services.standardDensity);
  const { handler, given } = circuit;
  const { parts } = handler;
  const rooms = circuit.rooms.map(({ thermostat }) => design.room(thermostat!));
  const [{ coolingSetPoint, heatingSetPoint }] = rooms;
  const coolAir = given.sizingTemperature ?? USUAL_COOL_AIR;
  const [cool, warm] = [coolAir, USUAL_WARM_AIR].map((it) => supplyDensity(it, design, services));
  const flows = rooms.map((room) =>
    Math.max(
      parts.cooling || parts.cooler
        ? flowToCarry(room.coolingLoad, room.coolingSetPoint - coolAir) / cool
        : 0,
      parts.heating || parts.backup
        ? flowToCarry(room.heatingLoad, USUAL_WARM_AIR - room.heatingSetPoint) / warm
        : 0,
      handler.leastOutdoorFlow / rooms.length,
    ),
  );
  const volumeFlow = circuit.fitFlows(flows);
  const { summer, winter, fanRise } = handler.size(volumeFlow, cool, design);
  const riseBy = (key: 'coolingLoad' | 'heatingLoad', density: number): number =>
    volumeFlow === 0
      ? 0
      : sumOver(rooms, (room) => room[key]) /
        (volumeFlow * density * specificHeat(DESIGN_HUMIDITY));
  const cooling = {
    fresh: summer,
    massFlow: cool * volumeFlow,
    returnTemperature: coolingSetPoint,
    leavingTemperature: Math.max(coolingSetPoint - riseBy('coolingLoad', cool), coolAir) - fanRise,
  };
  const heating = {
    fresh: winter,
    massFlow: warm * volumeFlow,
    returnTemperature: heatingSetPoint,
    leavingTemperature: Math.min(
      heatingSetPoint + riseBy('heatingLoad', warm),
      given.maximumSupplyTemperature,
    ),
  };
  parts.size({
    cooling: mixedDuty(cooling, design.summer, design),
    heating: mixedDuty(heating, design.winter, design),
  });
}
