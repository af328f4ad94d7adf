import { buoyantFlow } from '../../../components/field/air/attic.ts';
import roomFlow from '../../../components/field/air/room-flow.ts';
import { STANDARD_DENSITY } from '../../../components/physics/air/densities.ts';
import { mount } from '../../components/bench-top.ts';
import { near } from '../check.ts';
import { readCases, shareIn, unknownForm } from './cases.ts';

const VISCOSITY = 1.5e-5;

async function solved(parameters) {
  const subject = await mount(roomFlow, undefined, { parameters });
  subject.advance(60);
  const { metrics } = subject.instance.endPhase();
  return (name) => metrics[`roomFlow.${name}`].value;
}

async function* cavity(name, given) {
  const { rayleigh, prandtl = 0.71 } = given;
  const diffusivity = VISCOSITY / prandtl;
  const side = Math.cbrt((rayleigh * VISCOSITY * diffusivity) / (9.81 * 0.0034 * 10));
  const cells = rayleigh > 5e4 ? 64 : 40;
  const air = { viscosity: VISCOSITY, prandtl, expansion: 0.0034 };
  const figure = await solved({
    size: [side, side],
    cells: [cells, cells],
    left: 25,
    right: 15,
    air,
  });
  const tolerance = { relative: shareIn(given.tolerance) };
  const nusselt = figure('heat.left') / (10 * STANDARD_DENSITY * 1006 * diffusivity);
  yield near(`${name}: Nusselt number`, nusselt, given.meanNusselt, tolerance);
  yield near(
    `${name}: greatest u`,
    (figure('horizontal') * side) / diffusivity,
    given.uMax,
    tolerance,
  );
  yield near(
    `${name}: greatest v`,
    (figure('vertical') * side) / diffusivity,
    given.vMax,
    tolerance,
  );
}

/** At a Reynolds number of 50, the flow has developed long before the middle. */
async function* channel(name, { meanVelocity: velocity, developedCentreVelocity, tolerance }) {
  const height = (50 * VISCOSITY) / velocity;
  const figure = await solved({
    size: [20 * height, height],
    cells: [40, 32],
    inlets: { in: { side: 'left', span: [0, height], velocity, temperature: 20 } },
    outlets: { out: { side: 'right', span: [0, height] } },
  });
  yield near(
    `${name}: at the centre`,
    1000 * figure('horizontal'),
    1000 * developedCentreVelocity,
    { relative: shareIn(tolerance), unit: 'mm/s' },
  );
}

function* attic(name, given) {
  const flow = buoyantFlow(given.inletArea, given.stackHeight, given.deck, given.outdoors);
  yield near(`${name}: flow by buoyancy`, 1000 * flow, 1000 * given.buoyancyFlowM3PerS, {
    relative: shareIn(given.tolerance),
    unit: 'L/s',
  });
}

/** By a key that only cases of that form have. */
const FORMS = { rayleigh: cavity, meanVelocity: channel, stackHeight: attic };

export async function* roomAir(shared: string) {
  for (const [name, given] of Object.entries<object>(readCases(shared, 'room-flow.json').cases)) {
    yield* FORMS[Object.keys(FORMS).find((key) => key in given) ?? unknownForm(name)](name, given);
  }
}
