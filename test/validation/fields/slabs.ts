/** IEA BESTEST's slabs: all as the section of `field/foundation`, and the steady ones in three dimensions too. */
import { FIRST_FLOOR, reduceSection } from '../../../components/field/foundation/section.ts';
import { Diffusion } from '../../../components/field/solver/diffusion.ts';
import { gridOf } from '../../../components/field/solver/grading.ts';
import { environmentFill, SEALED } from '../../../components/field/solver/grid.ts';
import { Mesh } from '../../../components/field/solver/mesh.ts';
import { ModalNetwork } from '../../../components/field/solver/modal-network.ts';
import { draftMemory } from '../../../src/component/index.ts';
import { near, within } from '../check.ts';
import { formulaOf, readCases, shareIn } from './cases.ts';

const filmOf = (coefficient) => (coefficient ? 1 / coefficient : 0);

/** What the file says in words of all its cases. */
function settingOf({ about, density, specificHeat }) {
  const text = about.join(' ');
  const figure = (pattern) => Number(pattern.exec(text)![1]);
  return {
    heatCapacity: density * specificHeat,
    strip: figure(/strip ([\d.]+) m wide/),
    room: figure(/room is at ([\d.]+)/),
    deep: figure(/`depth` at ([\d.]+)/),
    steady: figure(/Steady cases have ([\d.]+)/),
    outdoorsAt: formulaOf(/others have (.*?) at hour h/.exec(text)![1]),
  };
}

/** A quarter of the slab. Without a wall, the surface of the strip falls in a straight line. */
function inThreeDimensions(given, { strip, room, deep, steady }, hasWall) {
  const [a, b] = given.slab.map((side) => side / 2);
  const box = (beyond, z, fill) => ({ spans: [[0, a + beyond], [0, b + beyond], z], fill });
  const far = strip + given.farField;
  const boxes = [
    box(far, [-given.depth - 1, -given.depth], environmentFill(1)),
    box(far, [-given.depth, 0], 0),
    box(far, [0, 1], environmentFill(0)),
    box(strip, [0, 1], hasWall ? SEALED : environmentFill(3)),
    box(0, [0, 1], environmentFill(2)),
  ];
  const mesh = new Mesh(gridOf({ boxes, distant: [1], path: [] }, { finest: 0.005, growth: 1.35 }));
  const field = new Diffusion(
    mesh,
    [given.conductivity],
    [filmOf(given.outsideFilm), 0, filmOf(given.insideFilm), 0],
  );
  const temperatures = [steady, deep, room, 0];
  const cells = field.load(temperatures);
  mesh.faces.forEach(({ cell, environment }, f) => {
    const across = Math.max(mesh.centre(cell, 0) - a, mesh.centre(cell, 1) - b) / strip;
    if (environment === 3) cells[cell] += field.faceLinks[f] * (room + across * (steady - room));
  });
  field.solver(1e-7).solve(cells);
  return 4 * field.inflows(cells, temperatures)[2];
}

function sectionOf(given, { strip, heatCapacity }) {
  const [a, b] = given.slab;
  const section = {
    floors: [{ layers: [], film: filmOf(given.insideFilm), extent: (a * b) / (2 * (a + b)) }],
    depth: 0,
    wallThickness: strip,
    soil: { conductivity: given.conductivity, heatCapacity },
    reach: given.farField,
    soilDepth: given.depth,
    outsideFilm: filmOf(given.outsideFilm),
  };
  const { reduced } = reduceSection(section, { finest: 0.01, growth: 1.35 }, []);
  return new ModalNetwork(
    [{ reduced, weight: 2 * (a + b), terminals: [0, 1, 2] }],
    3,
    draftMemory(),
  );
}

/** The mean, the amplitude and the hour of the peak of a year's hourly values. */
function harmonicOf(values) {
  const part = (wave) =>
    values.reduce((sum, it, h) => sum + it * wave((Math.PI * (h + 0.5)) / 4380), 0) / 4380;
  const [cosine, sine] = [part(Math.cos), part(Math.sin)];
  return { mean: part(() => 0.5), cosine, sine, peak: (Math.atan2(sine, cosine) * 4380) / Math.PI };
}

/** The floor's hourly loss through a year that starts in the periodic state. */
function yearOf(network, { room, deep }, outdoors) {
  const held = (mean) => ({ mean, cosine: 0, sine: 0 });
  network.startPeriodic([harmonicOf(outdoors), held(deep), held(room)], 0);
  return outdoors.map((temperature) => {
    network.temperatures.set([temperature, deep, room]);
    network.plan(3600);
    const loss = network.inflow(FIRST_FLOOR);
    network.advance();
    return loss;
  });
}

export function* slabs(shared: string) {
  const file = readCases(shared, 'ground-coupling.json');
  const [setting, { tolerance }] = [settingOf(file), file];
  for (const [name, given] of Object.entries(file.cases)) {
    if ('oursAnnualKWh' in given) {
      const outdoors = Array.from({ length: 8760 }, (_, h) => setting.outdoorsAt(h + 0.5));
      const { mean, cosine, sine, peak } = harmonicOf(
        yearOf(sectionOf(given, setting), setting, outdoors),
      );
      const lag = ((peak - harmonicOf(outdoors).peak + 3 * 4380) % 8760) / 24;
      yield near(`${name}: a year's loss`, 8.76 * mean, given.oursAnnualKWh, {
        relative: shareIn(tolerance.annual),
        unit: 'kWh',
      });
      yield near(`${name}: amplitude`, Math.hypot(cosine, sine), given.oursYearlyAmplitudeW, {
        relative: shareIn(tolerance.amplitude),
        unit: 'W',
      });
      yield near(`${name}: lag`, lag, given.oursLagDays, {
        absolute: tolerance.lagDays,
        unit: 'd',
      });
      continue;
    }
    const steady = (title, loss, share) => {
      const bounds = [
        ...(given.publishedTrnsysFluentMatlab ?? []),
        (1 - share) * given.ours,
        (1 + share) * given.ours,
      ];
      return {
        ...within(`${name}: ${title}`, loss, Math.min(...bounds), Math.max(...bounds), 'W'),
        reference: given.ours,
      };
    };
    const hasWall = !/straight line/.test(given.note);
    yield steady(
      'three dimensions',
      inThreeDimensions(given, setting, hasWall),
      shareIn(tolerance.steady),
    );
    // A foundation always has its wall.
    if (!hasWall) continue;
    const [loss] = yearOf(sectionOf(given, setting), setting, Array(8760).fill(setting.steady));
    yield steady('section', loss, shareIn(tolerance.steady, 'section'));
  }
}
