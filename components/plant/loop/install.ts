/** Puts equipment on the loops, and finds the order in which the loops must step. */
import { InputError, type DataPath } from '../../../src/component/index.ts';
import { lookUp, mapNamed } from '../../building/names.ts';
import type { Meter } from '../account.ts';
import { Bank, type BankMember } from './bank.ts';
import { COOLING, HEATING, type Duty, type UnitInput, type UnitPlace } from '../equipment.ts';
import { equipmentNamed } from '../equipment/catalog.ts';
import type { LoopSettings } from './loop-schema.ts';
import type { PlantLoop } from './loop.ts';
import { unitAt } from '../own-unit.ts';
import { SCHEDULED_SHARE, type PlantRoom } from '../plant-room.ts';
import { resolveSequence, usualRange } from './sequence.ts';

/** A unit on `from` exchanges heat with `to`. */
interface Link {
  readonly from: PlantLoop;
  readonly to: PlantLoop;
  readonly path: DataPath;
}

function dutyOf({ use }: UnitInput, loop: LoopSettings, path: DataPath): Duty {
  const { duty } = equipmentNamed(use);
  const fits = loop.type === 'heatPump' ? duty !== undefined : (duty ?? loop.duty) === loop.duty;
  if (fits) return duty ?? loop.duty;
  throw new InputError(`${use} cannot serve a loop of the type ${loop.type}. Move it to another.`, {
    path: [...path, 'use'],
  });
}

function endUseOf({ type }: LoopSettings, duty: Duty): string {
  if (type === 'domestic') return 'waterHeating';
  return duty === COOLING ? 'cooling' : 'heating';
}

export class Installer {
  readonly links: Link[] = [];
  private readonly loops: ReadonlyMap<string, PlantLoop>;
  private readonly room: PlantRoom;

  constructor(loops: ReadonlyMap<string, PlantLoop>, room: PlantRoom) {
    this.loops = loops;
    this.room = room;
  }

  equip(loop: PlantLoop): void {
    const { equipment, sequence, type, path } = loop.settings;
    if (equipment.size === 0 && type !== 'heatPump' && type !== 'condenser') {
      const remedy = 'Give it some, or use plant/ideal.';
      throw new InputError(`has no equipment to hold its temperature. ${remedy}`, { path });
    }
    const members = mapNamed(equipment, [...path, 'equipment'], (given, where, name) =>
      this.memberOf(loop, given, where, name),
    );
    const ranges = sequence
      ? resolveSequence(sequence, members, this.room, [...path, 'sequence'])
      : [usualRange(members, type === 'condenser')];
    loop.equip(new Bank(members, ranges));
  }

  /** Every loop after those that load it. Heating comes late, to follow what recovers heat. */
  order(): PlantLoop[] {
    const isHeated = (loop: PlantLoop): number => Number(loop.settings.duty === HEATING);
    const waiting = [...this.loops.values()].sort((a, b) => isHeated(a) - isHeated(b));
    const ordered: PlantLoop[] = [];
    while (waiting.length > 0) {
      const open = this.links.filter(({ from }) => waiting.includes(from));
      const next = waiting.findIndex((loop) => !open.some(({ to }) => to === loop));
      if (next < 0) this.refuseCircle(open);
      ordered.push(...waiting.splice(next, 1));
    }
    return ordered;
  }

  private refuseCircle(open: readonly Link[]): never {
    // Every loop that is left has a link into it, so walking them backwards must come round.
    const into = (loop: PlantLoop): Link => open.filter(({ to }) => to === loop)[0];
    const { from, to, path } = open.reduce((link) => into(link.from), open[0]);
    const fault = `"${from.settings.name}" cannot load "${to.settings.name}", which leads back to it`;
    throw new InputError(`${fault}. Name another loop.`, { path });
  }

  private memberOf(loop: PlantLoop, given: UnitInput, path: DataPath, name: string): BankMember {
    const { room } = this;
    if (given.capacity !== undefined && given.share !== undefined) {
      throw new InputError('cannot go with capacity. Keep one.', { path: [...path, 'share'] });
    }
    const duty = dutyOf(given, loop.settings, path);
    const meters: Meter[] = [];
    const place: UnitPlace = {
      room,
      loop,
      duty,
      memory: room.memory.within('loop', loop.settings.name).within('unit', name),
      pathOf: (...keys) => [...path, ...keys],
      meter(fuel, use = endUseOf(loop.settings, duty)) {
        meters.push(room.account.addMeter(fuel, use));
        return meters[meters.length - 1];
      },
      link: (other, ...keys) => {
        const to = lookUp(this.loops, 'loop', other, [...path, ...keys]);
        this.links.push({ from: loop, to, path: [...path, ...keys] });
        return to;
      },
    };
    const unit = unitAt(place, (at) => equipmentNamed(given.use).create(given, at));
    const available =
      given.schedule === undefined
        ? undefined
        : room.timetable.add(given.schedule, [...path, 'schedule'], SCHEDULED_SHARE);
    return { name, given, unit, duty, leads: unit.leads ?? false, available, meters };
  }
}
