/** How radiant systems meet the envelope: they read its surfaces, and give heat to their faces. */
import { input, type PortSpecs } from '../../../src/component/index.ts';
import { faceHeatOutput, type FaceName } from '../../building/ports/moisture-ports.ts';

type Views = Record<
  'insideSurfaceTemperature' | 'outsideSurfaceTemperature' | 'meanRadiantTemperature' | 'faceHeat',
  Float64Array
>;

const placeIn = (list: string[], name: string): number =>
  list.includes(name) ? list.indexOf(name) : list.push(name) - 1;

export class FaceContacts {
  private readonly surfaces: string[] = [];
  private readonly zones: string[] = [];
  private views: Views | undefined;

  /** Returns the index by which the other calls know it. */
  addSurface(name: string): number {
    return placeIn(this.surfaces, name);
  }

  addZone(name: string): number {
    return placeIn(this.zones, name);
  }

  /** None if nothing was added. */
  ports(): PortSpecs {
    const { surfaces: labels, zones } = this;
    if (labels.length + zones.length === 0) return {};
    const faces = labels.flatMap((surface): FaceName[] => [
      { surface, side: 'outside' },
      { surface, side: 'inside' },
    ]);
    return {
      insideSurfaceTemperature: input('degC', { labels }),
      outsideSurfaceTemperature: input('degC', { labels }),
      meanRadiantTemperature: input('degC', { labels: zones, delayed: true }),
      faceHeat: { ...faceHeatOutput(faces), description: 'Of radiant systems' },
    };
  }

  connect(ports: Readonly<Record<string, unknown>>): void {
    if (ports.faceHeat) this.views = ports as Views;
  }

  clear(): void {
    this.views?.faceHeat.fill(0);
  }

  temperatureOf(surface: number, isInside: boolean): number {
    return this.views![isInside ? 'insideSurfaceTemperature' : 'outsideSurfaceTemperature'][
      surface
    ];
  }

  /** At the end of the last step. */
  radiantTemperatureOf(zone: number): number {
    return this.views!.meanRadiantTemperature[zone];
  }

  /** `flux` is in W/m². The face gets it in the next step. */
  warm(surface: number, isInside: boolean, flux: number): void {
    this.views!.faceHeat[2 * surface + Number(isInside)] += flux;
  }
}
