import { OUTDOORS, type DuctPath } from '../../../building/ports/ports.ts';
import { Air } from '../../air/air.ts';
import { coolTo } from '../../coils/coil-surface.ts';
import type { CoilDuty } from '../../coils/coil.ts';
import { mayEconomize, outdoorShareFor, type EconomizerInput } from '../../parts/economizer.ts';
import type { PartOf } from '../../../building/ports/own-parts.ts';
import { ECONOMIZER_FACE } from '../../parts/own-faces.ts';
import type { PartPlace } from '../../parts/place.ts';
import type { Tally } from '../../parts/readings.ts';
import type { Services } from '../../parts/services.ts';
import type { Design } from '../sizing/design.ts';
import { Call } from './air-part.ts';
import { PartList, type Entry } from './part-list.ts';
import type { Nodes } from './room.ts';

interface IntakeInput {
  readonly economizer?: EconomizerInput;
  readonly filter?: string;
  readonly parts: readonly Entry[];
}

/** Of a precooling coil, for sizing what follows it. */
const PRECOOLER_EFFECTIVENESS = 0.9;

/** The front of an air handler: relief, outdoor air with its own parts, and the mixing box. */
export class Intake {
  readonly parts: PartList;
  /** What those parts are asked. Its `target` is the loop's. */
  readonly call = new Call();
  /** After its parts. */
  readonly fresh = new Air();
  /** Whether more than the least outdoor air may be taken for cooling, and how much at most, kg/s. */
  isFreeCooling = false;
  mostFlow = Infinity;
  private readonly services: Services;
  private readonly economizer: EconomizerInput | undefined;
  private readonly paths: Record<'outdoorAir' | 'recirculation' | 'relief', Tally>;
  private recirculated = 0;
  private readonly own: PartOf<typeof ECONOMIZER_FACE> | undefined;

  constructor(
    { economizer, filter, parts }: IntakeInput,
    { supply, returned }: Nodes,
    place: PartPlace,
  ) {
    const path = (ends: Omit<DuctPath, 'label'>): Tally =>
      place.services.ductFlow({ label: `${place.name}/${ends.kind}`, ...ends });
    this.services = place.services;
    this.economizer = economizer;
    this.own = place.at('economizer').own(ECONOMIZER_FACE);
    this.parts = new PartList(parts, true);
    this.paths = {
      outdoorAir: path({ from: OUTDOORS, to: supply, kind: 'outdoorAir', filter }),
      recirculation: path({ from: returned, to: supply, kind: 'recirculation' }),
      relief: path({ from: returned, to: OUTDOORS, kind: 'relief' }),
    };
  }

  /** Sizes its parts for an outdoor flow in kg/s. Returns the air that they leave, without recovery. */
  size(
    massFlow: number,
    design: Design,
    supplyTemperature: number,
  ): Pick<Design, 'summer' | 'winter'> {
    const { pressure } = design;
    const summer = new Air().draw(design.summer, massFlow);
    const winter = new Air().draw(design.winter, massFlow);
    const dutyOf = (entering: Air): CoilDuty => ({
      entering,
      leavingTemperature: supplyTemperature,
      outdoorTemperature: entering.temperature,
      pressure,
    });
    this.parts.size({ cooling: dutyOf(summer), heating: dutyOf(winter) });
    for (const { own = Infinity } of this.parts.coolingParts)
      if (summer.temperature > own) coolTo(summer, own, PRECOOLER_EFFECTIVENESS, pressure);
    return { summer, winter };
  }

  /** Checks the economizer's lockouts, once a step so that it cannot flip between passes. */
  decide(returned: Air): void {
    const { economizer, services } = this;
    this.call.isUnlocked =
      economizer !== undefined &&
      mayEconomize(economizer, services.outdoor, returned, services.pressure);
    this.isFreeCooling = this.call.isUnlocked && economizer!.modulates;
  }

  /** Fills `mixed`, whose flow is set, aiming at `target` in °C with at least `least` kg/s from outdoors. */
  mix(mixed: Air, returned: Air, least: number, target: number): void {
    const { fresh, call } = this;
    const { outdoor } = this.services;
    const total = mixed.massFlow;
    const isOfUse =
      this.isFreeCooling &&
      (this.economizer?.integrated !== false || outdoor.temperature <= target);
    const share = isOfUse ? outdoorShareFor(target, outdoor, returned) : 0;
    const forCooling = Math.min(
      total * (this.own ? this.ownShare(this.own, total, least, returned, target) : share),
      this.mostFlow,
    );
    const flow = Math.min(Math.max(least, forCooling, total - returned.massFlow), total);
    this.recirculated = total - flow;
    fresh.draw(outdoor, flow);
    call.relief.draw(returned, Math.max(returned.massFlow - this.recirculated, 0));
    call.isEconomizing = forCooling > least;
    call.forMixture = this.warmestFresh(returned, target);
    this.parts.run(fresh, call);
    mixed.draw(fresh, flow).add(returned, this.recirculated);
  }

  account(duty: number): void {
    const { services, paths, fresh } = this;
    const { relief } = this.call;
    services.admit(services.outdoor, duty * fresh.massFlow);
    services.admit(relief, -duty * relief.massFlow);
    this.parts.account(duty);
    paths.outdoorAir.value += duty * fresh.massFlow;
    paths.recirculation.value += duty * this.recirculated;
    paths.relief.value += duty * relief.massFlow;
  }

  /** The last call of a pass is the one that holds. */
  private ownShare(
    own: PartOf<typeof ECONOMIZER_FACE>,
    total: number,
    least: number,
    returned: Air,
    target: number,
  ): number {
    const { told } = own;
    told.massFlow = total;
    told.minimumFraction = total > 0 ? Math.min(least / total, 1) : 0;
    told.returnTemperature = returned.temperature;
    told.returnHumidityRatio = returned.humidityRatio;
    told.setPoint = Number.isNaN(target)
      ? returned.temperature
      : Math.min(Math.max(target, -100), 200);
    return own.answer('outdoorFraction');
  }

  /** The temperature of outdoor air that mixes to the target; recovery beyond it would be waste. */
  private warmestFresh(returned: Air, target: number): number {
    const excess = this.recirculated * returned.specificHeat() * (returned.temperature - target);
    return target - excess / this.fresh.capacityRate();
  }
}
