import { boundsRule, isOutOfBounds, unitMeant } from '../../component/bounds.ts';
import type { PortDescription } from '../../component/contract.ts';
import type { Link } from '../network/link.ts';
import { formatAddress, outputName, placeOf } from '../network/member.ts';

function hasBounds({ min, max }: PortDescription): boolean {
  return min !== undefined || max !== undefined;
}

function describeBreach(link: Link, element: number, port: PortDescription, value: number): string {
  const { producer, consumer, input, transfer } = link;
  const source = outputName(producer.member, transfer.from[element]);
  const meant = unitMeant(port, value);
  const remedy = meant ? `If it is in ${meant}, give it that unit.` : 'Correct it, or its unit.';
  if (port !== input) return `${source} ${boundsRule(port, value)}. ${remedy}`;
  const { member } = consumer;
  const index = transfer.to[element] - placeOf(member, input).inputOffset;
  const target = formatAddress({ member, port, index: port.kind === 'gather' ? undefined : index });
  return `${target} ${boundsRule(port, value)}, which ${source} gave. ${remedy}`;
}

/** Holds the values that pass between components to the bounds of the ports at both ends. */
export class BoundsWatch {
  private readonly links: readonly Link[];

  constructor(links: readonly Link[]) {
    this.links = links.filter(
      ({ kind, output, input }) => kind !== 'flow' && (hasBounds(output) || hasBounds(input)),
    );
  }

  /** Says which value is out of bounds, if one is. */
  findBreach(): string | undefined {
    for (let k = 0; k < this.links.length; k++) {
      const link = this.links[k];
      const { strands } = link.transfer;
      for (let i = 0; i < strands.length; i++) {
        const given = link.producer.member.outputs[strands[i].from];
        const taken = given * strands[i].scale + strands[i].offset;
        if (isOutOfBounds(link.output, given)) return describeBreach(link, i, link.output, given);
        if (isOutOfBounds(link.input, taken)) return describeBreach(link, i, link.input, taken);
      }
    }
    return undefined;
  }
}
