import { InputError, type DataPath, type Memory } from '../../../src/component/index.ts';
import type { Scheduled } from '../../building/calendar/timetable.ts';
import { requireOneOf } from '../../building/names.ts';
import type { ZoneContact } from '../../building/zone-contacts.ts';
import { WATER_DENSITY } from '../../physics/air/densities.ts';
import { WATER_SPECIFIC_HEAT } from '../../physics/air/psychrometrics.ts';
import { RATIO, resolveCurve, type Curve } from '../../physics/numerics/curves.ts';
import { findRoot } from '../../physics/numerics/roots.ts';
import type { Meter } from '../account.ts';
import { airTemperature, waterTemperature } from '../plant-room.ts';
import { Pump, USUAL_CIRCULATION_TIME } from '../pump.ts';
import { NO_LOSSES, type HeaterInput, type ModeInput } from './heater-schema.ts';
import type { ServiceSite, SupplyLoop } from './site.ts';
import type { Tap } from './tap.ts';

/** A recovery runs from 58 to 135 °F. */
const [RECOVERY_START, RECOVERY_END] = [14.44, 57.22];
/** Even a heater without a tank holds this much water, m³. */
const LEAST_VOLUME = 1e-5;
/** Below any water or air, °C. */
const COLDEST = -101;
const LEAST_PART_LOAD_FACTOR = 0.1;

interface Mode extends ModeInput {
  readonly meter: Meter | undefined;
}

/**
 * A well-mixed tank at T, advanced by implicit Euler and averaged over its burner's cycles:
 *
 *     C·(T − T₀)/h = Q_burner + Q_source + Q_pump − Q_taps(T) + Σ r·(parasitic heat − UA·(T − T_around))
 *
 * The sum is over firing, for the share r of the step, and idling. A burner that cycles holds the
 * middle of its dead band, which is the mean of the true swing.
 */
export class WaterHeater {
  readonly name: string;
  /** m³ and W */
  readonly volume: number;
  readonly capacity: number;
  private readonly given: HeaterInput;
  private readonly path: DataPath;
  private readonly site: ServiceSite;
  private readonly taps: readonly Tap[];
  private readonly state: Float64Array;
  private readonly zone: ZoneContact | undefined;
  private readonly setPoint: Scheduled;
  private readonly surroundings: Scheduled;
  private readonly idle: Mode;
  private readonly firing: Mode;
  private readonly burner: Meter;
  private readonly partLoadFactor: Curve | undefined;
  private readonly pump: Pump | undefined;
  private readonly source: SupplyLoop | undefined;
  /** kg/s */
  private sourceFlow = 0;
  /** Of the present step, °C and W. */
  private around = NaN;
  private pumpHeat = 0;

  constructor(
    given: HeaterInput,
    taps: readonly Tap[],
    site: ServiceSite,
    { path, name, memory }: { path: DataPath; name: string; memory: Memory },
  ) {
    requireOneOf(given, ['volume', 'storageTime'], path);
    requireOneOf(given, ['capacity', 'recoveryTime'], path);
    if (given.zone !== undefined && given.outdoors) {
      throw new InputError('cannot go with zone. Keep one.', { path: [...path, 'outdoors'] });
    }
    const { account, timetable } = site.room;
    const { storageTime = 0, recoveryTime = Infinity, idle = NO_LOSSES, firing = idle } = given;
    const peakFlow = taps.reduce((sum, tap) => sum + tap.peakFlow, 0);
    const modeOf = (mode: ModeInput): Mode => ({
      ...mode,
      meter: mode.parasiticPower
        ? account.addMeter(mode.parasiticFuel ?? given.fuel, 'waterHeating')
        : undefined,
    });
    this.name = name;
    this.given = given;
    this.path = path;
    this.site = site;
    this.taps = taps;
    this.volume = Math.max(given.volume ?? (storageTime * peakFlow) / WATER_DENSITY, LEAST_VOLUME);
    this.capacity =
      given.capacity ?? (this.heatCapacity() * (RECOVERY_END - RECOVERY_START)) / recoveryTime;
    this.state = memory.state('tank', { unit: 'degC', initial: RECOVERY_END });
    this.zone =
      given.zone === undefined ? undefined : site.zones.add(given.zone, [...path, 'zone']);
    this.setPoint = timetable.add(given.setPoint, [...path, 'setPoint'], {
      value: waterTemperature,
      off: 0,
    });
    this.surroundings = timetable.add(
      given.surroundingTemperature,
      [...path, 'surroundingTemperature'],
      { value: airTemperature, off: 20 },
    );
    this.burner = account.addMeter(given.fuel, 'waterHeating');
    this.idle = modeOf(idle);
    this.firing = modeOf(firing);
    this.partLoadFactor =
      given.partLoadFactor &&
      resolveCurve(given.partLoadFactor, [RATIO], [...path, 'partLoadFactor']);
    this.pump =
      given.pump && new Pump(given.pump, USUAL_CIRCULATION_TIME, account, [...path, 'pump']);
    this.pump?.size(peakFlow);
    this.source = given.source && site.drawOn(given.source.loop, 0);
  }

  get temperature(): number {
    return this.state[0];
  }

  /** Settles the flow of its source, for a loop whose design water is at this temperature. */
  sizeSource(supplyOf: (loop: string) => number | undefined): void {
    const { source } = this.given;
    if (!source || !this.source) return;
    const supply = supplyOf(source.loop) ?? NaN;
    const changes = Math.log((supply - RECOVERY_START) / (supply - RECOVERY_END));
    if (source.flow === undefined && !(supply > RECOVERY_END)) {
      const fault = `is missing, and only a loop above ${RECOVERY_END} °C can size it. Give it.`;
      throw new InputError(fault, { path: [...this.path, 'source', 'flow'] });
    }
    const flow =
      source.flow ?? (changes * this.volume) / source.recoveryTime / source.effectiveness;
    this.sourceFlow = flow * WATER_DENSITY;
    this.source.designFlow += this.sourceFlow;
  }

  /** The timetable is at the first step. */
  restart(): void {
    this.state[0] = this.target();
  }

  step(): void {
    const { given, site, taps, pump, capacity, source } = this;
    this.around =
      this.zone?.temperature ??
      (given.outdoors ? site.outdoorTemperature : this.surroundings.value);
    if (pump) {
      let asked = 0;
      for (let i = 0; i < taps.length; i++) asked += taps[i].hotFlow(this.temperature);
      this.pumpHeat = pump.carry(pump.flowFor(asked));
    }
    let temperature = this.target();
    const need = this.needAt(temperature);
    const extra = this.gainOf(this.firing, temperature) - this.gainOf(this.idle, temperature);
    let fromSource = Math.min(Math.max(need, 0), this.sourceHeatAt(temperature));
    let [burnt, firing, vented] = [0, 0, 0];
    if (need < 0) {
      const hottest = given.maximumTemperature;
      vented = Math.max(-this.needAt(hottest), 0);
      temperature = vented > 0 ? hottest : findRoot(this.needAt, temperature, hottest);
    } else if (need - fromSource > (capacity > 0 ? Math.max(capacity + extra, 0) : 0)) {
      [burnt, firing] = [capacity, capacity > 0 ? 1 : 0];
      temperature = findRoot(this.shortfallAt, COLDEST, temperature);
      fromSource = this.sourceHeatAt(temperature);
    } else if (need > fromSource) {
      const least = Math.min(given.minimumCapacity ?? capacity, capacity);
      firing = least + extra > 0 ? Math.min((need - fromSource) / (least + extra), 1) : 1;
      burnt = need - fromSource - firing * extra;
    }
    if (source && fromSource > 0) {
      const open = this.sourceHeatAt(temperature);
      source.heat -= fromSource;
      source.massFlow += (this.sourceFlow * fromSource) / open;
      if (fromSource >= open) source.conductance += open / (source.temperature - temperature);
    }
    this.state[0] = temperature;
    this.charge(burnt, firing, vented);
    for (let i = 0; i < taps.length; i++) taps[i].giveToZone(temperature);
  }

  private charge(burnt: number, share: number, vented: number): void {
    const { idle, firing, zone } = this;
    const factor = burnt > 0 ? (this.partLoadFactor?.at(burnt / this.capacity) ?? 1) : 1;
    this.burner.power = burnt / (this.given.efficiency * Math.max(factor, LEAST_PART_LOAD_FACTOR));
    if (idle.meter) idle.meter.power = (1 - share) * idle.parasiticPower;
    if (firing.meter) firing.meter.power = share * firing.parasiticPower;
    if (!zone) return;
    const conductance =
      (1 - share) * idle.lossConductance * idle.lossToZone +
      share * firing.lossConductance * firing.lossToZone;
    zone.heat += conductance * (this.temperature - this.around) + vented;
  }

  private target(): number {
    const { minimumCapacity, deadBand, maximumTemperature } = this.given;
    const setPoint = Math.min(this.setPoint.value, maximumTemperature);
    return minimumCapacity === undefined ? setPoint - deadBand / 2 : setPoint;
  }

  private heatCapacity(): number {
    return this.volume * WATER_DENSITY * WATER_SPECIFIC_HEAT;
  }

  private gainOf(mode: Mode, temperature: number): number {
    return (
      mode.parasiticPower * mode.parasiticToTank -
      mode.lossConductance * (temperature - this.around)
    );
  }

  /** The most that the source can give. */
  private sourceHeatAt(temperature: number): number {
    const { source } = this;
    if (!source) return 0;
    const rate = this.given.source!.effectiveness * this.sourceFlow * WATER_SPECIFIC_HEAT;
    return rate * Math.max(source.temperature - temperature, 0);
  }

  /** The heat that would end the step at this temperature, with the losses of idling. */
  private readonly needAt = (temperature: number): number => {
    const { taps } = this;
    let need = (this.heatCapacity() * (temperature - this.state[0])) / this.site.room.seconds;
    for (let i = 0; i < taps.length; i++) need += taps[i].heatFrom(temperature);
    return need - this.pumpHeat - this.gainOf(this.idle, temperature);
  };

  private readonly shortfallAt = (temperature: number): number => {
    const extra = this.gainOf(this.firing, temperature) - this.gainOf(this.idle, temperature);
    const own = this.capacity > 0 ? Math.max(this.capacity + extra, 0) : 0;
    return this.needAt(temperature) - own - this.sourceHeatAt(temperature);
  };
}
