import { Observable } from 'rxjs';
import type { Scenario } from '../scenario/load.ts';
import { assemble } from './assemble.ts';
import type { RunEvent } from './events.ts';
import { Itinerary, type RunControl } from './itinerary.ts';
import type { Placement } from './placement.ts';
import { Sampler } from './sampler.ts';
import { summarize, type Summary } from './summary.ts';
import { WarningLog } from './warnings.ts';

async function conduct(
  scenario: Scenario,
  placement: Placement,
  emit: (event: RunEvent) => void,
  signal: AbortSignal,
  control: RunControl,
): Promise<Summary> {
  const started = performance.now();
  const warnings = new WarningLog((warning) => emit({ type: 'warning', warning }));
  const assembly = await assemble(scenario, placement, warnings);
  const { network, timing } = assembly;
  const sampler = new Sampler(network.members, scenario.settings.record);
  emit({
    type: 'started',
    scenario: assembly.resolved,
    columns: sampler.columns,
    startClock: timing.hasCalendar ? timing.startClock : undefined,
    duration: timing.durationTicks / timing.ticksPerSecond,
  });
  const itinerary = new Itinerary(assembly, emit, signal, control);
  await itinerary.prepare();
  const { phaseRun, results } = await itinerary.runPeriod(sampler);
  const wallSeconds = (performance.now() - started) / 1000;
  const { warmupRepeats } = itinerary.position;
  const hosts = [...new Set(network.members.map(({ host }) => host))];
  const roundTrips = hosts.reduce((sum, host) => sum + host.roundTrips, 0);
  return summarize(assembly, phaseRun, results, {
    ...{ wallSeconds, roundTrips, recoveries: 0 },
    warmupRepeats,
    recorded: sampler.recorded,
  });
}

/**
 * A run as a cold Observable: each subscription simulates afresh, on hosts of its own. They are
 * closed before it completes or fails, and as soon as it is unsubscribed.
 */
export function runScenario(
  scenario: Scenario,
  place: () => Placement,
  control: RunControl = {},
): Observable<RunEvent> {
  return new Observable((subscriber) => {
    const placement = place();
    const stop = new AbortController();
    conduct(scenario, placement, (event) => subscriber.next(event), stop.signal, control)
      .finally(() => placement.close())
      .then(
        (summary) => {
          subscriber.next({ type: 'finished', summary });
          subscriber.complete();
        },
        (error: unknown) => subscriber.error(scenario.origins.place(error)),
      );
    return () => {
      stop.abort();
      // Closing ends any wait for a host. It must not fall inside a step that is in process.
      queueMicrotask(() => void placement.close());
    };
  });
}
