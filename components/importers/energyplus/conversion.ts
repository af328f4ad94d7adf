import { Constructions } from './definitions/constructions.ts';
import { Coordinates } from './definitions/coordinates.ts';
import { Glazings } from './definitions/glazings.ts';
import type { Model } from './file/model.ts';
import { Schedules } from './schedules/schedules.ts';

/** The file, and the definitions that its parts share. */
export interface Conversion {
  readonly model: Model;
  readonly coordinates: Coordinates;
  readonly schedules: Schedules;
  readonly constructions: Constructions;
  readonly glazings: Glazings;
}

export function startConversion(model: Model, path: string): Conversion {
  return {
    model,
    coordinates: new Coordinates(model),
    schedules: new Schedules(model, path),
    constructions: new Constructions(model),
    glazings: new Glazings(model),
  };
}
