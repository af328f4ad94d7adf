import type { Air } from '../air/air.ts';
import { coolingCoilOf, heatingCoilOf } from '../coils/choose.ts';
import type { Coil, CoilDuty } from '../coils/coil.ts';
import { EvaporativeCooler } from '../parts/evaporative-cooler.ts';
import type { PartPlace } from '../parts/place.ts';
import type { HandlerInput } from './schema.ts';

/** No coil is asked to dry the air by cooling it below this, °C. */
const COLDEST_DRYING = 5;

/** What follows the mixing box, in order: preheat, a cooler or a cooling coil, heating and its backup. */
export class CoilBank {
  readonly cooling: Coil | undefined;
  readonly heating: Coil | undefined;
  readonly cooler: EvaporativeCooler | undefined;
  /** Whether the cooler works in place of the cooling coil. */
  isEvaporating = false;
  private isBackupOff = false;
  private readonly preheat: Coil | undefined;
  private readonly preheatTemperature: number;
  private readonly backup: Coil | undefined;

  constructor(
    { preheat, cooler, coolingCoil, heatingCoil, backupCoil }: HandlerInput,
    place: PartPlace,
  ) {
    const preheatPlace = place.at('preheat').at('coil').renamed(`${place.name}/preheat`);
    this.preheat = preheat && heatingCoilOf(preheat.coil, preheatPlace);
    this.preheatTemperature = preheat?.temperature ?? -Infinity;
    this.cooler = cooler && new EvaporativeCooler(cooler, place.at('cooler'));
    this.cooling = coolingCoil && coolingCoilOf(coolingCoil, place.at('coolingCoil'));
    this.heating = heatingCoil && heatingCoilOf(heatingCoil, place.at('heatingCoil'));
    this.backup = backupCoil && heatingCoilOf(backupCoil, place.at('backupCoil'));
  }

  get canHeat(): boolean {
    return this.heating !== undefined || this.backup !== undefined;
  }

  /** Whether a second stage can add to the first: a backup coil, or a compressor's high speed. */
  hasStages(isCooling: boolean): boolean {
    if (isCooling) return !this.isEvaporating && this.cooling?.hasStages === true;
    return this.heating !== undefined && this.backup !== undefined;
  }

  /** Keeps the second stage of heating or of cooling off, or frees both. */
  holdLow(isHeld: boolean, isCooling = false): void {
    this.isBackupOff = isHeld && !isCooling;
    if (this.cooling) this.cooling.isHeldLow = isHeld && isCooling;
  }

  size(cooling: CoilDuty, heating: CoilDuty): void {
    const { entering } = heating;
    this.cooling?.size(cooling);
    this.preheat?.size({ ...heating, leavingTemperature: this.preheatTemperature });
    entering.temperature = Math.max(entering.temperature, this.preheatTemperature);
    this.heating?.size(heating);
    this.backup?.size(heating);
  }

  /** Brings the air towards `target` in °C, or leaves it be if that is NaN. `overcooling` dries it. */
  run(air: Air, target: number, overcooling: number): void {
    this.preheat?.run(air, this.preheatTemperature);
    this.cooler?.run(air, this.isEvaporating ? target : NaN);
    const wanted = Number.isNaN(target) ? air.temperature : target;
    const drying = Math.max(Math.min(wanted, air.temperature) - overcooling, COLDEST_DRYING);
    this.cooling?.run(
      air,
      this.isEvaporating ? NaN : overcooling > 0 ? Math.min(wanted, drying) : wanted,
    );
    this.heating?.run(air, wanted);
    this.backup?.run(air, this.isBackupOff ? NaN : wanted);
  }

  account(duty: number): void {
    this.preheat?.account(duty);
    this.cooler?.account(duty);
    this.cooling?.account(duty);
    this.heating?.account(duty);
    this.backup?.account(duty);
  }
}
