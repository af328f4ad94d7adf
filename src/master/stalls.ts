import { ignoreElements, interval, tap, type Observable } from 'rxjs';
import { RunError } from '../component/errors.ts';
import type { RemoteHost, HostWait } from '../transport/remote-host.ts';
import type { Attempt } from './attempt.ts';
import type { Placement } from './plan/placement.ts';

/** Counting beats leaves out the time in which this process could not have heard an answer. */
const BEAT_SECONDS = 0.25;
/** A wait is reported after this long, and again each time that it has doubled. */
const STALL_SECONDS = 10;

function describeWait(host: RemoteHost, { roles }: HostWait, attempt: Attempt | undefined): string {
  const time = attempt?.stepper?.when;
  const dependents = (attempt?.assembly.network.links ?? [])
    .filter(({ producer }) => roles.includes(producer.member.role))
    .map(({ consumer }) => consumer.member.role)
    .filter((role) => !roles.includes(role));
  const whom = roles.length > 0 ? `${roles.join(', ')} on ${host.address}` : host.address;
  const others =
    dependents.length > 0 ? ` Waiting for it in turn: ${[...new Set(dependents)].join(', ')}.` : '';
  return `${time ? `At ${time} the` : 'The'} master is waiting for ${whom}, which is alive.${others}`;
}

/**
 * Tells who waits for whom while a living host does not answer, and fails at any step deadline.
 * A `timeout` on each wave would also fire for a host that is dead, or after this process slept.
 */
export function stalls(
  placement: Placement,
  locate: () => Attempt | undefined,
  warn: (message: string) => void,
): Observable<never> {
  const { stepDeadline = Infinity } = placement.settings;
  const clocks = new WeakMap<HostWait['request'], { seconds: number; reportAt: number }>();
  const beat = (): void => {
    for (const host of placement.remoteHosts) {
      const { wait } = host;
      if (!wait) continue;
      const clock = clocks.get(wait.request) ?? { seconds: -BEAT_SECONDS, reportAt: STALL_SECONDS };
      clocks.set(wait.request, clock);
      clock.seconds += BEAT_SECONDS;
      if (wait.isStep && clock.seconds >= stepDeadline) {
        const fault = `A step took over ${stepDeadline} s. ${describeWait(host, wait, locate())}`;
        throw new RunError(`${fault} Raise --step-deadline if that is to be expected.`);
      }
      if (clock.seconds >= clock.reportAt) {
        warn(`No answer for ${clock.reportAt} s. ${describeWait(host, wait, locate())}`);
        clock.reportAt *= 2;
      }
    }
  };
  return interval(1000 * BEAT_SECONDS).pipe(tap(beat), ignoreElements());
}
