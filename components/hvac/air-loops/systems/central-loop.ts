import { LEAK_EXPONENT } from '../../parts/duct.ts';
import type { PartPlace } from '../../parts/place.ts';
import type { Services } from '../../parts/services.ts';
import type { Size } from '../../parts/size.ts';
import type { ZoneBook } from '../../parts/zone-book.ts';
import { AirHandler } from '../handler/air-handler.ts';
import { sizeCentralLoop, type CentralParts } from './central-sizing.ts';
import { Decks } from './decks.ts';
import { Ductwork } from '../handler/ductwork.ts';
import type { CentralInput } from '../schema/loops.ts';
import { SupplySetPoint } from '../handler/supply-set-point.ts';
import type { Design } from '../sizing/design.ts';
import type { System } from './system.ts';
import { terminalOf, type Terminal } from './terminal.ts';

/** A forecast passes at least this share of the design flow, so that closed boxes learn their air. */
const LEAST_TRIAL_FLOW = 0.02;

/** One air handler that holds a supply temperature, and a box for each room. */
export class CentralLoop implements System, CentralParts {
  readonly given: CentralInput;
  readonly terminals: readonly Terminal[];
  readonly handler: AirHandler;
  readonly decks: Decks | undefined;
  private readonly ducts: Ductwork;
  readonly setPoint: SupplySetPoint;
  readonly services: Services;
  readonly flow: Size | undefined;
  /** Of the supply air in the last step, if a box opens for it. */
  private readonly outdoorShare: Float64Array | undefined;
  private target = NaN;

  constructor(given: CentralInput, zones: ZoneBook, place: PartPlace) {
    checkPressureReset(given, place);
    const members = [...given.zones].map(([name, room]) =>
      terminalOf(given, name, room, zones, place),
    );
    const rooms = members.map(({ room }) => room);
    this.given = given;
    this.services = place.services;
    this.flow = given.type === 'central' ? place.size('air flow', 'm3/s', given.flow) : undefined;
    this.outdoorShare = members.some(({ ventilates }) => ventilates)
      ? place.services.memory.within('handler', place.name).state('outdoorShare', { unit: '1' })
      : undefined;
    this.decks = 'hotAirTemperature' in given ? new Decks(given, place) : undefined;
    const inHandler = this.decks
      ? { ...given, coolingCoil: undefined, heatingCoil: undefined }
      : given;
    this.handler = new AirHandler(inHandler, rooms, zones, place);
    this.ducts = new Ductwork(given, rooms, zones, place);
    this.setPoint = new SupplySetPoint(given, place);
    zones.supplySetPoints.set(place.name, this.setPoint.driven);
    const primary = this.ducts.trunk.outlet;
    this.terminals = members.map(({ room, control, turn, box, ventilates }) => ({
      room,
      control,
      turn,
      box,
      ventilates,
      inlets: {
        primary,
        plenum: (room.zone.plenum ?? room.zone.air).air,
        isPlenumTheRoom: !room.zone.plenum,
        hot: this.decks?.hot ?? primary,
      },
    }));
  }

  size(design: Design): void {
    sizeCentralLoop(this, design);
  }

  /** Forecasts the air at the boxes from their last flows, under this step's weather and schedules. */
  offer(seconds: number): void {
    const { terminals, handler } = this;
    if (!handler.beginStep(seconds)) return;
    const { opening } = this.setPoint;
    const outdoorShare = this.outdoorShare?.[0] ?? 0;
    this.target = this.setPoint.valueFor(opening ? this.warmestUsefulAir(opening) : NaN);
    for (let i = 0; i < terminals.length; i++) {
      const { room, box, ventilates } = terminals[i];
      const toVentilate = ventilates && outdoorShare > 0 ? room.need!.massFlow / outdoorShare : 0;
      box.arrange(handler.call.density, Math.max(room.leastFlow, toVentilate));
      box.resume();
    }
    this.condition(true);
    for (let i = 0; i < terminals.length; i++) {
      const { room, turn, box, inlets } = terminals[i];
      box.offer(inlets, turn, room.air.temperature);
    }
  }

  step(): void {
    const { terminals, handler, ducts } = this;
    if (!handler.operation.isRunning) {
      handler.rest(terminals[0].room.air);
      return ducts.rest();
    }
    for (let i = 0; i < terminals.length; i++) {
      const { room, turn, box } = terminals[i];
      box.move(turn.effort, room.air.temperature);
    }
    if (this.flow) this.limitFlow(handler.call.density * this.flow.value);
    this.condition(false);
    for (let i = 0; i < terminals.length; i++) terminals[i].box.deliver(terminals[i].inlets);
    handler.account(1);
    this.decks?.account();
    ducts.account(1, handler.humidityEcho());
  }

  commit(sinceOffer: number): void {
    const { handler, outdoorShare } = this;
    handler.commit(sinceOffer);
    const isFlowing = handler.operation.isRunning && handler.supply.massFlow > 0;
    if (outdoorShare) outdoorShare[0] = isFlowing ? 1 - handler.recirculatedShare() : 0;
  }

  /** The boxes that cool share what the fan cannot give beyond `most`, kg/s. */
  private limitFlow(most: number): void {
    const { terminals } = this;
    let total = 0;
    let forCooling = 0;
    for (let i = 0; i < terminals.length; i++) {
      total += terminals[i].box.now.primary;
      forCooling += terminals[i].box.coolingFlow;
    }
    if (!(total > most && forCooling > 0)) return;
    for (const { box } of terminals) box.starve(Math.min((total - most) / forCooling, 1));
  }

  /** Takes the air from the rooms round to the boxes, at the boxes' present positions. */
  private condition(isForecast: boolean): void {
    const { terminals, handler, ducts, decks, given } = this;
    let cold = 0;
    let hot = 0;
    let widest = 0;
    for (let i = 0; i < terminals.length; i++) {
      const { room, box } = terminals[i];
      room.primaryFlow = box.now.primary + box.now.hot;
      room.inducedFlow = box.now.induced;
      cold += box.now.primary;
      hot += box.now.hot;
      widest = Math.max(widest, box.opening);
    }
    const designFlow = handler.call.density * handler.supplyFan.flow.value;
    if (isForecast) {
      cold = Math.max(cold, LEAST_TRIAL_FLOW * designFlow);
      hot = decks ? Math.max(hot, LEAST_TRIAL_FLOW * designFlow) : 0;
    }
    const reset = given.staticPressureReset;
    const staticPressure = reset ? Math.max(widest * widest, reset.minimum) : 1;
    const leak =
      given.duct.upstreamLeakage * designFlow * (reset ? staticPressure ** LEAK_EXPONENT : 1);
    const returned = handler.takeReturn(ducts.collect(leak));
    if (isForecast) handler.intake.decide(returned);
    const supply = handler.run(cold + hot + leak, this.target, staticPressure);
    ducts.carry(decks ? decks.run(supply, cold + leak, hot, this.target) : supply, leak);
  }

  /** The warmest supply air with which every box could have met its last cooling load, °C. */
  private warmestUsefulAir(opening: number): number {
    const { terminals, handler } = this;
    const kept = 1 - this.given.duct.downstreamLeakage;
    let warmest = Infinity;
    for (let i = 0; i < terminals.length; i++) {
      const { room, control, box } = terminals[i];
      const rate =
        opening * kept * handler.call.density * box.maximum.value * room.air.specificHeat();
      const useful = control.coolingSetPoint + control.lastDelivered / rate;
      if (useful < warmest) warmest = useful;
    }
    return warmest;
  }
}

function checkPressureReset(given: CentralInput, place: PartPlace): void {
  const supplyFan =
    'parts' in given ? given.parts.findLast(({ fan }) => fan)?.fan : given.supplyFan;
  if (
    !given.staticPressureReset ||
    (supplyFan?.use === 'fan/pressure' && supplyFan.staticPressure > 0)
  )
    return;
  const remedy = 'Give the supplyFan `use: fan/pressure` and its staticPressure.';
  throw place.refusal(
    `needs a fan whose power follows its pressure. ${remedy}`,
    'staticPressureReset',
  );
}
