import {
  defineComponent,
  InputError,
  type ComponentDefinition,
  type Context,
  type Memory,
  type Metric,
  type Model,
  type PortSpecs,
  type Setup,
  type Step,
  type z,
} from '../../../src/component/index.ts';
import { firstStepOf, type Span } from '../../building/calendar/schedule-means.ts';
import { PartPlace } from '../parts/place.ts';
import { ServiceLink, servicePorts } from '../parts/service-ports.ts';
import { Services } from '../parts/services.ts';
import { CALENDAR_KEYS } from '../../building/description/keys.ts';

/** A running part. */
interface PartModel extends Pick<Model, 'beginPhase' | 'commit' | 'nextEvent'> {
  metrics?(): Record<string, Metric>;
  /** The earlier stage, with the weather and the schedules in place. */
  prepare(step: Span): void;
  /** Enters its flows in the books, which are open. */
  step(step: Step): void;
}

export interface PartDefinition<Parameters, Built, Specs extends PortSpecs> {
  readonly name: string;
  readonly summary: string;
  readonly parameters: z.ZodType<Parameters>;
  readonly stage: string;
  /** Builds the physics, and sizes it from the figures that were given. */
  build(setup: Setup<Parameters>, place: PartPlace): Built;
  ports(parameters: Parameters, built: Built): Specs;
  /** The keys of the building that it puts into effect, besides the calendar. */
  reads?(parameters: Parameters): readonly string[];
  create(built: Built, context: Context<Parameters, unknown, Specs>): PartModel;
}

function checkSizes({ sizes }: Services): void {
  const missing = sizes.filter(({ value }) => Number.isNaN(value));
  if (missing.length === 0) return;
  const names = missing.map(({ part, quantity }) => `the ${quantity} of "${part}"`).join(' and ');
  throw new InputError(`a part on its own cannot size itself. Give ${names}.`, {
    path: ['parameters'],
  });
}

/** Makes a component of one part of an air loop, with the weather, meters and water that it needs. */
export function definePart<Parameters, Built, Specs extends PortSpecs>(
  part: PartDefinition<Parameters, Built, Specs>,
): ComponentDefinition {
  const { name, summary, parameters, stage } = part;
  const build = (
    setup: Setup<Parameters>,
    memory: Memory,
  ): { services: Services; built: Built } => {
    const services = new Services(memory, setup.building);
    const built = part.build(setup, new PartPlace(services, setup.role, ['parameters']));
    checkSizes(services);
    return { services, built };
  };
  return defineComponent({
    name,
    summary,
    parameters,
    prepare: build,
    ports: ({ parameters, prepared }) => ({
      ...servicePorts(prepared.services, stage),
      ...part.ports(parameters, prepared.built),
    }),
    reads: ({ parameters }) => [...CALENDAR_KEYS, ...(part.reads?.(parameters) ?? [])],
    create(context): Model {
      const { services, built } = context.prepared;
      const link = new ServiceLink(services, context);
      const model = part.create(built, context);
      const prepare = (step: Span): void => {
        link.beginStep(step);
        model.prepare(step);
      };
      return {
        stages: { [stage]: prepare },
        beginPhase(phase) {
          link.beginPhase(phase);
          model.beginPhase?.(phase);
          prepare(firstStepOf(phase));
        },
        step(step) {
          link.beginPass();
          model.step(step);
          link.endPass();
        },
        commit(step) {
          link.commit(step);
          model.commit?.(step);
        },
        nextEvent: (time) =>
          Math.min(services.timetable.nextEvent(time), model.nextEvent?.(time) ?? Infinity),
        endPhase(phase) {
          const values = phase.kind === 'sizing' ? link.loopDemands(context.role) : {};
          const { metrics } = link.results();
          return { values, metrics: { ...metrics, ...model.metrics?.() } };
        },
      };
    },
  });
}
