import type { ConnectedMember } from '../network/member.ts';
import type { Pace } from './pace.ts';
import type { CoupledSystem } from './system.ts';

/** Hears of the events, and of an end, that members come upon inside a step. */
export class FoundEvents {
  private readonly pace: Pace;
  private readonly finders: readonly ConnectedMember[];
  /** Those whose events others should see in time, if steps can be taken again. */
  private readonly heeded: readonly ConnectedMember[];
  /** The start of the last step that was taken again. Once is enough, or rounding could go on. */
  private retaken = NaN;

  constructor({ network, unfitToRetry }: CoupledSystem, pace: Pace) {
    this.pace = pace;
    this.finders = network.members.filter((it) => it.instance.description.traits.findsEvents);
    this.heeded = this.finders.filter(
      (member) => !unfitToRetry && network.links.some((link) => link.producer.member === member),
    );
  }

  /** Whether the step under way was cut, to be taken again to just past its first event. */
  cutsStep(): boolean {
    const { heeded, pace } = this;
    let first = Infinity;
    for (let i = 0; i < heeded.length; i++) {
      const { nextEvent } = heeded[i].instance.report;
      if (nextEvent >= pace.tick && nextEvent < first) first = nextEvent;
    }
    if (first + 1 >= pace.tick + pace.ticks || this.retaken === pace.tick) return false;
    this.retaken = pace.tick;
    pace.cutAt(first + 1);
    return true;
  }

  /** The tick at which the run ends in the step under way, which a member has asked it to. */
  end(): number {
    const { tick, ticks } = this.pace;
    const ends = this.finders.flatMap(({ instance: { report } }) =>
      report.status === 'terminate' && report.nextEvent >= tick ? report.nextEvent : [],
    );
    return Math.min(tick + ticks, ...ends);
  }
}
