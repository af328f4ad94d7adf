import type { Memory } from '../../src/component/index.ts';
import type { Links } from './links.ts';
import { Transport } from './transport.ts';

/**
 * The mean time since the air of each node came in, s. It is carried like a species that no filter
 * holds back, is zero outdoors, and grows by a second each second (Sandberg, 1981).
 */
export class AgeOfAir {
  readonly ages: Float64Array;
  private readonly transport: Transport;

  constructor(memory: Memory, { nodes, list, flows }: Links) {
    const unfiltered = list.map((link) => ({ ...link, filter: undefined }));
    this.ages = memory.state(nodes.length);
    this.transport = new Transport({ nodes, list: unfiltered, flows }, 1, []);
  }

  advance(airMass: Float64Array, storageRate: number): void {
    this.transport.airMass.set(airMass);
    this.transport.emission.set(airMass);
    this.transport.advance(this.ages, storageRate);
  }
}
