import type { PortDescription } from '../../component/contract.ts';
import { shareOfPort, valueUnit } from '../../component/meaning.ts';
import { conversion, isTemperatureUnit } from '../../component/units.ts';
import type { CouplingSettings } from '../../scenario/schema.ts';

/** A change is settled if it is within `absolute + relative·(the port's largest value)`. */
export interface Tolerance {
  readonly absolute: number;
  readonly relative: number;
}

/** An exchanger sends its flow, whatever its potential is. */
function isMassShare(port: PortDescription): boolean {
  return port.kind !== 'exchanger' && shareOfPort(port) === 'mass';
}

/** The tolerance for the values that a port sends, in their own unit. */
export function toleranceOf(
  port: PortDescription,
  settings: CouplingSettings['tolerance'],
): Tolerance {
  const unit = port.kind === 'store' ? valueUnit(port) : port.unit;
  let absolute = port.tolerance ?? 0;
  if (port.tolerance === undefined && isTemperatureUnit(unit)) {
    absolute = settings.temperature * conversion('deltaK', unit).scale;
  } else if (port.tolerance === undefined && isMassShare(port)) {
    absolute = settings.massFraction * conversion('1', unit).scale;
  }
  return { absolute, relative: absolute > 0 ? 0 : settings.relative };
}
