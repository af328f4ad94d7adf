import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import {
  decodeText,
  suggest,
  type Imported,
  type ImportRequest,
} from '../../../src/component/index.ts';
import { Words } from '../../building/file-text/contam-text.ts';
import { AirnetNetwork, type AirnetItem } from './network.ts';

/**
 * AIRNET's files (Walton, 1989) are lines of fields, and what follows the fields is comment. The
 * data run from after the title to a `*` in the first column.
 */
function readRecords(bytes: Uint8Array, file: string): { title: string; records: Words[] } {
  const lines = decodeText(bytes).split('\n');
  const titleAt = Math.max(
    lines.findIndex((line) => !line.startsWith('/')),
    0,
  );
  const end = lines.findIndex((line, i) => i > titleAt && line.startsWith('*'));
  const records = lines
    .slice(0, end < 0 ? undefined : end)
    .map((text, i) => new Words(file, i + 1, text.replace(/!.*/, '').match(/\S+/g) ?? []))
    .filter(({ line, left }) => line > titleAt + 1 && left > 0);
  return { title: lines[titleAt].replace(/^title\b/, '').trim(), records };
}

/** m/s² and Pa·s at 20 °C, as AIRNET has them. */
const GRAVITY = 9.8;
const VISCOSITY = 1.81088e-5;
const COMPASS_POINTS = 16;
const WIND_FILE = 'WIND';

type Profiles = Map<string, { points: number[][] }>;

/** AIRNET asked for its wind file at run time. It is sought beside the network. */
function readWindProfiles({ path, name }: ImportRequest): Profiles | undefined {
  const file = [`${path}.wind`, join(dirname(path), WIND_FILE)].find((it) => existsSync(it));
  if (!file) return undefined;
  const { records } = readRecords(readFileSync(file), join(dirname(name), basename(file)));
  return new Map(
    records.map((record) => {
      const profile = record.word('the name');
      const points = Array.from({ length: COMPASS_POINTS }, (_, i) => [
        (360 * i) / COMPASS_POINTS,
        record.number(`coefficient ${i + 1} of ${COMPASS_POINTS}`),
      ]);
      return [profile, { points }];
    }),
  );
}

/** Without their profiles the links can still be solved in calm air. Returns the warnings. */
function checkWind(
  { paths }: AirnetNetwork,
  profiles: Profiles | undefined,
  request: ImportRequest,
): string[] {
  const remedy = `Put AIRNET's wind file beside it, named ${WIND_FILE} or ${basename(request.path)}.wind.`;
  const exposed = [...paths.values()].filter(({ value }) => value.wind);
  for (const { value, record } of exposed) {
    const profile = value.wind?.profile ?? '';
    if (profiles?.has(profile)) continue;
    const fault = `wind profile "${profile}" is not defined.`;
    if (profiles) record.fail(`${fault} ${suggest(profile, profiles.keys())}`);
    if (request.weather) record.fail(`${fault} ${remedy}`);
    delete value.wind;
  }
  if (profiles || exposed.length === 0) return [];
  return [`${request.name} has no wind profiles, so its links feel no wind. ${remedy}`];
}

function valuesOf(items: ReadonlyMap<string, AirnetItem>): Record<string, unknown> {
  return Object.fromEntries([...items].map(([name, { value }]) => [name, value]));
}

/** The weather was typed in at run time too, so the scenario starts from still air at 20 °C. */
export function convertAirnet(request: ImportRequest): Imported {
  const { title, records } = readRecords(request.bytes, request.name);
  const network = new AirnetNetwork(records);
  const { nodes, elements, paths, skipped } = network;
  const profiles = readWindProfiles(request);
  const warnings = checkWind(network, profiles, request);
  const sections = new Map<unknown, ReadonlyMap<string, AirnetItem>>(
    Object.entries({ nodes, elements, paths }),
  );
  const { weather } = request;
  const scenario = {
    stepwell: 1,
    title,
    time: { from: '01-01', to: weather ? '12-31' : '01-01', step: '1 h', warmup: false },
    components: {
      weather: weather
        ? {
            use: `weather/${/\.wth$/i.test(weather) ? 'wth' : 'epw'}`,
            file: request.refer(weather),
          }
        : {
            use: 'weather/design-day',
            temperature: 20,
            pressure: 101_325,
            windSpeed: 0,
            windDirection: 0,
          },
      airflow: {
        use: 'airflow/network',
        gravity: GRAVITY,
        viscosity: VISCOSITY,
        pressureReference: 'barometric',
        nodes: valuesOf(nodes),
        elements: valuesOf(elements),
        ...(profiles && { windProfiles: Object.fromEntries(profiles) }),
        paths: valuesOf(paths),
      },
    },
    record: ['airflow.flow', 'airflow.pressure'],
  };
  return {
    scenario,
    warnings,
    notes: [...skipped].map(
      ([name, { value }]) => `The ${value} "${name}" is left out; no link uses it.`,
    ),
    lineOf: ([, , section, name]) => sections.get(section)?.get(String(name))?.record.line,
  };
}
