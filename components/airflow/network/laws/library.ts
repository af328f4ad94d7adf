/** Turns elements, as the user describes them, into laws. */
import { ELEMENT_DENSITY } from '../../../physics/air/densities.ts';
import { FixedPower } from '../../../physics/numerics/fixed-power.ts';
import { InputError, type DataPath } from '../../../../src/component/index.ts';
import type { ElementInput, ElementOf, PowerLawInput } from '../element-schema.ts';
import type { FlowLaw } from '../link.ts';
import { Doorway } from './doorway.ts';
import { DuctLaw, Quadratic } from './ducts.ts';
import { FanCurve } from './fan-curve.ts';
import { ConstantPower, FanLaw } from './fans.ts';
import { FloorOpening } from './floor-opening.ts';
import { DENSITY_POWERS, PowerLaw, UnequalWays } from './power-law.ts';
import { TableLaw } from './table.ts';

export type PressureElement = Exclude<ElementInput, { type: 'constantFlow' }>;

/** An opening that passes as much as an orifice of its area does at the reference pressure. */
export function powerLawOfArea(given: ElementOf<'orifice' | 'leakageArea'>): PowerLawInput {
  const { area, dischargeCoefficient, exponent } = given;
  const reference = given.type === 'leakageArea' ? given.referencePressure : 1;
  const coefficient = Math.SQRT2 * dischargeCoefficient * area * reference ** (0.5 - exponent);
  return { coefficient, exponent };
}

/** Clarke's fit for narrow cracks, as Walton (1989) gives it, with the width in mm. */
function ofCrack({ length, width }: ElementOf<'crack'>): PowerLawInput {
  const exponent = 0.5 + 0.5 * Math.exp((-1000 * width) / 2);
  const coefficient = Math.sqrt(ELEMENT_DENSITY) * length * 0.0097 * 0.0092 ** exponent;
  return { coefficient, exponent };
}

function ofTestPoints(given: ElementOf<'testPoints'>, path: DataPath): PowerLawInput {
  const [first, second] = given.points;
  if (second && given.exponent !== undefined) {
    throw new InputError('two points fix the exponent. Remove it.', {
      path: [...path, 'exponent'],
    });
  }
  const exponent = second
    ? Math.log(first.flow / second.flow) / Math.log(first.pressure / second.pressure)
    : (given.exponent ?? 0.65);
  if (!(exponent >= 0.4 && exponent <= 1)) {
    throw new InputError(
      `the points give the exponent ${exponent.toFixed(2)}, which must be from 0.4 to 1. Check them.`,
      { path: [...path, 'points'] },
    );
  }
  const coefficient = first.flow / (Math.sqrt(ELEMENT_DENSITY) * first.pressure ** exponent);
  return { coefficient, exponent };
}

/** Makes laws, and lets those of one exponent share its tables. */
export class LawLibrary {
  private readonly powers = new Map<number, FixedPower>();
  private readonly isAdjusted: boolean;

  /** With `isAdjusted`, the coefficients of power laws follow the air that passes. */
  constructor(isAdjusted = false) {
    this.isAdjusted = isAdjusted;
  }

  /** `path` is where the element stands in the scenario. */
  lawOf(given: PressureElement, path: DataPath): FlowLaw {
    switch (given.type) {
      case 'powerLaw': {
        const forward = this.powerLaw(given, given.basis);
        if (!given.reverse) return forward;
        return new UnequalWays(forward, this.powerLaw(given.reverse, given.basis));
      }
      case 'orifice':
      case 'leakageArea':
        return this.powerLaw(powerLawOfArea(given));
      case 'crack':
        return this.powerLaw(ofCrack(given));
      case 'testPoints':
        return this.powerLaw(ofTestPoints(given, path));
      case 'quadratic':
        if (given.linear + given.quadratic > 0) return new Quadratic(given);
        throw new InputError('has no resistance. Make linear or quadratic above 0.', { path });
      case 'table':
        return new TableLaw(given, path);
      case 'duct':
        return new DuctLaw(given);
      case 'doorway':
        return new Doorway(given, (coefficient) =>
          this.powerLaw({ coefficient, exponent: 0.5, laminar: given.laminar }),
        );
      case 'floorOpening':
        return new FloorOpening(given, (coefficient, offset) =>
          this.powerLaw({ coefficient, exponent: 0.5, offset }),
        );
      case 'twoOpenings':
        return this.powerLaw(given);
      case 'fan':
        return new FanLaw(given, new FanCurve(given, path), given.off && this.powerLaw(given.off));
      case 'constantPower':
        return new ConstantPower(given);
    }
  }

  private powerLaw(
    given: PowerLawInput & { offset?: number },
    basis: keyof typeof DENSITY_POWERS = 'orifice',
  ): PowerLaw {
    const power = this.powers.get(given.exponent) ?? new FixedPower(given.exponent - 1);
    this.powers.set(given.exponent, power);
    return new PowerLaw(given, power, DENSITY_POWERS[basis], this.isAdjusted);
  }
}
