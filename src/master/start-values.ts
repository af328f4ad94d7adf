/**
 * Brings the feedback around members whose start depends on their inputs, such as FMUs, to a fixed
 * point before the first step. It needs no rollback, since they have not left initialisation.
 */
import type { Link } from './network/link.ts';
import { addressText, type Member } from './network/member.ts';
import type { Network } from './network/network.ts';

const MOST_SWEEPS = 100;
/** Of a value's size: the change at which sweeps end, and that which is worth a warning. */
const [SETTLED, DOUBTFUL] = [1e-14, 1e-8];

export function settlesStart({ instance }: Member): boolean {
  return instance.description.traits.settlesStart ?? false;
}

export class StartValues {
  private readonly ends: readonly { readonly link: Link; readonly i: number }[];
  private readonly plainSweeps: number;
  /** What each consumer is given. NaN stands for what nobody has worked out yet. */
  private values: number[];

  constructor({ feedback, members }: Network) {
    this.ends = feedback
      .filter(({ kind }) => kind !== 'flow')
      .filter(({ producer, consumer }) =>
        [producer, consumer].some((it) => settlesStart(it.member)),
      )
      .flatMap((link) => Array.from(link.transfer.from, (_, i) => ({ link, i })));
    this.values = this.ends.map(({ link, i }) =>
      settlesStart(link.consumer.member) && link.output.start === undefined
        ? NaN
        : link.transfer.offered(i),
    );
    this.plainSweeps = members.length;
  }

  get isNeeded(): boolean {
    return this.ends.length > 0;
  }

  /** Call it after the feedback has been delivered. */
  readonly impose = (): void => {
    this.ends.forEach(({ link: { transfer }, i }, k) => {
      transfer.target[transfer.to[i]] = this.values[k];
    });
  };

  /**
   * Plain sweeps settle any chain exactly. What is left then is an algebraic loop, which gets Aitken's
   * relaxation (Irons and Tuck, 1969). Resolves to a warning if it does not settle.
   */
  async settle(sweep: () => Promise<void>): Promise<string | undefined> {
    let best = { change: Infinity, values: this.values, worst: 0 };
    let [relaxation, last] = [1, [] as number[]];
    for (let count = 1; count <= MOST_SWEEPS && best.change > SETTLED; count++) {
      await sweep();
      const { values } = this;
      const offered = this.ends.map(({ link, i }) => link.transfer.offered(i));
      const residual = offered.map((value, k) => value - values[k]);
      const changes = residual.map((gap, k) =>
        gap === 0 ? 0 : Math.abs(gap) / Math.max(Math.abs(values[k]), Math.abs(offered[k])),
      );
      const change = changes.reduce((most, one) => Math.max(most, one), 0);
      if (count === 1) best.values = offered;
      if (change < best.change) best = { change, values, worst: changes.indexOf(change) };
      if (count > this.plainSweeps) relaxation = aitken(relaxation, last, residual);
      this.values = offered.map((value, k) => value + ((relaxation - 1) * residual[k] || 0));
      last = residual;
    }
    this.values = best.values;
    if (best.change <= DOUBTFUL) return undefined;
    const { producer, output } = this.ends[best.worst].link;
    const name = addressText(producer.member.role, output.name);
    return `The start of ${name} had not settled after ${MOST_SWEEPS} sweeps of its loop. Give a state in the loop a start value.`;
  }
}

function aitken(relaxation: number, last: readonly number[], residual: readonly number[]): number {
  let [product, square] = [0, 0];
  residual.forEach((value, k) => {
    product += last[k] * (value - last[k]);
    square += (value - last[k]) ** 2;
  });
  const next = (-relaxation * product) / square;
  return Number.isFinite(next) && next !== 0 ? next : 1;
}
