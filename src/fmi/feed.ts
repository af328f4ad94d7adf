/** Brings the values of an FMU's ports into the commands that it takes. */
import type { Context } from '../component/define.ts';
import type { PortSpecs } from '../component/ports.ts';
import type { RunnableInterface } from './format/fmu.ts';
import type { Binding, Mapping } from './mapping.ts';
import type { FmuSettings } from './schema.ts';
import { FIRST_INPUT } from './stepping/command.ts';

export interface PreparedFmu {
  readonly mapping: Mapping;
  readonly interface: RunnableInterface;
}

export type FmuContext = Context<FmuSettings, PreparedFmu, PortSpecs>;

export function viewOf({ ports }: FmuContext, { port, part }: Binding): Float64Array {
  return part ? (ports[port] as Record<string, Float64Array>)[part] : (ports[port] as Float64Array);
}

/** Ports have one default for all their elements, so an unwired array gets its start values here. */
function sourceOf(context: FmuContext, binding: Binding): Float64Array {
  const { port, part, position } = binding;
  if (part === 'flow') return new Float64Array(1);
  const isMapped = part !== undefined || Object.hasOwn(context.parameters.inputs, port);
  const { mapping } = context.prepared;
  const start = mapping.startOf(binding);
  const isWired = context.sources(port)[position]?.role !== '';
  if (isMapped || isWired || start === mapping.ports.get(port)?.default) {
    return viewOf(context, binding).subarray(position);
  }
  return Float64Array.of(start);
}

export class Feed {
  readonly command: Float64Array;
  /** The first element of each is the value for one input of the command. */
  readonly sources: readonly Float64Array[];
  /** The same for their slopes, if the FMU takes those. */
  private readonly slopes: readonly Float64Array[];
  private readonly starts: readonly number[];
  private readonly maps: readonly { at: number; map: Readonly<Record<string, number>> }[];

  constructor(context: FmuContext) {
    const { mapping, interface: own } = context.prepared;
    const { sent } = mapping;
    this.sources = sent.map((binding) => sourceOf(context, binding));
    this.slopes = (own.canInterpolate ? sent : []).map(({ port, part, position, variable }) =>
      variable.isContinuous && part !== 'flow'
        ? context.slopes(port).subarray(position)
        : new Float64Array(1),
    );
    this.starts = sent.map((binding) => mapping.startOf(binding));
    this.maps = sent.flatMap(({ port }, i) => {
      const map = context.parameters.inputs[port]?.map;
      return map ? { at: FIRST_INPUT + i, map } : [];
    });
    this.command = new Float64Array(FIRST_INPUT + sent.length + this.slopes.length);
  }

  gather(): void {
    const { sources, slopes, maps, command } = this;
    for (let i = 0; i < sources.length; i++) command[FIRST_INPUT + i] = sources[i][0];
    for (let i = 0; i < slopes.length; i++)
      command[FIRST_INPUT + sources.length + i] = slopes[i][0];
    for (let i = 0; i < maps.length; i++) {
      const { at, map } = maps[i];
      command[at] = map[Math.round(command[at])] ?? command[at];
    }
  }

  /** An input whose source has not begun holds NaN, and so keeps its start value. */
  gatherForStart(): void {
    const { command, starts } = this;
    this.gather();
    command.fill(0, FIRST_INPUT + starts.length);
    starts.forEach((start, i) => {
      if (Number.isNaN(command[FIRST_INPUT + i])) command[FIRST_INPUT + i] = start;
    });
  }
}
