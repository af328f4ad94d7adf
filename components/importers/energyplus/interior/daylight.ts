/** Lights that daylight dims, and blinds that glare draws. */
import { groupBy, InputError, parseInput, sumOver } from '../../../../src/component/index.ts';
import { readBuilding, type Building } from '../../../building/description/building.ts';
import { deploymentOf } from '../../../building/description/fabric/windows.ts';
import { planZones } from '../../../daylight/plan.ts';
import { daylightSchema } from '../../../daylight/schema.ts';
import type { Vector } from '../../../physics/geometry/vector.ts';
import { writeVertices } from '../definitions/coordinates.ts';
import { levelOf, scenarioName } from '../fabric/faces.ts';
import type { InputObject } from '../file/input-object.ts';
import type { ObjectKind } from '../file/model.ts';
import { byName, compact, dataFrom, rounded, unless, type Data } from '../scenario-data.ts';
import { valuesIn } from '../schedules/timetable.ts';
import { powerOf } from './gains.ts';
import type { Interior } from './people.ts';
import type { IdfRoom } from './rooms.ts';

const POINT: ObjectKind = { noun: 'reference point', types: ['Daylighting:ReferencePoint'] };
/** lx */
const USUAL_SET_POINT = 500;
/** Files put points on the very floor, which is not within the room. They are lifted by this, m. */
const OFF_FLOOR = 0.02;

interface Point {
  readonly name: string;
  readonly at: Vector;
  /** Of the replaceable lights of its zone or space. */
  readonly share: number;
  readonly setPoint: number;
}

function pointsOf(control: InputObject, zone: InputObject, interior: Interior): Point[] {
  const { model, coordinates } = interior;
  if (model.version < 8.6) {
    return [1, 2].slice(0, control.whole('total_reference_points', [1, 2], 1)).map((i) => ({
      name: `Point ${i}`,
      at: coordinates.referencePoint(control, (axis) => `${axis}_${i}`, zone),
      share: control.number(`share_${i}`, 2 - i),
      setPoint: control.number(`set_point_${i}`, USUAL_SET_POINT),
    }));
  }
  const field = 'daylighting_reference_point_name';
  return control.rows
    .filter((row) => row.has(field))
    .map((row) => {
      const point = model.follow(row, field, POINT);
      const coordinate = (axis: string): string => `${axis}_coordinate_of_reference_point`;
      return {
        name: point.name,
        at: coordinates.referencePoint(point, coordinate, zone),
        share: row.number('share', 1),
        setPoint: row.number('set_point', USUAL_SET_POINT),
      };
    });
}

function dimmingOf(control: InputObject): Data {
  if (
    control.is('lighting_control_type', 'Stepped') ||
    control.text('lighting_control_type')[0] === '2'
  ) {
    const steps = Math.max(1, Math.round(control.number('number_of_stepped_control_steps', 1)));
    return { type: 'stepped', steps, probability: control.number('probability', 1) };
  }
  return compact({
    type: 'continuous',
    minimumPower: control.number('minimum_power', 0.3),
    minimumLight: control.number('minimum_light', 0.2),
    switchOff: /^(3|ContinuousOff)/i.test(control.text('lighting_control_type')) || undefined,
  });
}

/** The share of a zone's lighting power that is in this room, and that daylight may replace. */
function replaceableIn(room: IdfRoom, { model, rooms, occupancy }: Interior): number {
  const lights = model.all('Lights').flatMap((object) =>
    rooms
      .named(object)
      .filter(({ zone }) => zone === room.zone)
      .map((lit) => {
        const { power, powerPerArea } = powerOf(object, lit, occupancy);
        const ofZone = lit.object === lit.zone ? room.floorArea / lit.floorArea || 1 : 0;
        const here = lit === room || room.object === room.zone ? 1 : ofZone;
        const share = here * object.number('fraction_replaceable', 1);
        return { power: power ?? powerPerArea * lit.floorArea, share };
      }),
  );
  const whole = sumOver(lights, ({ power }) => power);
  return whole > 0 ? sumOver(lights, ({ power, share }) => power * share) / whole : 0;
}

/** `controls` are those of one zone, or of its spaces. */
function zoneKeysOf(controls: InputObject[], building: Building, interior: Interior): Data {
  const { rooms, schedules, coordinates } = interior;
  const [first] = controls;
  const [{ zone }] = rooms.named(first);
  const floor = levelOf(rooms.whole(zone).faces.filter(({ role }) => role === 'floor'));
  const lifted = ([x, y, z]: Vector): Vector => [
    x,
    y,
    Math.abs(z - floor) < OFF_FLOOR ? floor + OFF_FLOOR : z,
  ];
  const points = controls.flatMap((control) => {
    if (control.is('daylighting_method', 'DElight'))
      control.warn('it follows the split-flux method.');
    if ([...valuesIn(schedules.timetable(control, 'availability_schedule_name', 1))].includes(0)) {
      control.warn('it is always available, whatever its schedule.');
    }
    if (JSON.stringify(dimmingOf(control)) !== JSON.stringify(dimmingOf(first))) {
      control.warn('its lights dim as those of the first control of its zone do.');
    }
    const replaceable = replaceableIn(rooms.named(control)[0], interior);
    const view = rounded(coordinates.bearingIn(zone, control.number('view', 0)));
    return pointsOf(control, zone, interior).map(({ name, at, share, setPoint }) => {
      // Rounded down, so that the shares of a zone do not add up to more than 1.
      const ofAll = Math.floor(1e6 * share * replaceable + 1e-6) / 1e6;
      // A point that controls nothing may have no set point.
      const keys = {
        at: writeVertices([lifted(at)])[0],
        share: ofAll,
        setPoint: ofAll > 0 ? setPoint : unless(0, setPoint),
        view,
      };
      return [name, dataFrom(control, keys)] as const;
    });
  });
  const yieldsToGlare = building.surfaces
    .filter((it) => building.zones[it.zone].name === scenarioName(zone))
    .some(({ windows }) => windows.some((it) => deploymentOf(it)?.againstGlare));
  const limit = first.number('maximum_allowable_discomfort_glare_index', 22);
  return dataFrom(first, {
    control: dimmingOf(first),
    maximumGlare: yieldsToGlare ? limit : undefined,
    points: byName(points),
  });
}

/** The result of some work, or the fault that it finds in the input. */
function tried<Result>(work: () => Result): Result | InputError {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/**
 * The component for daylight, if the file controls any. EnergyPlus runs with a point outside its
 * zone, or one lit only through other zones. Such a zone is left out with a warning, not refused.
 */
export function convertDaylight(interior: Interior, description: Data): Data | undefined {
  const { model, rooms } = interior;
  const controls = model.all('Daylighting:Controls');
  const building = controls.length > 0 && tried(() => readBuilding(description));
  // A building that is at fault is refused when it runs, with its lines.
  if (!building || building instanceof InputError) return undefined;
  const byZone = groupBy(controls, (control) => scenarioName(rooms.named(control)[0].zone));
  const zones = [...byZone].flatMap(([name, own]) => {
    const keys = tried(() => {
      const zones = { [name]: zoneKeysOf(own, building, interior) };
      planZones(building, parseInput(daylightSchema, { zones }, ['parameters']));
      return zones;
    });
    if (!(keys instanceof InputError)) return Object.entries(keys);
    own[0].warn(`its lights are not dimmed: ${keys.problems[0].message}`);
    return [];
  });
  return zones.length > 0
    ? { use: 'daylight/split-flux', zones: Object.fromEntries(zones) }
    : undefined;
}
