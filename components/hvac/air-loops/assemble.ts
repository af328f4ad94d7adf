import { InputError, suggest, type Memory, type Setup } from '../../../src/component/index.ts';
import { readBuilding } from '../../building/description/building.ts';
import { OwnParts } from '../../building/ports/own-parts.ts';
import { PartPlace } from '../parts/place.ts';
import { Services } from '../parts/services.ts';
import { Baseboard } from './systems/baseboard.ts';
import { CentralLoop } from './systems/central-loop.ts';
import type { AirLoopsInput, AirLoopInput } from './schema/loops.ts';
import type { Design } from './sizing/design.ts';
import { IdealAirDays } from './sizing/ideal-air.ts';
import { ExhaustFan } from './systems/exhaust.ts';
import { IdealLoads } from './systems/ideal-loads.ts';
import type { System } from './systems/system.ts';
import { EmbeddedRadiant } from './radiant/embedded.ts';
import { RadiantHeater } from './radiant/heater.ts';
import { OutdoorUnit } from './systems/outdoor-unit.ts';
import { Unitary } from './systems/unitary.ts';
import { Ventilator } from './systems/ventilator.ts';
import { ZoneBook } from '../parts/zone-book.ts';

export interface AirSystems {
  readonly services: Services;
  readonly zones: ZoneBook;
  /** Exhaust fans come before the loops that make up for them. */
  readonly systems: readonly System[];
  /** If it sizes that way. */
  readonly idealAir: IdealAirDays | undefined;
  /** Those among them that run on the design days too, since their air is part of the loads. */
  readonly ventilators: readonly System[];
}

function unitOf(
  loop: Extract<AirLoopInput, { type: 'unit' }>,
  zones: ZoneBook,
  place: PartPlace,
): System {
  const names = [...loop.zones.keys()];
  const { controlZone = names[0] } = loop;
  if (!names.includes(controlZone))
    throw place.refusal(
      `"${controlZone}" is not on this loop. ${suggest(controlZone, names)}`,
      'controlZone',
    );
  const members = [controlZone, ...names.filter((name) => name !== controlZone)].map((name) => ({
    zone: zones.control(name, [...place.path, 'zones', name]),
    settings: loop.zones.get(name)!,
  }));
  return new Unitary(loop, members, zones, place);
}

function systemsOf(loop: AirLoopInput, zones: ZoneBook, place: PartPlace): System[] {
  if (loop.type === 'ventilator') return [new Ventilator(loop, zones, place)];
  if (loop.type === 'outdoorUnit') return [new OutdoorUnit(loop, zones, place)];
  if (loop.type === 'unit') return [unitOf(loop, zones, place)];
  if ('supplyAirTemperature' in loop) return [new CentralLoop(loop, zones, place)];
  return [...loop.zones.keys()].map((name) => {
    const path = [...place.path, 'zones', name];
    const served = zones.serve(name, path);
    const label = loop.zones.size > 1 ? `${place.name}/${name}` : place.name;
    const own = place.renamed(label, served.described.multiplier);
    if (loop.type === 'exhaust') {
      const fan = new ExhaustFan(loop, served, own);
      if (loop.loop !== undefined) zones.exhaustsOf(loop.loop, name).push(fan);
      return fan;
    }
    if (loop.type === 'radiant') return new EmbeddedRadiant(loop, name, zones, own);
    if (loop.type === 'radiantHeater') return new RadiantHeater(loop, name, zones, own);
    const zone = zones.control(name, path);
    if (loop.type === 'baseboard') return new Baseboard(loop, zone, own);
    if (loop.type === 'ideal') return new IdealLoads(loop, zone, own);
    return new Unitary(loop, [{ zone, settings: loop.zones.get(name)! }], zones, own);
  });
}

/** Refuses keys that refer to what is not there. */
function checkReferences({ loops, sizing }: AirLoopsInput): void {
  for (const [name, loop] of loops) {
    const refusal = (message: string, ...keys: string[]): InputError =>
      new InputError(message, { path: ['parameters', 'loops', name, ...keys] });
    const needsSizing = 'needs the component to size by ideal air. Give it `sizing: {}`.';
    if (!sizing && 'sizing' in loop && loop.sizing) throw refusal(needsSizing, 'sizing');
    if (!sizing && 'outdoorAir' in loop && loop.outdoorAir.sized)
      throw refusal(needsSizing, 'outdoorAir', 'sized');
    if (loop.type !== 'exhaust' || loop.loop === undefined) continue;
    const other = loops.get(loop.loop);
    if (!other || !('outdoorAir' in other))
      throw refusal(
        `"${loop.loop}" is no loop with outdoor air. ${suggest(loop.loop, [...loops.keys()])}`,
        'loop',
      );
    const stray = [...loop.zones.keys()].find((zone) => !other.zones.has(zone));
    if (stray !== undefined)
      throw refusal(`does not serve zone "${stray}". Name the loop that does.`, 'loop');
  }
}

export function assembleSystems(
  { parameters, building, role }: Setup<AirLoopsInput>,
  memory: Memory,
): AirSystems {
  const { loops } = parameters;
  if (loops.size === 0) {
    throw new InputError('needs a loop, such as main: { type: vav, zones: [...] }.', {
      path: ['parameters', 'loops'],
    });
  }
  checkReferences(parameters);
  const services = new Services(memory, building, new OwnParts(role, parameters.ownParts, memory));
  const zones = new ZoneBook(readBuilding(building), memory);
  const built = [...loops].flatMap(([name, loop]) =>
    systemsOf(loop, zones, new PartPlace(services, name, ['parameters', 'loops', name])),
  );
  for (const name of services.outdoorUnits.keys()) {
    if (loops.get(name)?.type === 'outdoorUnit') continue;
    const fault = `a coil names "${name}" as its outdoorUnit. Add a loop of that name and type.`;
    throw new InputError(fault, { path: ['parameters', 'loops'] });
  }
  const rankOf = (system: System): number =>
    Number(system instanceof Baseboard || system instanceof OutdoorUnit) -
    Number(system instanceof ExhaustFan);
  const systems = built.toSorted((a, b) => rankOf(a) - rankOf(b));
  const { sizing, sizingFactor } = parameters;
  const idealAir =
    sizing &&
    new IdealAirDays(role, sizing, sizingFactor, [...zones.thermostats.values()], services);
  return {
    services,
    zones,
    systems,
    idealAir,
    ventilators: built.filter((it) => it instanceof Ventilator),
  };
}

/** Sizes every system, and sums anew what they ask of the plant. */
export function sizeAll({ services, systems }: AirSystems, design: Design): void {
  for (const { demand } of services.waterLoops.values())
    demand.heating = demand.cooling = demand.massFlow = 0;
  services.doubts.clear();
  for (const system of systems) system.size(design);
}
