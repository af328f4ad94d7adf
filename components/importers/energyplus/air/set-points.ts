/** What the set point managers put on the nodes of the air. */
import { groupBy } from '../../../../src/component/index.ts';
import { scenarioName, ZONE } from '../fabric/faces.ts';
import type { InputObject } from '../file/input-object.ts';
import { WITH_SYSTEMS } from '../file/layout.ts';
import type { Data } from '../scenario-data.ts';
import type { Systems } from '../systems/systems.ts';

/** Where a temperature comes from. Exactly one of the last four is set. */
export interface SetPoint {
  readonly manager: InputObject;
  /** Where it is to be met, as in a list of `parts`. */
  readonly heldAt: 'outlet' | 'supply' | 'mixer';
  readonly schedule?: unknown;
  /** Of the outdoor temperature and the set point. */
  readonly points?: number[][];
  /** The range of a reset by the warmest zone. */
  readonly warmest?: number[];
  /** The zone whose load sets it. */
  readonly zone?: string;
}

const NODES = 'setpoint_node_or_nodelist_name';
/** Managers that refer to each other go no deeper. */
const MOST_REFERENCES = 5;

export function isSameSource(a: SetPoint, b: SetPoint): boolean {
  const sourceOf = ({ schedule, points, warmest, zone }: SetPoint): string =>
    JSON.stringify([schedule, points, warmest, zone]);
  return sourceOf(a) === sourceOf(b);
}

/** The keys of a part that has this as a set point of its own. */
export function ownKeys({ schedule, points }: SetPoint): Data {
  return { setPoint: schedule, outdoorReset: points };
}

function isForHumidity(manager: InputObject): boolean {
  return /Humidity/i.test(manager.type + manager.text('control_variable'));
}

export class AirSetPoints {
  private readonly systems: Systems;
  private readonly byNode: ReadonlyMap<string, { manager: InputObject }[]>;

  constructor(systems: Systems) {
    const managers = systems.model.all(...WITH_SYSTEMS.typesLike(/^SetpointManager:/));
    const placed = managers.flatMap((manager) =>
      systems.nodes.all(manager, NODES).map((node) => ({ node, manager })),
    );
    this.systems = systems;
    this.byNode = groupBy(placed, ({ node }) => node);
  }

  /** Takes every manager of a node: one that nothing reads has no effect in EnergyPlus either. */
  takeAt(node: string): InputObject[] {
    return (this.byNode.get(node) ?? []).map(({ manager }) => this.systems.take(manager));
  }

  humidityAt(node: string): InputObject[] {
    return this.takeAt(node).filter(isForHumidity);
  }

  /** For a part that heats, or that does not. The later of two managers counts. */
  temperatureAt(node: string, heats: boolean, depth = 0): SetPoint | undefined {
    const managers = this.takeAt(node).filter(
      (it) => !isForHumidity(it) && it.is('control_variable', '', 'Temperature'),
    );
    const manager =
      managers.findLast(({ type }) => /MixedAir|Pretreat/.test(type)) ?? managers.at(-1);
    if (!manager?.has('reference_setpoint_node_name'))
      return manager && this.sourceOf(manager, heats);
    const field = 'reference_setpoint_node_name';
    const reference = this.systems.nodes.one(manager, field);
    const others = reference === node ? managers.filter((it) => it !== manager) : [];
    const found =
      others.length > 0
        ? this.sourceOf(others.at(-1)!, heats)
        : depth < MOST_REFERENCES && this.temperatureAt(reference, heats, depth + 1);
    if (!found)
      return manager.fail(
        `its reference node "${manager.text(field)}" has no set point. Give it a manager.`,
        field,
      );
    return { ...found, heldAt: manager.type.endsWith('MixedAir') ? 'supply' : 'mixer' };
  }

  private sourceOf(manager: InputObject, heats: boolean): SetPoint {
    const { model, schedules } = this.systems;
    const kind = manager.type.replace('SetpointManager:', '');
    const number = manager.number.bind(manager);
    const from = (source: Omit<SetPoint, 'manager' | 'heldAt'>): SetPoint => ({
      manager,
      heldAt: 'outlet',
      ...source,
    });
    if (kind === 'Scheduled') return from({ schedule: schedules.use(manager, 'schedule_name') });
    if (kind === 'Scheduled:DualSetpoint')
      return from({
        schedule: schedules.use(manager, `${heats ? 'low' : 'high'}_setpoint_schedule_name`),
      });
    if (kind.startsWith('SingleZone'))
      return from({ zone: scenarioName(model.follow(manager, 'control_zone_name', ZONE)) });
    if (kind === 'Warmest')
      return from({
        warmest: [
          number('minimum_setpoint_temperature', 12),
          number('maximum_setpoint_temperature', 18),
        ],
      });
    if (kind === 'OutdoorAirReset') {
      if (manager.has('schedule_name')) manager.warn('its first rule applies at all times.');
      const points = ['low', 'high'].map((end) => [
        number(`outdoor_${end}_temperature`),
        number(`setpoint_at_outdoor_${end}_temperature`),
      ]);
      return from(
        points[0][0] < points[1][0] ? { points } : { schedule: (points[0][1] + points[1][1]) / 2 },
      );
    }
    if (
      kind === 'FollowOutdoorAirTemperature' &&
      manager.is('reference_temperature_type', 'OutdoorAirDryBulb')
    ) {
      const offset = number('offset_temperature_difference', 0);
      const limits = [
        Math.max(number('minimum_setpoint_temperature'), -30),
        Math.min(number('maximum_setpoint_temperature'), 70),
      ];
      return from({ points: limits.map((limit) => [limit - offset, limit]) });
    }
    this.systems.refuse(manager, 'it cannot be imported for air. Use a SetpointManager:Scheduled.');
    return from({ schedule: 20 });
  }
}
