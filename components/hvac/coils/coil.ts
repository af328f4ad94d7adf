import type { ScheduleInput } from '../../building/calendar/schedules.ts';
import type { Scheduled } from '../../building/calendar/timetable.ts';
import type { Curve } from '../../physics/numerics/curves.ts';
import { clamp } from '../../physics/numerics/interpolation.ts';
import type { Air } from '../air/air.ts';
import { COIL_FACE } from '../parts/own-faces.ts';
import { OwnCoil } from './own-coil.ts';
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
  /** Set where the rules of `sizing` state the duty. A coil then comes as near to it as it can. */
  readonly stated?: {
    readonly leavingHumidityRatio: number;
    /** What a water coil must pass, W, if not all that the air takes. */
    readonly load?: number;
    /** Of a fan, which a cooling coil must take out too, W. */
    readonly fanHeat?: number;
  };
  /** Rated, of the cooling coil beside it, W. */
  readonly coolingCapacity?: number;
  /** The most air that passes it, kg/s, where that is more than the duty's. */
  readonly unitFlow?: number;
}

export const HEATS = 1;
export const COOLS = -1;

/** A coil ignores a smaller miss, K, lest rounding light a burner or start a pump. */
const DEAD_BAND = 1e-6;

/** The sensible heat that a duty asks of a heating coil, W. */
export function heatOf({ entering, leavingTemperature }: CoilDuty): number {
  return Math.max(-entering.heatAbove(leavingTemperature), 0);
}

/** No cycling wastes more than this leaves of the output. */
const LEAST_CYCLING_FACTOR = 0.7;

/** The share of the time for a part load, given the curve of output over steady output. */
export function runFractionBy(curve: Curve, partLoad: number): number {
  return Math.min(partLoad / clamp(curve.at(partLoad), LEAST_CYCLING_FACTOR, 1), 1);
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
  /** The highest of its speeds that it may use, counted from 0. Below that it is off. */
  topSpeed = Infinity;
  /** The share of a change in the entering humidity that reaches the outlet. */
  humidityBypass = 1;
  protected readonly place: PartPlace;
  protected readonly services: Services;
  private readonly direction: number;
  private readonly availability: Scheduled;
  private readonly heatReading: Tally;
  private readonly condensateReading: Tally | undefined;
  private readonly own: OwnCoil | undefined;

  constructor(direction: number, schedule: ScheduleInput, place: PartPlace) {
    this.place = place;
    this.services = place.services;
    this.direction = direction;
    this.availability = place.schedule(schedule);
    const part = place.own(COIL_FACE);
    this.own =
      part && new OwnCoil(part, place.services, direction === COOLS ? 'cooling' : 'heating');
    this.heatReading = place.reading('coilHeat');
    this.condensateReading = direction === COOLS ? place.reading('condensate') : undefined;
  }

  get isAvailable(): boolean {
    return this.availability.value >= 0.5;
  }

  get hasStages(): boolean {
    return false;
  }

  /** W; NaN for a coil that has no rating. */
  get ratedCapacity(): number {
    return NaN;
  }

  abstract size(duty: CoilDuty): void;

  /** Takes the air as near to `target` as it can, °C. A target of NaN leaves it off. */
  run(air: Air, target: number): void {
    this.heat = this.condensate = 0;
    this.humidityBypass = 1;
    this.own?.enter(air);
    const isCalledFor = this.direction * (target - air.temperature) > DEAD_BAND;
    if (!(isCalledFor && air.massFlow > 0 && this.topSpeed >= 0 && this.isAvailable)) return;
    const enthalpy = air.enthalpy();
    const { humidityRatio } = air;
    this.treat(air, target);
    this.own?.correct(air, target, this.direction);
    this.heat = air.massFlow * (air.enthalpy() - enthalpy);
    this.condensate = air.massFlow * (humidityRatio - air.humidityRatio);
  }

  /** Books the last `run`, during which the fan ran for a share `duty` of the step. */
  account(duty: number): void {
    if (this.own) this.own.account(duty, () => this.book(duty));
    else this.book(duty);
  }

  private book(duty: number): void {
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
