/** How a value changes on its way from one port to another, by their units and what they mean. */
import type { Meaning, PortDescription } from '../../component/contract.ts';
import { InputError } from '../../component/errors.ts';
import { shareOfPort, valueUnit } from '../../component/meaning.ts';
import { conversion, type Conversion } from '../../component/units.ts';
import type { Connection } from '../../scenario/schema.ts';

/** What a connection does to a signal, beyond or instead of converting it. */
export type Adjustment = Pick<Connection, 'factor' | 'offset' | 'convertUnits'>;

const AS_IT_IS: Conversion = { scale: 1, offset: 0 };

export class PortConversion {
  /** By the units alone. */
  readonly units: Conversion;
  private readonly from: PortDescription;
  private readonly to: PortDescription;
  private readonly shares: readonly Meaning['share'][];
  private readonly adjustment: Adjustment;
  private readonly lacksUnit: boolean = false;

  /** Throws an InputError if the ports measure different things. */
  constructor(from: PortDescription, to: PortDescription, adjustment: Adjustment = {}) {
    const { convertUnits = true } = (this.adjustment = adjustment);
    this.from = from;
    this.to = to;
    try {
      this.units = convertUnits ? conversion(valueUnit(from), valueUnit(to)) : AS_IT_IS;
    } catch (error) {
      if (!(error instanceof InputError && (from.unstatedUnit || to.unstatedUnit))) throw error;
      this.units = AS_IT_IS;
      this.lacksUnit = true;
    }
    this.shares = convertUnits ? [shareOfPort(from), shareOfPort(to)] : [];
  }

  /** From one element to another. */
  between(source: number, target: number): Conversion {
    const { factor = 1, offset: added = 0 } = this.adjustment;
    const { scale, offset } = this.byMeaning(source, target);
    return { scale: factor * scale, offset: factor * offset + added };
  }

  /** A share by mass is that by volume times the relative density. */
  private byMeaning(source: number, target: number): Conversion {
    const density = this.densityOf(source, target);
    if (density === undefined) return this.units;
    const { scale } = this.units;
    return { scale: this.shares[0] === 'mass' ? scale / density : scale * density, offset: 0 };
  }

  /** What had to be assumed on the way from one element to another, and the remedy. */
  doubt(source: number, target: number): string | undefined {
    const [from, to] = [valueUnit(this.from), valueUnit(this.to)];
    if (this.lacksUnit) {
      const unit = this.from.unstatedUnit ? to : from;
      return `One end states no unit, so it is taken to be in ${unit}. State its unit.`;
    }
    const [one, other] = this.shares;
    if (!one || !other || one === other || this.densityOf(source, target)) return undefined;
    const fault = `${from} is by ${one} and ${to} by ${other}, but no density is known`;
    return `${fault}, so both count as by mass. If they are, give the port "share: mass". If not, convert by the molar mass.`;
  }

  /** Where an element has a density, a percentage of it is by volume, as people speak of gases. */
  private densityOf(source: number, target: number): number | undefined {
    const { from, to } = this;
    // The flows of a junction would have to turn with its potential.
    if (to.kind === 'exchanger' || this.shares.length === 0) return undefined;
    const density =
      from.attributes?.[source]?.relativeDensity ?? to.attributes?.[target]?.relativeDensity;
    if (typeof density !== 'number') return undefined;
    const [one, other] = [from, to].map(
      (port, i) => this.shares[i] ?? (valueUnit(port) === '%' ? 'volume' : undefined),
    );
    return one && other && one !== other ? density : undefined;
  }
}
