import soilGas from '../../../components/field/soil-gas/component.ts';
import { RadonField } from '../../../components/field/soil-gas/radon-field.ts';
import { gridOf } from '../../../components/field/solver/grading.ts';
import { environmentFill } from '../../../components/field/solver/grid.ts';
import { Mesh } from '../../../components/field/solver/mesh.ts';
import { linesAt } from '../../../components/field/boxes.ts';
import { simulate } from '../../../src/index.ts';
import { mount } from '../../components/bench-top.ts';
import { near } from '../check.ts';
import { readCases, shareIn, unknownForm } from './cases.ts';

/** Deep enough to count as endless, m. */
const DEEP = 60;
/** A square of this side, in radii, draws as much as a round pipe (its logarithmic capacity is 0.5902). */
const SQUARE = 1 / 0.5902;

const porous = ({ permeability = 1e-11, D, beta, G }) => ({
  permeability,
  diffusivity: D,
  storage: beta,
  generation: G,
});
const box = (x, y, fill) => ({ spans: [x, y], fill });

function* column(name, given, file) {
  const { concreteThickness: slab = 0, upwardDarcyVelocity: velocity = 0 } = given;
  const materials = [file.materials.soil, file.materials.concrete].map(porous);
  const readings = Object.keys(given).flatMap((key) => {
    const [, metres] = /^concentrationAt([\d.]+)m$/.exec(key) ?? [];
    return metres || key === 'concentrationUnderSlab'
      ? [{ key, point: [0, -Number(metres ?? slab)] }]
      : [];
  });
  const boxes = [
    box([0, 1], [-DEEP - 1, -DEEP], environmentFill(1)),
    box([0, 1], [-DEEP, 0], 0),
    ...(slab > 0 ? [box([0, 1], [-slab, 0], 1)] : []),
    box([0, 1], [0, 1], environmentFill(0)),
  ];
  const grid = gridOf(
    { boxes, points: readings.map(({ point }) => point), path: [] },
    { finest: 0.001, growth: 1.05 },
  );
  const field = new RadonField(new Mesh(grid), materials, 2, file);
  const outside = [0, materials[0].generation / (file.decay * materials[0].storage)];
  const { cells, outflows } = field.at([0, velocity / field.gasInto(0, [0, 1])])(outside);
  const relative = shareIn(given.tolerance);
  yield near(`radon ${name}: flux`, 1000 * outflows[0], 1000 * given.surfaceFluxBqPerM2S, {
    relative,
    unit: 'mBq/m2 s',
  });
  for (const { key, point } of readings) {
    const found = field.diffusion.atCorner(linesAt(grid, point))!(cells, outside);
    yield near(`radon ${name}: ${-point[1]} m down`, found, given[key], {
      relative,
      unit: 'Bq/m3',
    });
  }
}

function* drain(name, given, file) {
  const { depth, radius, permeability, suction } = given;
  const [half, far] = [(SQUARE * radius) / 2, 100 * depth];
  const boxes = [
    box([0, far], [-far, 0], 0),
    box([0, far], [0, 1], environmentFill(0)),
    box([0, half], [-depth - half, -depth + half], environmentFill(1)),
  ];
  const mesh = new Mesh(gridOf({ boxes, path: [] }, { finest: radius / 20, growth: 1.25 }));
  const field = new RadonField(mesh, [porous({ ...file.materials.soil, permeability })], 2, file);
  const relative = shareIn(given.tolerance, 'rectangular');
  yield near(
    `radon ${name}: soil gas`,
    2e6 * field.gasInto(1, [0, -suction]),
    1e6 * given.soilGasM3PerSPerMetre,
    { relative, unit: 'mL/m s' },
  );
}

function parametersOf(given, file, length) {
  const materials = Object.entries(file.materials).map(([name, it]) => [
    name,
    porous({ permeability: given.soilPermeability, ...it }),
  ]);
  const environments = {
    room: { air: 'room', pressure: given.roomPressure },
    outdoors: { air: 'outdoors' },
  };
  return {
    materials: Object.fromEntries(materials),
    details: {
      edge: {
        length,
        environments,
        boxes: file[given.geometry].boxes,
        mesh: { finest: 0.002, growth: 1.25 },
      },
    },
  };
}

async function* section(name, given, file) {
  const subject = await mount(soilGas, undefined, { parameters: parametersOf(given, file, 1) });
  // The mass of a becquerel, over the density of air.
  subject.input('concentration')[0] = (file[given.geometry].roomConcentration * 1.757e-19) / 1.204;
  subject.advance(3600);
  const { metrics } = subject.instance.endPhase();
  const relative = shareIn(given.tolerance);
  yield near(
    `radon ${name}: soil gas`,
    1000 * metrics['soil.gasFlow'].value,
    1e6 * given.soilGasM3PerSPerMetre,
    { relative, unit: 'mL/m s' },
  );
  yield near(
    `radon ${name}: entry`,
    1000 * metrics['soil.radonEntry'].value,
    1000 * given.entryBqPerSPerMetre,
    { relative, unit: 'mBq/m s' },
  );
}

async function* house(name, given, file) {
  const [, base = 'section'] = /`(.+)`/.exec(given.kind) ?? [];
  const { metrics } = await simulate({
    stepwell: 1,
    time: { from: '01-01', to: '01-01', step: '1 h' },
    building: {
      zones: {
        room: { volume: given.volume, infiltration: { airChanges: given.airChangesPerHour } },
      },
    },
    components: {
      weather: { use: 'weather/design-day', temperature: 20, relativeHumidity: 0.01 },
      airflow: { use: 'airflow/scheduled' },
      zones: { use: 'zones/well-mixed' },
      soil: { use: 'field/soil-gas', ...parametersOf(file.cases[base], file, given.edge) },
      contaminants: {
        use: 'contaminants/multizone',
        solution: 'steady',
        species: { radon: { outdoor: `${given.outdoorConcentration} Bq/m3` } },
      },
    },
  });
  const found = Object.entries(metrics).find(([key]) => /radon.*mean/.test(key))![1].value;
  yield near(`radon ${name}: in the room`, found, given.concentration, {
    relative: shareIn(given.tolerance),
    unit: 'Bq/m3',
  });
}

/** By a key that only cases of that form have. */
const FORMS = {
  surfaceFluxBqPerM2S: column,
  suction: drain,
  geometry: section,
  airChangesPerHour: house,
};

export async function* radon(shared: string) {
  const file = readCases(shared, 'radon.json');
  for (const [name, given] of Object.entries<object>(file.cases)) {
    yield* FORMS[Object.keys(FORMS).find((key) => key in given) ?? unknownForm(name)](
      name,
      given,
      file,
    );
  }
}
