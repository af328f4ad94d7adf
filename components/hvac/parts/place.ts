import { InputError, type DataPath } from '../../../src/component/index.ts';
import { MULTIPLIER, type ScheduleInput } from '../../building/calendar/schedules.ts';
import type { OwnPart, PartFace } from '../../building/ports/own-parts.ts';
import type { Scheduled } from '../../building/calendar/timetable.ts';
import { RATIO, resolveCurve, type Curve, type CurveInput } from '../../physics/numerics/curves.ts';
import type { ReadingName, Tally } from './readings.ts';
import type { Services } from './services.ts';
import { Size } from './size.ts';

/** Where a part stands: its label in the results, and its path in the parameters. */
export class PartPlace {
  readonly services: Services;
  readonly name: string;
  readonly path: DataPath;
  /** How many like parts it stands for, as in a zone with a multiplier. */
  readonly copies: number;

  constructor(services: Services, name: string, path: DataPath, copies = 1) {
    this.services = services;
    this.name = name;
    this.path = path;
    this.copies = copies;
  }

  /** The place of the part that is given under `key`. */
  at(key: string | number): PartPlace {
    return new PartPlace(this.services, `${this.name}/${key}`, [...this.path, key], this.copies);
  }

  /** The same parameters, built once more under another name. */
  renamed(name: string, copies = this.copies): PartPlace {
    return new PartPlace(this.services, name, this.path, copies);
  }

  size(quantity: string, unit: string, given?: number): Size {
    const size = new Size(this.name, quantity, unit, given && given * this.copies);
    this.services.sizes.push(size);
    return size;
  }

  /** The user's own component for this part, if there is one. */
  own<Told extends string, Heard extends string>(
    face: PartFace<Told, Heard>,
  ): OwnPart<Told, Heard> | undefined {
    return this.services.ownParts.at(this.path, face);
  }

  reading(name: ReadingName): Tally {
    return this.services.reading(name, this.name);
  }

  /** Follows the multiplier that is given under `key`. */
  schedule(given: ScheduleInput, key = 'schedule'): Scheduled {
    return this.services.timetable.add(given, [...this.path, key], MULTIPLIER);
  }

  /** The curve of a share of a rated figure that is given under `key`, if one is. */
  curve(given: CurveInput | undefined, key: string): Curve | undefined {
    return given && resolveCurve(given, [RATIO], [...this.path, key]);
  }

  refusal(message: string, ...keys: DataPath): InputError {
    return new InputError(message, { path: [...this.path, ...keys] });
  }
}
