import type { Table } from '../../../src/component/index.ts';
import type { Building } from '../../building/description/building.ts';
import type { Shade } from '../../building/description/fabric/shades.ts';
import type { Polygon } from '../../physics/geometry/geometry.ts';
import { sideOf } from '../walls.ts';

/** `x y z, x y z, …`, to the millimetre. */
function verticesOf({ vertices }: Polygon): string {
  return vertices
    .map((vertex) => vertex.map((it) => Math.round(it * 1000) / 1000).join(' '))
    .join(', ');
}

/** Every polygon of a building, in compass axes, to draw it from. */
export function geometryTable({ zones, surfaces, shades }: Building): Table {
  const shadeRow = ({ name, polygon }: Shade): string[] => [
    '',
    name,
    'shade',
    'outdoors',
    verticesOf(polygon),
  ];
  const rows = surfaces.flatMap((surface) => {
    const { zone, boundary, otherZone, polygon, windows, isDoor } = surface;
    const beyond = boundary === 'zone' ? zones[otherZone].name : boundary;
    const row = (part: { name: string; polygon: Polygon }, kind: string): string[] => [
      zones[zone].name,
      part.name,
      kind,
      beyond,
      verticesOf(part.polygon),
    ];
    return [
      row(surface, isDoor ? 'door' : sideOf(-polygon.normal[2])),
      ...windows.flatMap((window) => [row(window, 'window'), ...window.shades.map(shadeRow)]),
    ];
  });
  return {
    title: 'Geometry',
    chart: 'polygons',
    columns: [
      ...['zone', 'surface', 'kind', 'boundary'].map((name) => ({ name })),
      { name: 'vertices', unit: 'm' },
    ],
    rows: [...rows, ...shades.map(shadeRow)],
  };
}
