import { quantity, warnOfIdleKeys, z, type DataPath } from '../../src/component/index.ts';
import { WATER_DENSITY } from '../physics/air/densities.ts';
import { curveSchema, RATIO, resolveCurve, type Curve } from '../physics/numerics/curves.ts';
import type { Account, Meter } from './account.ts';
import { MOTOR_CLASSES, motorEfficiency } from './motors.ts';
import { efficiency, fraction, waterFlow } from './plant-room.ts';

/** That sets the length of a loop's pipes, s. */
export const USUAL_CIRCULATION_TIME = 90;
/** Pa */
const FOOT_OF_WATER = 2989.07;
/** 4 ft/s through pipe that loses 3 ft in 100, doubled for fittings: Pa per second of circulation. */
const PIPE_FRICTION = 4 * 0.03 * 2 * FOOT_OF_WATER;
const EQUIPMENT_FRICTION = 15 * FOOT_OF_WATER;
const HEAD_MARGIN = 1.1;
/** Of head, and of shaft power, against flow at full speed. */
const HEAD = [1.3534831, 0.0159317, -0.3694144];
const POWER = [0.3697739, 0.840375, -0.2101488];
const SPEED_EXPONENT = 3.05;

export const pumpSchema = z
  .strictObject({
    speed: z
      .enum(['constant', 'variable'])
      .optional()
      .describe('If left out, `constant` on a condenser or domestic loop, or else `variable`.'),
    count: z.int().min(1).default(1).describe('They start as the flow needs them.'),
    flow: waterFlow
      .optional()
      .describe("The most that they move. If left out, they are sized for the loop's design flow."),
    share: quantity('1', { above: 0, plausible: { max: 5 } })
      .optional()
      .describe("In place of `flow`: a share of the loop's design flow."),
    minimumFlow: waterFlow
      .optional()
      .describe('What the users leave of this is bypassed. None if left out.'),
    minimumShare: fraction.default(0).describe('The same, as a share of their design flow.'),
    fullFlow: z
      .boolean()
      .default(false)
      .describe('Whether each one that runs moves its whole design flow, through a bypass.'),
    continuous: z
      .boolean()
      .default(false)
      .describe('Whether they keep up their least flow while nothing asks for water.'),
    staging: z
      .enum(['together', 'lastModulates'])
      .default('together')
      .describe('Whether those that run share the flow, or all but one are at full flow.'),
    power: quantity('W', { min: 0 })
      .optional()
      .describe('Electric, of them all at the design flow. From the head if left out.'),
    powerPerFlow: quantity('Pa', { min: 0 })
      .optional()
      .describe('In place of `power`: W for each m³/s of design flow.'),
    motorHeat: fraction.default(0).describe("The share of the motor's loss that warms the water."),
    head: quantity('Pa', { min: 0, plausible: { min: 1000, slips: ['kPa', 'ftH2O', 'bar'] } })
      .optional()
      .describe(
        "At the design flow. If left out, 1.1 times the sum of the pipes' friction, 45 kPa and the static head.",
      ),
    staticHead: quantity('Pa', { min: 0, plausible: { min: 1000, slips: ['kPa', 'ftH2O', 'bar'] } })
      .default(10 * FOOT_OF_WATER)
      .describe('The part of the head that does not fall with the flow.'),
    impellerEfficiency: efficiency
      .default(0.77)
      .describe('Water power over shaft power, at the design flow.'),
    motor: z
      .union([z.enum(MOTOR_CLASSES), z.number().gt(0).max(1)])
      .default('standard')
      .describe('Its efficiency, or a class whose efficiency follows its size.'),
    minimumSpeed: fraction
      .default(0.4)
      .describe('The lowest share of full speed, if that is variable.'),
    driveLoss: fraction
      .default(0.05)
      .describe('Of a variable-speed drive at full power, as a share of that.'),
    driveLossCurve: curveSchema
      .default([0.6, 0.4])
      .describe("Multiplies that loss, against the motor's share of its design power."),
    powerCurve: curveSchema
      .optional()
      .describe(
        "Power against flow, as shares of their design values, in place of the pump laws and the drive's loss.",
      ),
  })
  .meta({
    id: 'pump',
    title: 'pump',
    description: 'Equal pumps in parallel, whose shaft power warms the water.',
  });

export type PumpInput = z.output<typeof pumpSchema>;

/** The friction of a loop's pipes at design flow, Pa, from the seconds that its water takes round. */
export function pipeFriction(circulationTime: number): number {
  return PIPE_FRICTION * circulationTime;
}

/** The motor's power with that which its variable-speed drive loses, as shares of design power. */
export function withDriveLoss(motorPower: number, driveLoss: number, curve: Curve): number {
  return motorPower + driveLoss * curve.at(motorPower);
}

/**
 * Equal pumps in parallel, with the curves and defaults of DOE-2 (Dictionary, 2009). At the flow
 * ratio q and speed ratio s, head is s²·f(q/s) and power is s^3.05·g(q/s) of their design values. A
 * variable-speed pump slows until it just meets the static head plus friction, which goes as q².
 */
export class Pump {
  /** Electric, of all the pumps together, W. */
  designPower = 0;
  /** kg/s */
  designFlow = 0;
  readonly head: number;
  private readonly given: PumpInput;
  private readonly isVariable: boolean;
  private readonly curve: Curve | undefined;
  private readonly lossCurve: Curve;
  private readonly account: Account;
  private readonly meter: Meter;
  /** Shares of the design head that the loop needs. */
  private readonly staticShare: number;
  private readonly frictionShare: number;
  private motorEfficiency = 1;

  constructor(given: PumpInput, circulationTime: number, account: Account, path: DataPath) {
    const needed =
      given.head ?? given.staticHead + EQUIPMENT_FRICTION + pipeFriction(circulationTime);
    this.head = given.head ?? HEAD_MARGIN * needed;
    this.staticShare = this.head > 0 ? Math.min(given.staticHead, needed) / this.head : 0;
    this.frictionShare = this.head > 0 ? needed / this.head - this.staticShare : 0;
    this.given = given;
    this.isVariable = given.speed === 'variable';
    this.curve =
      given.powerCurve && resolveCurve(given.powerCurve, [RATIO], [...path, 'powerCurve']);
    this.lossCurve = resolveCurve(given.driveLossCurve, [RATIO], [...path, 'driveLossCurve']);
    if (this.curve || !this.isVariable) {
      const when = this.curve ? 'beside powerCurve' : 'at a constant speed';
      warnOfIdleKeys(path, ['minimumSpeed', 'driveLoss', 'driveLossCurve'], when);
    }
    this.account = account;
    this.meter = account.addMeter('electricity', 'pumps');
  }

  /** For a loop with this design flow, kg/s. */
  size(loopFlow: number): void {
    const { impellerEfficiency, motor, count, flow, share = 1, power, powerPerFlow } = this.given;
    const massFlow = flow === undefined ? share * loopFlow : flow * WATER_DENSITY;
    const byFlow = powerPerFlow && (powerPerFlow * massFlow) / WATER_DENSITY;
    const shaft = (this.head * massFlow) / WATER_DENSITY / impellerEfficiency;
    this.motorEfficiency =
      typeof motor === 'number' ? motor : motorEfficiency(motor, shaft / count);
    this.designFlow = massFlow;
    this.designPower = power ?? byFlow ?? shaft / this.motorEfficiency;
  }

  /** What they move when the users ask for this, kg/s. */
  flowFor(asked: number): number {
    const { given, designFlow } = this;
    if (asked <= 0 && !given.continuous) return 0;
    const least = Math.max(
      (given.minimumFlow ?? 0) * WATER_DENSITY,
      given.minimumShare * designFlow,
    );
    let flow = Math.max(asked, least);
    if (given.fullFlow && designFlow > 0) {
      flow = (Math.max(this.runningFor(flow / designFlow), 1) * designFlow) / given.count;
    }
    return (given.flow ?? given.share) === undefined ? flow : Math.min(flow, designFlow);
  }

  /** Moves a flow for the whole step. Returns the heat to the water, W. */
  carry(massFlow: number): number {
    return massFlow > 0 && this.designFlow > 0 ? this.run(massFlow / this.designFlow, 1) : 0;
  }

  /** Moves a share of the design flow for a share of the step. Returns the heat to the water, W. */
  run(flowRatio: number, runFraction: number): number {
    const { count, driveLoss, staging, motorHeat } = this.given;
    const flow = Math.min(flowRatio, 1);
    const running = this.runningFor(flow);
    const motor =
      staging === 'together'
        ? this.motorPower(flow, (flow * count) / running)
        : ((running - 1) * this.motorPower(flow, 1) +
            this.motorPower(flow, flow * count - running + 1)) /
          running;
    const drawn =
      this.isVariable && !this.curve ? withDriveLoss(motor, driveLoss, this.lossCurve) : motor;
    const scale = (this.designPower * runFraction * running) / count;
    const heat = scale * motor * (this.motorEfficiency + motorHeat * (1 - this.motorEfficiency));
    this.meter.power = scale * drawn;
    this.account.surroundings -= scale * drawn - heat;
    return heat;
  }

  private runningFor(flowRatio: number): number {
    const pumps = flowRatio * this.given.count;
    // Whole pumps must not start one more through round-off.
    return Math.ceil(this.given.fullFlow ? pumps * (1 - 1e-12) : pumps);
  }

  /** Of one pump, as a share of its design power, given the flow ratios of the loop and the pump. */
  private motorPower(loopFlow: number, flow: number): number {
    if (this.curve) return Math.max(this.curve.at(flow), 0);
    const speed = this.isVariable ? this.speedFor(loopFlow, flow) : 1;
    const x = flow / speed;
    return speed ** SPEED_EXPONENT * (POWER[0] + x * (POWER[1] + x * POWER[2]));
  }

  private speedFor(loopFlow: number, flow: number): number {
    const head = this.staticShare + this.frictionShare * loopFlow * loopFlow;
    const linear = HEAD[1] * flow;
    const constant = HEAD[2] * flow * flow - head;
    const speed = (Math.sqrt(linear * linear - 4 * HEAD[0] * constant) - linear) / (2 * HEAD[0]);
    return Math.min(Math.max(speed, this.given.minimumSpeed), 1);
  }
}
