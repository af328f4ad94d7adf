import type { ScheduleInput } from '../../building/calendar/schedules.ts';
import type { Scheduled } from '../../building/calendar/timetable.ts';
import type { Air } from '../air/air.ts';
import type { PartPlace } from '../parts/place.ts';
import type { Tally } from '../parts/readings.ts';
import type { Services } from '../parts/services.ts';

/** What a coil is sized to do. Figures are NaN until the design days have run. */
export interface CoilDuty {
  readonly entering: Air;
  /** °C */
  readonly leavingTemperature: number;
  readonly outdoorTemperature: number;
  /** Pa */
  readonly pressure: number;
}

export const HEATS = 1;
export const COOLS = -1;

/** A coil ignores a smaller miss, K, lest rounding light a burner or start a pump. */
const DEAD_BAND = 1e-6;

/** The sensible heat that a duty asks of a heating coil, W. */
export function heatOf({ entering, leavingTemperature }: CoilDuty): number {
  return Math.max(-entering.heatAbove(leavingTemperature), 0);
}

/**
 * A steady heating or cooling coil under ideal control. `run` may be called any number of times to
 * try things out; `account` then books the last call.
 */
export abstract class Coil {
  /** Enthalpy into the air, W; negative for cooling. */
  heat = 0;
  /** kg/s */
  condensate = 0;
  /** Whether it must keep to the lowest of its stages, if it has several. */
  isHeldLow = false;
  /** The share of a change in the entering humidity that reaches the outlet. */
  humidityBypass = 1;
  protected readonly place: PartPlace;
  protected readonly services: Services;
  private readonly direction: number;
  private readonly availability: Scheduled;
  private readonly heatReading: Tally;
  private readonly condensateReading: Tally | undefined;

  constructor(direction: number, schedule: ScheduleInput, place: PartPlace) {
    this.place = place;
    this.services = place.services;
    this.direction = direction;
    this.availability = place.schedule(schedule);
    this.heatReading = place.reading('coilHeat');
    this.condensateReading = direction === COOLS ? place.reading('condensate') : undefined;
  }

  get hasStages(): boolean {
    return false;
  }

  abstract size(duty: CoilDuty): void;

  /** Takes the air as near to `target` as it can, °C. A target of NaN leaves it off. */
  run(air: Air, target: number): void {
    this.heat = this.condensate = 0;
    this.humidityBypass = 1;
    const isCalledFor = this.direction * (target - air.temperature) > DEAD_BAND;
    if (!(isCalledFor && air.massFlow > 0 && this.availability.value >= 0.5)) return;
    const enthalpy = air.enthalpy();
    const { humidityRatio } = air;
    this.treat(air, target);
    this.heat = air.massFlow * (air.enthalpy() - enthalpy);
    this.condensate = air.massFlow * (humidityRatio - air.humidityRatio);
  }

  /** Books the last `run`, during which the fan ran for a share `duty` of the step. */
  account(duty: number): void {
    if (this.heat === 0) return;
    this.heatReading.value += duty * this.heat;
    if (this.condensateReading) this.condensateReading.value += duty * this.condensate;
    this.services.water.condensate.value -= duty * this.condensate;
    this.charge(duty);
  }

  /** The share of the time for which it must run to give a share of its steady output. */
  runFraction(partLoad: number): number {
    return partLoad;
  }

  /** Changes air that flows and is on the wrong side of `target`. */
  protected abstract treat(air: Air, target: number): void;

  /** Books the fuel or the water, and where the heat came from. */
  protected abstract charge(duty: number): void;
}
