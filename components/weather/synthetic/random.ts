/** A fixed sequence of chance, so that a climate always gives the same year. */
export class Chance {
  private state = 1;

  /**
   * A first-order autoregressive series of standard normal values, in which neighbours have the
   * given correlation.
   */
  series(length: number, correlation: number): Float64Array {
    const values = new Float64Array(length);
    const fresh = Math.sqrt(1 - correlation ** 2);
    values[0] = this.normal();
    for (let index = 1; index < length; index++) {
      values[index] = correlation * values[index - 1] + fresh * this.normal();
    }
    return values;
  }

  /** Box and Muller (1958). */
  private normal(): number {
    return Math.sqrt(-2 * Math.log(this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }

  /** Between 0 and 1, exclusive: the minimal standard generator (Park and Miller 1988). */
  private uniform(): number {
    const modulus = 2 ** 31 - 1;
    this.state = (16_807 * this.state) % modulus;
    return this.state / modulus;
  }
}
