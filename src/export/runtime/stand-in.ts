/** What takes the place of the rest of a scenario around an exported component. */
import type { PhaseValues } from '../../component/contract.ts';
import { defineComponent, type ComponentDefinition } from '../../component/define.ts';
import type { ExchangerView } from '../../component/ports.ts';
import type { Manifest } from '../model/manifest.ts';
import { STAND_IN } from '../model/part.ts';

/**
 * Gives the importer's `values` on the ports of whichever role it has. An exchanger's flow F was worked
 * out at the potential y₀ that the store had given, so over the step it is F − g·(y − y₀).
 */
export function standIn({ part, inputs }: Manifest, values: Float64Array): ComponentDefinition {
  return defineComponent({
    name: STAND_IN,
    ports: ({ role }) =>
      Object.fromEntries((part?.standIns[role] ?? []).map(({ name, ...port }) => [name, port])),
    create({ role, ports, state }) {
      const own = inputs.flatMap((input, at) => {
        if (input.way !== 'stand-in' || input.role !== role) return [];
        const view = ports[input.port] as Float64Array & Record<string, Float64Array>;
        return { ...input, at, view, target: input.part ? view[input.part] : view };
      });
      const flows = own.flatMap(({ part: kind, view, element }) =>
        kind === 'flow' ? { view: view as unknown as ExchangerView, element } : [],
      );
      const origins = state('origins', { length: flows.length, committed: true });
      const keepOrigins = (): void =>
        flows.forEach(({ view, element }, i) => (origins[i] = view.potential[element]));
      const give = (): void => {
        for (const { target, element, at } of own) target[element] = values[at];
        flows.forEach(({ view, element }, i) => {
          view.flow[element] -= view.conductance[element] * (view.potential[element] - origins[i]);
        });
      };
      const beginPhase = (): void => {
        keepOrigins();
        give();
      };
      return { beginPhase, step: give, commit: keepOrigins };
    },
  });
}

/** The same component with the sizes that the whole scenario found, which it could not find alone. */
export function withSizes(
  definition: ComponentDefinition,
  values: PhaseValues,
): ComponentDefinition {
  return {
    ...definition,
    traits: (setup) => ({ ...definition.traits?.(setup), needsSizing: false }),
    create(context) {
      const model = definition.create(context);
      const begin = model.beginPhase?.bind(model);
      model.beginPhase = (phase) => begin?.({ ...phase, values });
      return model;
    },
  };
}
