import {
  formatPath,
  InputError,
  sumOver,
  z,
  type Memory,
  type Source,
} from '../../src/component/index.ts';
import { mapNamed, named, resolveNamed } from '../building/names.ts';
import { OwnParts, ownPartsSchema } from '../building/ports/own-parts.ts';
import { isSourceOn, type LoopDemand } from '../building/ports/water-loops.ts';
import { Generator, generatorSchema } from './generator.ts';
import { Installer } from './loop/install.ts';
import { loopSchema, loopSettingsOf } from './loop/loop-schema.ts';
import { PlantLoop } from './loop/loop.ts';
import { PlantRoom } from './plant-room.ts';

/** Shares of a flow, such as three of 0.33, may miss the whole by this much. */
const SHARE_ROUNDING = 0.02;

export const plantSchema = z.strictObject({
  loops: named(loopSchema).describe('Coils and equipment find them by these names.'),
  generators: named(generatorSchema).describe('They run in the order of the list.'),
  ownParts: ownPartsSchema,
});

export type PlantInput = z.output<typeof plantSchema>;

const LOOPS = ['parameters', 'loops'];

/** Loops with nothing on them. */
export function bareLoops(given: PlantInput['loops'], room: PlantRoom): Map<string, PlantLoop> {
  return resolveNamed(
    given,
    LOOPS,
    (it, path, name) => new PlantLoop(loopSettingsOf(it, path, name), room),
  );
}

/** Loops with their equipment, and generators. */
export class Plant {
  readonly room: PlantRoom;
  /** As the user lists them. */
  readonly loops: readonly PlantLoop[];
  readonly generators: readonly Generator[];
  private readonly ordered: readonly PlantLoop[];
  private readonly linked: ReadonlySet<PlantLoop>;
  /** Generators run just before the first loop that takes their heat. */
  private readonly generatorsBefore: number;

  constructor(given: PlantInput, building: unknown, memory: Memory, role = '') {
    if (given.loops.size + given.generators.size === 0) {
      throw new InputError('is missing. Give the plant a loop, or use plant/ideal.', {
        path: LOOPS,
      });
    }
    const room = new PlantRoom(building, memory, new OwnParts(role, given.ownParts, memory));
    const loops = bareLoops(given.loops, room);
    const installer = new Installer(loops, room);
    for (const loop of loops.values()) installer.equip(loop);
    this.room = room;
    this.loops = [...loops.values()];
    this.ordered = installer.order();
    this.linked = new Set(installer.links.map(({ to }) => to));
    this.generators = mapNamed(
      given.generators,
      ['parameters', 'generators'],
      (it, path, name) => new Generator(it, loops, room, path, memory.within('generator', name)),
    );
    const places = this.generators.flatMap(({ recovery }) =>
      recovery ? [this.ordered.indexOf(recovery.loop)] : [],
    );
    this.generatorsBefore = Math.min(loops.size, ...places);
  }

  /** Whether some size can only come from what coils ask for on the design days. */
  needsSizing(): boolean {
    return this.loops.some((loop) => {
      const { designLoad, designFlow, sizedBy, draw, type } = loop.settings;
      const servesChillers = type === 'condenser' && this.linked.has(loop);
      const { members } = loop.bank;
      const isGiven =
        members.length > 0 && sizedBy === 'load'
          ? members.every(({ given, leads }) => leads || given.capacity)
          : designFlow !== undefined;
      return designLoad === undefined && !draw && !servesChillers && !isGiven;
    });
  }

  /** Learns which loops have boreholes or the like, from the gathered water flows. Returns warnings. */
  findSources(flows: readonly Source[]): string[] {
    return this.loops.flatMap((loop) => {
      const { name, path } = loop.settings;
      const own = flows.filter(({ attributes }) => String(attributes.loop) === name);
      const sources = own.filter((flow) => isSourceOn(name, flow));
      loop.hasSource = sources.length > 0;
      if (!loop.hasSource && loop.bank.members.length === 0) {
        const remedy = 'Give it some, or put ground/boreholes on it.';
        return [`${formatPath(path)}: has no equipment, so its temperature floats. ${remedy}`];
      }
      const sharing = sources.filter(({ attributes }) => attributes.share);
      const [idle] = sharing;
      const whole = sumOver(sharing, ({ attributes }) => Number(attributes.share));
      if (idle && sharing.length === sources.length && Math.abs(whole - 1) > SHARE_ROUNDING) {
        const roles = sharing.map(({ role }) => role).join(' and ');
        const fault = `the flowShare of ${roles} is ${Number(whole.toFixed(2))} in all, so its supply temperature is wrong`;
        return [`${formatPath(path)}: ${fault}. Make the shares add up to 1.`];
      }
      if (!idle || own.length > sources.length || this.linked.has(loop)) return [];
      const remedy = `Give its users a waterFlow, or give ${idle.role} a flow of its own.`;
      return [`${formatPath(path)}: nothing makes its water flow. ${remedy}`];
    });
  }

  size(demandOf: (loop: PlantLoop) => LoopDemand): void {
    for (const loop of this.ordered) loop.design.start(demandOf(loop), loop.draw);
    for (const loop of this.ordered) loop.size();
  }

  /** Ends a step that every loop has begun. The rest of the site uses `otherElectricity` W. */
  solve(otherElectricity: number): void {
    const { ordered, generators, generatorsBefore } = this;
    for (let i = 0; i < generatorsBefore; i++) ordered[i].solve();
    for (let i = 0; i < generators.length; i++) {
      generators[i].run(otherElectricity + this.room.account.electricity());
    }
    for (let i = generatorsBefore; i < ordered.length; i++) ordered[i].solve();
  }
}
