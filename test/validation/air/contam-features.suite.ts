/** ContamX 3.4.0.2 on real buildings in wind, and on small projects that try each kind of element. */
import { copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { runRows } from '../../components/importers/contam/rows.ts';
import { within } from '../check.ts';
import { editedCopy } from './contam-projects.ts';

/** Below this, the tolerance of 1 % becomes 1e-5 kg/s. */
const SMALL_FLOW = 1e-3;

const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** The largest error of a column, in % of its largest reference or of `least`. */
function errorOf(results, references, least) {
  const error = largest(results.map((result, i) => result - references[i]));
  return error && (100 * error) / Math.max(largest(references), least);
}

async function* inWind(data, folder) {
  for (const file of readdirSync(data)) {
    const given = JSON.parse(readFileSync(join(data, file), 'utf8'));
    copyFileSync(join(data, given.wind), join(folder, basename(given.wind)));
    const project = editedCopy(join(data, given.project), given.line_edits, folder);
    const { at, column } = await runRows(project, { record: ['airflow.flow'] });
    const errors = given.snapshots[0].paths.map(([number], i) => {
      const name = `airflow.flow[${number}]`;
      return errorOf(
        given.snapshots.map(({ time_s }) => at(name, time_s)),
        given.snapshots.map(({ paths }) => paths[i][2] + paths[i][3]),
        Math.max(largest(column(name)), SMALL_FLOW),
      );
    });
    const name = `${basename(file, '.json')} in wind: worst of ${errors.length} flows`;
    yield within(name, largest(errors), 0, 1, '%');
  }
}

async function* features(data) {
  for (const file of readdirSync(data).filter((name) => name.endsWith('.csv'))) {
    const [[, ...names], ...rows] = readFileSync(join(data, file), 'utf8')
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split(','));
    const project = basename(file, '.csv');
    const { at } = await runRows(join(data, `${project}.prj`), { reportStep: '5 min' });
    const errors = names.map((name, i) =>
      errorOf(
        rows.map(([time]) => at(name, Number(time))),
        rows.map((row) => Number(row[i + 1])),
        name.startsWith('airflow') ? SMALL_FLOW : 0,
      ),
    );
    yield within(`${project}: worst of ${names.length} columns`, largest(errors), 0, 1, '%');
  }
}

export default async function* (shared) {
  const data = join(shared, 'data/contam/more');
  const folder = mkdtempSync(join(tmpdir(), 'stepwell-'));
  try {
    yield* inWind(join(data, 'wind'), folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
  yield* features(join(data, 'features'));
}
