/** A flow or a capacity that the user gives, or else that follows from the design days. */
export class Size {
  readonly part: string;
  readonly quantity: string;
  readonly unit: string;
  readonly isGiven: boolean;
  /** NaN while it waits for the design days. */
  value = NaN;

  constructor(part: string, quantity: string, unit: string, given: number | undefined) {
    this.part = part;
    this.quantity = quantity;
    this.unit = unit;
    this.isGiven = given !== undefined;
    this.value = given ?? NaN;
  }

  /** Takes the size that the design calls for, unless one was given. Returns the size in force. */
  fit(needed: number): number {
    if (!this.isGiven) this.value = Math.max(needed, 0);
    return this.value;
  }
}
