import { InputError } from '../../../src/component/index.ts';
import { COOLING, type LoopView, type UnitPlace } from '../equipment.ts';

/** Where a chiller rejects its heat, or a heat pump draws it: the outdoor air or another loop. */
export interface FarSide {
  /** Of the air or water that enters, °C. */
  temperature(): number;
  readonly designTemperature: number;
  /** Undefined for the outdoor air. */
  readonly loop?: LoopView;
  /** Of that loop's water through the machine, once it is sized, kg/s. */
  massFlow(): number;
  /** Takes the heat that it will be given at design, W; negative if heat is drawn. A flow is in kg/s. */
  size(heat: number, massFlow?: number): void;
  /** Takes heat, while the machine's condenser or evaporator has its full flow. */
  take(heat: number): void;
}

function outdoorAir({ room }: UnitPlace, designTemperature: number, isWet: boolean): FarSide {
  const outdoors = room.outdoors();
  return {
    designTemperature,
    temperature: isWet ? () => outdoors.wetBulb : () => outdoors.temperature,
    massFlow: () => 0,
    size() {},
    take(heat) {
      room.account.surroundings -= heat;
    },
  };
}

function water(loop: LoopView): FarSide {
  let massFlow = 0;
  return {
    loop,
    designTemperature: loop.settings.designTemperature,
    temperature: () => loop.temperature,
    massFlow: () => massFlow,
    size(heat, given = loop.design.flowFor(heat)) {
      massFlow = given;
      loop.design.add(heat, given);
    },
    take: (heat) => loop.add(heat, massFlow),
  };
}

/** The cooled loop that the parameter `key` names. */
export function cooledLoop(place: UnitPlace, key: string, name: string): LoopView {
  const loop = place.link(name, key);
  if (loop.settings.duty === COOLING) return loop;
  const fault = `"${name}" is a ${loop.settings.type} loop. Name one that is cooled.`;
  throw new InputError(fault, { path: place.pathOf(key) });
}

/** The loop that `key` names, or without a name the outdoor air, designed for `airTemperature`. */
export function farSide(
  place: UnitPlace,
  key: string,
  name: string | undefined,
  airTemperature: number,
  isEvaporative = false,
): FarSide {
  return name === undefined
    ? outdoorAir(place, airTemperature, isEvaporative)
    : water(cooledLoop(place, key, name));
}
