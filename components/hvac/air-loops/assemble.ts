import { InputError, type Memory, type Setup } from '../../../src/component/index.ts';
import { readBuilding } from '../../building/description/building.ts';
import { PartPlace } from '../parts/place.ts';
import { Services } from '../parts/services.ts';
import { Baseboard } from './baseboard.ts';
import { CentralLoop } from './central-loop.ts';
import type { AirLoopsInput, AirLoopInput } from './schema.ts';
import type { Design, System } from './system.ts';
import { Unitary } from './unitary.ts';
import { Ventilator } from './ventilator.ts';
import { ZoneBook, type Thermostat } from '../parts/zone-book.ts';

export interface AirSystems {
  readonly services: Services;
  readonly zones: ZoneBook;
  /** In the order in which they take a thermostat's effort. */
  readonly systems: readonly System[];
  /** Those among them that run on the design days too, since their air is part of the loads. */
  readonly ventilators: readonly System[];
}

/** A zone may have one system of each kind. */
function kindOf({ type }: AirLoopInput): 'air loop' | 'baseboard' | 'ventilator' {
  return type === 'baseboard' || type === 'ventilator' ? type : 'air loop';
}

function checkZonesAreServedOnce(loops: AirLoopsInput['loops']): void {
  const servers = new Map<string, string>();
  for (const [name, loop] of loops) {
    for (const zone of loop.zones.keys()) {
      const key = `${kindOf(loop)} ${zone}`;
      const other = servers.get(key);
      if (other !== undefined) {
        const fault = `zone "${zone}" is on the loop "${other}" too, and can have only one ${kindOf(loop)}.`;
        throw new InputError(`${fault} Take it off one of them.`, {
          path: ['parameters', 'loops', name, 'zones', zone],
        });
      }
      servers.set(key, name);
    }
  }
}

function systemsOf(loop: AirLoopInput, zones: ZoneBook, place: PartPlace): System[] {
  if (loop.type === 'ventilator') return [new Ventilator(loop, zones, place)];
  if ('supplyAirTemperature' in loop) return [new CentralLoop(loop, zones, place)];
  const unitFor = (name: string): [Thermostat, PartPlace] => {
    const zone = zones.control(name, [...place.path, 'zones', name]);
    const label = loop.zones.size > 1 ? `${place.name}/${name}` : place.name;
    return [zone, place.renamed(label, zone.described.multiplier)];
  };
  if (loop.type === 'baseboard')
    return [...loop.zones.keys()].map((name) => new Baseboard(loop, ...unitFor(name)));
  return [...loop.zones].map(([name, settings]) => {
    const [zone, unitPlace] = unitFor(name);
    return new Unitary(loop, zone, settings, zones, unitPlace);
  });
}

export function assembleSystems(
  { parameters, building }: Setup<AirLoopsInput>,
  memory: Memory,
): AirSystems {
  const { loops } = parameters;
  if (loops.size === 0) {
    throw new InputError('needs a loop, such as main: { type: vav, zones: [...] }.', {
      path: ['parameters', 'loops'],
    });
  }
  checkZonesAreServedOnce(loops);
  const services = new Services(memory, building);
  const zones = new ZoneBook(readBuilding(building), memory);
  const built = [...loops].flatMap(([name, loop]) =>
    systemsOf(loop, zones, new PartPlace(services, name, ['parameters', 'loops', name])),
  );
  const isLast = (system: System): number => Number(system instanceof Baseboard);
  const systems = built.toSorted((a, b) => isLast(a) - isLast(b));
  return { services, zones, systems, ventilators: built.filter((it) => it instanceof Ventilator) };
}

/** Sizes every system, and sums anew what they ask of the plant. */
export function sizeAll({ services, systems }: AirSystems, design: Design): void {
  for (const { demand } of services.waterLoops.values())
    demand.heating = demand.cooling = demand.massFlow = 0;
  for (const system of systems) system.size(design);
}
