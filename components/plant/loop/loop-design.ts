import type { LoopDemand } from '../../building/ports/water-loops.ts';
import { WATER_DENSITY } from '../../physics/air/densities.ts';
import { WATER_SPECIFIC_HEAT } from '../../physics/air/psychrometrics.ts';
import type { Bank } from './bank.ts';
import type { Draw } from './draw.ts';
import { COOLING, HEATING, type Duty } from '../equipment.ts';
import type { LoopSettings } from './loop-schema.ts';

/** Even a loop that was sized for nothing holds this much water, m³. */
const LEAST_VOLUME = 0.001;
/**
 * Seconds of design flow. With less than a step's worth, an overloaded loop swings further in one
 * step than its coils can answer, and schemes that do not iterate diverge.
 */
const USUAL_INERTIA = 600;

/** The size of a loop: what its users ask for, unless the user says otherwise. */
export class LoopDesign {
  /** W */
  heating = 0;
  cooling = 0;
  /** kg/s */
  massFlow = 0;
  /** m³, with that of the water heaters' tanks. */
  volume = LEAST_VOLUME;
  /** To the surroundings, W/K. */
  lossConductance: number;
  private tankVolume = 0;
  private readonly settings: LoopSettings;

  constructor(settings: LoopSettings) {
    this.settings = settings;
    this.lossConductance = settings.lossConductance;
  }

  /** Of the loop's first duty, W. */
  get load(): number {
    return this.settings.duty === HEATING ? this.heating : this.cooling;
  }

  /** Makes a well-mixed tank part of the loop. */
  addTank(volume: number, lossConductance: number): void {
    this.tankVolume += volume;
    this.lossConductance += lossConductance;
  }

  /** Starts a sizing from what the users outside the plant ask for. */
  start({ heating, cooling, massFlow }: LoopDemand, draw: Draw | undefined): void {
    this.heating = heating;
    this.cooling = cooling;
    this.massFlow = massFlow;
    if (!draw) return;
    const rise = Math.max(this.settings.designTemperature - draw.inlet.lowest(), 0);
    this.add(-draw.designFlow * WATER_SPECIFIC_HEAT * rise, draw.designFlow);
  }

  /** Adds a linked unit's design heat into the water, W, and its flow. */
  add(heat: number, massFlow = this.flowFor(heat)): void {
    if (heat > 0) this.cooling += heat;
    else this.heating -= heat;
    this.massFlow += massFlow;
  }

  /** The flow that carries this heat at the design temperature difference, kg/s. */
  flowFor(heat: number): number {
    return Math.abs(heat) / (WATER_SPECIFIC_HEAT * this.settings.temperatureDifference);
  }

  /** Ends a sizing, once every user has added its part. */
  settle(bank: Bank): void {
    const { designFlow, sizingFactor, volume, circulationTime } = this.settings;
    if (this.settings.sizedBy === 'flow') {
      const flow = this.massFlow || (designFlow ?? 0) * WATER_DENSITY;
      const load = flow * WATER_SPECIFIC_HEAT * this.settings.temperatureDifference;
      const loadFor = (duty: Duty): number =>
        bank.members.some((it) => it.duty === duty) ? load : 0;
      [this.heating, this.cooling] = [loadFor(HEATING), loadFor(COOLING)];
    }
    this.heating = this.loadOf(HEATING, this.heating, bank);
    this.cooling = this.loadOf(COOLING, this.cooling, bank);
    this.massFlow = designFlow
      ? designFlow * WATER_DENSITY
      : sizingFactor * this.massFlow || this.flowFor(Math.max(this.heating, this.cooling));
    const seconds = circulationTime ?? (this.settings.draw ? 0 : USUAL_INERTIA);
    const inPipes = volume ?? (this.massFlow * seconds) / WATER_DENSITY;
    this.volume = Math.max(inPipes + this.tankVolume, LEAST_VOLUME);
  }

  private loadOf(duty: Duty, asked: number, bank: Bank): number {
    const { designLoad, sizingFactor, designTemperature, surroundingTemperature } = this.settings;
    if (designLoad !== undefined) {
      return duty === this.settings.duty || this.settings.type === 'heatPump' ? designLoad : 0;
    }
    if (asked === 0) return bank.givenCapacity(duty);
    const loss = duty * this.lossConductance * (designTemperature - surroundingTemperature);
    return sizingFactor * (asked + Math.max(loss, 0));
  }
}
