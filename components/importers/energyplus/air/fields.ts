/** Ways to read the fields that many objects of the air side have. */
import type { InputObject } from '../file/input-object.ts';
import { rounded, unless, type Data } from '../scenario-data.ts';
import { combine, type IdfTimetable } from '../schedules/timetable.ts';
import type { Systems } from '../systems/systems.ts';

export const AVAILABILITY = 'availability_schedule_name';
export const INLET = 'air_inlet_node_name';
export const OUTLET = 'air_outlet_node_name';

/** kg per m³ */
export const WATER = 1000;

/** A size that is given and above 0, for one of so many like rooms. The file gives their total. */
export function givenSize(
  object: InputObject,
  field: string,
  copies = 1,
  scale = 1,
): number | undefined {
  const size = object.optionalNumber(field);
  if (size === undefined || size <= 0) return undefined;
  return copies === 1 && scale === 1 ? size : rounded((size * scale) / copies);
}

/** How the scenario refers to a schedule that is on while all of these are. Undefined if it always is. */
export function allOn(
  { schedules }: Systems,
  source: InputObject,
  name: string,
  timetables: IdfTimetable[],
): unknown {
  const state = combine(timetables, (...values) => Number(values.every((value) => value > 0)));
  return unless<unknown>(1, schedules.derive(source, `${name} on`, state));
}

export function availabilityOf({ schedules }: Systems, object: InputObject): IdfTimetable {
  return schedules.timetable(object, AVAILABILITY, 1);
}

/** Whether a converted curve has no second variable. */
export function hasOneVariable({ coefficients, terms, table }: Data): boolean {
  if (Array.isArray(coefficients)) return coefficients.length < 6;
  return Array.isArray(terms) ? terms.every(([, , y]) => !y) : !(table as Data).y;
}
