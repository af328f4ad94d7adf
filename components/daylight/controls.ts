/** How lights answer to daylight (Winkelmann 1983). */
import { SECONDS_PER_HOUR } from '../../src/component/index.ts';
import type { Control } from './schema.ts';

/**
 * The share of full power, where daylight gives the share `supplied` of the set point. Lamps must
 * then give f = 1 − supplied. Dimmed ones follow a straight line from their minimum to full power,
 * and N steps give (⌊N·f⌋ + 1)/N. People choose a step too high if `chance`, from 0 to 1, is not
 * below their probability.
 */
export function powerFraction(control: Control, supplied: number, chance: number): number {
  const needed = Math.max(0, 1 - supplied);
  if (control.type === 'stepped') {
    const { steps, probability } = control;
    const right = needed > 0 ? Math.floor(steps * needed) + 1 : 0;
    return Math.min(1, (chance < probability ? right : right + 1) / steps);
  }
  const { minimumPower, minimumLight, switchOff } = control;
  if (switchOff && needed === 0) return 0;
  return 1 - (1 - minimumPower) * Math.min(1, supplied / (1 - minimumLight));
}

/**
 * An even draw from 0 to 1 for one reference point. It is a hash of the hour, with the finaliser of
 * MurmurHash3, so neither a repeated step nor another length of step changes it.
 */
export function chanceAt(clock: number, point: number): number {
  let bits = Math.floor(clock / SECONDS_PER_HOUR) ^ Math.imul(point + 1, 0x9e3779b9);
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
}
