/** Taps, their water heaters, and the mains. */
import { scenarioName, ZONE } from '../fabric/faces.ts';
import type { InputObject } from '../file/input-object.ts';
import { byName, compact, dataFrom, rounded, type Data } from '../scenario-data.ts';
import { kindOf, type Systems } from '../systems/systems.ts';
import { isUnjoinedTank, type Layout } from './parts.ts';
import { convertPumps } from './pumps.ts';
import { convertAvailability, managersOn } from './set-points.ts';
import { feedingLoop } from './topology.ts';
import { convertWaterHeater } from './water-heaters.ts';

const HEATER = 'WaterHeater:Mixed';
const CONNECTIONS = 'WaterUse:Connections';
const HOT = 'hot_water_supply_temperature_schedule_name';
const COLD = 'cold_water_supply_temperature_schedule_name';
/** Of a pump that a file has only because a loop must, W for each m³/s. */
const NEGLIGIBLE_POWER = 10;

/** Whether it only carries the water of tanks to taps, and so needs no loop of the plant's. */
export function isServiceLoop({ equipment, users, hasCoils }: Layout): boolean {
  return (
    !hasCoils &&
    equipment.length > 0 &&
    equipment.every(
      ({ object, listing }) =>
        object.type === HEATER &&
        (listing.row.is('component_inlet_node_name', object.text('inlet_node_name')) ||
          isUnjoinedTank(object)) &&
        (listing.isParallel || equipment.length === 1),
    ) &&
    users.every(({ object }) => object.type === CONNECTIONS)
  );
}

function mainsOf({ model, schedules }: Systems): Data | undefined {
  if (model.all('Site:WaterMainsTemperature').length === 0) return undefined;
  const mains = model.one('Site:WaterMainsTemperature');
  const methods = ['Schedule', 'Correlation', 'CorrelationFromWeatherFile'] as const;
  const method = mains.keyword('calculation_method', methods, 'CorrelationFromWeatherFile');
  if (
    mains.number('temperature_multiplier', 1) !== 1 ||
    mains.number('temperature_offset', 0) !== 0
  ) {
    mains.warn('its multiplier and offset have no effect.');
  }
  if (method === 'Schedule') {
    return dataFrom(mains, {
      by: 'schedule',
      schedule: schedules.use(mains, 'temperature_schedule_name'),
    });
  }
  return dataFrom(mains, {
    by: 'climate',
    ...(method === 'Correlation' && {
      mean: mains.number('annual_average_outdoor_air_temperature'),
      range: mains.number('maximum_difference_in_monthly_average_outdoor_air_temperatures'),
    }),
  });
}

class ServiceWaterImport {
  readonly heaters: Record<string, Data> = {};
  readonly taps: [string, Data][] = [];
  private readonly systems: Systems;
  /** By the loop that they feed. */
  private readonly tanks = new Map<InputObject, string[]>();
  private readonly connected = new Set<InputObject>();

  constructor(systems: Systems) {
    this.systems = systems;
  }

  addLoop(layout: Layout): void {
    const { systems } = this;
    const { loop, equipment, pumps } = layout;
    const parts = equipment.length;
    const pump = convertPumps(
      systems,
      pumps.filter((it) => it.listing.side === pumps[0].listing.side),
      1,
    );
    const divided = (key: string): Data =>
      pump?.[key] === undefined ? {} : { [key]: rounded(Number(pump[key]) / parts) };
    const hasPower = pump && !(Number(pump.powerPerFlow) < NEGLIGIBLE_POWER);
    const own = hasPower
      ? dataFrom(pumps[0].object, { ...pump, ...divided('flow'), ...divided('power') })
      : undefined;
    managersOn(systems, loop);
    if (Object.keys(compact(convertAvailability(systems, layout))).length > 0) {
      loop.object.warn('it runs whenever a tap draws, whatever its schedules and managers.');
    }
    if (parts > 1) loop.object.warn('its water heaters take equal parts of the draw.');
    for (const { object } of equipment) this.addHeater(object, own);
    this.tanks.set(
      systems.take(loop.object),
      equipment.map(({ object }) => object.name),
    );
  }

  /** One that stands alone has a draw of its own. */
  addLoneHeater(heater: InputObject): void {
    const flow = heater.number('peak_use_flow_rate', 0);
    this.addHeater(heater, undefined);
    if (flow === 0) return;
    const schedule = this.systems.schedules.factor(heater, 'use_flow_rate_fraction_schedule_name');
    const data = { flow, schedule, heater: heater.name, coldWater: this.scheduleIn(heater, COLD) };
    this.taps.push([`${heater.name} draw`, dataFrom(heater, data)]);
  }

  addConnections(connections: InputObject): void {
    const { systems } = this;
    const { model } = systems;
    if (!connections.is('drain_water_heat_exchanger_type', '', 'None')) {
      systems.refuse(
        connections,
        'its drain heat recovery cannot be imported. Make its type None.',
      );
    }
    const loop = connections.has('inlet_node_name')
      ? feedingLoop(model, connections, 'inlet_node_name')
      : undefined;
    const onLoop =
      loop && (this.tanks.get(loop)?.map((heater) => ({ heater })) ?? [{ loop: loop.name }]);
    for (const row of connections.rows.filter((it) => it.has('water_use_equipment_name'))) {
      const tap = model.follow(
        row,
        'water_use_equipment_name',
        kindOf('water use', /^WaterUse:Equipment/),
      );
      this.connected.add(tap);
      this.addTap(tap, connections, onLoop);
    }
  }

  addLoneTaps(): void {
    for (const tap of this.systems.model.all('WaterUse:Equipment')) {
      if (!this.connected.has(tap)) this.addTap(tap, tap, undefined);
    }
  }

  private addHeater(heater: InputObject, pump: Data | undefined): void {
    this.systems.take(heater);
    this.heaters[heater.name] = dataFrom(heater, {
      ...convertWaterHeater(this.systems, heater),
      pump,
    });
  }

  /** `supplier` has the temperatures of its water. `sources` share its flow, if it is on a loop. */
  private addTap(
    tap: InputObject,
    supplier: InputObject,
    sources: readonly Data[] | undefined,
  ): void {
    const { model, schedules } = this.systems;
    this.systems.take(tap);
    for (const source of sources ?? [{ boughtWater: this.scheduleIn(supplier, HOT) }]) {
      const data = {
        flow: tap.number('peak_flow_rate') / (sources?.length ?? 1),
        schedule: schedules.factor(tap, 'flow_rate_fraction_schedule_name'),
        temperature: this.scheduleIn(tap, 'target_temperature_schedule_name'),
        ...source,
        coldWater: this.scheduleIn(supplier, COLD),
        ...(tap.has('zone_name') && {
          zone: scenarioName(model.follow(tap, 'zone_name', ZONE)),
          sensible: this.scheduleIn(tap, 'sensible_fraction_schedule_name'),
          latent: this.scheduleIn(tap, 'latent_fraction_schedule_name'),
          // Loops do not run while EnergyPlus sizes the zones.
          onDesignDays: sources && false,
        }),
      };
      this.taps.push([tap.name, dataFrom(tap, data)]);
    }
  }

  private scheduleIn(object: InputObject, field: string): unknown {
    return object.has(field) ? this.systems.schedules.use(object, field) : undefined;
  }
}

export function convertServiceWater(systems: Systems, loops: readonly Layout[]): void {
  const water = new ServiceWaterImport(systems);
  for (const layout of loops) water.addLoop(layout);
  for (const heater of systems.model.all(HEATER)) {
    if (!heater.has('inlet_node_name') && !systems.taken.has(heater)) water.addLoneHeater(heater);
  }
  for (const connections of systems.takeAll(CONNECTIONS)) water.addConnections(connections);
  water.addLoneTaps();
  if (water.taps.length + Object.keys(water.heaters).length === 0) return;
  systems.draft.components.hotWater = compact({
    use: 'plant/service-water',
    mains: mainsOf(systems),
    heaters: water.heaters,
    taps: byName(water.taps),
  });
}
