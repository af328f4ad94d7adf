/** Turns an EnergyPlus input file into a scenario. docs/energyplus.md says what carries over. */
import { decodeText, type Imported, type ImportRequest } from '../../../src/component/index.ts';
import { convertAlgorithms } from './algorithms.ts';
import { startConversion, type IdfConversion } from './conversion.ts';
import { convertDesignDays } from './design-days.ts';
import { warnOfMissingLayers } from './definitions/constructions.ts';
import { readFaces } from './fabric/faces.ts';
import { readOpenings } from './fabric/openings.ts';
import { convertShades } from './fabric/shades.ts';
import { convertSurfaces } from './fabric/surfaces.ts';
import { readEpJson } from './file/epjson.ts';
import { readIdf } from './file/idf.ts';
import type { IdfModel } from './file/model.ts';
import { Remarks } from './file/remarks.ts';
import { reportLeftOut } from './left-out.ts';
import { convertCalendar, convertTime } from './period.ts';
import { compact, lineOf, type Data } from './scenario-data.ts';
import { convertSite } from './site.ts';
import { convertExteriorLights } from './interior/gains.ts';
import { convertZones } from './interior/zones.ts';

function readModel({ name, bytes }: ImportRequest): IdfModel {
  // Names that look alike must match, whichever editor typed their accents and spaces.
  const text = decodeText(bytes).normalize().replaceAll('\u00a0', ' ');
  const read = /json$/i.test(name) || /^\s*[{[]/.test(text) ? readEpJson : readIdf;
  return read(text, new Remarks(name));
}

function convertBuilding(
  conversion: IdfConversion,
  year?: number,
): { building: Data; capacities?: Data } {
  const { model, coordinates, constructions, glazings, schedules } = conversion;
  const faces = readFaces(model, coordinates);
  const openings = readOpenings(model, faces, coordinates);
  const { zones, capacities } = convertZones(
    conversion,
    faces,
    convertSurfaces(conversion, faces, openings),
  );
  const shades = convertShades(conversion, openings);
  const exteriorLights = convertExteriorLights(conversion);
  const building = compact({
    site: convertSite(conversion),
    calendar: convertCalendar(model, year),
    materials: constructions.materials.data,
    constructions: constructions.definitions.data,
    panes: glazings.panes.data,
    glazings: glazings.definitions.data,
    schedules: schedules.definitions.data,
    zones,
    shades,
    exteriorLights,
  });
  return { building, capacities };
}

function convertWeather(model: IdfModel, { weather, refer }: ImportRequest): Data {
  if (!weather) model.remarks.notes.push('To run it, give an EPW file with --weather FILE.');
  return compact({
    use: 'weather/epw',
    file: weather && refer(weather),
    designDays: convertDesignDays(model),
  });
}

export function convert(request: ImportRequest): Imported {
  const model = readModel(request);
  const time = convertTime(model);
  const { building, capacities } = convertBuilding(startConversion(model, request.path), time.year);
  warnOfMissingLayers(model);
  const algorithms = convertAlgorithms(model);
  reportLeftOut(model, capacities !== undefined);
  const scenario = compact({
    stepwell: 1,
    title: model.one('Building').name || undefined,
    time,
    components: compact({
      weather: convertWeather(model, request),
      gains: { use: 'gains/scheduled' },
      envelope: { use: 'envelope/finite-volume', ...algorithms },
      airflow: { use: 'airflow/scheduled' },
      zones: { use: 'zones/well-mixed' },
      hvac: capacities && compact({ use: 'hvac/ideal', zones: capacities }),
    }),
    building,
  });
  const { warnings, notes } = model.remarks;
  return { scenario, warnings, notes, lineOf: (path) => lineOf(scenario, path) };
}
