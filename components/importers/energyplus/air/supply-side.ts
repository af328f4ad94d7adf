/** The main branch of an air loop, with the set point that each of its parts holds. */
import { scenarioName, ZONE } from '../fabric/faces.ts';
import type { InputObject } from '../file/input-object.ts';
import { kindOf, type Systems } from '../systems/systems.ts';
import { OUTLET } from './fields.ts';
import { controllersOf, readOutdoorAirSystem, type OutdoorAirSystem } from './outdoor-air.ts';
import { checkChain, piecesOf, type Piece } from './pieces.ts';
import type { AirSetPoints, SetPoint } from './set-points.ts';

export function isCoil({ kind }: Piece): boolean {
  return kind.endsWith('Coil');
}

export class SupplySide {
  readonly pieces: readonly Piece[];
  readonly outdoor: OutdoorAirSystem | undefined;
  /** The unit that follows a zone's load, if there is one. */
  readonly unit: InputObject | undefined;
  private readonly systems: Systems;
  private readonly setPoints: AirSetPoints;
  private readonly controllers: readonly InputObject[];

  constructor(systems: Systems, loop: InputObject, setPoints: AirSetPoints) {
    const { model, nodes } = systems;
    const { rows } = model.follow(
      loop,
      'branch_list_name',
      kindOf('list of branches', /^BranchList/),
    );
    const branch = model.follow(
      rows[0] ?? loop.fail('its list has no branch. Add one.'),
      'branch_name',
      kindOf('branch', /^Branch$/),
    );
    const objects = branch.rows
      .filter((row) => row.has('component_name'))
      .map((row) => systems.part(row, 'component_object_type', 'component_name'));
    const system = objects.find(({ type }) => type.endsWith('OutdoorAirSystem'));
    const outdoor = system && readOutdoorAirSystem(systems, system);
    const all = objects.flatMap((object) =>
      object === system ? [outdoor!.mixer] : piecesOf(systems, object),
    );
    this.systems = systems;
    this.setPoints = setPoints;
    this.outdoor = outdoor;
    this.pieces = all.filter(({ kind }) => kind !== 'duct');
    this.unit = objects.find(
      (it) => it.type.includes(':Unitary') && !it.is('control_type', 'SetPoint'),
    );
    this.controllers = [loop, ...(system ? [system] : [])].flatMap((owner) =>
      controllersOf(systems, owner),
    );
    checkChain(systems, all);
    if (all.length > 0)
      nodes.checkJoined([all.at(-1)!.object, OUTLET], [loop, 'supply_side_outlet_node_names']);
    for (const { object } of [...all, ...(outdoor?.pieces ?? [])])
      setPoints.takeAt(nodes.one(object, OUTLET));
    setPoints.takeAt(nodes.one(loop, 'supply_side_inlet_node_name'));
  }

  /** Of the unit, by its name in the scenario. */
  get controlZone(): string | undefined {
    const { unit, systems } = this;
    return (
      unit &&
      scenarioName(systems.model.follow(unit, 'controlling_zone_or_thermostat_location', ZONE))
    );
  }

  controllerOf({ object }: Piece): InputObject | undefined {
    const inlet = object.text('water_inlet_node_name');
    return inlet ? this.controllers.find((it) => it.is('actuator_node_name', inlet)) : undefined;
  }

  /** The node whose set points a part holds. */
  sensorOf(piece: Piece): string {
    const { nodes } = this.systems;
    const { object, holder } = piece;
    const controller = this.controllerOf(piece);
    const namer = [holder, object].find((it) => it?.has('temperature_setpoint_node_name'));
    if (controller) return nodes.one(controller, 'sensor_node_name');
    return namer ? nodes.one(namer, 'temperature_setpoint_node_name') : nodes.one(object, OUTLET);
  }

  /** Undefined for a coil that the unit leads, and for a part with no set point that can do without. */
  setPointOf(piece: Piece): SetPoint | undefined {
    const { pieces, setPoints, systems } = this;
    const { object, holder, kind } = piece;
    if (kind === 'fan' || kind === 'humidifier' || (holder && holder === this.unit))
      return undefined;
    const heats = kind !== 'coolingCoil' && kind !== 'mixer';
    const sensors = [
      this.sensorOf(piece),
      ...(holder?.has(OUTLET) ? [systems.nodes.one(holder, OUTLET)] : []),
    ];
    for (const node of sensors) {
      const found = setPoints.temperatureAt(node, heats);
      if (!found) continue;
      const sensed = pieces.findIndex((it) => systems.nodes.one(it.object, OUTLET) === node);
      const isBeyondFan = pieces
        .slice(pieces.indexOf(piece) + 1, sensed + 1)
        .some((it) => it.kind === 'fan');
      if (!pieces.includes(piece) && sensed >= 0 && !isBeyondFan)
        return { ...found, heldAt: 'mixer' };
      return isBeyondFan ? { ...found, heldAt: 'supply' } : found;
    }
    return isCoil(piece)
      ? object.fail(`its node "${sensors[0]}" has no set point. Give it a SetpointManager.`)
      : undefined;
  }
}
