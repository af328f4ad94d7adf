/** The tubes and fins of `Coil:Cooling:Water:DetailedGeometry`. */
import type { InputObject } from '../file/input-object.ts';
import { compact, type Data } from '../scenario-data.ts';
import { givenSize } from './fields.ts';

/** Conductivities up to this are in kW/(m·K), as old files give them. */
const MOST_KILOWATTS = 1;

export function tubesOf(coil: InputObject): Data {
  const own = (field: string): number | undefined => givenSize(coil, field);
  const conductivity = (field: string): number | undefined => {
    const value = own(field);
    return value && value <= MOST_KILOWATTS ? 1000 * value : value;
  };
  return compact({
    rows: own('number_of_tube_rows'),
    rowSpacing: own('tube_depth_spacing'),
    depth: own('coil_depth'),
    tubesPerRow: own('number_of_tubes_per_row'),
    innerDiameter: own('tube_inside_diameter'),
    outerDiameter: own('tube_outside_diameter'),
    innerArea: own('total_tube_inside_area'),
    outerArea: own('tube_outside_surface_area'),
    tubeConductivity: conductivity('tube_thermal_conductivity'),
    freeArea: own('minimum_airflow_area'),
    finArea: own('fin_surface_area'),
    finHeight: own('fin_diameter'),
    finThickness: own('fin_thickness'),
    finSpacing: own('fin_spacing'),
    finConductivity: conductivity('fin_thermal_conductivity'),
  });
}
