import { Constructions } from './definitions/constructions.ts';
import { Coordinates } from './definitions/coordinates.ts';
import { Glazings } from './definitions/glazings.ts';
import type { IdfModel } from './file/model.ts';
import { Schedules } from './schedules/schedules.ts';
import { readWeatherHeader, type WeatherHeader } from './weather-header.ts';

/** The file, and the definitions that its parts share. */
export interface IdfConversion {
  readonly model: IdfModel;
  readonly coordinates: Coordinates;
  readonly schedules: Schedules;
  readonly constructions: Constructions;
  readonly glazings: Glazings;
  /** Undefined if no weather file was given. */
  readonly weather?: WeatherHeader;
}

export function startConversion(model: IdfModel, path: string, weather?: string): IdfConversion {
  return {
    model,
    coordinates: new Coordinates(model),
    schedules: new Schedules(model, path),
    constructions: new Constructions(model),
    glazings: new Glazings(model),
    weather: weather === undefined ? undefined : readWeatherHeader(weather),
  };
}
