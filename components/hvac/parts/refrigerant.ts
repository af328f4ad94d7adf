import type { Tally } from './readings.ts';

/** The heating or the cooling that one outdoor unit gives to its coils. */
export class RefrigerantLine {
  /** Whether the coils may run in this step, as the outdoor unit judges. */
  isOpen = (): boolean => false;
  readonly coils: { readonly ratedCapacity: number }[] = [];
  /** W, and its sum with the temperature of the air that enters each coil as a weight. */
  readonly load: Tally;
  readonly weighted: Tally;

  constructor(tally: () => Tally) {
    this.load = tally();
    this.weighted = tally();
  }
}

export type RefrigerantLines = Readonly<Record<'heating' | 'cooling', RefrigerantLine>>;
