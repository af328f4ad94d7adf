import { OUTDOORS, type DuctPath } from '../../../building/ports/ports.ts';
import { Air } from '../../air/air.ts';
import type { PartPlace } from '../../parts/place.ts';
import { Tally } from '../../parts/readings.ts';
import type { Services } from '../../parts/services.ts';
import type { ZoneControl } from '../../parts/zone-control.ts';
import type { RoomInput } from '../schema/handler.ts';
import type { Exhaust, ServedZone, ZoneBook } from '../../parts/zone-book.ts';
import { RoomNeed } from './room-need.ts';

/** The nodes of an air handler among the duct flows: after its mixing box, and before it. */
export interface Nodes {
  readonly supply: string;
  readonly returned: string;
}

export function nodesOf({ name }: PartPlace): Nodes {
  return { supply: `${name}/supply`, returned: `${name}/return` };
}

/** How a room stands to its loop. */
interface Supply {
  readonly zones: ZoneBook;
  /** The share of the discharge that arrives. */
  readonly kept: number;
  readonly filter?: string;
  readonly induces?: boolean;
  readonly label?: string;
  /** Whether another room's thermostat leads the loop. */
  readonly isLed?: boolean;
}

/** A zone as one air handler sees it. Flows are in kg/s while the fan runs. */
export class Room {
  readonly zone: ServedZone;
  readonly thermostat: ZoneControl | undefined;
  /** The thermostat, if the loop obeys it. Otherwise the supply air's heat enters through the junction. */
  readonly control: ZoneControl | undefined;
  readonly need: RoomNeed | undefined;
  /** The exhaust and the surplus together, m³/s. */
  readonly unreturned: number;
  /** What leaves the box, with the share that then leaks. */
  discharge = new Air();
  /** From the air handler, and from the plenum. */
  primaryFlow = 0;
  inducedFlow = 0;
  /** What `unreturned` comes to in this step. */
  leastFlow = 0;
  /** What its exhaust fans leave this loop to make up. */
  exhaustFlow = 0;
  private readonly fans: readonly Exhaust[];
  /** What does not go back to the air handler or the plenum. */
  private lostFlow = 0;
  private readonly kept: number;
  private readonly exhaustShare: number;
  private readonly services: Services;
  private readonly paths: Record<'supply' | 'induced' | 'returned' | 'exhaust', Tally>;
  private readonly flowReading: Tally;
  private readonly temperatureReading: Tally;

  constructor(
    zone: ServedZone & { readonly control?: ZoneControl },
    given: RoomInput,
    ducts: Supply,
    place: PartPlace,
  ) {
    const { services } = place;
    const { name, multiplier } = zone.described;
    const { supply, returned } = nodesOf(place);
    const plenum = zone.plenum?.name;
    const path = (isUsed: unknown, part: string, ends: Omit<DuctPath, 'label'>): Tally =>
      isUsed ? services.ductFlow({ label: `${place.name}/${name}/${part}`, ...ends }) : new Tally();
    this.zone = zone;
    this.thermostat = zone.control;
    this.control = ducts.isLed ? undefined : zone.control;
    this.fans = ducts.zones.exhaustsOf(String(place.path.at(-1)), name);
    this.need =
      given.outdoorAir &&
      new RoomNeed(
        given.outdoorAir,
        zone.described,
        zone.control,
        place.at('zones').at(name).at('outdoorAir'),
      );
    this.services = services;
    this.kept = ducts.kept;
    this.unreturned = multiplier * (given.exhaust + given.surplus);
    this.exhaustShare = given.exhaust && given.exhaust / (given.exhaust + given.surplus);
    this.paths = {
      supply: path(true, 'supply', {
        from: supply,
        to: name,
        kind: 'supply',
        filter: ducts.filter,
      }),
      induced: path(ducts.induces && plenum, 'induced', {
        from: plenum ?? name,
        to: name,
        kind: 'recirculation',
      }),
      returned: path(true, 'return', { from: name, to: plenum ?? returned, kind: 'return' }),
      exhaust: path(given.exhaust, 'exhaust', { from: name, to: OUTDOORS, kind: 'exhaust' }),
    };
    const label = ducts.label ?? `${place.name}/${name}`;
    this.flowReading = services.reading('supplyFlow', label);
    this.temperatureReading = services.reading('dischargeTemperature', label);
  }

  get air(): Air {
    return this.zone.air.air;
  }

  /** Over the step, in the last pass. */
  get arriving(): number {
    return this.flowReading.value;
  }

  /** The exhaust and the surplus follow the share of the outdoor air that is scheduled. */
  beginStep(ventilation: number, isCycling: boolean): void {
    const volume = ventilation * this.unreturned;
    this.leastFlow = volume && volume * this.air.density(this.services.pressure);
    this.exhaustFlow = 0;
    for (let i = 0; i < this.fans.length; i++) this.exhaustFlow += this.fans[i].draw(isCycling);
  }

  /** Of the primary air, what leaves the room for the return side. */
  findReturn(): number {
    const arriving = this.kept * this.primaryFlow;
    this.lostFlow = Math.min(this.leastFlow + this.exhaustFlow, arriving);
    return arriving - this.lostFlow;
  }

  /** Books the supply and what it displaces. `echo` is as in `ZoneAir.receiveVapour`. */
  account(duty: number, echo: number): void {
    const { discharge, control, paths, air } = this;
    const arriving = duty * this.kept * discharge.massFlow;
    const lost = duty * this.lostFlow;
    if (control) {
      control.delivered += duty * this.kept * discharge.heatAbove(air.temperature);
      this.zone.air.receiveVapour(discharge, arriving, echo);
    } else {
      this.zone.air.receive(discharge, arriving);
    }
    const circling = this.zone.plenum ? 0 : duty * this.kept * this.inducedFlow;
    const returning = Math.max(arriving - lost - circling, 0);
    this.zone.plenum?.receive(air, returning);
    if (lost > 0) this.services.admit(air, -lost);
    paths.supply.value += duty * this.kept * this.primaryFlow;
    paths.induced.value += duty * this.kept * this.inducedFlow;
    paths.returned.value += returning;
    paths.exhaust.value += Math.min(lost, duty * this.leastFlow) * this.exhaustShare;
    this.flowReading.value += arriving;
    this.temperatureReading.value = arriving > 0 ? discharge.temperature : air.temperature;
  }

  /** Reports a room that gets no air. */
  rest(): void {
    this.temperatureReading.value = this.air.temperature;
  }
}
