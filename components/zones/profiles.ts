/**
 * For each zone, a flow q into it that is a piecewise-linear, never rising function of its
 * potential y: a thermostat's heat against temperature, or condensation at saturation.
 *
 * A zone's balance is D·y − q(y) = s, with a conductance D > 0 and a drive s. The left side rises
 * strictly along the profile, even where that is vertical, so s picks one segment and one point.
 * Segment k ends at point k; those before a zone's first point and after its last are flat.
 */
export class Profiles {
  readonly potentials: Float64Array;
  readonly flows: Float64Array;
  /** Each zone's points run from `first` up to, but not including, `end`. It may have none. */
  readonly first: Int32Array;
  readonly end: Int32Array;

  /** The line of the last `select`: y = offset + gain·s and q = flowOffset + flowGain·s. */
  offset = NaN;
  gain = NaN;
  flowOffset = NaN;
  flowGain = NaN;

  constructor(potentials: Float64Array, flows: Float64Array, first: Int32Array, end: Int32Array) {
    this.potentials = potentials;
    this.flows = flows;
    this.first = first;
    this.end = end;
  }

  /** The drive that puts a zone at one of its points. */
  driveAt(point: number, conductance: number): number {
    return conductance * this.potentials[point] - this.flows[point];
  }

  locate(zone: number, conductance: number, drive: number): number {
    const end = this.end[zone];
    let segment = this.first[zone];
    while (segment < end && this.driveAt(segment, conductance) <= drive) segment++;
    return segment;
  }

  select(zone: number, conductance: number, segment: number): void {
    const { potentials, flows } = this;
    const first = this.first[zone];
    const end = this.end[zone];
    const before = segment > first ? segment - 1 : segment;
    const after = segment < end ? segment : segment - 1;
    const drop = first < end ? flows[before] - flows[after] : 0;
    if (drop === 0) {
      this.flowOffset = first < end ? flows[before] : 0;
      this.flowGain = 0;
      this.gain = 1 / conductance;
      this.offset = this.flowOffset / conductance;
      return;
    }
    const rise = potentials[after] - potentials[before];
    const length = conductance * rise + drop;
    // Measuring from the smaller flow keeps an unlimited capacity out of the rounding.
    const anchor = Math.abs(flows[before]) < Math.abs(flows[after]) ? before : after;
    const drive = this.driveAt(anchor, conductance);
    this.gain = rise / length;
    this.flowGain = -drop / length;
    this.offset = potentials[anchor] - this.gain * drive;
    this.flowOffset = flows[anchor] - this.flowGain * drive;
  }

  isMonotone(zone: number): boolean {
    const { potentials, flows } = this;
    for (let point = this.first[zone] + 1; point < this.end[zone]; point++) {
      if (potentials[point] < potentials[point - 1] || flows[point] > flows[point - 1])
        return false;
    }
    return true;
  }
}
