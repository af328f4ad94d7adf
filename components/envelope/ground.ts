import type { ScheduleMeans } from '../building/calendar/schedule-means.ts';
import { Today } from '../building/calendar/today.ts';
import type { Site } from '../building/description/site.ts';
import type { EnvelopePorts } from './ports.ts';
import type { Wall } from './walls.ts';

const MONTHS = 12;

/** The temperatures behind walls on the ground, or with a prescribed other side. */
export class Ground {
  private readonly site: Site;
  private readonly ports: EnvelopePorts;
  private readonly means: ScheduleMeans;
  private readonly today = new Today();

  constructor(site: Site, ports: EnvelopePorts, means: ScheduleMeans) {
    this.site = site;
    this.ports = ports;
    this.means = means;
  }

  /** °C, for a wall with a backing, whose zone's air is at `air`. It holds for a calendar month. */
  temperatureBehind(wall: Wall, clock: number, air: number): number {
    const backing = wall.backing!;
    // `GroundExchange` sets these.
    if (backing.kind === 'field') return NaN;
    const month = this.today.at(clock).month - 1;
    if (backing.kind === 'monthly') return backing.temperatures[month];
    if (backing.kind === 'climate') {
      const climate = this.ports.monthlyTemperature!;
      let mean = 0;
      for (let i = 0; i < MONTHS; i++) mean += climate[i] / MONTHS;
      return mean + backing.swing * (climate[(month + MONTHS - backing.lag) % MONTHS] - mean);
    }
    const { outdoorTemperature, windSpeed } = this.ports;
    return (
      this.means.meanOf(backing.temperature) +
      (backing.outdoors + backing.wind * windSpeed[0]) * outdoorTemperature[0] +
      backing.ground * this.site.groundTemperature[month] +
      backing.zone * air
    );
  }
}
