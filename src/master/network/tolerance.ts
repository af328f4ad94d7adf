import type { PortDescription } from '../../component/contract.ts';
import { conversion, isTemperatureUnit } from '../../component/units.ts';
import type { CouplingSettings } from '../../scenario/schema.ts';

/** A change is settled if it is within `absolute + relative·(the port's largest value)`. */
export interface Tolerance {
  readonly absolute: number;
  readonly relative: number;
}

/** The tolerance for the values that a port sends, in their own unit. */
export function toleranceOf(
  port: PortDescription,
  settings: CouplingSettings['tolerance'],
): Tolerance {
  const unit = port.kind === 'store' ? (port.potentialUnit ?? '1') : port.unit;
  let absolute = port.tolerance ?? 0;
  if (port.tolerance === undefined && isTemperatureUnit(unit)) {
    absolute = settings.temperature * conversion('deltaK', unit).scale;
  } else if (port.tolerance === undefined && unit === 'kg/kg') {
    absolute = settings.massFraction;
  }
  return { absolute, relative: absolute > 0 ? 0 : settings.relative };
}
