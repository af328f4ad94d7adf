import { quantity, warnOfIdleKeys, z } from '../../../src/component/index.ts';
import { SHARE } from '../../building/quantities.ts';
import { curveSchema, RATIO, resolveCurve } from '../../physics/numerics/curves.ts';
import type { PartOf } from '../../building/ports/own-parts.ts';
import { FAN_FACE } from './own-faces.ts';
import type { PartPlace } from './place.ts';
import { EFFICIENCY, model, POWER, RATED_FLOW } from './quantities.ts';
import type { Tally } from './readings.ts';
import type { Size } from './size.ts';

/** Power against flow, both as shares of their design values (Wray, 2003, LBNL-53410). */
const CURVES = {
  dischargeDamper: [0.3507123, 0.3085, -0.54137, 0.871988],
  inletVanes: [0.3707, 0.9725, -0.3424],
  variableSpeed: [0.00153, 0.005208, 1.1086, -0.11635563],
  fixedPressure: [0.00441, 0.28808, 0.2626, 0.4498],
  cubeLaw: [0, 0, 0, 1],
};

/** Below this share of its flow a fan's power fades to nothing, which bounds its temperature rise. */
const STALLING_SHARE = 0.05;
/** Changes of density alone take a fan a little past its design flow. */
const OVERLOAD_SHARE = 1.1;

const fanShape = {
  flow: RATED_FLOW.optional().describe('The design flow. That of the boxes or rooms if left out.'),
  pressureRise: quantity('Pa', {
    min: 0,
    plausible: { min: 9, max: 10_000, slips: ['inH2O', 'kPa'] },
  })
    .default(500)
    .describe('Total, at the design flow.'),
  efficiency: EFFICIENCY.default(0.6).describe(
    'Air power over electric power, at the design flow.',
  ),
  power: POWER.optional().describe(
    'Electric, at the design flow. Flow times rise over efficiency if left out.',
  ),
  motorEfficiency: EFFICIENCY.default(0.9).describe(
    'Shaft power, all of which heats the air, over electric power.',
  ),
  motorInAir: SHARE.default(1).describe("The share of the motor's loss that heats the air."),
};

export const fanSchema = z
  .discriminatedUnion('use', [
    model('fan/curve', 'Its power follows a curve of the flow.', {
      ...fanShape,
      curve: z
        .union([z.enum(Object.keys(CURVES) as (keyof typeof CURVES)[]), curveSchema])
        .default('fixedPressure')
        .describe('Power against flow, as shares of their design values.'),
      minimumFraction: SHARE.default(0).describe('Below this share of its flow it saves no power.'),
    }),
    model('fan/pressure', 'Its efficiency is constant, and its pressure falls with the flow.', {
      ...fanShape,
      staticPressure: quantity('Pa', { min: 0, plausible: { min: 9, slips: ['inH2O', 'kPa'] } })
        .default(0)
        .describe('The part of the rise that is held in the duct at any flow.'),
    }),
  ])
  .meta({ id: 'fan', title: 'fan', description: 'Moves the air, and warms it by its work.' });

type FanInput = z.output<typeof fanSchema>;

/** The share of design power, at shares of the design flow and of the duct's static pressure. */
type PowerLaw = (flow: number, staticPressure: number) => number;

function powerLawOf(given: FanInput, place: PartPlace): PowerLaw {
  if (given.use === 'fan/curve') {
    const shape = typeof given.curve === 'string' ? CURVES[given.curve] : given.curve;
    const curve = resolveCurve(shape, [RATIO], [...place.path, 'curve']);
    return (flow) => Math.max(curve.at(Math.max(flow, given.minimumFraction)), 0);
  }
  if (given.staticPressure > given.pressureRise) {
    const fault = `is above the fan's whole pressure rise of ${given.pressureRise} Pa.`;
    throw place.refusal(`${fault} Lower it, or raise pressureRise.`, 'staticPressure');
  }
  const held = given.staticPressure > 0 ? given.staticPressure / given.pressureRise : 0;
  return (flow, staticPressure) => flow * (held * staticPressure + (1 - held) * flow * flow);
}

function doubtKeysBesidePower(given: FanInput, { path }: PartPlace): void {
  if (given.power === undefined) return;
  // The rise still tells what share of it the static pressure is.
  const needsRise = given.use === 'fan/pressure' && given.staticPressure > 0;
  warnOfIdleKeys(path, needsRise ? ['efficiency'] : ['pressureRise', 'efficiency'], 'beside power');
}

/**
 * A fan whose design power is V·Δp/η. At a share x of its flow, `fan/curve` takes a polynomial in x
 * of that. `fan/pressure` keeps its efficiency against Δp = p_static + (Δp_design − p_static)·x².
 * The shaft power and a share of the motor's loss heat the air (Wray, 2003, LBNL-53410).
 */
export class Fan {
  readonly flow: Size;
  /** Into the air, W. */
  heat = 0;
  private power = 0;
  private flowShare = 0;
  private readonly place: PartPlace;
  private readonly designPower: Size;
  private readonly powerPerFlow: number;
  private readonly heatShare: number;
  private readonly powerLaw: PowerLaw;
  private readonly meter: Tally;
  private readonly reading: Tally;
  private readonly overloadWarning: string;
  private readonly own: PartOf<typeof FAN_FACE> | undefined;
  /** Before the user's own fan corrects it, W. */
  private builtInPower = 0;

  constructor(given: FanInput, place: PartPlace) {
    this.place = place;
    this.flow = place.size('air flow', 'm3/s', given.flow);
    this.designPower = place.size('power', 'W', given.power);
    this.powerPerFlow = given.pressureRise / given.efficiency;
    this.heatShare = given.motorEfficiency + given.motorInAir * (1 - given.motorEfficiency);
    this.powerLaw = powerLawOf(given, place);
    doubtKeysBesidePower(given, place);
    this.own = place.own(FAN_FACE);
    this.meter = place.services.meter('electricity', 'fans');
    this.reading = place.reading('fanPower');
    this.overloadWarning = `The fan "${place.name}" moves more than its design flow, so its power is extrapolated. Give it a larger flow.`;
  }

  /** Returns the heat per volume of air at the design flow, J/m³. */
  size(volumeFlow: number): number {
    const flow = this.flow.fit(volumeFlow);
    const power = this.designPower.fit(flow * this.powerPerFlow);
    return flow === 0 ? 0 : (this.heatShare * power) / flow;
  }

  /** Finds the power and the heat at a flow in m³/s, and a share of the duct's design pressure. */
  turn(volumeFlow: number, staticPressure = 1): void {
    const share = this.flow.value > 0 ? volumeFlow / this.flow.value : 0;
    const fading = Math.min(share / STALLING_SHARE, 1);
    this.flowShare = share;
    this.power = fading * this.designPower.value * this.powerLaw(share, staticPressure);
    this.heat = this.heatShare * this.power;
    if (!this.own) return;
    this.builtInPower = this.power;
    this.power *= this.own.ratio('power');
    this.heat *= this.own.ratio(this.own.gives('heat') ? 'heat' : 'power');
  }

  /** Books the last `turn`, which held for a share `duty` of the step. */
  account(duty: number): void {
    const { services } = this.place;
    if (this.own && duty > 0) this.tell(this.own, duty);
    this.meter.value += duty * this.power;
    this.reading.value += duty * this.power;
    services.heat.fans.value += duty * this.heat;
    if (this.flowShare > OVERLOAD_SHARE) services.warning = this.overloadWarning;
  }

  private tell(own: PartOf<typeof FAN_FACE>, duty: number): void {
    const { told, forecast } = own;
    told.volumeFlow = this.flowShare * this.flow.value;
    told.flowFraction = this.flowShare;
    told.designPower = this.designPower.value;
    told.runFraction = duty;
    forecast.power = this.builtInPower;
    forecast.heat = this.heatShare * this.builtInPower;
    // The fan of a box turns only as it is sized.
    this.power = this.builtInPower * own.ratio('power');
  }
}
