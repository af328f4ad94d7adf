/** A PlantLoop or a CondenserLoop, as one of the plant's `loops`. */
import { SECONDS_PER_HOUR, sumOver } from '../../../../src/component/index.ts';
import type { InputObject } from '../file/input-object.ts';
import { dataFrom, rounded, unless, type Data } from '../scenario-data.ts';
import type { Systems } from '../systems/systems.ts';
import { convertBoiler, convertDistrict, convertLoopHeater } from './boilers.ts';
import { convertGround } from './ground.ts';
import { convertChiller } from './chillers.ts';
import { convertExchanger, dutiesOf } from './exchangers.ts';
import { convertSequence, readSchemes, type IdfDuty, type IdfUnit } from './operation.ts';
import { givenSize, sizingFactorOf, type Layout } from './parts.ts';
import { convertPumps } from './pumps.ts';
import {
  convertAvailability,
  convertTargets,
  scheduledTarget,
  type Targets,
} from './set-points.ts';
import { convertTower } from './towers.ts';

type Converter = (systems: Systems, object: InputObject) => Data;

const EQUIPMENT: readonly (readonly [RegExp, IdfDuty, Converter])[] = [
  [/^Boiler:/, 'heating', convertBoiler],
  [/^DistrictHeating/, 'heating', convertDistrict],
  [/^WaterHeater:/, 'heating', convertLoopHeater],
  [/^DistrictCooling/, 'cooling', convertDistrict],
  [/^Chiller:/, 'cooling', convertChiller],
  [/^CoolingTower:|FluidCooler:/, 'cooling', convertTower],
];
/** What may stand on a demand side, and is carried over with something else. */
const USERS = /^(Chiller|WaterHeater|WaterUse|HeatExchanger|Refrigeration):/;
const EXCHANGER = 'HeatExchanger:FluidToFluid';
/** A loop holds at least so many steps of its design flow, so that it keeps calm when overloaded. */
const LEAST_STEPS = 1.25;
/** °C */
const BOILING = 100;

const isField = ({ type }: InputObject): boolean =>
  /^(GroundHeatExchanger|PlantComponent):/.test(type);

function unitsOf(
  systems: Systems,
  objects: readonly InputObject[],
  known: readonly IdfDuty[],
): IdfUnit[] {
  return objects.flatMap((object): IdfUnit[] => {
    const hasNamesake = objects.some((it) => it !== object && it.name === object.name);
    const name = hasNamesake ? `${object.type} ${object.name}` : object.name;
    systems.take(object);
    if (object.type === EXCHANGER) {
      const duties = dutiesOf(object, known);
      const isSelfRuled = !/^OperationScheme/i.test(object.text('control_type'));
      if (duties.length > 1)
        object.warn('it heats and cools as two, which both count in the sizing of the other loop.');
      return duties.map((duty) => ({
        object,
        duty,
        isSelfRuled,
        name: duties.length > 1 ? `${name} ${duty}` : name,
        data: convertExchanger(systems, object, duty),
      }));
    }
    const [, duty, convert] = EQUIPMENT.find(([type]) => type.test(object.type)) ?? [];
    if (!duty || !convert) {
      systems.refuse(object, "it cannot stand on a loop's supply side. Move it.");
      return [];
    }
    const isSelfRuled = object.type.startsWith('WaterHeater:');
    return [{ object, name, duty, isSelfRuled, data: convert(systems, object) }];
  });
}

/** The share of the loop's design flow that a pump is sized for, by the equipment's sizing factors. */
function pumpShareOf({ equipment, pumps }: Layout): number {
  const factors = equipment
    .filter(
      ({ object, listing }) =>
        listing.isParallel && /^(Boiler|Chiller|CoolingTower)/.test(object.type),
    )
    .map(({ object }) => sizingFactorOf(object));
  if (factors.length === 0) return 1;
  const sum = sumOver(factors, (factor) => factor);
  if (pumps.some(({ listing }) => listing.side === 'plant' && listing.isParallel)) {
    return rounded(sum / factors.length);
  }
  return rounded(sum < factors.length ? sum : Math.max(...factors));
}

function pumpsOf(systems: Systems, layout: Layout): Data {
  const [supply, demand] = (['plant', 'demand'] as const).map((side) =>
    layout.pumps.filter(({ listing }) => listing.side === side),
  );
  // Behind a common pipe, the primary pump moves all its flow whatever the users take.
  const hasCommonPipe = !layout.loop.object.is('common_pipe_simulation', '', 'None');
  const main = convertPumps(systems, supply, pumpShareOf(layout), {
    fullFlow: unless(false, hasCommonPipe),
  });
  const second = convertPumps(systems, demand, 1);
  return { pump: main ?? second ?? { head: 0 }, secondaryPump: main && second };
}

function temperaturesOf(
  type: string,
  { heating, cooling }: Targets,
  design: number | undefined,
): Data {
  if (type !== 'heatPump') {
    const { lowest, highest, reset } = type === 'hot' ? heating : cooling;
    const usual = design ?? { hot: highest, chilled: lowest }[type] ?? 29.4;
    return { setPoint: Math.min(Math.max(usual, lowest), highest), reset };
  }
  return {
    setPoint: Math.max(cooling.highest, heating.lowest),
    reset: cooling.reset,
    heatingSetPoint: heating.lowest,
    heatingReset: heating.reset,
  };
}

function waterOf({ model }: Systems, loop: InputObject): Data {
  if (!loop.is('fluid_type', '', 'Water', 'Steam')) loop.warn('its fluid is taken to be water.');
  if (/Correction$/i.test(loop.text('pressure_simulation_type'))) {
    loop.warn('its pumps follow their own curves, and not the pressure drops of its branches.');
  }
  const step = SECONDS_PER_HOUR / model.one('Timestep').positive('number_of_timesteps_per_hour', 4);
  const volume = givenSize(loop, 'plant_loop_volume');
  const seconds = Math.max(LEAST_STEPS * step, 60 * loop.number('loop_circulation_time', 2));
  return {
    designFlow: givenSize(loop, 'maximum_loop_flow_rate'),
    ...(volume ? { volume } : { circulationTime: seconds }),
  };
}

function typeOf(
  loop: InputObject,
  units: readonly IdfUnit[],
  sizing: InputObject | undefined,
  floats: boolean,
): string {
  const duties = new Set(units.map(({ duty }) => duty));
  if (floats || duties.size !== 1) return 'heatPump';
  if (duties.has('heating')) return 'hot';
  const hasTowers = units.some(({ data }) => String(data.use).startsWith('tower/'));
  const isCondenser = loop.type === 'CondenserLoop' || sizing?.is('loop_type', 'Condenser');
  return hasTowers || isCondenser ? 'condenser' : 'chilled';
}

export function convertLoop(systems: Systems, layout: Layout): Data {
  const loop = systems.take(layout.loop.object);
  const sizing = systems.model
    .all('Sizing:Plant')
    .find((it) => it.is('plant_or_condenser_loop_name', loop.name));
  if (sizing?.is('sizing_option', 'Coincident'))
    sizing.warn(
      "the loop is sized for the sum of its coils' design flows, which may be more than their coincident peak.",
    );
  const objects = layout.equipment.map(({ object }) => object);
  const fields = objects.filter(isField);
  const schemes = readSchemes(systems, loop);
  const known = schemes.flatMap(({ duty, bands }) => (duty && bands.length > 0 ? [duty] : []));
  if (known.length === 0 && sizing)
    known.push(sizing.is('loop_type', 'Heating') ? 'heating' : 'cooling');
  const units = unitsOf(
    systems,
    objects.filter((it) => !isField(it)),
    [...new Set(known)],
  );
  const type = typeOf(loop, units, sizing, fields.length > 0);
  const design = sizing?.number('design_loop_exit_temperature');
  let targets = convertTargets(systems, layout.loop);
  if (objects.length === 1 && objects[0].type.startsWith('WaterHeater:')) {
    const own = scheduledTarget(systems, objects[0], 'setpoint_temperature_schedule_name');
    targets = { heating: own, cooling: own };
  }
  if (loop.is('fluid_type', 'Steam'))
    systems.refuse(loop, 'steam cannot be imported. Make it a loop of hot water.');
  for (const { object } of layout.users.filter((it) => !USERS.test(it.object.type))) {
    systems.refuse(object, "it cannot be imported on a loop's demand side.");
  }
  convertGround(systems, fields, loop.name);
  return dataFrom(loop, {
    type,
    ...(targets && temperaturesOf(type, targets, design)),
    maximumTemperature: Math.max(
      BOILING,
      loop.number('maximum_loop_temperature', 0),
      targets?.heating.highest ?? 0,
    ),
    designTemperature: design,
    temperatureDifference: sizing?.positive('loop_design_temperature_difference'),
    sizedBy: 'flow',
    ...waterOf(systems, loop),
    minimumFraction: 0,
    ...convertAvailability(systems, layout),
    ...pumpsOf(systems, layout),
    equipment: Object.fromEntries(
      units.map(({ object, name, data }) => [name, dataFrom(object, data)]),
    ),
    sequence: convertSequence(loop, schemes, units),
  });
}
