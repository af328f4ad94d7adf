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
import { FOR_LOADS, WITH_SYSTEMS } from './file/layout.ts';
import type { IdfModel } from './file/model.ts';
import { Remarks } from './file/remarks.ts';
import { reportLeftOut } from './left-out.ts';
import { warnOfPassedOver } from './passed-over.ts';
import { convertCalendar, convertTime } from './period.ts';
import { compact, lineOf, type Data } from './scenario-data.ts';
import { convertSite } from './site.ts';
import { convertDaylight } from './interior/daylight.ts';
import { convertExteriorLights, warnOfReturnAir } from './interior/gains.ts';
import { convertZones } from './interior/zones.ts';
import type { Draft } from './systems/systems.ts';
import { convertSystems } from './whole.ts';

function readModel({ name, bytes, hvac }: ImportRequest): IdfModel {
  // Names that look alike must match, whichever editor typed their accents and spaces.
  const text = decodeText(bytes).normalize().replaceAll('\u00a0', ' ');
  const read = /json$/i.test(name) || /^\s*[{[]/.test(text) ? readEpJson : readIdf;
  return read(text, new Remarks(name), hvac === 'file' ? WITH_SYSTEMS : FOR_LOADS);
}

/** Call it last: it has only the definitions that something has used. */
function buildingOf(conversion: IdfConversion, { building, zones }: Draft): Data {
  const { constructions, glazings, schedules } = conversion;
  const { site, calendar, ...others } = building;
  return compact({
    site,
    calendar,
    materials: constructions.materials.data,
    constructions: constructions.definitions.data,
    panes: glazings.panes.data,
    glazings: glazings.definitions.data,
    schedules: schedules.definitions.data,
    zones,
    ...others,
  });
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
  const conversion = startConversion(model, request.path, request.weather);
  const faces = readFaces(model, conversion.coordinates);
  const openings = readOpenings(model, faces, conversion.coordinates);
  const surfaces = convertSurfaces(conversion, faces, openings);
  const { zones, capacities, interior } = convertZones(conversion, faces, surfaces);
  const building = {
    shades: convertShades(conversion, openings),
    exteriorLights: convertExteriorLights(conversion),
    site: convertSite(conversion),
    calendar: convertCalendar(model, time.year, conversion.weather),
  };
  warnOfMissingLayers(model);
  const algorithms = convertAlgorithms(model);
  warnOfPassedOver(model);
  const conduction = conversion.constructions.changePhase ? 'hygrothermal' : 'finite-volume';
  const components = {
    weather: convertWeather(model, request),
    gains: { use: 'gains/scheduled' },
    envelope: { use: `envelope/${conduction}`, ...algorithms },
    airflow: { use: 'airflow/scheduled' },
    zones: { use: 'zones/well-mixed' },
    hvac: capacities && compact({ use: 'hvac/ideal', zones: capacities }),
  };
  const draft: Draft = { components, building, zones: zones as Draft['zones'], scenario: {} };
  if (request.hvac === 'file') {
    reportLeftOut(model, false, convertSystems({ ...interior, faces, openings }, draft));
  } else reportLeftOut(model, capacities !== undefined);
  warnOfReturnAir(model, Object.values(draft.zones));
  const description = buildingOf(conversion, draft);
  const daylight = convertDaylight(interior, description);
  const scenario = compact({
    stepwell: 1,
    title: model.one('Building').name || undefined,
    time,
    components: compact({ ...draft.components, daylight }),
    ...draft.scenario,
    building: description,
  });
  const { warnings, notes } = model.remarks;
  return { scenario, warnings, notes, lineOf: (path) => lineOf(scenario, path) };
}
