import { Air } from '../../air/air.ts';
import type { Duties } from '../sizing/loop-duties.ts';

/** What a loop asks of its parts in one pass. */
export class Call {
  /** The set point of the supply air, °C. NaN leaves idle the parts that follow it. */
  target = NaN;
  /** kg/s */
  massFlow = 0;
  /** To which volumes refer, kg/m³, and the specific heat of the air in the fans. */
  density = NaN;
  specificHeat = NaN;
  /** The duct's, as a share of its design value. */
  staticPressure = 1;
  /** Whether a cooler works in place of the cooling coil, and the humidity ratio that it may give. */
  isEvaporating = false;
  evaporationLimit = Infinity;
  /** The highest speed of the compressor, from 0; below that it is off. */
  coolingSpeed = Infinity;
  isBackupOff = false;
  /** For drying, K; and steam, kg/s. */
  overcooling = 0;
  steam = 0;
  /** The range of the supply air's humidity ratio. */
  driest = 0;
  wettest = Infinity;
  /** With no target, what the air was at before it was cooled to dry it, °C. */
  resting = NaN;
  /** For the parts in the outdoor air: what it must be at to mix to the mixer's set point, °C. */
  forMixture = NaN;
  readonly relief = new Air();
  /** Whether no lockout holds the economizer, and whether it takes more than the least air. */
  isUnlocked = false;
  isEconomizing = false;
}

/**
 * One entry of a loop's list. `run` may be called any number of times to try things out; `account`
 * then books the last call.
 */
export interface AirPart {
  /** Parts are sized in the order of the air, and one may change the duties of those after it. */
  size(duties: Duties): void;
  /** What it will add to the temperature unasked, K. The parts before it allow for that. */
  rise?(call: Call): number;
  /** Changes the air, towards `target` in °C if it heats or cools. A target of NaN leaves it off. */
  run(air: Air, target: number, call: Call): void;
  /** The air flowed for a share `duty` of the step. */
  account(duty: number): void;
}
