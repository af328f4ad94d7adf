import type { Layer } from '../building/description/materials/constructions.ts';
import type { Walls } from './walls.ts';

const PROPERTIES: Readonly<Record<string, keyof Layer>> = {
  moisture: 'moisture',
  'phase change': 'melting',
};

/** What to tell the user of an envelope, called `name`, whose walls store sensible heat alone. */
export function unmodelledProperties(name: string, { opaque }: Walls): string[] {
  return Object.entries(PROPERTIES).flatMap(([property, key]) => {
    const having = opaque.filter((wall) => wall.construction.layers.some((layer) => layer[key]));
    const names = new Set(having.map((wall) => `"${wall.construction.name}"`));
    if (names.size === 0) return [];
    const fault = `${name} does not model the ${property} in ${[...names].join(', ')}`;
    return [`${fault}. For that, use envelope/hygrothermal.`];
  });
}
