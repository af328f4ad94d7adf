/** From the record of the design days to what each zone needs. */
import type { Zone } from '../../../building/description/zones.ts';
import { specificHeat } from '../../../physics/air/psychrometrics.ts';
import type { ZoneDesign, ZoneDuty, ZoneMoment } from '../../parts/room-design.ts';
import type { ZoneSizingInput } from '../schema/sizing.ts';
import { USUAL_COOL_AIR, USUAL_WARM_AIR } from './design-air.ts';
import { breathingFlow } from './requirement.ts';

type DutyInput = ZoneSizingInput['cooling'];

/** One zone on one design day, step by step. */
export interface ZoneDay {
  /** Sensible, into the zone, W. */
  readonly heat: readonly number[];
  readonly temperature: readonly number[];
  readonly humidityRatio: readonly number[];
  /** What its lights give to the return air, W. */
  readonly returnHeat: readonly number[];
  readonly outdoorTemperature: readonly number[];
  readonly outdoorHumidityRatio: readonly number[];
}

export interface PeakRules {
  readonly days: readonly ZoneDay[];
  /** In steps. */
  readonly window: number;
  readonly factor: number;
  /** kg/m³ */
  readonly density: number;
}

/** Ideal air that is nearer to the room's temperature than this carries no load, K. */
const LEAST_DIFFERENCE = 0.1;
/** However little air returns, lights warm it no further, K. */
const MOST_RETURN_RISE = 30;

const UNKNOWN_MOMENT: ZoneMoment = {
  massFlow: NaN,
  temperature: NaN,
  humidityRatio: NaN,
  returnTemperature: NaN,
  outdoorTemperature: NaN,
  outdoorHumidityRatio: NaN,
};

/** Of the ideal air for a room at `temperature`. `sign` is 1 for heating and −1 for cooling. */
export function idealTemperature(given: DutyInput, sign: number, temperature: number): number {
  if (given.difference !== undefined) return temperature + sign * given.difference;
  return given.temperature ?? (sign > 0 ? USUAL_WARM_AIR : USUAL_COOL_AIR);
}

/** ṁ = load/(c_p·ΔT), for the heat in W that a room at `temperature` takes. */
export function idealFlow(
  given: DutyInput,
  sign: number,
  heat: number,
  temperature: number,
): number {
  const difference = sign * (idealTemperature(given, sign, temperature) - temperature);
  if (sign * heat <= 0 || difference < LEAST_DIFFERENCE) return 0;
  return (sign * heat) / (specificHeat(given.humidityRatio) * difference);
}

/** The mean of each value and those before it. The day repeats. */
function averaged(values: readonly number[], window: number): number[] {
  return values.map((_, i) => {
    let sum = 0;
    for (let back = 0; back < window; back++) sum += values.at(i - back)!;
    return sum / window;
  });
}

function indexOfLargest(values: readonly number[]): number {
  return values.reduce((best, value, i) => (value > values[best] ? i : best), 0);
}

/** Each day's flow is that at its peak load, and the day with the largest counts. */
function dutyOf(
  given: DutyInput,
  sign: number,
  rules: PeakRules,
  settle: (flow: number) => { scale: number; least: number; own: number; limit: number },
): ZoneDuty {
  const days = rules.days.map((day) => {
    const flows = day.heat.map((heat, i) => idealFlow(given, sign, heat, day.temperature[i]));
    const rises = flows.map((flow, i) =>
      flow > 0
        ? Math.min(day.returnHeat[i] / (flow * specificHeat(given.humidityRatio)), MOST_RETURN_RISE)
        : 0,
    );
    const loads = averaged(
      day.heat.map((heat) => Math.max(sign * heat, 0)),
      rules.window,
    );
    const peak = indexOfLargest(loads);
    // With no load at all, the harshest weather stands in.
    const step =
      loads[peak] > 0 ? peak : indexOfLargest(day.outdoorTemperature.map((it) => -sign * it));
    return {
      day,
      flows: averaged(flows, rules.window),
      rises: averaged(rises, rules.window),
      load: loads[peak],
      step,
    };
  });
  const worst = days.toSorted(
    (a, b) =>
      b.flows[b.step] - a.flows[a.step] ||
      sign * (a.day.outdoorTemperature[a.step] - b.day.outdoorTemperature[b.step]),
  )[0] as (typeof days)[number] | undefined;
  const flow = worst?.flows[worst.step] ?? NaN;
  const { scale, least, own, limit } = settle(flow);
  const momentOf = ({ day, flows, rises }: (typeof days)[number], i: number): ZoneMoment => ({
    massFlow: Math.max(scale * flows[i], least),
    temperature: day.temperature[i],
    humidityRatio: day.humidityRatio[i],
    returnTemperature: day.temperature[i] + rises[i],
    outdoorTemperature: day.outdoorTemperature[i],
    outdoorHumidityRatio: day.outdoorHumidityRatio[i],
  });
  const peak = {
    ...(worst ? momentOf(worst, worst.step) : UNKNOWN_MOMENT),
    massFlow: Math.max(own, least),
  };
  const factor = given.factor ?? rules.factor;
  return {
    peak,
    load: factor * (worst?.load ?? NaN),
    loadFlow: factor * flow,
    limit,
    supplyTemperature: idealTemperature(given, sign, peak.temperature),
    supplyHumidityRatio: given.humidityRatio,
    moments: () => days.flatMap((it) => it.flows.map((_, i) => momentOf(it, i))),
  };
}

export function zoneDesignOf(given: ZoneSizingInput, zone: Zone, rules: PeakRules): ZoneDesign {
  const { density } = rules;
  const { outdoorAir } = given;
  const effectiveness =
    outdoorAir && Math.min(outdoorAir.coolingEffectiveness, outdoorAir.heatingEffectiveness);
  const outdoorFlow = outdoorAir ? (density * breathingFlow(outdoorAir, zone)) / effectiveness! : 0;
  const fixedLimit = ({ limit }: DutyInput): number =>
    density * Math.max(limit.flow * zone.multiplier, limit.flowPerArea * zone.floorArea);
  const scaled = (
    duty: DutyInput,
    flow: number,
    most = Infinity,
  ): { own: number; scale: number } => {
    const factor = duty.factor ?? rules.factor;
    const own = factor * (duty.flow ? density * duty.flow * zone.multiplier : Math.min(flow, most));
    return { own, scale: flow > 0 ? own / flow : 0 };
  };
  const cooling = dutyOf(given.cooling, -1, rules, (flow) => {
    const { own, scale } = scaled(given.cooling, flow);
    const { binds, fraction } = given.cooling.limit;
    const least = Math.max(outdoorFlow, binds ? fixedLimit(given.cooling) : 0);
    return {
      own,
      scale,
      least,
      limit: Math.max(fixedLimit(given.cooling), fraction * Math.max(own, least)),
    };
  });
  const heating = dutyOf(given.heating, 1, rules, (flow) => {
    const { binds, fraction } = given.heating.limit;
    const limitFor = (design: number): number =>
      Math.max(fixedLimit(given.heating), fraction * design);
    const { own, scale } = scaled(
      given.heating,
      flow,
      binds ? limitFor(cooling.peak.massFlow) : Infinity,
    );
    return {
      own,
      scale,
      least: outdoorFlow,
      limit: limitFor(Math.max(own, cooling.peak.massFlow)),
    };
  });
  return { cooling, heating, outdoorFlow };
}
