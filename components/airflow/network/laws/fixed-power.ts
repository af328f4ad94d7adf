const single = new Float32Array(1);
const bits = new Int32Array(single.buffer);

/** A float's first bits are its octave and then one of 256 cells within that octave. */
const CELLS = 256;
const BITS_WITHIN_CELL = 15;
const MIDDLE_OF_CELL = 1 << (BITS_WITHIN_CELL - 1);
const OCTAVE_OF_ONE = 127;

/**
 * xⁿ for one n between 0 and 1, to within 1e-14 of its value for 1e-37 < x < 1e38. It looks up cⁿ
 * for a point c near x and sums the binomial series of (x/c)ⁿ, which is several times faster than
 * `Math.pow`. Most of a large network's time would otherwise go there.
 */
export class FixedPower {
  readonly exponent: number;
  private readonly ofOctave: Float64Array;
  private readonly ofCell: Float64Array;
  private readonly second: number;
  private readonly third: number;
  private readonly fourth: number;

  constructor(exponent: number) {
    const table = (valueAt: (i: number) => number): Float64Array =>
      Float64Array.from({ length: CELLS }, (_, i) => valueAt(i) ** exponent);
    this.exponent = exponent;
    this.ofOctave = table((octave) => 2 ** (octave - OCTAVE_OF_ONE));
    this.ofCell = table((cell) => 1 + (cell + 0.5) / CELLS);
    this.second = (exponent * (exponent - 1)) / 2;
    this.third = (this.second * (exponent - 2)) / 3;
    this.fourth = (this.third * (exponent - 3)) / 4;
  }

  of(x: number): number {
    single[0] = x;
    const place = bits[0] >> BITS_WITHIN_CELL;
    bits[0] = (place << BITS_WITHIN_CELL) | MIDDLE_OF_CELL;
    const t = x / single[0] - 1;
    const series = 1 + t * (this.exponent + t * (this.second + t * (this.third + t * this.fourth)));
    return this.ofOctave[(place >> 8) & 0xff] * this.ofCell[place & 0xff] * series;
  }
}
