import { RATING_DENSITY } from '../../../physics/air/densities.ts';
import { specificHeat } from '../../../physics/air/psychrometrics.ts';
import { Air } from '../../air/air.ts';
import type { Fan } from '../../parts/fan.ts';
import type { PartPlace } from '../../parts/place.ts';
import type { Tally } from '../../parts/readings.ts';
import { DESIGN_HUMIDITY } from '../../parts/room-design.ts';
import type { Services } from '../../parts/services.ts';
import type { ZoneBook } from '../../parts/zone-book.ts';
import type { HandlerInput } from '../schema/handler.ts';
import { USUAL_COOL_AIR } from '../sizing/design-air.ts';
import type { Design } from '../sizing/design.ts';
import type { LoopDesign } from '../sizing/loop-duties.ts';
import { Aim } from './aim.ts';
import { Call } from './air-part.ts';
import { humidityControlOf, type HumidityControl } from './humidity-control.ts';
import { Intake } from './intake.ts';
import { layoutOfHandler } from './layout.ts';
import { Operation } from './operation.ts';
import { PartList } from './part-list.ts';
import { nodesOf, type Room } from './room.ts';
import { Ventilation } from './ventilation.ts';

const [DENSITY, HUMIDITY_RATIO] = [0, 1];

const READINGS = [
  'fanFlow',
  'outdoorFlow',
  'returnTemperature',
  'mixedTemperature',
  'mixedHumidityRatio',
  'fanInletTemperature',
  'supplyTemperature',
  'supplyHumidityRatio',
] as const;

type Readings = Record<(typeof READINGS)[number], Tally>;

/** What the mixing box and the fan of an air handler are sized to. */
interface HandlerDesign {
  /** Outdoor air after its own coils, at its least flow. */
  readonly summer: Air;
  readonly winter: Air;
  /** Across the supply fans, K. */
  readonly fanRise: number;
}

/**
 * An air handler: fans in the return air, the intake, and a list of parts. One pass solves it, since
 * the density and humidity at the supply fan's inlet, on which the fan's heat and so the coils' target
 * depend a little, are taken from the last step in which it ran.
 */
export class AirHandler {
  readonly operation: Operation;
  readonly ventilation: Ventilation;
  readonly intake: Intake;
  readonly parts: PartList;
  /** Its `density` is that of dry air at the supply fan's inlet, or of standard air. */
  readonly call = new Call();
  /** The last in the list. */
  readonly supplyFan: Fan;
  readonly supply = new Air();
  /** Whether the mixer has a set point of its own. */
  readonly holdsMixedAir: boolean;
  private readonly services: Services;
  private readonly mixerAim: Aim;
  private readonly returnParts: PartList;
  private readonly humidistat: HumidityControl | undefined;
  private readonly unreturned: number;
  private readonly returned = new Air();
  private readonly mixed = new Air();
  private readonly fanInlet: Air;
  private readonly readings: Readings;
  private hasRun = false;
  /** The density and the humidity ratio at the fan's inlet. */
  private readonly state: Float64Array;

  constructor(given: HandlerInput, rooms: readonly Room[], zones: ZoneBook, place: PartPlace) {
    const { services } = place;
    const memory = services.memory.within('handler', place.name);
    const { returning, mixer, outdoor, mixed } = layoutOfHandler(given, place);
    const { economizer, outdoorAir } = given;
    this.services = services;
    this.operation = new Operation(given, rooms, place, memory);
    this.ventilation = new Ventilation(outdoorAir, rooms, zones, place.at('outdoorAir'));
    this.intake = new Intake(
      { economizer, filter: outdoorAir.filter, parts: outdoor },
      nodesOf(place),
      place,
    );
    this.mixerAim = new Aim(mixer.given, mixer.entryPlace);
    this.holdsMixedAir = this.mixerAim.range !== undefined;
    this.parts = new PartList(mixed);
    this.returnParts = new PartList(returning);
    this.supplyFan = this.parts.fans.at(-1)!.fan;
    this.fanInlet = this.parts.fans.at(-1)!.inlet;
    this.humidistat = humidityControlOf(given, { parts: this.parts, rooms, place, memory });
    this.unreturned = rooms.reduce((sum, { unreturned }) => sum + unreturned, 0);
    this.readings = Object.fromEntries(
      READINGS.map((name) => [name, place.reading(name)]),
    ) as Readings;
    this.state = memory.state('fanInlet', { slots: { density: 'kg/m3', humidityRatio: 'kg/kg' } });
    this.state.set([RATING_DENSITY, DESIGN_HUMIDITY]);
  }

  /** Of outdoor air at design, m³/s. */
  get leastOutdoorFlow(): number {
    return Math.max(this.ventilation.designFlow, this.unreturned);
  }

  /** Of the supply air in the last step in which it ran, before any coil after the fan. */
  get lastHumidityRatio(): number {
    return this.state[HUMIDITY_RATIO];
  }

  /** Sizes its fans and its intake for a flow in m³/s at this density. */
  size(volumeFlow: number, density: number, design: Design): HandlerDesign {
    const heat = this.sizeFans(volumeFlow);
    const outdoorFlow = Math.min(
      this.leastOutdoorFlow * this.ventilation.densityAt(design.pressure),
      volumeFlow * density,
    );
    return {
      ...this.intake.size(outdoorFlow, design, USUAL_COOL_AIR),
      fanRise: heat / (density * specificHeat(DESIGN_HUMIDITY)),
    };
  }

  /** Sizes all of its parts for a flow of standard air in m³/s. */
  sizeByIdealAir(volumeFlow: number, loop: LoopDesign, { pressure, idealAir }: Design): void {
    const { standardDensity } = this.services;
    const outdoor = this.intake.parts;
    const heat = this.sizeFans(volumeFlow);
    const fanHeat = idealAir!.fanHeat ? volumeFlow * heat : 0;
    this.ventilation.sizedFlow = loop.outdoorFlow / standardDensity;
    outdoor.size(loop.outdoorDuties(pressure));
    const { cooling, heating } = loop.mixedDuties(volumeFlow * standardDensity, pressure, {
      cooling: outdoor.coolingParts.length > 0,
      heating: outdoor.heatingParts.length > 0,
    });
    this.parts.size({ cooling: { ...cooling, stated: { ...cooling.stated!, fanHeat } }, heating });
  }

  /** Returns whether it runs in this step. */
  beginStep(seconds: number): boolean {
    const { call, operation, services } = this;
    operation.beginStep();
    call.density =
      services.standardPressure === undefined ? this.state[DENSITY] : services.standardDensity;
    call.specificHeat = specificHeat(this.state[HUMIDITY_RATIO]);
    this.humidistat?.beginStep(call, seconds, call.density * this.supplyFan.flow.value);
    if (operation.isRunning) this.ventilation.beginStep(operation.isCycling, call.density);
    return operation.isRunning;
  }

  /** Passes the return air through its fans. */
  takeReturn(air: Air): Air {
    const { returned, services } = this;
    const { fans } = this.returnParts;
    returned.draw(air, air.massFlow);
    for (let i = 0; i < fans.length; i++) {
      const density =
        services.standardPressure === undefined
          ? air.density(services.pressure)
          : services.standardDensity;
      fans[i].fan.turn(air.massFlow / density);
      fans[i].run(returned);
    }
    return returned;
  }

  /**
   * Makes `supply` from the air of `takeReturn`. A `target` of NaN leaves the coils idle.
   * `staticPressure` is the duct's, as a share of its design value.
   */
  run(massFlow: number, target: number, staticPressure: number): Air {
    const { call, intake, mixed, parts, ventilation } = this;
    call.massFlow = mixed.massFlow = massFlow;
    call.target = intake.call.target = target;
    call.staticPressure = staticPressure;
    const rise = intake.parts.foresee(intake.call, parts.foresee(call));
    const atMixer = this.mixerAim.targetOf(call, rise);
    const isAllFresh = call.isEvaporating && atMixer < this.services.outdoor.temperature;
    intake.mostFlow = ventilation.mostOf(massFlow);
    intake.mix(
      mixed,
      this.returned,
      isAllFresh ? massFlow : ventilation.leastOf(massFlow),
      atMixer,
    );
    parts.run(this.supply.draw(mixed, massFlow), call);
    return this.supply;
  }

  /** The share of the supply air that is return air. */
  recirculatedShare(): number {
    const { massFlow } = this.supply;
    return massFlow > 0 ? 1 - this.intake.fresh.massFlow / massFlow : 0;
  }

  /** The share of a change in the return air's humidity that reaches the supply. */
  humidityEcho(): number {
    return this.recirculatedShare() * (this.parts.coolingParts[0]?.coil.humidityBypass ?? 1);
  }

  /** Books the last `run`, which held for a share `duty` of the step. */
  account(duty: number): void {
    const { readings, supply } = this;
    this.hasRun = supply.massFlow > 0;
    this.returnParts.account(duty);
    this.intake.account(duty);
    this.parts.account(duty);
    readings.fanFlow.value += duty * supply.massFlow;
    readings.outdoorFlow.value += duty * this.intake.fresh.massFlow;
    this.report(this.returned, this.mixed, this.fanInlet, supply);
  }

  /** Reports a handler that stands still, as full of this air. */
  rest(air: Air): void {
    this.hasRun = false;
    this.report(air, air, air, air);
  }

  commit(sinceOffer: number): void {
    this.operation.commit(sinceOffer);
    this.humidistat?.commit(this.hasRun ? (this.parts.humidifier?.steam ?? 0) : 0, sinceOffer);
    if (!this.hasRun) return;
    this.state[DENSITY] = this.fanInlet.density(this.services.pressure);
    this.state[HUMIDITY_RATIO] = this.fanInlet.humidityRatio;
  }

  /** Returns the supply fans' heat per volume of air, J/m³. */
  private sizeFans(volumeFlow: number): number {
    for (const { fan } of this.returnParts.fans) fan.size(volumeFlow - this.unreturned);
    const heat = this.parts.fans.reduce((sum, { fan }) => sum + fan.size(volumeFlow), 0);
    this.ventilation.supplyFlow = this.supplyFan.flow.value;
    return heat;
  }

  private report(returned: Air, mixed: Air, fanInlet: Air, supply: Air): void {
    const { readings } = this;
    readings.returnTemperature.value = returned.temperature;
    readings.mixedTemperature.value = mixed.temperature;
    readings.mixedHumidityRatio.value = mixed.humidityRatio;
    readings.fanInletTemperature.value = fanInlet.temperature;
    readings.supplyTemperature.value = supply.temperature;
    readings.supplyHumidityRatio.value = supply.humidityRatio;
  }
}
