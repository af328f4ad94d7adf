import { sumOver } from '../../../../src/component/index.ts';
import type { Scheduled } from '../../../building/calendar/timetable.ts';
import { RATING_DENSITY } from '../../../physics/air/densities.ts';
import { DRY_AIR_SPECIFIC_HEAT } from '../../../physics/air/psychrometrics.ts';
import { quickWetBulb } from '../../../physics/air/saturation-line.ts';
import { resolveCurve, type Curve, type CurveInput } from '../../../physics/numerics/curves.ts';
import { between } from '../../../physics/numerics/interpolation.ts';
import { runFractionBy } from '../../coils/coil.ts';
import { Defrost } from '../../coils/defrost.ts';
import type { PartPlace } from '../../parts/place.ts';
import type { Tally } from '../../parts/readings.ts';
import type { RefrigerantLine } from '../../parts/refrigerant.ts';
import type { Services } from '../../parts/services.ts';
import type { Size } from '../../parts/size.ts';
import type { Thermostat, ZoneBook } from '../../parts/zone-book.ts';
import type { OutdoorUnitInput } from '../schema/outdoor-unit.ts';
import type { System } from './system.ts';

type Duty = 'heating' | 'cooling';
type ModeInput = OutdoorUnitInput[Duty];
type ByTemperature = (indoor: number, outdoor: number) => number;

/** The air at the coils and outdoors, °C. */
const RATINGS = { cooling: [19.4, 35], heating: [21.1, 6.1] };
/** The usual curves reach this far beyond full load. */
const MOST_LOAD = 1.5;
/** A smaller miss of a set point is no call, K. */
const TOLERANCE = 0.05;

function byTemperature(
  given: ModeInput['inputCurves'],
  duty: Duty,
  { path }: PartPlace,
): ByTemperature {
  const variables = RATINGS[duty].map((rated) => ({ kind: 'temperature', rated }) as const);
  const [cool, boundary, warm] = (['curve', 'boundary', 'warmCurve'] as const).map((key) => {
    const curve: CurveInput | undefined = given?.[key];
    const keys = Array.isArray(curve) ? { coefficients: curve } : curve;
    return keys && resolveCurve({ ...keys, scaled: false }, variables, [...path, key]);
  });
  return (indoor, outdoor) =>
    (warm && boundary && outdoor > boundary.at(indoor) ? warm : cool)?.at(indoor, outdoor) ?? 1;
}

class Mode {
  readonly given: ModeInput;
  readonly line: RefrigerantLine;
  readonly meter: Tally;
  readonly rating: Size;
  readonly capacity: ByTemperature;
  readonly input: ByTemperature;
  readonly curves: Record<'partLoad' | 'overload' | 'combination' | 'cycling', Curve | undefined>;
  /** What more coils than it is rated for draw from it, as a multiple. */
  combination = 1;

  constructor(given: ModeInput, duty: Duty, name: string, unit: PartPlace) {
    const place = unit.at(duty);
    this.given = given;
    this.line = unit.services.refrigerant(name)[duty];
    this.meter = unit.services.meter('electricity', duty);
    this.rating = unit.size(`${duty} capacity`, 'W', given.capacity);
    this.capacity = byTemperature(given.capacityCurves, duty, place.at('capacityCurves'));
    this.input = byTemperature(given.inputCurves, duty, place.at('inputCurves'));
    this.curves = {
      partLoad: place.curve(given.partLoadCurve, 'partLoadCurve'),
      overload: place.curve(given.overloadCurve, 'overloadCurve'),
      combination: place.curve(given.combinationCurve, 'combinationCurve'),
      cycling: place.curve(given.cyclingCurve, 'cyclingCurve'),
    };
  }

  size(): void {
    const connected = sumOver(this.line.coils, ({ ratedCapacity }) => ratedCapacity);
    const rating = this.rating.fit(connected);
    this.combination = Math.max(this.curves.combination?.at(connected / rating) || 1, 1);
  }
}

/**
 * The outdoor unit of a variable refrigerant flow, by the system curves of Raustad (2013): its power
 * is (Q₀/COP)·capFT·eirFT·eirFPLR·RTF, at the coils' load-weighted air. It steps after its coils.
 */
export class OutdoorUnit implements System {
  private readonly given: OutdoorUnitInput;
  private readonly services: Services;
  private readonly zones: readonly Thermostat[];
  private readonly schedule: Scheduled;
  private readonly heating: Mode;
  private readonly cooling: Mode;
  private readonly defrost: Defrost | undefined;
  private readonly overloadWarning: string;
  /** The heat that its zones needed in the last step, W. */
  private readonly need: Float64Array;

  constructor(given: OutdoorUnitInput, zones: ZoneBook, place: PartPlace) {
    const { services, name } = place;
    this.given = given;
    this.services = services;
    this.zones = [...given.zones.keys()].map((zone) =>
      zones.control(zone, [...place.path, 'zones', zone]),
    );
    this.schedule = place.schedule(given.schedule);
    this.heating = new Mode(given.heating, 'heating', name, place);
    this.cooling = new Mode(given.cooling, 'cooling', name, place);
    for (const mode of [this.heating, this.cooling]) mode.line.isOpen = () => this.isOpen(mode);
    this.defrost = given.defrost && new Defrost(given.defrost, place.at('defrost'));
    this.overloadWarning = `The coils of "${name}" draw far more than its capacity, which does not hold them back. Give it more.`;
    this.need = services.memory
      .within('outdoorUnit', name)
      .state('need', { unit: 'W', committed: true });
  }

  size(): void {
    this.cooling.size();
    this.heating.size();
  }

  offer(): void {}

  step(): void {
    const { given, heating, cooling } = this;
    const [heat, cold] = [heating.line.load.value, cooling.line.load.value];
    const leading = heat > cold || (cold === 0 && !this.isOpen(cooling)) ? heating : cooling;
    const isRecovering = given.recovery !== undefined && heat > 0 && cold > 0;
    const { partLoad, running } = this.run(leading, isRecovering ? given.recovery : undefined);
    if (!isRecovering) this.run(leading === heating ? cooling : heating);
    const { crankcaseHeater: heater, terminalPower } = given;
    const isWarmed = heater && this.services.outdoor.temperature < heater.below;
    heating.meter.value += isWarmed ? heater.power * (1 - running) : 0;
    leading.meter.value += between(...terminalPower, Math.min(partLoad, 1));
  }

  /** Sums the zones' efforts, and the heat that would bring their air to its set points. */
  commit(): void {
    this.need[0] = sumOver(this.zones, ({ described, air: { air }, control }) => {
      const [cold, warm] = [
        control.heatingSetPoint - air.temperature,
        air.temperature - control.coolingSetPoint,
      ];
      const miss = cold > TOLERANCE ? cold : warm > TOLERANCE ? -warm : 0;
      const inertia =
        (RATING_DENSITY * DRY_AIR_SPECIFIC_HEAT * described.volume) / this.services.seconds;
      return control.effort + inertia * miss;
    });
  }

  /** After a step with no need of either kind, both may be served. */
  private isOpen(mode: Mode): boolean {
    const { heating, cooling, need } = this;
    const { temperature } = this.services.outdoor;
    const mayRun = ({ given }: Mode): boolean =>
      temperature >= given.lowest && temperature <= given.highest;
    if (this.schedule.value < 0.5 || !mayRun(mode)) return false;
    if (this.given.recovery || !mayRun(mode === heating ? cooling : heating)) return true;
    return mode === heating ? need[0] >= 0 : need[0] <= 0;
  }

  /** Books the power of one duty. */
  private run(
    mode: Mode,
    recovery = { capacity: 1, input: 1 },
  ): { partLoad: number; running: number } {
    const { line, curves, rating, given } = mode;
    if (!(line.load.value > 0 && rating.value > 0)) return { partLoad: 0, running: 0 };
    const { outdoor, pressure } = this.services;
    const isHeating = mode === this.heating;
    const indoor = line.weighted.value / line.load.value;
    const source =
      isHeating && this.given.heatsByWetBulb
        ? quickWetBulb(outdoor, pressure)
        : outdoor.temperature;
    const frost = isHeating ? this.defrost : undefined;
    frost?.update(this.zones[0].air.air, rating.value);
    const steady = rating.value * Math.max(mode.capacity(indoor, source), 0.01);
    const most = steady * mode.combination * recovery.capacity * (frost?.capacityFactor ?? 1);
    const partLoad = (line.load.value / given.piping + (frost?.load ?? 0)) / most;
    if (partLoad > MOST_LOAD) this.services.warning = this.overloadWarning;
    const turning = Math.max(partLoad, this.given.minimumLoad);
    const running = curves.cycling
      ? runFractionBy(curves.cycling, partLoad / turning)
      : partLoad / turning;
    const share = (turning > 1 ? curves.overload : curves.partLoad)?.at(turning) ?? turning;
    const input =
      Math.max(mode.input(indoor, source), 0) * recovery.input * (frost?.powerFactor ?? 1);
    mode.meter.value += running * ((steady * input * share) / given.cop + (frost?.power ?? 0));
    return { partLoad, running };
  }
}
