import { conversion, type Conversion } from '../component/units.ts';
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

function converts(from: string, to: string): boolean {
  try {
    return conversion(from, to).scale > 0;
  } catch {
    return false;
  }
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
  if (isRelative && converts(name, 'K')) {
    return { name: 'deltaK', scale: conversion(name, 'K').scale, offset: 0 };
  }
  const definition = definitions.find(({ attributes }) => attributes.name === name);
  const base = childElementOf(definition, 'BaseUnit')?.attributes;
  if (!base) return plainUnit(name);
  const read = (key: string, fallback = '0'): number =>
    numberIn(base[key] ?? fallback, `the ${key} of the unit "${name}"`);
  const factors = BASE_UNITS.filter((symbol) => read(symbol) !== 0).map((symbol) =>
    read(symbol) === 1 ? symbol : `${symbol}${read(symbol)}`,
  );
  const si = factors.join(' ') || '1';
  if (converts(name, si)) return plainUnit(name);
  return { name: si, scale: read('factor', '1'), offset: isRelative ? 0 : read('offset') };
}
