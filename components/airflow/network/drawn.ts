/** Follows the names in a network that the user drew. */
import {
  InputError,
  quantity,
  warnOfIdleKeys,
  type DataPath,
} from '../../../src/component/index.ts';
import { lookUp, mapNamed, requireOneOf, resolveNamed } from '../../building/names.ts';
import { OUTDOORS } from '../../building/ports/ports.ts';
import {
  MULTIPLIER,
  type Measure,
  type ScheduleInput,
  type ScheduleLibrary,
} from '../../building/calendar/schedules.ts';
import type { ElementInput } from './element-schema.ts';
import type { BuildingSetting } from './envelope/passages.ts';
import { LawLibrary } from './laws/library.ts';
import type {
  HandlerPaths,
  FixedPath,
  NetworkLayout,
  Node,
  Passage,
  NetworkPath,
  LinkSignal,
} from './layout.ts';
import type { FlowLaw } from './link.ts';
import type { AirHandlerInput, NetworkInput, PathInput } from './schema.ts';
import { resolveWindProfile, waltonProfile, type WindProfile } from './wind-profiles.ts';

export const PARAMETERS: DataPath = ['parameters'];

const TEMPERATURE: Measure = {
  value: quantity('degC', { above: -273.15, plausible: { max: 200, slips: ['K'] } }),
  off: NaN,
};

type Element = FlowLaw | Pick<FixedPath, 'massFlow' | 'volumeFlow'>;

function temperatureOf(
  given: ScheduleInput | undefined,
  path: DataPath,
  schedules: ScheduleLibrary,
): Node['temperature'] {
  if (given === undefined) return 'input';
  if (given === OUTDOORS) return OUTDOORS;
  const schedule = schedules.resolve(given, path, TEMPERATURE);
  if ([...new Set(schedule.weeks)].flat(2).some(({ first }) => Number.isNaN(first))) {
    throw new InputError('a temperature cannot be off. Give a value for all times.', { path });
  }
  return schedule;
}

/** The building's zones, as the user's nodes of the same names amend them; the others; the outdoors. */
export function resolveNodes(
  given: NetworkInput['nodes'],
  zones: readonly Node[],
  schedules: ScheduleLibrary,
): Node[] {
  const nodes = new Map(zones.map((zone) => [zone.name, zone]));
  mapNamed(given, [...PARAMETERS, 'nodes'], (node, path, name) => {
    if (name === OUTDOORS) {
      throw new InputError('the outdoors is built in. Call the node something else.', { path });
    }
    nodes.set(name, {
      name,
      path,
      height: node.height ?? nodes.get(name)?.height ?? 0,
      temperature: temperatureOf(node.temperature, [...path, 'temperature'], schedules),
      pressure: node.pressure,
      volume: node.volume,
    });
  });
  return [
    ...nodes.values(),
    { name: OUTDOORS, path: [], height: 0, temperature: OUTDOORS, pressure: 0, volume: 0 },
  ];
}

/** Resolves the paths and air handlers between some nodes. */
export class DrawnPaths {
  readonly laws: LawLibrary;
  private readonly profiles: ReadonlyMap<string, WindProfile>;
  private readonly given: NetworkInput;
  private readonly nodes: ReadonlyMap<string, number>;
  private readonly schedules: ScheduleLibrary;
  private readonly elements: ReadonlyMap<string, Element>;

  constructor(given: NetworkInput, nodes: readonly Node[], schedules: ScheduleLibrary) {
    const { windProfiles, elements } = given;
    this.given = given;
    this.laws = new LawLibrary(given.adjustCoefficients);
    this.nodes = new Map(nodes.map(({ name }, i) => [name, i]));
    this.schedules = schedules;
    this.profiles = resolveNamed(windProfiles, [...PARAMETERS, 'windProfiles'], resolveWindProfile);
    this.elements = resolveNamed(elements, [...PARAMETERS, 'elements'], (it, path) =>
      this.element(it, path),
    );
  }

  resolve(): Pick<NetworkLayout, 'passages' | 'fixedPaths' | 'airHandlers'> {
    const paths = mapNamed(this.given.paths, [...PARAMETERS, 'paths'], (it, path, name) =>
      this.path(it, path, name),
    );
    return {
      passages: paths.filter((it) => 'law' in it),
      fixedPaths: paths.filter((it) => 'massFlow' in it),
      airHandlers: mapNamed(this.given.airHandlers, [...PARAMETERS, 'airHandlers'], (...args) =>
        this.airHandler(...args),
      ),
    };
  }

  /** What the parameters say of the air around the building's surfaces. */
  surroundings(): BuildingSetting {
    const { walls, roofs, modifier } = this.given.envelopeWind;
    const path = [...PARAMETERS, 'envelopeWind'];
    return {
      outdoors: this.nodes.size - 1,
      wallProfile: this.profile(walls, [...path, 'walls']),
      roofProfile: this.profile(roofs, [...path, 'roofs']),
      modifier,
    };
  }

  private element(given: ElementInput, path: DataPath): Element {
    if (given.type !== 'constantFlow') return this.laws.lawOf(given, path);
    requireOneOf(given, ['massFlow', 'volumeFlow'], path);
    return { massFlow: given.massFlow ?? 0, volumeFlow: given.volumeFlow ?? 0 };
  }

  private signal(
    schedule: ScheduleInput | undefined,
    path: DataPath,
    control?: string,
  ): LinkSignal {
    if (schedule === undefined) return { schedule, control };
    return { schedule: this.schedules.resolve(schedule, path, MULTIPLIER), control };
  }

  private path(given: PathInput, path: DataPath, name: string): Passage | FixedPath {
    const { multiplier, height, toHeight = height, windPressure, filter } = given;
    const from = lookUp(this.nodes, 'node', given.from, [...path, 'from']);
    const to = lookUp(this.nodes, 'node', given.to, [...path, 'to']);
    if (from === to) throw new InputError('must name another node.', { path: [...path, 'to'] });
    const { schedule, control } = this.signal(given.schedule, [...path, 'schedule'], given.control);
    const element =
      typeof given.element === 'string'
        ? lookUp(this.elements, 'element', given.element, [...path, 'element'])
        : this.element(given.element, [...path, 'element']);
    const wind = given.wind && {
      ...given.wind,
      profile: this.profile(given.wind.profile, [...path, 'wind', 'profile']),
    };
    if (given.wind?.profile !== undefined) {
      warnOfIdleKeys([...path, 'wind'], ['tilt'], 'beside a profile');
    }
    if ('evaluate' in element) {
      const place = { height, toHeight, wind, windPressure };
      return { name, from, to, filter, schedule, control, law: element, multiplier, ...place };
    }
    warnOfIdleKeys(path, ['wind', 'windPressure'], 'on a constant flow');
    const isReversed = element.massFlow + element.volumeFlow < 0;
    return {
      name,
      from: isReversed ? to : from,
      to: isReversed ? from : to,
      filter,
      schedule,
      control,
      massFlow: multiplier * Math.abs(element.massFlow),
      volumeFlow: multiplier * Math.abs(element.volumeFlow),
      isReversed,
    };
  }

  private profile(name: string | undefined, path: DataPath): WindProfile {
    return name === undefined ? waltonProfile : lookUp(this.profiles, 'wind profile', name, path);
  }

  private airHandler(given: AirHandlerInput, path: DataPath, name: string): HandlerPaths {
    const supply = lookUp(this.nodes, 'node', given.supply, [...path, 'supply']);
    const returned = lookUp(this.nodes, 'node', given.return, [...path, 'return']);
    const outdoors = this.nodes.size - 1;
    const inner = (
      key: 'outdoorAir' | 'recirculation' | 'exhaust',
      from: number,
      to: number,
    ): NetworkPath => ({
      name: given[key].name ?? `${name}/${key}`,
      from,
      to,
      filter: given[key].filter,
    });
    return {
      ...this.signal(given.outdoorAirFraction, [...path, 'outdoorAirFraction'], given.control),
      minimumOutdoorAir: given.minimumOutdoorAir,
      outdoorAir: inner('outdoorAir', outdoors, supply),
      recirculation: inner('recirculation', returned, supply),
      exhaust: inner('exhaust', returned, outdoors),
    };
  }
}
