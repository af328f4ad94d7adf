/** The objects that a loop's branches list. */
import type { InputObject } from '../file/input-object.ts';
import { WITH_SYSTEMS } from '../file/layout.ts';
import type { Systems } from '../systems/systems.ts';
import { checkNode, type IdfLoop, type Listing } from './topology.ts';

export interface Part {
  readonly object: InputObject;
  readonly listing: Listing;
}

/** A loop without its plain pipes and its coils, which find it by themselves. */
export interface Layout {
  readonly loop: IdfLoop;
  readonly pumps: readonly Part[];
  /** What heats or cools it. */
  readonly equipment: readonly Part[];
  /** All else that is on its demand side. */
  readonly users: readonly Part[];
  readonly hasCoils: boolean;
}

const OF_THE_AIR_SIDE = /^(Coil|ZoneHVAC|AirTerminal|AirConditioner|AirLoopHVAC)/i;
const THIRD_INLETS = ['heat_recovery_inlet_node_name', 'generator_inlet_node_name'];
const PUMP = /^(Headered)?Pumps?:/;

/** The start of the names of the fields by which a type meets a second loop. */
function secondEndsOf({ type }: InputObject): string | undefined {
  if (type.startsWith('Chiller:')) return 'condenser_';
  if (type.startsWith('WaterHeater:')) return 'source_side_';
  if (type === 'Refrigeration:CompressorRack') return 'water_cooled_condenser_';
  return type === 'HeatExchanger:FluidToFluid' ? 'loop_demand_side_' : undefined;
}

/** EnergyPlus lets a branch list a tank that does not name the branch's nodes. */
export function isUnjoinedTank(object: InputObject): boolean {
  const hasInlet = object.has('inlet_node_name') || object.has('source_side_inlet_node_name');
  return object.type.startsWith('WaterHeater:') && !hasInlet;
}

function partsOf(systems: Systems, listings: readonly Listing[]): Part[] {
  return listings.flatMap((listing): Part[] => {
    const { row, type, side } = listing;
    const isSame = (it: InputObject): boolean => it.type.toLowerCase() === type.toLowerCase();
    // A type that is not read is refused with all the others.
    if (!WITH_SYSTEMS.knownType(type) && systems.model.objects.some(isSame)) return [];
    const object = systems.part(row, 'component_object_type', 'component_name');
    const second = secondEndsOf(object);
    const inlet = row.text('component_inlet_node_name');
    if (THIRD_INLETS.some((field) => object.is(field, inlet))) return [{ object, listing }];
    if (side === 'plant' && isUnjoinedTank(object)) {
      object.warn(`it names no nodes, so it serves ${row.label} in place of a draw of its own.`);
      return [{ object, listing }];
    }
    const prefix =
      second && (side === 'demand' || object.is(`${second}inlet_node_name`, inlet)) ? second : '';
    checkNode(listing, 'inlet', object, `${prefix}inlet_node_name`);
    checkNode(listing, 'outlet', object, `${prefix}outlet_node_name`);
    return object.type === 'Pipe:Adiabatic' ? [] : [{ object, listing }];
  });
}

export function layOut(systems: Systems, loop: IdfLoop): Layout {
  const own = loop.demand.filter(({ type }) => !OF_THE_AIR_SIDE.test(type));
  const parts = partsOf(systems, [...loop.supply, ...own]);
  const pumps = parts.filter(({ object }) => PUMP.test(object.type));
  const others = parts.filter((part) => !pumps.includes(part));
  return {
    loop,
    pumps,
    equipment: others.filter(({ listing }) => listing.side === 'plant'),
    users: others.filter(({ listing }) => listing.side === 'demand'),
    hasCoils: own.length < loop.demand.length,
  };
}

/** What multiplies the sizes that are left to be found. */
export function sizingFactorOf(object: InputObject): number {
  return object.number('sizing_factor', 1) || 1;
}

/** A size above 0, or undefined if it is to be found. */
export function givenSize(object: InputObject, field: string): number | undefined {
  return object.optionalNumber(field) || undefined;
}
