const single = new Float32Array(1);
const bits = new Int32Array(single.buffer);

/** After its sign, a float has 8 bits for its octave, and the next 8 pick a cell within that. */
const SIZE = 256;
const OCTAVE_OF_ONE = 127;
const OCTAVES = Float64Array.from({ length: SIZE }, (_, i) => 2 ** (i - OCTAVE_OF_ONE));
const CELL_MIDDLES = Float64Array.from({ length: SIZE }, (_, i) => 1 + (i + 0.5) / SIZE);
const OVER_OCTAVE = OCTAVES.map((value) => 1 / value);
const OVER_CELL = CELL_MIDDLES.map((value) => 1 / value);

/**
 * xⁿ for one n between −1 and 1, to within 3e-14 of its value for 1e-37 < x < 1e38. It looks up cⁿ
 * for a point c near x and sums the binomial series of (x/c)ⁿ, which is several times faster than
 * `Math.pow`.
 */
export class FixedPower {
  private readonly ofOctave: Float64Array;
  private readonly ofCell: Float64Array;
  /** The binomial coefficients of t to t⁴. */
  private readonly terms = new Float64Array(4);

  constructor(exponent: number) {
    this.ofOctave = OCTAVES.map((value) => value ** exponent);
    this.ofCell = CELL_MIDDLES.map((value) => value ** exponent);
    for (let k = 0; k < this.terms.length; k++) {
      this.terms[k] = ((this.terms[k - 1] ?? 1) * (exponent - k)) / (k + 1);
    }
  }

  of(x: number): number {
    const { terms } = this;
    single[0] = x;
    const octave = (bits[0] >> 23) & 0xff;
    const cell = (bits[0] >> 15) & 0xff;
    const t = x * OVER_OCTAVE[octave] * OVER_CELL[cell] - 1;
    const series = 1 + t * terms[0] + t * t * (terms[1] + t * terms[2] + t * t * terms[3]);
    return this.ofOctave[octave] * this.ofCell[cell] * series;
  }
}
