import { InputError, type DataPath } from '../../../../src/component/index.ts';
import type { ElementOf } from '../element-schema.ts';
import type { FlowLaw, FlowLink } from '../link.ts';

/** Measured flows against the signed drop, joined by straight lines that run on past both ends. */
export class TableLaw implements FlowLaw {
  private readonly points: ElementOf<'table'>['points'];
  private readonly isByVolume: boolean;

  constructor({ points, basis }: ElementOf<'table'>, path: DataPath) {
    const faulty = points.findIndex(
      ({ pressure, flow }, i) =>
        i > 0 && (pressure <= points[i - 1].pressure || flow <= points[i - 1].flow),
    );
    if (faulty >= 0) {
      throw new InputError('pressure and flow must both rise from point to point.', {
        path: [...path, 'points', faulty],
      });
    }
    this.points = points;
    this.isByVolume = basis === 'volume';
  }

  evaluate(link: FlowLink): void {
    const { points } = this;
    let end = 1;
    while (end < points.length - 1 && points[end].pressure < link.drop) end++;
    const first = points[end - 1];
    const slope = (points[end].flow - first.flow) / (points[end].pressure - first.pressure);
    const flow = first.flow + slope * (link.drop - first.pressure);
    const density = this.isByVolume ? (flow > 0 ? link.from : link.to).density : 1;
    link.carry(density * flow, density * slope);
  }

  start(link: FlowLink): void {
    this.evaluate(link);
  }
}
