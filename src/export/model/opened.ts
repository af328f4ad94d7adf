import type { ComponentDefinition } from '../../component/define.ts';
import type { Session } from '../../control/session.ts';
import type { Attempt } from '../../master/attempt.ts';
import type { ConnectedMember } from '../../master/network/member.ts';
import type { Scenario } from '../../scenario/load.ts';
import type { PortVariable } from './manifest.ts';

/** A session, with the run beneath it. */
export interface Opened {
  readonly session: Session;
  readonly attempt: Attempt;
}

export type Open = (
  scenario: Scenario,
  options: { components?: readonly ComponentDefinition[] },
) => Promise<Opened>;

type Element = Pick<PortVariable, 'port' | 'element' | 'part'>;

/** The array that holds a variable's value, and its place there. Undefined if there is no such port. */
export function placeOfVariable(
  { layout, inputs, outputs }: ConnectedMember,
  { port: name, element, part }: Element,
): [Float64Array, number] | undefined {
  const place = layout.places.find(({ port }) => port.name === name);
  if (!place || element >= place.size) return undefined;
  if (place.port.kind === 'input') return [inputs, place.inputOffset + element];
  return [outputs, place.outputOffset + element + (part === 'conductance' ? place.size : 0)];
}
