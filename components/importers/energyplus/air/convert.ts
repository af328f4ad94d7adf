import { InputError, type Problem } from '../../../../src/component/index.ts';
import { scenarioName, ZONE } from '../fabric/faces.ts';
import type { InputObject } from '../file/input-object.ts';
import { WITH_SYSTEMS } from '../file/layout.ts';
import { dataFrom, type Data } from '../scenario-data.ts';
import type { Systems } from '../systems/systems.ts';
import { convertExhaustFan, type ServingLoop } from './exhaust.ts';
import { INLET } from './fields.ts';
import { convertLoop, terminalsOn } from './loops.ts';
import { AirSetPoints } from './set-points.ts';
import { convertSizing } from './sizing.ts';
import { terminalsAmong, type Terminal } from './terminals.ts';
import { convertOutdoorUnit, OUTDOOR_UNIT } from './vrf.ts';
import { convertIdealLoads, ZONE_EQUIPMENT } from './zone-equipment.ts';
import { convertPlenums, readEquipment } from './zones.ts';

/** The scenario's `loops`, with the faults of those that could not be converted. */
class Loops {
  readonly byName = new Map<string, Data>();
  readonly faults: Problem[] = [];

  /** Returns its name, which is the object's unless another has that. */
  add(source: InputObject, data: Data): string {
    const stem = source.name || source.text('zone_name');
    let name = stem;
    for (let count = 2; this.byName.has(name); count++) name = `${stem} ${count}`;
    this.byName.set(name, dataFrom(source, data));
    return name;
  }

  /** One fault does not hide those of the other systems. */
  attempt(convert: () => void): void {
    try {
      convert();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.faults.push(...error.problems);
    }
  }

  /** Those that get air, heat or cooling. */
  servedZones(): Set<string> {
    const systems = [...this.byName.values()].filter(({ type }) => type !== 'exhaust');
    return new Set(
      systems.flatMap(({ zones }) => (Array.isArray(zones) ? zones : Object.keys(zones as Data))),
    );
  }
}

function failUnjoined({ model }: Systems, { object }: Terminal): never {
  const splitters = model
    .all('AirLoopHVAC:ZoneSplitter')
    .map(({ label, line }) => `${label} on line ${line}`);
  const others =
    splitters.length === 1 ? splitters[0] : 'any AirLoopHVAC:ZoneSplitter of an air loop';
  return object.fail(
    `its inlet "${object.text(INLET)}" is no outlet of ${others}. Name the same node in both.`,
    INLET,
  );
}

/** Air loops and zone equipment, as the component `hvac/air-loops`. */
export function convertAir(systems: Systems): void {
  const { model, draft } = systems;
  const equipment = readEquipment(systems);
  const terminals = terminalsAmong(systems, equipment);
  const setPoints = new AirSetPoints(systems);
  const loops = new Loops();
  const serving = new Map<string, ServingLoop>();
  const joined = new Set<Terminal>();
  // These use no energy, and have no effect unless something refers to them.
  systems.takeAll(
    'ZoneControl:Humidistat',
    ...WITH_SYSTEMS.typesLike(
      /^AvailabilityManager:(Scheduled|NightCycle)|^SetpointManager:(Mixed|\w+Zone|Warmest)/,
    ),
  );
  convertPlenums(systems);
  for (const object of model.all('AirLoopHVAC')) {
    loops.attempt(() => {
      const own = terminalsOn(systems, object, terminals);
      own.forEach((terminal) => joined.add(terminal));
      const converted = convertLoop(systems, object, own, setPoints);
      const [name] = converted.map(([source, data]) => loops.add(source, data));
      const hasMixer =
        (converted[0]?.[1].parts as Data[] | undefined)?.some(({ mixer }) => mixer) ?? false;
      for (const zone of name ? own : [])
        if (!serving.get(zone.name)?.hasMixer) serving.set(zone.name, { object, name, hasMixer });
    });
  }
  const stray = loops.faults.length === 0 && terminals.find((terminal) => !joined.has(terminal));
  if (stray) loops.attempt(() => failUnjoined(systems, stray));
  for (const entry of equipment) {
    const { object } = entry;
    const convert = ZONE_EQUIPMENT.find(([pattern]) => pattern.test(object.type))?.[1];
    loops.attempt(() => {
      if (convert) loops.add(systems.take(object), convert(systems, entry, setPoints));
      if (object.type === 'Fan:ZoneExhaust')
        loops.add(object, convertExhaustFan(systems, entry, serving.get(entry.name)));
    });
  }
  for (const unit of model.all(OUTDOOR_UNIT))
    loops.attempt(() => loops.add(unit, convertOutdoorUnit(systems, unit, equipment)));
  systems.takeAll('HVACTemplate:Thermostat');
  for (const object of systems.takeAll('HVACTemplate:Zone:IdealLoadsAirSystem')) {
    const zone = model.follow(object, 'zone_name', ZONE);
    const entry = { object, zone, name: scenarioName(zone), copies: 1, order: undefined };
    loops.add(zone, convertIdealLoads(systems, entry));
  }
  if (loops.faults.length > 0) throw new InputError(loops.faults);
  // A thermostat does nothing in a zone that has no equipment.
  draft.components.hvac = undefined;
  if (loops.byName.size === 0) return;
  const served = loops.servedZones();
  for (const name of served) draft.zones[name].thermostat ??= {};
  draft.components.hvac = {
    use: 'hvac/air-loops',
    standardAir: true,
    loops: Object.fromEntries(loops.byName),
    sizingFactor: 1,
    sizing: convertSizing(systems, served),
  };
}
