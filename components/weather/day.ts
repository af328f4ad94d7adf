import { SECONDS_PER_DAY } from '../../src/component/index.ts';
import { SunPath } from '../physics/optics/sun.ts';
import { emptySpans, findSunlitSpans, type Spans } from './daylight.ts';
import { IrradianceCurve } from './irradiance-curve.ts';
import { READINGS, type WeatherTable } from './table.ts';

/** More than even clean, dry air lets through from a rising or setting sun, W/m². */
const BRIGHTEST_LOW_BEAM = 1050;
/** Sky light starts before sunrise, so it is never squeezed into less than this of a record. */
const LEAST_SKY_SHARE = 0.25;
/** Places the sun by sunlit time where there is no beam to weigh it by, W/m². */
const TOKEN_BEAM = 1e-6;
const WIND_DIRECTION = READINGS.indexOf('windDirection');

/** Integrals over time, in the ports' units times seconds. */
export class WeatherIntegrals {
  /** In the order of READINGS. */
  readonly readings = new Float64Array(READINGS.length);
  directNormal = 0;
  diffuseHorizontal = 0;
  globalHorizontal = 0;
  rain = 0;
  /** The time for which the sun is up. */
  daytime = 0;
  /** The latest bearing of the wind, unwound so that it never jumps by a full turn. */
  bearing = 0;
  /** The direction of the sun, weighted by its beam. Zero if it never rose. */
  readonly sun = { east: 0, north: 0, up: 0 };

  clear(): void {
    for (let index = 0; index < READINGS.length; index++) this.readings[index] = 0;
    this.directNormal = this.diffuseHorizontal = this.globalHorizontal = this.rain = 0;
    this.sun.east = this.sun.north = this.sun.up = 0;
    this.bearing = this.daytime = 0;
  }
}

/** The turn from one bearing to another the short way round, degrees. */
export function turnBetween(from: number, to: number): number {
  return to - from - 360 * Math.round((to - from) / 360);
}

/** One day of a table at a time, as continuous functions of the time of day. */
export class WeatherDay {
  path: SunPath;
  private readonly table: WeatherTable;
  private readonly interval: number;
  /** All READINGS at midnight, then at the end of each record. */
  private readonly readings: Float64Array;
  private readonly sunlit: Spans;
  private readonly skylit: Spans;
  private readonly beam: IrradianceCurve;
  private readonly diffuse: IrradianceCurve;
  private readonly global: IrradianceCurve;
  private readonly sun = { east: 0, north: 0, up: 0 };
  private firstRow = 0;

  constructor(table: WeatherTable) {
    this.table = table;
    this.path = new SunPath(table.site, 0);
    this.interval = SECONDS_PER_DAY / table.recordsPerDay;
    this.readings = new Float64Array((table.recordsPerDay + 1) * READINGS.length);
    this.sunlit = emptySpans(table.recordsPerDay);
    this.skylit = emptySpans(table.recordsPerDay);
    this.beam = new IrradianceCurve(this.sunlit);
    this.diffuse = new IrradianceCurve(this.skylit);
    this.global = new IrradianceCurve(this.skylit);
  }

  /**
   * Takes up the table's day number `day` under the sun of the date that starts at `midnight`.
   * It starts from the last readings of `dayBefore` or, without one, from its own first.
   */
  load(day: number, dayBefore: number | undefined, midnight: number): void {
    const { site, recordsPerDay, columns } = this.table;
    this.firstRow = day * recordsPerDay;
    this.loadReadings(
      dayBefore === undefined ? this.firstRow : (dayBefore + 1) * recordsPerDay - 1,
    );
    this.path = new SunPath(site, midnight);
    findSunlitSpans(this.path, this.sunlit);
    this.findSkylitSpans();
    this.beam.fit(columns.directNormal, this.firstRow, BRIGHTEST_LOW_BEAM);
    this.diffuse.fit(columns.diffuseHorizontal, this.firstRow, Infinity);
    this.global.fit(columns.globalHorizontal, this.firstRow, Infinity);
  }

  /** Adds the integrals between two times of day, in seconds after midnight. */
  integrate(from: number, to: number, sums: WeatherIntegrals): void {
    const { interval } = this;
    for (let record = Math.floor(from / interval); record * interval < to; record++) {
      const start = Math.max(from, record * interval);
      const end = Math.min(to, (record + 1) * interval);
      this.addReadings(record, start, end, sums);
      this.addBeam(record, start, end, sums);
      sums.diffuseHorizontal += this.diffuse.energy(record, start, end);
      sums.globalHorizontal += this.global.energy(record, start, end);
      sums.rain += this.table.columns.rain[this.firstRow + record] * (end - start);
    }
  }

  private loadReadings(midnightRow: number): void {
    const { readings, firstRow } = this;
    const { columns, opening, recordsPerDay } = this.table;
    const width = READINGS.length;
    for (let index = 0; index < width; index++) {
      const column = columns[READINGS[index]];
      readings[index] =
        opening && firstRow === 0 ? opening[READINGS[index]][0] : column[midnightRow];
      for (let record = 0; record < recordsPerDay; record++) {
        readings[(record + 1) * width + index] = column[firstRow + record];
      }
    }
  }

  private findSkylitSpans(): void {
    const { sunlit, skylit, interval } = this;
    const least = LEAST_SKY_SHARE * interval;
    for (let record = 0; record < sunlit.start.length; record++) {
      const recordEnd = (record + 1) * interval;
      const isDark = sunlit.end[record] === sunlit.start[record];
      const start = isDark ? record * interval : Math.min(sunlit.start[record], recordEnd - least);
      skylit.start[record] = start;
      skylit.end[record] = isDark ? recordEnd : Math.max(sunlit.end[record], start + least);
    }
  }

  private addReadings(record: number, from: number, to: number, sums: WeatherIntegrals): void {
    const { readings } = this;
    const width = READINGS.length;
    const share = (from + to) / (2 * this.interval) - record;
    for (let index = 0; index < width; index++) {
      const before = readings[record * width + index];
      const after = readings[(record + 1) * width + index];
      if (index === WIND_DIRECTION) {
        sums.bearing += turnBetween(sums.bearing, before + share * turnBetween(before, after));
        sums.readings[index] += (to - from) * sums.bearing;
      } else {
        sums.readings[index] += (to - from) * (before + share * (after - before));
      }
    }
  }

  private addBeam(record: number, from: number, to: number, sums: WeatherIntegrals): void {
    const start = Math.max(from, this.sunlit.start[record]);
    const end = Math.min(to, this.sunlit.end[record]);
    if (end <= start) return;
    const energy = this.beam.energy(record, start, end);
    const weight = energy + TOKEN_BEAM * (end - start);
    this.path.directionAt((start + end) / 2, this.sun);
    sums.directNormal += energy;
    sums.daytime += end - start;
    sums.sun.east += weight * this.sun.east;
    sums.sun.north += weight * this.sun.north;
    sums.sun.up += weight * this.sun.up;
  }
}
