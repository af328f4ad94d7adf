/** From what its zones need by ideal air to the flows of a loop and the duties of its coils. */
import { sumOver } from '../../../../src/component/index.ts';
import { between, clamp } from '../../../physics/numerics/interpolation.ts';
import { Air } from '../../air/air.ts';
import type { CoilDuty } from '../../coils/coil.ts';
import type { ZoneDesign, ZoneMoment } from '../../parts/room-design.ts';
import { loopSizingSchema, type LoopSizingInput } from '../schema/sizing.ts';
import { multiZoneFlow } from './requirement.ts';

type Duty = 'cooling' | 'heating';

export interface Duties {
  readonly cooling: CoilDuty;
  readonly heating: CoilDuty;
}

interface State {
  readonly temperature: number;
  readonly humidityRatio: number;
}

const USUAL_RULES = loopSizingSchema.parse({});

/** All that returns at once, with the weather weighted alike. */
function together(moments: readonly ZoneMoment[]): ZoneMoment {
  const massFlow = sumOver(moments, (it) => it.massFlow);
  const mean = (key: keyof ZoneMoment): number =>
    sumOver(
      moments,
      (it) => it[key] * (massFlow > 0 ? it.massFlow / massFlow : 1 / moments.length),
    );
  return {
    massFlow,
    temperature: mean('temperature'),
    humidityRatio: mean('humidityRatio'),
    returnTemperature: mean('returnTemperature'),
    outdoorTemperature: mean('outdoorTemperature'),
    outdoorHumidityRatio: mean('outdoorHumidityRatio'),
  };
}

/** Flows are in kg/s. */
export class LoopDesign {
  private readonly given: LoopSizingInput;
  private readonly zones: readonly ZoneDesign[];
  private readonly density: number;
  /** At the peak of each coil's sensible load, with the largest flow. */
  private readonly peaks: Record<Duty, ZoneMoment>;
  /** The design outdoor air. */
  outdoorFlow: number;

  constructor(given: LoopSizingInput | undefined, zones: readonly ZoneDesign[], density: number) {
    this.given = given ?? USUAL_RULES;
    this.zones = zones;
    this.density = density;
    const { outdoorFlow } = this.given;
    this.outdoorFlow =
      outdoorFlow === undefined ? sumOver(zones, (it) => it.outdoorFlow) : density * outdoorFlow;
    this.peaks = { cooling: this.peakOf('cooling'), heating: this.peakOf('heating') };
  }

  get massFlow(): number {
    return Math.max(this.flowFor('cooling'), this.flowFor('heating'));
  }

  /** The most that a zone is to get. */
  zoneFlow(zone: ZoneDesign): number {
    const { basis } = this.given;
    if (basis === 'ventilation' && zone.outdoorFlow > 0) return zone.outdoorFlow;
    const flowFor = (duty: Duty): number => {
      const ratio = this.flowFor(duty) / this.peaks[duty].massFlow || 1;
      const scale = ratio === Infinity || (ratio < 1 && basis === 'coincident') ? 1 : ratio;
      return scale * zone[duty].peak.massFlow;
    };
    return Math.max(flowFor('cooling'), flowFor('heating'));
  }

  /** Of the air that its coil is to give. */
  supplyFor(duty: Duty): State {
    const { supplyTemperature, supplyHumidityRatio } = this.zones[0][duty];
    return (
      this.given[duty] ?? { temperature: supplyTemperature, humidityRatio: supplyHumidityRatio }
    );
  }

  /** Raises the outdoor air by Standard 62.1, if that is the method, given each zone's least flow. */
  allowForBoxes(leastFlows: readonly number[]): void {
    const { given, zones } = this;
    if (given.outdoorMethod !== 'multiZone' || given.outdoorFlow !== undefined) return;
    const shares = zones.map(({ outdoorFlow }, i) => outdoorFlow && outdoorFlow / leastFlows[i]);
    const corrected = multiZoneFlow(this.outdoorFlow, this.flowFor('cooling'), Math.max(...shares));
    this.outdoorFlow = Math.max(this.outdoorFlow, corrected);
  }

  /** Of the coils in the outdoor air. */
  outdoorDuties(pressure: number): Duties {
    const dutyOf = (duty: Duty, leaving: State): CoilDuty => {
      const { outdoorTemperature, outdoorHumidityRatio } = this.peaks[duty];
      const entering = new Air().set(this.outdoorFlow, outdoorTemperature, outdoorHumidityRatio);
      return this.dutyOf(duty, entering, leaving, pressure);
    };
    return {
      cooling: dutyOf('cooling', this.treated('cooling')),
      heating: dutyOf('heating', this.treated('heating')),
    };
  }

  /** Of the coils after the mixer, in a loop of this flow. `pretreats` tells which the outdoor air has. */
  mixedDuties(massFlow: number, pressure: number, pretreats: Record<Duty, boolean>): Duties {
    const { heatingFlowRatio } = this.given;
    const dutyOf = (duty: Duty, flow: number, mixedAt: number): CoilDuty => {
      const peak = this.peaks[duty];
      const fresh = pretreats[duty]
        ? this.treated(duty)
        : { temperature: peak.outdoorTemperature, humidityRatio: peak.outdoorHumidityRatio };
      const share = this.outdoorShare(duty, mixedAt);
      const entering = new Air().set(
        flow,
        between(peak.returnTemperature, fresh.temperature, share),
        between(peak.humidityRatio, fresh.humidityRatio, share),
      );
      return { ...this.dutyOf(duty, entering, this.supplyFor(duty), pressure), unitFlow: massFlow };
    };
    const heatingFlow =
      heatingFlowRatio === undefined ? this.flowFor('heating') : heatingFlowRatio * this.massFlow;
    return {
      cooling: dutyOf('cooling', massFlow, this.flowFor('cooling')),
      heating: dutyOf('heating', heatingFlow, heatingFlow),
    };
  }

  private treated(duty: Duty): State {
    return this.given[duty === 'cooling' ? 'precool' : 'preheat'] ?? this.supplyFor(duty);
  }

  private dutyOf(duty: Duty, entering: Air, leaving: State, pressure: number): CoilDuty {
    return {
      entering,
      leavingTemperature: leaving.temperature,
      outdoorTemperature: this.peaks[duty].outdoorTemperature,
      pressure,
      stated: { leavingHumidityRatio: leaving.humidityRatio },
    };
  }

  private flowFor(duty: Duty): number {
    const flow = this.given[duty]?.flow;
    if (flow) return this.density * flow;
    return this.given.basis === 'ventilation' ? this.outdoorFlow : this.peaks[duty].massFlow;
  }

  private outdoorShare(duty: Duty, massFlow: number): number {
    if (this.given[duty]?.allOutdoorAir) return 1;
    return this.outdoorFlow && clamp(this.outdoorFlow / massFlow, 0, 1);
  }

  private peakOf(duty: Duty): ZoneMoment {
    const apart = together(this.zones.map((zone) => zone[duty].peak));
    if (this.given.basis !== 'coincident') return apart;
    const series = this.zones.map((zone) => zone[duty].moments());
    const moments = series[0].map((_, i) => together(series.map((it) => it[i])));
    const loadOf = ({ massFlow, returnTemperature, outdoorTemperature }: ZoneMoment): number => {
      const mixed = between(
        returnTemperature,
        outdoorTemperature,
        this.outdoorShare(duty, massFlow),
      );
      return massFlow * (mixed - this.supplyFor(duty).temperature) * (duty === 'cooling' ? 1 : -1);
    };
    if (moments.length === 0) return apart;
    const peak = moments.reduce((a, b) => (loadOf(b) > loadOf(a) ? b : a));
    return { ...peak, massFlow: Math.max(...moments.map(({ massFlow }) => massFlow)) };
  }
}
