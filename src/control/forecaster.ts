/** Looks ahead with second instances of the components that depend on time alone. */
import type { InstanceRequest, Phase } from '../component/contract.ts';
import type { ComponentDefinition } from '../component/define.ts';
import { decodeState, savedColumns } from '../component/saved-state.ts';
import { SideInstance, type PortOwner } from './side-instance.ts';

export interface Original {
  readonly owner: PortOwner;
  readonly request: InstanceRequest;
  /** Undefined if this process does not have its code. */
  readonly load: (() => Promise<ComponentDefinition>) | undefined;
}

/**
 * It may read a value of the last step, as people's heat does the room's temperature. A forecast
 * holds such a value as it is.
 */
function readsOnly(twins: readonly SideInstance[], { layout, wiring }: PortOwner): boolean {
  const isKnown = (role: string): boolean =>
    role === '' || role === 'connections' || twins.some((twin) => twin.role === role);
  return layout.places.every(({ port }) => {
    if (port.stage !== undefined || port.kind === 'store' || port.kind === 'gather') return false;
    if (port.kind === 'exchanger') return port.dependsOn?.includes(port.name) === false;
    return (
      port.kind !== 'input' || port.delayed || wiring[port.name].every((it) => isKnown(it.role))
    );
  });
}

function isTimeless({ component }: SideInstance): boolean {
  const { canVaryStep, canSerialize, fixedStep, remembersStart } = component.description.traits;
  if (!canVaryStep || !canSerialize || fixedStep !== undefined || remembersStart) return false;
  const saved = decodeState(component.saveState());
  const hasState = savedColumns(saved).some((it) => it.kind === 'state' && it.values.length > 0);
  return !hasState && saved.extra.length === 0;
}

export class Forecaster {
  /** Each after those that it reads. */
  readonly twins: SideInstance[] = [];
  private readonly originals = new Map<SideInstance, PortOwner>();

  /** The originals must come in the order of a step. */
  static async create(originals: readonly Original[]): Promise<Forecaster> {
    const forecaster = new Forecaster();
    const { twins } = forecaster;
    for (const { owner, request, load } of originals) {
      if (!load || !readsOnly(twins, owner)) continue;
      const twin = await SideInstance.create(await load(), request, twins, owner.wiring);
      if (isTimeless(twin)) {
        twins.push(twin);
        forecaster.originals.set(twin, owner);
      } else twin.component.close();
    }
    return forecaster;
  }

  /**
   * Calls `read` now, and after each of `count` intervals. The twins then hold what the run would
   * after the same steps.
   */
  lookAhead(
    now: Phase,
    {
      count,
      intervalTicks,
      stepTicks,
    }: { count: number; intervalTicks: number; stepTicks: number },
    read: () => void,
  ): void {
    for (const [twin, original] of this.originals) {
      twin.inputs.set(original.inputs);
      twin.begin(now);
      twin.outputs.set(original.outputs);
    }
    read();
    let tick = now.startTick;
    for (let i = 0; i < count; i++) {
      const end = tick + intervalTicks;
      while (tick < end) {
        const ticks = Math.ceil((end - tick) / Math.ceil((end - tick) / stepTicks));
        for (const twin of this.twins) twin.step(tick, ticks);
        tick += ticks;
      }
      read();
    }
  }

  close(): void {
    for (const { component } of this.twins) component.close();
  }
}
