/** For equipment that stands in zones: it sees their air as the last step left it, and gives to it. */
import {
  exchanger,
  input,
  type DataPath,
  type ExchangerView,
  type PortSpecs,
} from '../../src/component/index.ts';
import { readBuilding } from './description/building.ts';
import { lookUp } from './names.ts';
import { ZONE_HEAT, ZONE_VAPOUR } from './ports/ports.ts';

export class ZoneContact {
  readonly multiplier: number;
  /** Of all its like rooms, m³. */
  readonly volume: number;
  /** °C */
  temperature = 20;
  humidityRatio = 0;
  /** Into the air in this step, W. */
  heat = 0;
  /** kg/s */
  vapour = 0;

  constructor({ multiplier, volume }: Pick<ZoneContact, 'multiplier' | 'volume'>) {
    this.multiplier = multiplier;
    this.volume = volume;
  }
}

interface ContactViews {
  readonly temperature: Float64Array;
  readonly humidityRatio: Float64Array;
  readonly zoneHeat: ExchangerView;
  readonly zoneVapour: ExchangerView;
}

/** Hands out zones during set-up. A component that asks for none has no ports to them. */
export class ZoneContacts {
  private readonly building: unknown;
  private readonly names: string[] = [];
  private readonly contacts: ZoneContact[] = [];
  private zones: ReadonlyMap<string, Pick<ZoneContact, 'multiplier' | 'volume'>> | undefined;

  constructor(building: unknown) {
    this.building = building;
  }

  add(name: string, path: DataPath): ZoneContact {
    this.zones ??= new Map(readBuilding(this.building).zones.map((zone) => [zone.name, zone]));
    if (!this.names.includes(name)) {
      this.contacts.push(new ZoneContact(lookUp(this.zones, 'zone', name, path)));
      this.names.push(name);
    }
    return this.contacts[this.names.indexOf(name)];
  }

  /** `otherInputs` are those of the component's that its gains may follow. */
  ports(otherInputs: readonly string[]): PortSpecs {
    const labels = this.names;
    if (labels.length === 0) return {};
    const dependsOn = ['temperature', 'humidityRatio', ...otherInputs];
    return {
      temperature: input('degC', { labels, delayed: true }),
      humidityRatio: input('kg/kg', { labels, delayed: true }),
      zoneHeat: exchanger(ZONE_HEAT, { labels, dependsOn }),
      zoneVapour: exchanger(ZONE_VAPOUR, { labels, dependsOn }),
    };
  }

  /** Begins a step. */
  read(ports: object): void {
    const { temperature, humidityRatio } = ports as ContactViews;
    for (let i = 0; i < this.contacts.length; i++) {
      const contact = this.contacts[i];
      contact.temperature = temperature[i];
      contact.humidityRatio = Math.max(humidityRatio[i], 0);
      contact.heat = contact.vapour = 0;
    }
  }

  write(ports: object): void {
    const { zoneHeat, zoneVapour } = ports as ContactViews;
    for (let i = 0; i < this.contacts.length; i++) {
      zoneHeat.flow[i] = this.contacts[i].heat;
      zoneVapour.flow[i] = this.contacts[i].vapour;
    }
  }
}
