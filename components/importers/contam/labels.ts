/** What the things of a project are called in the scenario. Names repeat, so most go by number. */
import { OUTDOORS } from '../../building/ports/ports.ts';
import type { PrjDuct, PrjJunction, PrjPath, PrjPlace } from './prj/network.ts';
import type { PrjPerson } from './prj/project.ts';
import type { Numbered } from './prj/sections.ts';

export const zoneLabel = (place: PrjPlace): string => (place ? String(place.number) : OUTDOORS);
export const pathLabel = ({ number }: PrjPath): string => String(number);
export const junctionLabel = ({ number }: PrjJunction): string => `J${number}`;
export const terminalLabel = ({ number }: PrjJunction): string => `T${number}`;
export const ductLabel = ({ number }: PrjDuct): string => `D${number}`;
export const personLabel = ({ number }: PrjPerson): string => `occupant${number}`;

/** An item's own name, and its number too if another of its kind has that name. */
export function uniqueName<Item extends Numbered & { name: string }>(
  item: Item,
  all: readonly Item[],
): string {
  const isShared = all.some((other) => other !== item && other.name === item.name);
  return isShared ? `${item.name} ${item.number}` : item.name;
}
