/** `AirLoopHVAC`, as a `central` loop or a `unit`. */
import { sumOver } from '../../../../src/component/index.ts';
import type { InputObject } from '../file/input-object.ts';
import { compact, dataFrom, unless, type Data } from '../scenario-data.ts';
import type { Systems } from '../systems/systems.ts';
import { operationOf } from './availability.ts';
import { givenSize, INLET } from './fields.ts';
import { HumidityKeys } from './humidity.ts';
import { bypassOf, economizerOf, needsOf, outdoorAirOf, ventilationOf } from './outdoor-air.ts';
import { entryOf, recoveryOf, withDistinctNames, type Piece } from './pieces.ts';
import { requirementOf } from './requirements.ts';
import { isSameSource, ownKeys, type AirSetPoints, type SetPoint } from './set-points.ts';
import { loopSizing, systemSizingOf } from './sizing.ts';
import { isCoil, SupplySide } from './supply-side.ts';
import { boxOf, reheatOf, terminalFlow, type Terminal } from './terminals.ts';
import { backupKeysOf, hasSpeeds, HOTTEST_AIR, unitKeysOf } from './units.ts';

/** A loop of the scenario, and the object that names it. */
export type NamedLoop = readonly [source: InputObject, data: Data];

/** The terminals that the loop's splitters feed. */
export function terminalsOn(
  systems: Systems,
  loop: InputObject,
  terminals: readonly Terminal[],
): Terminal[] {
  const { model, nodes } = systems;
  const inlets = nodes.all(loop, 'demand_side_inlet_node_names');
  const splitters = model
    .all('AirLoopHVAC:SupplyPath')
    .filter((path) => inlets.includes(nodes.one(path, 'supply_air_path_inlet_node_name')))
    .flatMap(({ rows }) => rows.filter((row) => row.has('component_name')))
    .map((row) => systems.part(row, 'component_object_type', 'component_name'));
  const outlets = splitters.flatMap(({ rows }) =>
    rows.flatMap((row) => nodes.all(row, 'outlet_node_name')),
  );
  return terminals.filter(({ object }) =>
    [...inlets, ...outlets].includes(nodes.one(object, INLET)),
  );
}

function ductOf(systems: Systems, terminals: readonly Terminal[]): Data | undefined {
  const [upstreamLeakage, downstreamLeakage] = ['nominal_upstream', 'constant_downstream'].map(
    (kind) => {
      const shares = terminals.map(({ unit }) => unit?.number(`${kind}_leakage_fraction`, 0) ?? 0);
      const odd = terminals.find((_, i) => shares[i] !== shares[0]);
      if (odd)
        systems.refuse(
          odd.unit ?? odd.object,
          'it leaks more or less than the others on its loop. Give them all the same fractions.',
        );
      return unless(0, shares[0]);
    },
  );
  return (upstreamLeakage ?? downstreamLeakage)
    ? compact({ use: 'duct/adiabatic', upstreamLeakage, downstreamLeakage })
    : undefined;
}

function supplyKeysOf({ schedule, points, warmest }: SetPoint): Data {
  if (warmest)
    return {
      supplyAirTemperature: warmest[0],
      supplyAirReset: { use: 'reset/warmest', maximum: warmest[1], opening: 1 },
    };
  return {
    supplyAirTemperature: schedule,
    supplyAirReset: points && { use: 'reset/points', points },
  };
}

/** The range in which managers that follow a zone keep the supply air. */
function supplyRangeOf(setPoints: readonly SetPoint[]): Data {
  const limits = (end: string, none: number): number[] =>
    setPoints
      .filter(({ zone }) => zone)
      .map(({ manager }) => manager.number(`${end}_supply_air_temperature`, none));
  const least = Math.min(...limits('minimum', -99));
  return {
    minimumSupplyTemperature: least > 0 ? least : undefined,
    maximumSupplyTemperature: Math.min(Math.max(...limits('maximum', 99)), HOTTEST_AIR),
  };
}

class LoopConversion {
  private readonly systems: Systems;
  private readonly loop: InputObject;
  private readonly terminals: readonly Terminal[];
  private readonly setPoints: AirSetPoints;
  private readonly side: SupplySide;
  private readonly sizing: InputObject | undefined;
  private readonly humidity: HumidityKeys;
  /** Of the coils on the main branch. */
  private readonly held: readonly SetPoint[];
  /** Of the loop, unless a zone's load leads it. */
  private readonly setPoint: SetPoint | undefined;
  private readonly controlZone: string | undefined;

  constructor(
    systems: Systems,
    loop: InputObject,
    terminals: readonly Terminal[],
    setPoints: AirSetPoints,
  ) {
    const side = new SupplySide(systems, loop, setPoints);
    const atOutlet = setPoints.temperatureAt(
      systems.nodes.one(loop, 'supply_side_outlet_node_names'),
      false,
    );
    this.systems = systems;
    this.loop = loop;
    this.terminals = terminals;
    this.setPoints = setPoints;
    this.side = side;
    this.sizing = systemSizingOf(systems, loop);
    this.humidity = new HumidityKeys(systems, terminals);
    this.held = side.pieces.filter(isCoil).flatMap((piece) => side.setPointOf(piece) ?? []);
    this.controlZone = side.controlZone ?? this.held.find(({ zone }) => zone)?.zone;
    const used =
      this.held.find(({ warmest }) => warmest) ??
      this.held.find((it) => atOutlet && isSameSource(it, atOutlet));
    this.setPoint = this.controlZone
      ? undefined
      : (used ?? this.held.at(-1) ?? (atOutlet?.zone ? undefined : atOutlet));
  }

  convert(): NamedLoop[] {
    const { systems, loop, side, terminals, controlZone, sizing } = this;
    const { unit, outdoor, pieces } = side;
    const fan =
      pieces.findLast(({ kind }) => kind === 'fan')?.object ?? loop.fail('it has no fan. Add one.');
    const floorArea = sumOver(
      terminals,
      ({ zone, copies }) => copies * systems.building.rooms.whole(zone).floorArea,
    );
    const ventilation = outdoor && ventilationOf(systems, outdoor.controller);
    const needs = ventilation ? needsOf(systems, ventilation) : new Map<string, Data>();
    const lead = terminals.find(({ name }) => name === controlZone);
    if (controlZone && !lead)
      loop.fail(
        `it does not serve "${controlZone}", the zone that controls it. Name one that it serves.`,
      );
    const flows = [
      givenSize(loop, 'design_supply_air_flow_rate'),
      givenSize(fan, 'maximum_flow_rate'),
    ].filter((it) => it !== undefined);
    const control = unit
      ? unitKeysOf(systems, unit, pieces, floorArea)
      : lead
        ? supplyRangeOf(this.held)
        : this.setPoint && supplyKeysOf(this.setPoint);
    if (loop.number('design_return_air_flow_fraction_of_supply_air_flow', 1) < 1)
      loop.warn('all of its supply air returns, but for what is exhausted.');
    const zones = terminals.map((terminal) => {
      const outdoorAir =
        needs.get(terminal.name) ??
        (terminal.object.type.includes('VAV')
          ? requirementOf(systems, terminal.object)
          : undefined);
      const box = lead ? undefined : boxOf(systems, terminal);
      return [
        terminal.name,
        dataFrom(terminal.object, {
          flow: terminalFlow(terminal),
          order: terminal.order,
          outdoorAir,
          box,
        }),
      ];
    });
    const parts = withDistinctNames(
      pieces.flatMap((piece) => this.entriesOf(piece, hasSpeeds(control ?? {}))),
    );
    const gates = [
      unit,
      lead?.object,
      ...new Set(
        pieces.flatMap(({ holder }) => (holder?.type.endsWith('UnitarySystem') ? holder : [])),
      ),
    ];
    const data = dataFrom(loop, {
      type: lead ? 'unit' : 'central',
      controlZone: terminals.length > 1 ? controlZone : undefined,
      ...operationOf(systems, {
        owner: loop,
        fan,
        gates: gates.filter((it) => it !== undefined),
        zones: terminals.map(({ name }) => name),
      }),
      ...control,
      flow: control?.flow ?? (flows.length > 0 ? Math.min(...flows) : undefined),
      outdoorAir:
        outdoor &&
        outdoorAirOf(
          systems,
          outdoor.controller,
          terminals.some(({ name }) => needs.has(name)) ? ventilation : undefined,
        ),
      economizer: this.economizer(),
      parts,
      humidistat: this.humidity.data,
      duct: ductOf(systems, terminals),
      sizing: sizing && loopSizing(sizing, floorArea, unit !== undefined),
      zones: Object.fromEntries(zones),
    });
    return [
      [loop, data],
      ...(lead ? terminals.flatMap((terminal) => this.reheaterOf(terminal)) : []),
    ];
  }

  /** On a loop that one zone leads, a terminal's reheat coil is a heater of its own zone. */
  private reheaterOf(terminal: Terminal): NamedLoop[] {
    const { systems } = this;
    const { object, name } = terminal;
    systems.take(object);
    if (/VAV|PIU/.test(object.type))
      systems.refuse(
        object,
        "it cannot be imported on a loop that follows one zone's load. Give the loop a set point.",
      );
    const heatingCoil = reheatOf(systems, terminal);
    if (!heatingCoil) return [];
    object.warn('its coil heats the room directly, whenever the loop alone cannot.');
    return [[object, dataFrom(object, { type: 'baseboard', zones: [name], heatingCoil })]];
  }

  private economizer(): Data | undefined {
    const { outdoor, pieces } = this.side;
    const data = outdoor && economizerOf(this.systems, outdoor.controller);
    if (!outdoor || !data) return undefined;
    const hasCompressor = pieces.some(
      ({ kind, object }) =>
        kind === 'coolingCoil' &&
        !object.type.startsWith('Coil:Cooling:Water:') &&
        object.type !== 'Coil:Cooling:Water',
    );
    if (outdoor.controller.is('economizer_control_action_type', 'MinimumFlowWithBypass'))
      return dataFrom(outdoor.controller, { ...data, modulates: false });
    const isLockedOut =
      hasCompressor && outdoor.controller.is('lockout_type', 'LockoutWithCompressor');
    return dataFrom(outdoor.controller, { ...data, integrated: unless(true, !isLockedOut) });
  }

  /** The keys that say what a part holds, beyond what it would without them. */
  private aimOf(piece: Piece, usual: SetPoint['heldAt']): Data {
    const own = this.side.setPointOf(piece);
    if (!own) return {};
    if (own.heldAt === 'mixer' && usual === 'mixer') return {};
    const heldAt = own.heldAt === 'mixer' ? 'supply' : own.heldAt;
    if (own.zone && this.controlZone) return usual === 'mixer' ? { heldAt: 'supply' } : {};
    if (this.setPoint && isSameSource(own, this.setPoint)) return { heldAt: unless(usual, heldAt) };
    if (!own.zone && !own.warmest) return { ...ownKeys(own), heldAt: unless('outlet', heldAt) };
    if (isCoil(piece))
      this.systems.refuse(
        own.manager,
        "it can be imported only as the set point of a loop's coils. Use a schedule here.",
      );
    return {};
  }

  private entriesOf(
    piece: Piece,
    withSpeeds: boolean,
    usual: SetPoint['heldAt'] = 'supply',
  ): Data[] {
    const { systems, side, humidity } = this;
    const { object, kind, holder } = piece;
    const { outdoor } = side;
    let entry: Data;
    if (kind === 'mixer') {
      const parts = withDistinctNames(
        outdoor!.pieces.flatMap((it) => this.entriesOf(it, false, 'mixer')),
      );
      entry = { mixer: compact({ parts }) };
    } else if (kind === 'recovery' && usual === 'mixer') {
      entry = {
        name: object.name,
        recovery: recoveryOf(systems, object, bypassOf(outdoor!.controller)),
      };
    } else entry = entryOf(systems, piece, withSpeeds);
    const calls = (): InputObject[] => this.setPoints.humidityAt(side.sensorOf(piece));
    // With no humidistat to call on it, a humidifier never runs.
    if (kind === 'humidifier' && !humidity.follow(calls(), 'minimum')) return [];
    if (kind === 'coolingCoil') this.followDrying(piece, calls(), usual);
    const warmAir = this.sizing?.number('central_heating_design_supply_air_temperature');
    const limits =
      kind === 'backupCoil' && holder === side.unit ? backupKeysOf(holder!, warmAir) : {};
    const given = Object.entries({ ...entry, ...this.aimOf(piece, usual), ...limits });
    return [Object.fromEntries(given.filter(([, value]) => value !== undefined))];
  }

  private followDrying(piece: Piece, managers: InputObject[], usual: SetPoint['heldAt']): void {
    const { holder, object } = piece;
    const dries =
      /HumidityRatio/i.test(this.side.controllerOf(piece)?.text('control_variable') ?? '') ||
      holder?.is('dehumidification_control_type', 'CoolReheat');
    if (holder?.is('dehumidification_control_type', 'Multimode'))
      holder.warn('it dries the air only as far as it cools it.');
    if (!dries) return;
    if (usual === 'mixer') object.warn('it dries the air only as far as it cools it.');
    else if (holder && holder === this.side.unit) this.humidity.sense(this.controlZone!, 'maximum');
    else this.humidity.follow(managers, 'maximum');
  }
}

/** The loop first, and then any heaters that stand for its reheat coils. */
export function convertLoop(
  systems: Systems,
  loop: InputObject,
  terminals: readonly Terminal[],
  setPoints: AirSetPoints,
): NamedLoop[] {
  systems.take(loop);
  if (
    loop.has('connector_list_name') ||
    systems.nodes.all(loop, 'supply_side_outlet_node_names').length > 1
  ) {
    systems.refuse(loop, 'a supply side that branches, as for dual ducts, cannot be imported.');
    return [];
  }
  if (terminals.length === 0)
    loop.fail(
      'no terminal of a zone is joined to its demand side. Check the outlets of its splitter.',
    );
  return new LoopConversion(systems, loop, terminals, setPoints).convert();
}
