/**
 * Parts of a loop that are the user's own components. The loop keeps a built-in stand-in for each, by
 * which it sizes and tries things out. After a pass it tells the part its operating point. The next
 * pass corrects the stand-in by how far the part's answer lay from the stand-in's, so that once the
 * step has settled the loop runs on the part's own figures.
 */
import {
  input,
  InputError,
  output,
  z,
  type DataPath,
  type Memory,
  type Model,
  type PortSpec,
  type Source,
  type Step,
} from '../../../src/component/index.ts';
import { named } from '../names.ts';

export const ownPartsSchema = named(z.array(z.union([z.string(), z.number()]))).describe(
  'Written for you where a part has a `use` of your own: its role, and the path of its stand-in.',
);

/** The ports of one kind of part, with their units. */
export interface PartFace<Told extends string = string, Heard extends string = string> {
  /** The inputs that the part may have. */
  readonly told: Readonly<Record<Told, string>>;
  /** Its outputs. It must have the first. */
  readonly heard: Readonly<Record<Heard, string>>;
}

export type PartOf<Face extends PartFace> = OwnPart<
  keyof Face['told'] & string,
  keyof Face['heard'] & string
>;

interface PartContext {
  readonly ports: Readonly<Record<string, unknown>>;
  sources(port: string): readonly Source[];
}

const zeros = <Name extends string>(units: Readonly<Record<Name, string>>): Record<Name, number> =>
  Object.fromEntries(Object.keys(units).map((name) => [name, 0])) as Record<Name, number>;

export class OwnPart<Told extends string = string, Heard extends string = string> {
  readonly role: string;
  /** The operating point, and the stand-in's answer to it. Each pass starts them at 0. */
  readonly told: Record<Told, number>;
  readonly forecast: Record<Heard, number>;
  private readonly face: PartFace<Told, Heard>;
  private readonly names: readonly Heard[];
  private readonly path: DataPath;
  /** For each of `names`, the part's answer and then the stand-in's: now, and in the last step. */
  private readonly pairs: Float64Array;
  private readonly lastPairs: Float64Array;
  private readonly given = new Set<Heard>();
  private ports: Readonly<Record<string, Float64Array>> = {};

  constructor(role: string, face: PartFace<Told, Heard>, path: DataPath, memory: Memory) {
    this.role = role;
    this.face = face;
    this.path = path;
    this.told = zeros(face.told);
    this.forecast = zeros(face.heard);
    this.names = Object.keys(face.heard) as Heard[];
    this.pairs = new Float64Array(2 * this.names.length);
    this.lastPairs = memory.state('answers', { length: this.pairs.length, committed: true });
  }

  /** Whether the part has this output. */
  gives(name: Heard): boolean {
    return this.given.has(name);
  }

  answer(name: Heard): number {
    return this.pairs[2 * this.names.indexOf(name)];
  }

  /** What to add to the stand-in's figure. */
  offset(name: Heard): number {
    return this.answer(name) - this.pairs[2 * this.names.indexOf(name) + 1];
  }

  /** Or else, by what to multiply it. */
  ratio(name: Heard): number {
    const forecast = this.answer(name) - this.offset(name);
    return forecast > 0 ? Math.max(this.answer(name), 0) / forecast : 1;
  }

  /** The stand-in's answer goes round by a port too, so that both of a pair are of one pass. */
  portsFor(host: string, like: string): [string, PortSpec][] {
    const { role, face } = this;
    const peer = (peerPort: string, to = role): object => ({
      attributes: [{ peer: to, peerPort, ...(to === role && like !== role && { peerLike: like }) }],
      nonNegative: false,
    });
    const back = { default: 0, lag: true };
    return [
      ...Object.entries<string>(face.told).map(([name, unit]): [string, PortSpec] => [
        `${role}_${name}`,
        output(unit, peer(name)),
      ]),
      ...Object.entries<string>(face.heard).flatMap(([name, unit]): [string, PortSpec][] => [
        [`${role}_${name}`, input(unit, { ...back, ...peer(name) })],
        [`${role}_${name}Forecast`, output(unit, { nonNegative: false })],
        [`${role}_${name}Echo`, input(unit, { ...back, ...peer(`${role}_${name}Forecast`, host) })],
      ]),
    ];
  }

  connect(context: PartContext): void {
    this.ports = context.ports as Record<string, Float64Array>;
    for (const name of this.names) {
      if (context.sources(`${this.role}_${name}`)[0].role !== '') this.given.add(name);
    }
    const [needed] = this.names;
    if (this.gives(needed)) return;
    const fault = `a part of your own here needs the output "${needed}", in ${this.face.heard[needed]}.`;
    throw new InputError(`${fault} Its inputs may be ${Object.keys(this.told).join(', ')}.`, {
      path: this.path,
    });
  }

  /** Leaves the stand-in as it is, as for sizing. */
  reset(): void {
    this.pairs.fill(0);
    this.lastPairs.fill(0);
  }

  /** Corrects it as in the last step, for a forecast of this one. */
  recall(): void {
    this.pairs.set(this.lastPairs);
  }

  beginPass(): void {
    const { role, ports, pairs, told, forecast } = this;
    this.names.forEach((name, i) => {
      pairs[2 * i + 1] = ports[`${role}_${name}Echo`][0];
      pairs[2 * i] = this.gives(name) ? ports[`${role}_${name}`][0] : pairs[2 * i + 1];
      forecast[name] = 0;
    });
    for (const name in told) told[name] = 0;
  }

  endPass(): void {
    const { role, ports, told, forecast } = this;
    for (const name in told) ports[`${role}_${name}`][0] = told[name];
    for (const name of this.names) ports[`${role}_${name}Forecast`][0] = forecast[name];
  }

  commit(): void {
    this.lastPairs.set(this.pairs);
  }
}

/** The own parts of one component. */
export class OwnParts {
  readonly all: OwnPart[] = [];
  private readonly host: string;
  private readonly given: z.output<typeof ownPartsSchema>;
  private readonly memory: Memory;
  /** The role in the scenario of which each part is an instance. */
  private readonly likes = new Map<OwnPart, string>();

  constructor(host: string, given: z.output<typeof ownPartsSchema>, memory: Memory) {
    this.host = host;
    this.given = given;
    this.memory = memory;
  }

  /** Undefined if the part at `path` is built in. One that is built again gets another instance. */
  at<Told extends string, Heard extends string>(
    path: DataPath,
    face: PartFace<Told, Heard>,
  ): OwnPart<Told, Heard> | undefined {
    const wanted = path.slice(1).join('\n');
    const [like] = [...this.given].find(([, keys]) => keys.join('\n') === wanted) ?? [];
    if (like === undefined) return undefined;
    const earlier = [...this.likes.values()].filter((it) => it === like).length;
    const role = earlier === 0 ? like : `${like}-${earlier + 1}`;
    const part = new OwnPart(role, face, path, this.memory.within('ownPart', role));
    this.all.push(part);
    this.likes.set(part, like);
    return part;
  }

  /** Call it once all parts are built. */
  ports(): Record<string, PortSpec> {
    for (const [role, keys] of this.given) {
      if ([...this.likes.values()].includes(role)) continue;
      throw new InputError(
        'this cannot be a part of your own, or nothing is built from it. Use a built-in one.',
        {
          path: ['parameters', ...keys],
        },
      );
    }
    return Object.fromEntries(
      [...this.likes].flatMap(([part, like]) => part.portsFor(this.host, like)),
    );
  }
}

/** Keeps a model's own parts in step with it. */
export function withOwnParts(model: Model, { all }: OwnParts, context: PartContext): Model {
  if (all.length === 0) return model;
  for (const part of all) part.connect(context);
  const stages = Object.entries(model.stages ?? {}).map(([name, stage]) => [
    name,
    (step: Step): void => {
      for (const part of all) part.recall();
      stage(step);
    },
  ]);
  return {
    stages: Object.fromEntries(stages),
    beginPhase(phase) {
      for (const part of all) part.reset();
      model.beginPhase?.(phase);
    },
    step(step) {
      for (const part of all) part.beginPass();
      const status = model.step(step);
      for (const part of all) part.endPass();
      return status;
    },
    commit(step) {
      for (const part of all) part.commit();
      model.commit?.(step);
    },
    nextEvent: model.nextEvent?.bind(model),
    endPhase: model.endPhase?.bind(model),
  };
}

/** Gives each own part that has no `like` the usual stand-in for the key under which it stands. */
export function withStandIns<Output>(
  schema: z.ZodType<Output>,
  usual: Readonly<Record<string, string>>,
): z.ZodType<Output> {
  const filled = (value: unknown, [key, ...rest]: DataPath, name: unknown): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    if (key === undefined)
      return Object.hasOwn(usual, String(name)) ? { use: usual[String(name)], ...value } : value;
    if (!Object.hasOwn(value, key)) return value;
    const child = filled((value as Record<string, unknown>)[key], rest, key);
    return Array.isArray(value) ? value.with(Number(key), child) : { ...value, [key]: child };
  };
  return z.preprocess((given) => {
    const paths = ownPartsSchema.safeParse(
      (given as { ownParts?: unknown } | undefined)?.ownParts,
    ).data;
    return [...(paths?.values() ?? [])].reduce(
      (data, path) => filled(data, path, undefined),
      given,
    );
  }, schema);
}
