const single = new Float32Array(1);
const bits = new Int32Array(single.buffer);

/** After its sign, a float has 8 bits for its octave, and the next 8 pick a cell within that. */
const SIZE = 256;
const OCTAVE_OF_ONE = 127;
const OCTAVES = Float64Array.from({ length: SIZE }, (_, i) => 2 ** (i - OCTAVE_OF_ONE));
const CELL_MIDDLES = Float64Array.from({ length: SIZE }, (_, i) => 1 + (i + 0.5) / SIZE);
/** Of each exponent: its powers of the octaves and of the cells, and four binomial coefficients. */
const TABLE_LENGTH = 2 * SIZE + 4;

/**
 * xⁿ for a few n between −1 and 1, to within 3e-14 of its value for 1e-37 < x < 1e38. It looks up cⁿ
 * for a point c near x and sums the binomial series of (x/c)ⁿ, which is several times faster than
 * `Math.pow`.
 */
export class FixedPower {
  private readonly tables: Float64Array;
  private readonly reciprocals = Float64Array.from([...OCTAVES, ...CELL_MIDDLES], (it) => 1 / it);

  constructor(...exponents: number[]) {
    this.tables = Float64Array.from(exponents.flatMap(tableOf));
  }

  /** To the exponent of this index. */
  of(x: number, exponent = 0): number {
    const { tables, reciprocals } = this;
    single[0] = x;
    const octave = (bits[0] >> 23) & 0xff;
    const cell = SIZE + ((bits[0] >> 15) & 0xff);
    const table = exponent * TABLE_LENGTH;
    const terms = table + 2 * SIZE;
    const t = x * reciprocals[octave] * reciprocals[cell] - 1;
    const rest = tables[terms + 1] + t * tables[terms + 2] + t * t * tables[terms + 3];
    return tables[table + octave] * tables[table + cell] * (1 + t * tables[terms] + t * t * rest);
  }
}

function tableOf(exponent: number): number[] {
  const terms = [exponent];
  for (let k = 1; k < 4; k++) terms.push((terms[k - 1] * (exponent - k)) / (k + 1));
  return [...[...OCTAVES, ...CELL_MIDDLES].map((value) => value ** exponent), ...terms];
}
