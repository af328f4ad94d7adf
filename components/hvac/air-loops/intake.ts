import { OUTDOORS, type DuctPath } from '../../building/ports/ports.ts';
import { Air } from '../air/air.ts';
import { coolingCoilOf, heatingCoilOf } from '../coils/choose.ts';
import { coolTo } from '../coils/coil-surface.ts';
import type { Coil, CoilDuty } from '../coils/coil.ts';
import { mayEconomize, outdoorShareFor, type EconomizerInput } from '../parts/economizer.ts';
import type { PartPlace } from '../parts/place.ts';
import type { Tally } from '../parts/readings.ts';
import { HeatRecovery } from '../parts/recovery.ts';
import type { Services } from '../parts/services.ts';
import type { Nodes } from './room.ts';
import type { HandlerInput } from './schema.ts';
import type { Design } from './system.ts';

interface IntakeInput extends Partial<Pick<HandlerInput, 'economizer' | 'recovery'>> {
  readonly outdoorAir: Pick<HandlerInput['outdoorAir'], 'preheat' | 'precool' | 'filter'>;
}

/** Of a precooling coil, for sizing what follows it. */
const PRECOOLER_EFFECTIVENESS = 0.9;

/** The front of an air handler: relief, outdoor air with its own treatment, and the mixing box. */
export class Intake {
  /** After its treatment. */
  readonly fresh = new Air();
  /** Whether more than the least outdoor air may be taken for cooling. */
  isFreeCooling = false;
  private readonly relief = new Air();
  private readonly services: Services;
  private readonly economizer: EconomizerInput | undefined;
  private readonly recovery: HeatRecovery | undefined;
  private readonly preheat: Coil | undefined;
  private readonly precool: Coil | undefined;
  private readonly preheatTemperature: number;
  private readonly precoolTemperature: number;
  private readonly paths: Record<'outdoorAir' | 'recirculation' | 'relief', Tally>;
  private recirculated = 0;

  constructor(
    { outdoorAir, economizer, recovery }: IntakeInput,
    { supply, returned }: Nodes,
    place: PartPlace,
  ) {
    const { preheat, precool, filter } = outdoorAir;
    const coilPlace = (key: string): PartPlace =>
      place.at('outdoorAir').at(key).at('coil').renamed(`${place.name}/outdoorAir/${key}`);
    const path = (ends: Omit<DuctPath, 'label'>): Tally =>
      place.services.ductFlow({ label: `${place.name}/${ends.kind}`, ...ends });
    this.services = place.services;
    this.economizer = economizer;
    this.recovery = recovery && new HeatRecovery(recovery, place.at('recovery'));
    this.preheat = preheat && heatingCoilOf(preheat.coil, coilPlace('preheat'));
    this.precool = precool && coolingCoilOf(precool.coil, coilPlace('precool'));
    this.preheatTemperature = preheat?.temperature ?? -Infinity;
    this.precoolTemperature = precool?.temperature ?? Infinity;
    this.paths = {
      outdoorAir: path({ from: OUTDOORS, to: supply, kind: 'outdoorAir', filter }),
      recirculation: path({ from: returned, to: supply, kind: 'recirculation' }),
      relief: path({ from: returned, to: OUTDOORS, kind: 'relief' }),
    };
  }

  /** Sizes its coils for an outdoor flow in kg/s. Returns the air that they leave, without recovery. */
  size(massFlow: number, design: Design): Pick<Design, 'summer' | 'winter'> {
    const { pressure } = design;
    const summer = new Air().draw(design.summer, massFlow);
    const winter = new Air().draw(design.winter, massFlow);
    const dutyOf = (entering: Air, leavingTemperature: number): CoilDuty => ({
      entering,
      leavingTemperature,
      outdoorTemperature: entering.temperature,
      pressure,
    });
    this.preheat?.size(dutyOf(winter, this.preheatTemperature));
    this.precool?.size(dutyOf(summer, this.precoolTemperature));
    winter.temperature = Math.max(winter.temperature, this.preheatTemperature);
    if (summer.temperature > this.precoolTemperature) {
      coolTo(summer, this.precoolTemperature, PRECOOLER_EFFECTIVENESS, pressure);
    }
    return { summer, winter };
  }

  /** Checks the economizer's lockouts, once a step so that it cannot flip between passes. */
  decide(returned: Air): void {
    const { economizer, services } = this;
    this.isFreeCooling =
      economizer !== undefined && mayEconomize(economizer, services.outdoor, returned);
  }

  /** Fills `mixed`, whose flow is set, aiming at `target` in °C with at least `least` kg/s from outdoors. */
  mix(mixed: Air, returned: Air, least: number, target: number): void {
    const { fresh, relief } = this;
    const { outdoor } = this.services;
    const total = mixed.massFlow;
    const forCooling = this.isFreeCooling ? total * outdoorShareFor(target, outdoor, returned) : 0;
    const flow = Math.min(Math.max(least, forCooling, total - returned.massFlow), total);
    this.recirculated = total - flow;
    fresh.draw(outdoor, flow);
    relief.draw(returned, Math.max(returned.massFlow - this.recirculated, 0));
    this.recovery?.run(fresh, relief, this.warmestFresh(returned, target));
    this.preheat?.run(fresh, this.preheatTemperature);
    this.precool?.run(fresh, this.precoolTemperature);
    mixed.draw(fresh, flow).add(returned, this.recirculated);
  }

  account(duty: number): void {
    const { services, paths, fresh, relief } = this;
    services.admit(services.outdoor, duty * fresh.massFlow);
    services.admit(relief, -duty * relief.massFlow);
    this.recovery?.account(duty);
    this.preheat?.account(duty);
    this.precool?.account(duty);
    paths.outdoorAir.value = duty * fresh.massFlow;
    paths.recirculation.value = duty * this.recirculated;
    paths.relief.value = duty * relief.massFlow;
  }

  /** The temperature of outdoor air that mixes to the target; recovery beyond it would be waste. */
  private warmestFresh(returned: Air, target: number): number {
    if (Number.isNaN(target)) return Infinity;
    const excess = this.recirculated * returned.specificHeat() * (returned.temperature - target);
    return target - excess / this.fresh.capacityRate();
  }
}
