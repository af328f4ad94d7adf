import type { Air } from '../../air/air.ts';
import { coolingCoilOf, heatingCoilOf } from '../../coils/choose.ts';
import type { Coil } from '../../coils/coil.ts';
import { EvaporativeCooler } from '../../parts/evaporative-cooler.ts';
import { Fan } from '../../parts/fan.ts';
import { Humidifier } from '../../parts/humidifier.ts';
import type { PartPlace } from '../../parts/place.ts';
import { RatedCore } from '../../parts/rated-core.ts';
import { HeatRecovery } from '../../parts/recovery.ts';
import type { PartInput } from '../schema/parts.ts';
import type { Duties } from '../sizing/loop-duties.ts';
import { Aim } from './aim.ts';
import type { AirPart, Call } from './air-part.ts';
import {
  coolerPart,
  CoolingPart,
  FanPart,
  HeatingPart,
  humidifierPart,
  ratedCorePart,
  recoveryPart,
} from './in-line-parts.ts';

/** A part as it is given, with the places of the entry and of the part's own keys. */
export interface Entry {
  readonly given: PartInput;
  readonly entryPlace: PartPlace;
  readonly place: PartPlace;
  /** Whether it follows the others in the results, wherever it stands. */
  readonly isListedLast?: boolean;
}

/** Parts in the order of the air, each with the set point of its outlet. */
export class PartList {
  readonly fans: FanPart[] = [];
  readonly coolingParts: CoolingPart[] = [];
  readonly heatingParts: HeatingPart[] = [];
  cooler: EvaporativeCooler | undefined;
  humidifier: Humidifier | undefined;
  /** The first coils that follow the loop's set point. */
  readonly cooling: Coil | undefined;
  readonly heating: Coil | undefined;
  readonly backup: Coil | undefined;
  private readonly parts: readonly AirPart[];
  private readonly aims: readonly Aim[];
  /** By part, what those after it add, K. */
  private readonly rises: Float64Array;

  constructor(entries: readonly Entry[], isInOutdoorAir = false) {
    this.aims = entries.map(({ given, entryPlace }) => new Aim(given, entryPlace, isInOutdoorAir));
    const inResults = entries.toSorted(
      (a, b) => Number(a.isListedLast ?? 0) - Number(b.isListedLast ?? 0),
    );
    const built = new Map(
      inResults.map((it) => [it, this.build(it, this.aims[entries.indexOf(it)])]),
    );
    this.parts = entries.map((entry) => built.get(entry)!);
    this.rises = new Float64Array(entries.length);
    const led = this.heatingParts.filter(({ own }) => own === undefined);
    this.cooling = this.coolingParts.find(({ own }) => own === undefined)?.coil;
    this.heating = led.find(({ isBackup }) => !isBackup)?.coil;
    this.backup = led.find(({ isBackup }) => isBackup)?.coil;
  }

  /** Cooling coils come first, since a heat pump may be sized to match one. */
  size({ cooling, heating }: Duties): void {
    for (const part of this.coolingParts) part.size({ cooling, heating });
    const coolingCapacity = this.coolingParts[0]?.coil.ratedCapacity;
    const duties = { cooling, heating: { ...heating, coolingCapacity } };
    for (const part of this.parts) if (!(part instanceof CoolingPart)) part.size(duties);
  }

  /** Turns the fans, and returns what all of them add, K. */
  foresee(call: Call, beyond = 0): number {
    const { parts, rises } = this;
    let rise = beyond;
    for (let i = parts.length - 1; i >= 0; i--) {
      rises[i] = rise;
      rise += parts[i].rise?.(call) ?? 0;
    }
    return rise;
  }

  run(air: Air, call: Call): void {
    const { parts, aims, rises } = this;
    call.resting = NaN;
    for (let i = 0; i < parts.length; i++)
      parts[i].run(air, aims[i].targetOf(call, rises[i]), call);
  }

  account(duty: number): void {
    for (let i = 0; i < this.parts.length; i++) this.parts[i].account(duty);
  }

  private build({ given, place }: Entry, { range }: Aim): AirPart {
    const { services } = place;
    const { fan, cooler, coolingCoil, heatingCoil, backupCoil, humidifier, recovery } = given;
    const listed = <Part>(list: Part[], part: Part): Part => list[list.push(part) - 1];
    if (fan) return listed(this.fans, new FanPart(new Fan(fan, place)));
    if (cooler) return coolerPart((this.cooler = new EvaporativeCooler(cooler, place)));
    if (humidifier) return humidifierPart((this.humidifier = new Humidifier(humidifier, place)));
    if (recovery?.use === 'recovery/rated') return ratedCorePart(new RatedCore(recovery, place));
    if (recovery) return recoveryPart(new HeatRecovery(recovery, place));
    if (coolingCoil)
      return listed(
        this.coolingParts,
        new CoolingPart(coolingCoilOf(coolingCoil, place), range?.[0], services),
      );
    const role = { ...given, own: range?.[1], isBackup: backupCoil !== undefined };
    return listed(
      this.heatingParts,
      new HeatingPart(heatingCoilOf((heatingCoil ?? backupCoil)!, place), role, services),
    );
  }
}
