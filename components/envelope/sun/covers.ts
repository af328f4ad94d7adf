import type { Deployment } from '../../building/description/fabric/deployment.ts';
import type { ScheduleMeans } from '../../building/calendar/schedule-means.ts';
import type { IncidentSun } from './incident-sun.ts';
import type { EnvelopePorts } from '../ports.ts';
import type { Wall } from '../walls.ts';

/** Decides how far each blind and each movable insulation is drawn. */
export class Covers {
  /** By wall, 0 to 1. */
  readonly drawn: Float64Array;

  private readonly ports: EnvelopePorts;
  private readonly means: ScheduleMeans;
  private readonly covered: readonly Wall[];
  private readonly schedules: Int32Array;

  constructor(walls: readonly Wall[], ports: EnvelopePorts, means: ScheduleMeans) {
    this.drawn = new Float64Array(walls.length);
    this.ports = ports;
    this.means = means;
    this.covered = walls.filter((wall) => wall.cover);
    this.schedules = Int32Array.from(this.covered, (it) =>
      means.indexOf(it.cover!.deployed.schedule),
    );
  }

  /** `air` is that of the zones at the start of the step, °C. */
  update(sun: IncidentSun, air: Float64Array): void {
    const { covered, schedules, drawn } = this;
    const { blindRequest, blindDeployed } = this.ports;
    let blind = 0;
    for (let i = 0; i < covered.length; i++) {
      const { index, zone, cover, isGlazed } = covered[i];
      const onFace = sun.beam[index] + sun.diffuse[index];
      const { sunAbove = 0, sunFull } = cover!.deployed;
      const ramp = sunFull ? Math.min(1, (onFace - sunAbove) / (sunFull - sunAbove)) : 1;
      const isDue = this.isDue(cover!.deployed, onFace, air[zone]);
      drawn[index] = isDue ? ramp * this.means.values[schedules[i]] : 0;
      if (!isGlazed) continue;
      drawn[index] = Math.max(drawn[index], Math.min(1, blindRequest![blind]));
      blindDeployed![blind++] = drawn[index];
    }
  }

  private isDue(when: Deployment, sun: number, air: number): boolean {
    const outdoors = this.ports.outdoorTemperature[0];
    const isDay = this.ports.sunUp[0] > 0;
    return (
      when.during !== (isDay ? 'night' : 'day') &&
      sun > (when.sunAbove ?? -Infinity) &&
      outdoors > (when.outdoorsAbove ?? -Infinity) &&
      outdoors < (when.outdoorsBelow ?? Infinity) &&
      this.ports.globalHorizontal[0] > (when.horizontalSunAbove ?? -Infinity) &&
      air < (when.zoneBelow ?? Infinity) &&
      air > (when.zoneAbove ?? -Infinity)
    );
  }
}
