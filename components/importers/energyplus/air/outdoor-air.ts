/** `AirLoopHVAC:OutdoorAirSystem`, with its controllers. */
import { scenarioName } from '../fabric/faces.ts';
import type { InputObject } from '../file/input-object.ts';
import { dataFrom, unless, type Data } from '../scenario-data.ts';
import { combine } from '../schedules/timetable.ts';
import { kindOf, type Systems } from '../systems/systems.ts';
import { managersOf } from './availability.ts';
import { AVAILABILITY, givenSize, OUTLET } from './fields.ts';
import { checkChain, inOrder, piecesOf, type Piece } from './pieces.ts';
import { DISTRIBUTION, REQUIREMENT, requirementOf } from './requirements.ts';
import { zoneSizings } from './sizing.ts';

export interface OutdoorAirSystem {
  readonly mixer: Piece;
  /** In the outdoor air, in its order. */
  readonly pieces: readonly Piece[];
  readonly controller: InputObject;
}

const ECONOMIZERS = {
  NoEconomizer: undefined,
  DifferentialDryBulb: { use: 'economizer/dry-bulb' },
  DifferentialEnthalpy: { use: 'economizer/enthalpy' },
  DifferentialDryBulbAndEnthalpy: { use: 'economizer/dual' },
  FixedDryBulb: { use: 'economizer/dry-bulb', differential: false },
  FixedEnthalpy: { use: 'economizer/enthalpy', differential: false },
  FixedDewPointAndDryBulb: { use: 'economizer/dry-bulb', differential: false },
  ElectronicEnthalpy: { use: 'economizer/enthalpy', differential: false },
};

/** The objects of a list whose fields are numbered. */
export function listedIn(
  systems: Systems,
  owner: InputObject,
  field: string,
  type: RegExp,
  stem: string,
): InputObject[] {
  if (!owner.has(field)) return [];
  const list = systems.model.follow(owner, field, kindOf('list', type));
  return [1, 2, 3, 4, 5, 6, 7, 8, 9]
    .filter((i) => list.has(`${stem}_${i}_name`))
    .map((i) => systems.part(list, `${stem}_${i}_object_type`, `${stem}_${i}_name`));
}

export function controllersOf(systems: Systems, owner: InputObject): InputObject[] {
  return listedIn(systems, owner, 'controller_list_name', /:ControllerList/, 'controller').map(
    (it) => systems.take(it),
  );
}

export function readOutdoorAirSystem(systems: Systems, system: InputObject): OutdoorAirSystem {
  const { nodes } = systems;
  const objects = listedIn(
    systems,
    systems.take(system),
    'outdoor_air_equipment_list_name',
    /OutdoorAirSystem:Equip/,
    'component',
  );
  const all = objects.flatMap((object) => piecesOf(systems, object));
  const mixer =
    all.find(({ kind }) => kind === 'mixer') ?? system.fail('it has no OutdoorAir:Mixer. Add one.');
  const controller =
    controllersOf(systems, system).find(({ type }) => type === 'Controller:OutdoorAir') ??
    system.fail('it has no Controller:OutdoorAir. Add one.');
  const others = all.filter((piece) => piece !== mixer);
  const isUsable = ({ kind }: Piece): boolean => kind !== 'fan' && kind !== 'humidifier';
  for (const { object } of others.filter((piece) => !isUsable(piece)))
    systems.refuse(
      systems.take(object),
      'it cannot be imported in the outdoor air. Move it to the main branch.',
    );
  const pieces = inOrder(systems, others.filter(isUsable));
  managersOf(systems, system);
  for (const { object } of pieces.filter(({ kind }) => kind === 'recovery')) {
    if (!mixer.object.is('relief_air_stream_node_name', object.text('exhaust_air_inlet_node_name')))
      object.warn(
        `it recovers heat from the relief air of ${mixer.object.label}, though it names another node.`,
      );
  }
  if (pieces.length > 0 && pieces.length === others.length) {
    checkChain(systems, pieces);
    nodes.checkJoined(
      [pieces.at(-1)!.object, OUTLET],
      [mixer.object, 'outdoor_air_stream_node_name'],
    );
  }
  return { mixer, pieces, controller };
}

export function economizerOf(systems: Systems, controller: InputObject): Data | undefined {
  const kind = controller.choice('economizer_control_type', ECONOMIZERS, 'NoEconomizer');
  if (!kind) return undefined;
  const limit = (name: string): number | undefined =>
    controller.optionalNumber(`economizer_${name}`);
  if (controller.is('high_humidity_control', 'Yes'))
    controller.warn('its outdoor air does not follow the humidity.');
  if (controller.has('electronic_enthalpy_limit_curve_name'))
    controller.warn('its electronic enthalpy limit is left out.');
  const within = (value: number | undefined): number | undefined =>
    value !== undefined && Math.abs(value) < 60 ? value : undefined;
  return dataFrom(controller, {
    ...kind,
    maximumTemperature: within(limit('maximum_limit_dry_bulb_temperature')),
    minimumTemperature: within(limit('minimum_limit_dry_bulb_temperature')),
    maximumEnthalpy: limit('maximum_limit_enthalpy'),
    maximumDewPoint: within(limit('maximum_limit_dewpoint_temperature')),
  });
}

/** When a recovery core stops. A lockout with heating keeps it running while the air is too cold. */
export function bypassOf(controller: InputObject): string {
  const isByFlow = controller.is(
    'heat_recovery_bypass_control_type',
    'BypassWhenOAFlowGreaterThanMinimum',
  );
  const isHeldAtLeast = controller.is('economizer_control_action_type', 'MinimumFlowWithBypass');
  return isHeldAtLeast || (!isByFlow && controller.is('lockout_type', '', 'NoLockout'))
    ? 'unlocked'
    : 'economizing';
}

export function ventilationOf(systems: Systems, controller: InputObject): InputObject | undefined {
  const field = 'mechanical_ventilation_controller_name';
  if (!controller.has(field)) return undefined;
  return systems.take(
    systems.model.follow(controller, field, kindOf('controller', /:MechanicalVentilation/)),
  );
}

/** What `Controller:MechanicalVentilation` asks for each of its zones. A blank falls back on `Sizing:Zone`. */
export function needsOf(systems: Systems, ventilation: InputObject): Map<string, Data> {
  const sizings = zoneSizings(systems);
  const needs = ventilation.rows
    .filter((row) => row.has('zone_name'))
    .flatMap((row) =>
      systems.building.rooms.named(row).map(({ zone }): [string, Data] => {
        const name = scenarioName(zone);
        const [specifier, distributor] = [REQUIREMENT, DISTRIBUTION].map((field) =>
          row.has(field) ? row : (sizings.get(name) ?? row),
        );
        return [name, requirementOf(systems, specifier, distributor) ?? { flowPerPerson: 0.00944 }];
      }),
    );
  return new Map(needs);
}

function byZoneOf(systems: Systems, ventilation: InputObject): Data {
  const method = ventilation.text('system_outdoor_air_method');
  if (/IndoorAirQuality|Proportional/i.test(method))
    systems.refuse(
      ventilation,
      'outdoor air by contaminants cannot be imported. Use ZoneSum or the ventilation rate procedure.',
    );
  return dataFrom(ventilation, {
    method: /^ZoneSum$/i.test(method) ? 'sum' : 'multiZone',
    followsPeople: unless(false, ventilation.is('demand_controlled_ventilation', 'Yes')),
    schedule: systems.schedules.switch(ventilation, AVAILABILITY),
  });
}

/** The least fraction, where a schedule opens the economizer wide at times. */
function flushingOf({ schedules }: Systems, controller: InputObject): unknown {
  const field = 'time_of_day_economizer_control_schedule_name';
  if (!controller.has(field) || controller.is('economizer_control_type', '', 'NoEconomizer'))
    return undefined;
  const least = schedules.timetable(controller, 'minimum_fraction_of_outdoor_air_schedule_name', 0);
  const shares = combine([schedules.timetable(controller, field), least], (open, share) =>
    open > 0 ? 1 : share,
  );
  return schedules.derive(controller, `${controller.name} least`, shares);
}

/** A loop's `outdoorAir`. `ventilation` is set if it names any zone of the loop. */
export function outdoorAirOf(
  systems: Systems,
  controller: InputObject,
  ventilation?: InputObject,
): Data {
  const { schedules } = systems;
  const fraction = (end: string): unknown => {
    const field = `${end}_fraction_of_outdoor_air_schedule_name`;
    return controller.has(field) ? schedules.use(controller, field) : undefined;
  };
  const flow = givenSize(controller, 'minimum_outdoor_air_flow_rate');
  const most = controller.optionalNumber('maximum_outdoor_air_flow_rate');
  return dataFrom(controller, {
    flow,
    sized: unless(false, controller.isAutomatic('minimum_outdoor_air_flow_rate')),
    schedule: schedules.factor(controller, 'minimum_outdoor_air_schedule_name'),
    proportional: unless(false, controller.is('minimum_limit_type', '', 'ProportionalMinimum')),
    minimumFraction: flushingOf(systems, controller) ?? fraction('minimum'),
    maximumFraction: fraction('maximum'),
    maximumFlow: most,
    byZone: ventilation && byZoneOf(systems, ventilation),
  });
}
