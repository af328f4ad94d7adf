import { RATING_DENSITY, roomAirDensity } from '../../physics/air/densities.ts';
import { specificHeat } from '../../physics/air/psychrometrics.ts';
import { Air } from '../air/air.ts';
import { Fan } from '../parts/fan.ts';
import { Humidifier } from '../parts/humidifier.ts';
import type { PartPlace } from '../parts/place.ts';
import type { Tally } from '../parts/readings.ts';
import { DESIGN_HUMIDITY } from '../parts/room-design.ts';
import type { Services } from '../parts/services.ts';
import { CoilBank } from './coil-bank.ts';
import { Humidistat } from './humidistat.ts';
import { Intake } from './intake.ts';
import { Operation } from './operation.ts';
import { nodesOf, type Room } from './room.ts';
import type { HandlerInput } from './schema.ts';
import type { Design } from './system.ts';
import { Ventilation } from './ventilation.ts';
import type { ZoneBook } from '../parts/zone-book.ts';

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
  /** Across the supply fan, K. */
  readonly fanRise: number;
}

/**
 * A draw-through air handler: return fan, intake, coils, humidifier and supply fan. One pass solves
 * it, since the density and humidity at the fan's inlet, on which the fan's heat and so the coils'
 * target depend a little, are taken from the last step in which it ran.
 */
export class AirHandler {
  readonly operation: Operation;
  readonly ventilation: Ventilation;
  readonly intake: Intake;
  readonly coils: CoilBank;
  readonly supplyFan: Fan;
  readonly supply = new Air();
  /** Of dry air at the supply fan's inlet, kg/m³. Volume flows refer to it. */
  density = RATING_DENSITY;
  private readonly services: Services;
  private readonly returnFan: Fan | undefined;
  private readonly humidifier: Humidifier | undefined;
  private readonly humidistat: Humidistat | undefined;
  private readonly unreturned: number;
  private readonly returned = new Air();
  private readonly mixed = new Air();
  private readonly fanInlet = new Air();
  private readonly readings: Readings;
  private fanSpecificHeat = NaN;
  private hasRun = false;
  /** The density and the humidity ratio at the fan's inlet. */
  private readonly state: Float64Array;

  constructor(given: HandlerInput, rooms: readonly Room[], zones: ZoneBook, place: PartPlace) {
    const { services } = place;
    const { returnFan, humidifier, humidistat } = given;
    const memory = services.memory.within('handler', place.name);
    checkHumidityControl(given, place);
    this.services = services;
    this.operation = new Operation(given, rooms, place, memory);
    this.ventilation = new Ventilation(given.outdoorAir, rooms, zones, place.at('outdoorAir'));
    this.intake = new Intake(given, nodesOf(place), place);
    this.coils = new CoilBank(given, place);
    this.supplyFan = new Fan(given.supplyFan, place.at('supplyFan'));
    this.returnFan = returnFan && new Fan(returnFan, place.at('returnFan'));
    this.humidifier = humidifier && new Humidifier(humidifier, place.at('humidifier'));
    this.humidistat = humidistat && new Humidistat(humidistat, rooms, services, memory);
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

  /** Sizes all but the coil bank for a flow in m³/s at this density. */
  size(volumeFlow: number, density: number, design: Design): HandlerDesign {
    const heat = this.supplyFan.size(volumeFlow);
    const outdoorFlow = Math.min(
      this.leastOutdoorFlow * roomAirDensity(design.pressure),
      volumeFlow * density,
    );
    this.returnFan?.size(volumeFlow - this.unreturned);
    return {
      ...this.intake.size(outdoorFlow, design),
      fanRise: heat / (density * specificHeat(DESIGN_HUMIDITY)),
    };
  }

  /** Returns whether it runs in this step. */
  beginStep(seconds: number): boolean {
    this.operation.beginStep();
    this.density = this.state[DENSITY];
    this.fanSpecificHeat = specificHeat(this.state[HUMIDITY_RATIO]);
    this.humidistat?.beginStep(seconds, this.density * this.supplyFan.flow.value);
    if (this.operation.isRunning) this.ventilation.beginStep();
    return this.operation.isRunning;
  }

  /** Passes the return air through its fan. */
  takeReturn(air: Air): Air {
    const { returned, returnFan } = this;
    returned.draw(air, air.massFlow);
    if (!returnFan) return returned;
    returnFan.turn(air.massFlow / air.density(this.services.pressure));
    returned.warm(returnFan.heat);
    return returned;
  }

  /**
   * Makes `supply` from the air of `takeReturn`. A `target` of NaN leaves the coils idle.
   * `staticPressure` is the duct's, as a share of its design value.
   */
  run(massFlow: number, target: number, staticPressure: number): Air {
    const { supply, supplyFan, mixed, coils, humidistat } = this;
    supplyFan.turn(massFlow / this.density, staticPressure);
    const beforeFan =
      target - (massFlow > 0 ? supplyFan.heat / (massFlow * this.fanSpecificHeat) : 0);
    const isAllFresh = coils.isEvaporating && beforeFan < this.services.outdoor.temperature;
    mixed.massFlow = massFlow;
    this.intake.mix(
      mixed,
      this.returned,
      isAllFresh ? massFlow : this.ventilation.massFlow,
      beforeFan,
    );
    coils.run(supply.draw(mixed, massFlow), beforeFan, humidistat?.overcooling ?? 0);
    this.humidifier?.run(supply, humidistat?.steam ?? 0);
    this.fanInlet.draw(supply, massFlow);
    supply.warm(supplyFan.heat);
    return supply;
  }

  /** The share of the supply air that is return air. */
  recirculatedShare(): number {
    const { massFlow } = this.supply;
    return massFlow > 0 ? 1 - this.intake.fresh.massFlow / massFlow : 0;
  }

  /** The share of a change in the return air's humidity that reaches the supply. */
  humidityEcho(): number {
    return this.recirculatedShare() * (this.coils.cooling?.humidityBypass ?? 1);
  }

  /** Books the last `run`, which held for a share `duty` of the step. */
  account(duty: number): void {
    const { readings, supply } = this;
    this.hasRun = supply.massFlow > 0;
    this.returnFan?.account(duty);
    this.intake.account(duty);
    this.coils.account(duty);
    this.humidifier?.account(duty);
    this.supplyFan.account(duty);
    readings.fanFlow.value = duty * supply.massFlow;
    readings.outdoorFlow.value = duty * this.intake.fresh.massFlow;
    this.report(this.returned, this.mixed, this.fanInlet, supply);
  }

  /** Reports a handler that stands still, as full of this air. */
  rest(air: Air): void {
    this.hasRun = false;
    this.report(air, air, air, air);
  }

  commit(sinceOffer: number): void {
    this.operation.commit(sinceOffer);
    this.humidistat?.commit(this.hasRun ? (this.humidifier?.steam ?? 0) : 0);
    if (!this.hasRun) return;
    this.state[DENSITY] = this.fanInlet.density(this.services.pressure);
    this.state[HUMIDITY_RATIO] = this.fanInlet.humidityRatio;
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

function checkHumidityControl(
  { humidistat, humidifier, coolingCoil }: HandlerInput,
  place: PartPlace,
): void {
  const { minimum, maximum } = humidistat ?? {};
  if (humidifier && minimum === undefined) {
    throw place.refusal(
      'would never run. Give the loop a humidistat with a minimum.',
      'humidifier',
    );
  }
  if (!humidifier && minimum !== undefined) {
    throw place.refusal(
      'needs a humidifier. Add { use: humidifier/steam }.',
      'humidistat',
      'minimum',
    );
  }
  if (!coolingCoil && maximum !== undefined) {
    throw place.refusal(
      'needs a cooling coil that all of the air passes. Add one, or remove this.',
      'humidistat',
      'maximum',
    );
  }
  if (minimum !== undefined && maximum !== undefined && minimum >= maximum) {
    throw place.refusal('must be below the maximum.', 'humidistat', 'minimum');
  }
}
