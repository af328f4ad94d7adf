const single = new Float32Array(1);
const bits = new Int32Array(single.buffer);

/** After its sign, a float has 8 bits for its octave, and the next 8 pick a cell within that. */
const SIZE = 256;
const OCTAVE_OF_ONE = 127;
/** The powers of two, then the middles of the cells. */
const POINTS = new Float64Array(2 * SIZE);
const RECIPROCALS = new Float64Array(2 * SIZE);
for (let i = 0; i < 2 * SIZE; i++) {
  POINTS[i] = i < SIZE ? 2 ** (i - OCTAVE_OF_ONE) : (i + 0.5) / SIZE;
  RECIPROCALS[i] = 1 / POINTS[i];
}
/** Of each exponent: its powers of the points, and four binomial coefficients. */
const TABLE_LENGTH = 2 * SIZE + 4;

/**
 * xⁿ for a few n between −1 and 1, to within 3e-14 of its value for 1e-37 < x < 1e38. It looks up cⁿ
 * for a point c near x and sums the binomial series of (x/c)ⁿ, which is several times faster than
 * `Math.pow`.
 */
export class FixedPower {
  private readonly tables: Float64Array;

  constructor(...exponents: number[]) {
    this.tables = new Float64Array(exponents.length * TABLE_LENGTH);
    exponents.forEach((exponent, k) => fillTable(this.tables.subarray(k * TABLE_LENGTH), exponent));
  }

  /** To the exponent of this index. */
  of(x: number, index = 0): number {
    const { tables } = this;
    single[0] = x;
    const octave = (bits[0] >> 23) & 0xff;
    const cell = SIZE + ((bits[0] >> 15) & 0xff);
    const table = index * TABLE_LENGTH;
    const terms = table + 2 * SIZE;
    const t = x * RECIPROCALS[octave] * RECIPROCALS[cell] - 1;
    const rest = tables[terms + 1] + t * tables[terms + 2] + t * t * tables[terms + 3];
    return tables[table + octave] * tables[table + cell] * (1 + t * tables[terms] + t * t * rest);
  }
}

function fillTable(table: Float64Array, exponent: number): void {
  for (let i = 0; i < POINTS.length; i++) table[i] = POINTS[i] ** exponent;
  for (let k = 0, term = 1; k < 4; k++) table[POINTS.length + k] = term *= (exponent - k) / (k + 1);
}
