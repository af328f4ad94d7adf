/** Real CONTAM projects against ContamX 3.4: every path's flow, zone's pressure and concentration. */
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { readProject } from '../../../components/importers/contam/prj/project.ts';
import { runRows } from '../../components/importers/contam/rows.ts';
import { within } from '../check.ts';
import { editedCopy } from './contam-projects.ts';

/** Below these sizes, the tolerances of 0.5 % become 1e-5 kg/s and 0.01 Pa. */
const SMALL_FLOW = 0.002;
const SMALL_PRESSURE = 2;

/** The largest error of `[result, reference]` pairs, in % of the reference or of `least`. */
function worst(pairs, least = 0) {
  const errorOf = ([result, reference]) =>
    Math.abs(result - reference) / Math.max(Math.abs(reference), least);
  return 100 * pairs.reduce((most, pair) => Math.max(most, errorOf(pair)), 0);
}

function balanceCheck(name, { balances }) {
  const defects = Object.values(balances).map(({ relativeDefect }) => relativeDefect);
  return within(
    `${name}: defect of ${Object.keys(balances).join(', ')}`,
    Math.max(...defects),
    0,
    1e-5,
  );
}

async function* compare(name, project, { snapshots, concentration }) {
  const record = [
    'airflow.flow',
    'airflow.pressure',
    ...(concentration ? ['contaminants.concentration'] : []),
  ];
  const isSteady = snapshots[0].time_s === 0;
  const { at, summary } = await runRows(project, {
    record,
    ...(!isSteady && { reportStep: '5 min' }),
  });
  // ContamX lists a pressure for the nodes of air handlers, but does not solve for it.
  const { airHandlers } = readProject(readFileSync(project), name);
  const unsolved = airHandlers.flatMap(({ recirculation: { from, to } }) => [
    from.number,
    to.number,
  ]);
  const pairsOf = (list, port, valueOf) =>
    snapshots.flatMap((snapshot) =>
      snapshot[list]
        .filter(([number]) => list === 'paths' || !unsolved.includes(number))
        .map((row) => [
          at(`airflow.${port}[${row[0]}]`, snapshot.time_s || undefined),
          valueOf(row),
        ]),
    );
  const flows = pairsOf('paths', 'flow', ([, , forward, back = 0]) => forward + back);
  const pressures = pairsOf('zones', 'pressure', ([, , pressure]) => pressure);
  yield within(`${name}: worst flow`, worst(flows, SMALL_FLOW), 0, 0.5, '%');
  yield within(`${name}: worst pressure`, worst(pressures, SMALL_PRESSURE), 0, 0.5, '%');
  if (concentration) {
    const pairs = Object.entries(concentration.zones).flatMap(([zone, values]) =>
      concentration.times_s.flatMap((time, i) =>
        time > 0 ? [[at(`contaminants.concentration[${zone}/CO2]`, time), values[i]]] : [],
      ),
    );
    yield within(`${name}: worst CO2`, worst(pairs), 0, 1, '%');
  }
  yield balanceCheck(name, summary);
}

/** Those without a reference must run. The older versions must give what the newest does. */
async function* others(data) {
  for (const name of ['fatima', 'valThreeZonesWthCtm-UseApi']) {
    yield balanceCheck(name, (await runRows(join(data, `nist-samples/${name}.prj`))).summary);
  }
  const options = { weather: join(data, 'weather/PNNL-Chicago.wth'), from: '01-09', to: '01-09' };
  for (const name of ['Office_Small', 'Warehouse']) {
    const [newest, ...older] = await Promise.all(
      ['3.4', '3.3', '3.2'].map((version) =>
        runRows(join(data, `prototypes/${version}/${name}.prj`), options),
      ),
    );
    const pairs = older.flatMap(({ at }) =>
      newest.names.map((column) => [at(column), newest.at(column)]),
    );
    yield within(`${name} in wind: 3.2 and 3.3 against 3.4`, worst(pairs, 1e-6), 0, 0.01, '%');
    yield balanceCheck(`${name} in wind`, newest.summary);
  }
}

export default async function* (shared) {
  const data = join(shared, 'data/contam');
  const folder = mkdtempSync(join(tmpdir(), 'stepwell-'));
  try {
    for (const file of readdirSync(join(data, 'reference'))) {
      const reference = JSON.parse(readFileSync(join(data, 'reference', file), 'utf8'));
      const project = editedCopy(
        join(data, 'reference', reference.project),
        reference.line_edits,
        folder,
      );
      yield* compare(basename(file, '.json'), project, reference);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  yield* others(data);
}
