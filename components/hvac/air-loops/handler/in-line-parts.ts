/** Each kind of part, as an entry of a loop's list. */
import { approximateDewPoint } from '../../../physics/air/saturation-line.ts';
import { Air } from '../../air/air.ts';
import type { Coil } from '../../coils/coil.ts';
import type { EvaporativeCooler } from '../../parts/evaporative-cooler.ts';
import type { Fan } from '../../parts/fan.ts';
import type { Humidifier } from '../../parts/humidifier.ts';
import type { RatedCore } from '../../parts/rated-core.ts';
import type { HeatRecovery } from '../../parts/recovery.ts';
import type { Services } from '../../parts/services.ts';
import type { Duties } from '../sizing/loop-duties.ts';
import type { AirPart, Call } from './air-part.ts';

/** No coil is asked to dry the air by cooling it below this, °C. */
const COLDEST_DRYING = 5;
/** Each brings the air as far above the wanted dew point as it left the last above its own. */
const DRYING_PASSES = 3;

export class FanPart implements AirPart {
  readonly fan: Fan;
  readonly inlet = new Air();

  constructor(fan: Fan) {
    this.fan = fan;
  }

  /** The handler sizes its fans first, as the coils' duties depend on them. */
  size(): void {}

  rise({ massFlow, density, staticPressure, specificHeat }: Call): number {
    this.fan.turn(massFlow / density, staticPressure);
    return massFlow > 0 ? this.fan.heat / (massFlow * specificHeat) : 0;
  }

  run(air: Air): void {
    this.inlet.draw(air, air.massFlow);
    air.warm(this.fan.heat);
  }

  account(duty: number): void {
    this.fan.account(duty);
  }
}

export class CoolingPart implements AirPart {
  readonly coil: Coil;
  /** The coldest of its own set point, °C. Undefined if it follows the loop's. */
  readonly own: number | undefined;
  private readonly services: Services;

  constructor(coil: Coil, own: number | undefined, services: Services) {
    this.coil = coil;
    this.own = own;
    this.services = services;
  }

  size({ cooling }: Duties): void {
    const isOwn = this.own !== undefined && !cooling.stated;
    this.coil.size(isOwn ? { ...cooling, leavingTemperature: this.own! } : cooling);
  }

  run(air: Air, target: number, call: Call): void {
    const { coil } = this;
    const { temperature, humidityRatio } = air;
    const wanted = Number.isNaN(target) ? (call.resting = temperature) : target;
    const drying = Math.max(Math.min(wanted, temperature) - call.overcooling, COLDEST_DRYING);
    if (this.own === undefined) coil.topSpeed = call.coolingSpeed;
    coil.run(
      air,
      call.isEvaporating ? NaN : call.overcooling > 0 ? Math.min(wanted, drying) : wanted,
    );
    if (!(air.humidityRatio > call.wettest)) return;
    const { pressure } = this.services;
    const dewPoint = approximateDewPoint(call.wettest, pressure);
    let approach = 0;
    for (let pass = 0; pass < DRYING_PASSES; pass++) {
      const colder = Math.min(wanted, Math.max(dewPoint + approach, COLDEST_DRYING));
      coil.run(air.set(air.massFlow, temperature, humidityRatio), colder);
      if (air.temperature > colder + 1e-3) return;
      approach = air.temperature - approximateDewPoint(air.humidityRatio, pressure);
    }
  }

  account(duty: number): void {
    this.coil.account(duty);
  }
}

interface HeatingRole {
  /** The warmest of its own set point, °C. Undefined if it follows the loop's. */
  readonly own?: number;
  readonly isBackup?: boolean;
  readonly maximumTemperature?: number;
  readonly maximumOutdoorTemperature?: number;
}

export class HeatingPart implements AirPart {
  readonly coil: Coil;
  readonly own: number | undefined;
  readonly isBackup: boolean;
  private readonly warmest: number;
  private readonly warmestWeather: number;
  private readonly services: Services;

  constructor(coil: Coil, role: HeatingRole, services: Services) {
    this.coil = coil;
    this.own = role.own;
    this.isBackup = role.isBackup ?? false;
    this.warmest = role.maximumTemperature ?? Infinity;
    this.warmestWeather = role.maximumOutdoorTemperature ?? Infinity;
    this.services = services;
  }

  size({ heating }: Duties): void {
    const { own } = this;
    if (own === undefined || heating.stated) return this.coil.size(heating);
    this.coil.size({ ...heating, leavingTemperature: own });
    heating.entering.temperature = Math.max(heating.entering.temperature, own);
  }

  run(air: Air, target: number, call: Call): void {
    const isOff =
      (this.isBackup && call.isBackupOff) ||
      this.services.outdoor.temperature > this.warmestWeather;
    const wanted = Number.isNaN(target) ? call.resting : target;
    this.coil.run(air, isOff ? NaN : Math.min(wanted, this.warmest));
  }

  account(duty: number): void {
    this.coil.account(duty);
  }
}

export function coolerPart(cooler: EvaporativeCooler): AirPart {
  return {
    size() {},
    run: (air, target, call) =>
      cooler.run(air, call.isEvaporating ? target : NaN, call.evaporationLimit),
    account: (duty) => cooler.account(duty),
  };
}

export function humidifierPart(humidifier: Humidifier): AirPart {
  return {
    size() {},
    run: (air, _, call) =>
      humidifier.run(air, Math.max(call.steam, air.massFlow * (call.driest - air.humidityRatio))),
    account: (duty) => humidifier.account(duty),
  };
}

export function recoveryPart(core: HeatRecovery): AirPart {
  return {
    size() {},
    run: (air, target, call) =>
      core.run(air, call.relief, Number.isNaN(target) ? Infinity : target),
    account: (duty) => core.account(duty),
  };
}

export function ratedCorePart(core: RatedCore): AirPart {
  const { bypass } = core.given;
  return {
    size: ({ heating }) => core.size(heating.entering.massFlow),
    run(air, target, { relief, isUnlocked, isEconomizing }) {
      const isStopped =
        bypass === 'unlocked' ? isUnlocked : bypass === 'economizing' && isEconomizing;
      core.run(air, relief, target, isStopped);
    },
    account: (duty) => core.account(duty),
  };
}
