import { conversion, type Conversion } from '../../component/units.ts';
import { childElementOf, numberIn, type XmlElement } from './xml.ts';

/** A unit that Stepwell knows, and the way to it from a variable's own. */
export interface VariableUnit extends Conversion {
  readonly name: string;
  /** Neither the FMU nor the scenario gives one. */
  readonly isUnstated?: boolean;
}

const BASE_UNITS = ['kg', 'm', 's', 'A', 'K', 'mol', 'cd', 'rad'];

export function plainUnit(name: string): VariableUnit {
  return { name, scale: 1, offset: 0 };
}

export const NO_UNIT: VariableUnit = { ...plainUnit('1'), isUnstated: true };

/** Exporters round their factors, such as that of a degree. */
const ROUNDING = 1e-5;

/** Undefined if either unit is unknown, or they measure different things. */
export function conversionIfAny(from: string, to: string): Conversion | undefined {
  try {
    return conversion(from, to);
  } catch {
    return undefined;
  }
}

function isAlike(one: number, other: number): boolean {
  return Math.abs(one - other) <= ROUNDING * Math.abs(other);
}

/** A unit in SI, as its `BaseUnit` has it. */
function definitionOf(name: string, definitions: readonly XmlElement[]): VariableUnit | undefined {
  const definition = definitions.find(({ attributes }) => attributes.name === name);
  const base = childElementOf(definition, 'BaseUnit')?.attributes;
  if (!base) return undefined;
  const read = (key: string, fallback = '0'): number =>
    numberIn(base[key] ?? fallback, `the ${key} of the unit "${name}"`);
  const factors = BASE_UNITS.filter((symbol) => read(symbol) !== 0).map((symbol) =>
    read(symbol) === 1 ? symbol : `${symbol}${read(symbol)}`,
  );
  return { name: factors.join(' ') || '1', scale: read('factor', '1'), offset: read('offset') };
}

/**
 * Keeps the FMU's name for a unit if it means the same to Stepwell, and otherwise goes to SI by the
 * FMU's own definition. A relative quantity is a difference, which takes no offset.
 */
export function unitOfFmu(
  name: string,
  isRelative: boolean,
  definitions: readonly XmlElement[],
): VariableUnit {
  const defined = definitionOf(name, definitions);
  const known = conversionIfAny(name, defined?.name ?? 'K');
  const isKnown =
    !defined ||
    (known && isAlike(known.scale, defined.scale) && isAlike(known.offset, defined.offset));
  const unit = isKnown ? plainUnit(name) : defined;
  if (!isRelative) return unit;
  const inKelvin = conversionIfAny(unit.name, 'K');
  if (!inKelvin) return { ...unit, offset: 0 };
  return { name: 'deltaK', scale: unit.scale * inKelvin.scale, offset: 0 };
}
