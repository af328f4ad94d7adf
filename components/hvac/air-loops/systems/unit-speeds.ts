import type { Coil } from '../../coils/coil.ts';
import type { UnitCircuit } from './unit-circuit.ts';

/** How a unit heats, or cools, in this step. */
export interface Mode {
  readonly isCooling: boolean;
  /** At full speed, m³/s. */
  flow: number;
  /** Rising shares of it, up to 1. */
  readonly speeds: readonly number[];
  /** The supply temperature that it would go to, °C. */
  readonly extreme: number;
}

/** Runs the unit flat out at one of its speeds, and returns what the leading room gains, W. */
function blowAt(circuit: UnitCircuit, mode: Mode, speed: number): number {
  circuit.setFlow(mode.flow * mode.speeds[Math.max(speed, 0)]);
  circuit.hold(speed === mode.speeds.length - 1 ? Infinity : speed, true);
  return circuit.blow(mode.extreme, mode.isCooling);
}

/**
 * Meets an effort in W with a unit whose flow changes with what it does, by sharing the step between
 * the two neighbouring states that give too little and too much: idle, the economizer alone, and each
 * speed. Beyond the last, the backup coil adds what it can. `idleFlow` is 0 for a fan that cycles.
 */
export function stepBySpeeds(
  circuit: UnitCircuit,
  mode: Mode,
  effort: number,
  idleFlow: number,
  coil?: Coil,
): void {
  const top = mode.speeds.length - 1;
  const first = mode.isCooling && circuit.mayEconomize && idleFlow > 0 ? -1 : 0;
  const blowIdle = (): number => {
    circuit.setFlow(idleFlow);
    circuit.hold(Infinity, false);
    return circuit.blowIdle();
  };
  let below = idleFlow > 0 ? blowIdle() : 0;
  const wanted = below + effort;
  for (let speed = first; speed <= top; speed++) {
    const heat = blowAt(circuit, mode, speed);
    if ((wanted - heat) * effort > 0) {
      below = heat;
      continue;
    }
    const share = (wanted - below) / (heat - below);
    // A coil that is slow to start runs longer, at a lower mean output.
    const duty = speed === 0 && coil ? coil.runFraction(share) : share;
    if (duty > share) circuit.aim(below + (wanted - below) / duty, heat, mode.isCooling);
    circuit.account(duty);
    if (speed > first) blowAt(circuit, mode, speed - 1);
    else if (idleFlow > 0) blowIdle();
    else return;
    return circuit.account(1 - duty);
  }
  circuit.hold(Infinity, false);
  if (!mode.isCooling) circuit.aim(wanted, below, false);
  circuit.account(1);
}
