/** Humidistats, and the managers that pass their call to a humidifier or a cooling coil. */
import { scenarioName, ZONE } from '../fabric/faces.ts';
import type { InputObject } from '../file/input-object.ts';
import { compact, rounded, type Data } from '../scenario-data.ts';
import { combine } from '../schedules/timetable.ts';
import type { Systems } from '../systems/systems.ts';
import type { EquippedZone } from './zones.ts';

const HUMIDIFYING = 'humidifying_relative_humidity_setpoint_schedule_name';
const DRYING = `de${HUMIDIFYING}`;

/** A loop's `humidistat`, as its parts ask for it. */
export class HumidityKeys {
  private readonly systems: Systems;
  private readonly zones: readonly EquippedZone[];
  private readonly limits: Record<string, Record<string, unknown>> = {};
  private readonly others: Record<string, unknown> = {};

  constructor(systems: Systems, zones: readonly EquippedZone[]) {
    this.systems = systems;
    this.zones = zones;
  }

  get data(): Data | undefined {
    return Object.keys(this.limits).length > 0
      ? compact({ zones: this.limits, ...this.others })
      : undefined;
  }

  /** Follows those of a node's managers that set this limit. Returns whether any zone then calls. */
  follow(managers: readonly InputObject[], limit: 'minimum' | 'maximum'): boolean {
    const own = managers.filter((it) =>
      new RegExp(limit, 'i').test(it.type + it.text('control_variable')),
    );
    const calls = own.map((manager) => {
      if (manager.type.includes('SingleZone')) {
        const node = this.systems.nodes.one(manager, 'control_zone_air_node_name');
        const zone = this.zones.find(({ connections }) =>
          connections.is('zone_air_node_name', node),
        );
        return this.sense(
          zone?.name ??
            manager.fail('its control zone is not on the loop that it controls. Name one that is.'),
          limit,
        );
      }
      if (!manager.type.includes('MultiZone')) {
        this.systems.refuse(
          manager,
          'a humidity can be imported only from a humidistat. Use a SingleZone or MultiZone manager.',
        );
        return true;
      }
      const usual = limit === 'minimum' ? [0.005, 0.012] : [0.008, 0.015];
      this.others[limit === 'minimum' ? 'humidifying' : 'drying'] = ['minimum', 'maximum'].map(
        (end, i) => manager.number(`${end}_setpoint_humidity_ratio`, usual[i]),
      );
      if (manager.type.endsWith('Average')) this.others.average = true;
      return this.zones.filter(({ name }) => this.sense(name, limit)).length > 0;
    });
    return calls.includes(true);
  }

  /** Takes a limit from the zone's humidistat. Returns whether it has one. */
  sense(zone: string, limit: 'minimum' | 'maximum'): boolean {
    const { model, schedules } = this.systems;
    const humidistat = model
      .all('ZoneControl:Humidistat')
      .find((it) => scenarioName(model.follow(it, 'zone_name', ZONE)) === zone);
    if (!humidistat) return false;
    const field = limit === 'maximum' && humidistat.has(DRYING) ? DRYING : HUMIDIFYING;
    const shares = combine([schedules.timetable(humidistat, field)], (percent) =>
      rounded(Math.min(Math.max(percent / 100, 0), 1)),
    );
    this.limits[zone] = {
      ...this.limits[zone],
      [limit]: schedules.derive(humidistat, `${humidistat.text(field)} share`, shares),
    };
    return true;
  }
}
