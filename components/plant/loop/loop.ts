import { WATER_DENSITY } from '../../physics/air/densities.ts';
import { WATER_SPECIFIC_HEAT } from '../../physics/air/psychrometrics.ts';
import { findRoot } from '../../physics/numerics/roots.ts';
import { Bank } from './bank.ts';
import { Draw } from './draw.ts';
import { COOLING, HEATING, type Duty, type LoopView } from '../equipment.ts';
import { LoopControl } from './loop-control.ts';
import { LoopDesign } from './loop-design.ts';
import type { LoopSettings } from './loop-schema.ts';
import type { PlantRoom } from '../plant-room.ts';
import { Pump, USUAL_CIRCULATION_TIME } from '../pump.ts';
import { usualRange } from './sequence.ts';

/** Heat below this share of the design load is the master's round-off, and starts nothing. */
const NEGLIGIBLE_LOAD = 1e-4;
/** K */
const TEMPERATURE_TOLERANCE = 1e-7;

const [TEMPERATURE, LOAD_RATIO] = [0, 1];

/**
 * A loop's water as one well-mixed node at the supply temperature T, advanced by implicit Euler:
 *
 *     C·(T − T₀)/h = a − b·T + Q_linked + Q_pump + UA·(T_around − T) + ṁc·(T_mains − T) + Q
 *
 * The equipment gives the Q that holds the set point. If it cannot, T is where its capacity, which
 * depends on T, meets the load. A step is `begin`, any `add`s by linked units, and `solve` or `hold`.
 */
export class PlantLoop implements LoopView {
  readonly settings: LoopSettings;
  readonly design: LoopDesign;
  readonly control: LoopControl;
  readonly draw: Draw | undefined;
  pump: Pump | undefined;
  secondaryPump: Pump | undefined;
  bank = new Bank([], [usualRange([], false)]);
  /** Through the equipment, kg/s. */
  massFlow = 0;
  /** From the equipment into the water, W. */
  supplied = 0;
  /** How far the temperature falls short of the set point while there is a load, K. */
  shortfall = 0;
  /** Whether boreholes or the like are on it. Their heat follows the flow, and so starts none. */
  hasSource = false;
  private readonly room: PlantRoom;
  private readonly state: Float64Array;
  /** Without equipment the balance is `drive − conductance·T = 0`; the users' part is kept apart. */
  private drive = 0;
  private conductance = 0;
  private usersDrive = 0;
  private usersConductance = 0;
  private activeDuty: Duty = HEATING;

  constructor(settings: LoopSettings, room: PlantRoom) {
    this.settings = settings;
    this.room = room;
    this.design = new LoopDesign(settings);
    this.control = new LoopControl(settings, room);
    this.draw =
      settings.draw && new Draw(settings.draw, room.timetable, [...settings.path, 'draw']);
    this.state = room.memory
      .within('loop', settings.name)
      .state('water', { slots: { temperature: 'degC', loadRatio: '1' } });
    this.restart(settings.setPoint);
  }

  get temperature(): number {
    return this.state[TEMPERATURE];
  }

  /** From coils, taps and linked units into the water, W. */
  get usersHeat(): number {
    return this.usersDrive - this.usersConductance * this.temperature;
  }

  restart(temperature: number): void {
    this.state[TEMPERATURE] = temperature;
  }

  equip(bank: Bank): void {
    const { circulationTime = USUAL_CIRCULATION_TIME, path } = this.settings;
    const pumpOf = (key: 'pump' | 'secondaryPump'): Pump | undefined =>
      this.settings[key] &&
      new Pump(this.settings[key], circulationTime, this.room.account, [...path, key]);
    this.bank = bank;
    this.pump = pumpOf('pump');
    this.secondaryPump = pumpOf('secondaryPump');
  }

  size(): void {
    const { design, bank } = this;
    design.settle(bank);
    const flowFor = (heat: number): number => design.flowFor(heat);
    bank.size(HEATING, design.heating, flowFor);
    bank.size(COOLING, design.cooling, flowFor);
    this.pump?.size(design.massFlow * (this.draw ? this.settings.minimumFraction : 1));
    this.secondaryPump?.size(design.massFlow);
  }

  /** Takes the junction's a and b, the flow through the coils, and any driven set point. */
  begin(source: number, conductance: number, massFlow: number, drivenSetPoint: number): void {
    const { draw, design } = this;
    const drawn = draw ? draw.massFlow : 0;
    const inertia = this.heatCapacity() / this.room.seconds;
    const loss = design.lossConductance;
    this.massFlow = massFlow + drawn;
    this.usersDrive = source + (draw ? drawn * WATER_SPECIFIC_HEAT * draw.inlet.value : 0);
    this.usersConductance = conductance + drawn * WATER_SPECIFIC_HEAT;
    this.drive =
      this.usersDrive + inertia * this.temperature + loss * this.settings.surroundingTemperature;
    this.conductance = this.usersConductance + inertia + loss;
    // A black box may give heat without saying what flow carries it.
    const isUnexplained = this.massFlow === 0 && !this.hasSource;
    if (isUnexplained && Math.abs(this.usersHeat) > NEGLIGIBLE_LOAD * design.load) {
      this.massFlow = design.flowFor(this.usersHeat);
    }
    const rise = this.returnTemperature(this.temperature) - this.temperature;
    this.control.update(drivenSetPoint, this.state[LOAD_RATIO], rise);
  }

  add(heat: number, massFlow: number): void {
    this.drive += heat;
    this.usersDrive += heat;
    this.massFlow += massFlow;
  }

  need(duty: Duty, temperature: number): number {
    return duty * (this.conductance * temperature - this.drive);
  }

  usefulHeat(temperature: number): number {
    if (!this.control.isAllowed || !this.hasLoad()) return 0;
    return Math.max(this.need(HEATING, Math.min(temperature, this.control.setPoint)), 0);
  }

  spare(duty: Duty, temperature: number): number {
    const need = this.need(duty, temperature);
    if (!this.control.isAllowed) return 0;
    this.bank.selectRange(Infinity, duty);
    return Math.max(this.bank.capacity(duty, temperature) - need, 0);
  }

  returnTemperature(temperature: number): number {
    const heat = this.usersDrive - this.usersConductance * temperature;
    return temperature + (this.massFlow > 0 ? heat / (this.massFlow * WATER_SPECIFIC_HEAT) : 0);
  }

  /** Ends the step at `temperature` whatever the load, as if the water had no heat capacity. */
  hold(temperature: number): void {
    this.state[TEMPERATURE] = temperature;
    this.supplied = -this.usersHeat;
    this.shortfall = 0;
    this.close();
  }

  /** The temperature at which a plant without limits ends the step. */
  idealTemperature(): number {
    const { setPoint, heatingSetPoint } = this.control;
    const isHeated = heatingSetPoint !== undefined && this.usersHeat < 0;
    return isHeated ? Math.min(heatingSetPoint, setPoint) : setPoint;
  }

  solve(): void {
    const { settings, design, bank, state } = this;
    const { account, seconds } = this.room;
    const before = this.temperature;
    const intake = this.control.isAllowed ? bank.intake() : 0;
    const hasLoad = this.hasLoad();
    const isRunning = this.control.isAllowed && (hasLoad || intake > 0 || this.isStirred());
    this.massFlow = isRunning ? this.circulate(this.massFlow + design.flowFor(intake)) : 0;
    state[TEMPERATURE] = this.drive / this.conductance;
    this.supplied = 0;
    if (isRunning) this.meetLoad(intake);
    else bank.run(0, 0, this.temperature);
    this.vent();
    this.shortfall = hasLoad && bank.members.length > 0 ? this.missOf(this.temperature) : 0;
    account.storedInLoops += (this.heatCapacity() * (this.temperature - before)) / seconds;
    account.surroundings +=
      design.lossConductance * (settings.surroundingTemperature - this.temperature);
    this.close();
  }

  /** Water for taps is kept hot even while none is drawn. */
  private hasLoad(): boolean {
    return this.massFlow > 0 || this.draw !== undefined;
  }

  /** Whether a pump moves water that nothing asks for. */
  private isStirred(): boolean {
    return (this.pump?.flowFor(0) ?? 0) + (this.secondaryPump?.flowFor(0) ?? 0) > 0;
  }

  /** Loses what would take the water past its limit. */
  private vent(): void {
    const { maximumTemperature = Infinity } = this.settings;
    if (this.temperature <= maximumTemperature) return;
    this.room.account.surroundings -= this.conductance * (this.temperature - maximumTemperature);
    this.state[TEMPERATURE] = maximumTemperature;
  }

  private heatCapacity(): number {
    return this.design.volume * WATER_DENSITY * WATER_SPECIFIC_HEAT;
  }

  private missOf(temperature: number): number {
    const { setPoint, heatingSetPoint = -Infinity } = this.control;
    return Math.max(
      this.settings.duty * (setPoint - temperature),
      heatingSetPoint - temperature,
      0,
    );
  }

  /** Runs the pump for the flow that the users ask, and returns the flow through the equipment. */
  private circulate(byUsers: number): number {
    const { pump, secondaryPump, draw } = this;
    const asked = secondaryPump?.flowFor(byUsers) ?? byUsers;
    if (secondaryPump) this.drive += secondaryPump.carry(asked);
    const { valves, minimumFraction } = this.settings;
    const full = this.design.massFlow;
    const least = minimumFraction * full;
    if (!pump || full === 0) return asked;
    if (draw) {
      if (asked < least) this.drive += pump.run(1 - asked / least, 1);
      return Math.max(asked, least);
    }
    // Below the minimum flow the pump cycles, so that its heat cannot outgrow the load.
    const moved = pump.flowFor(Math.max(asked, this.equipmentFlow()));
    if (moved === 0) return 0;
    const runFraction = moved < least ? moved / least : 1;
    const flow = Math.max(moved, valves === 'threeWay' ? full : least);
    this.drive += pump.run(flow / pump.designFlow, runFraction);
    return flow * runFraction;
  }

  /** What the units that are about to run draw by themselves, kg/s. */
  private equipmentFlow(): number {
    const { setPoint, heatingSetPoint = setPoint } = this.control;
    return (
      this.bank.constantFlow(HEATING, this.need(HEATING, heatingSetPoint), heatingSetPoint) +
      this.bank.constantFlow(COOLING, this.need(COOLING, setPoint), setPoint)
    );
  }

  /** The temperature holds what it would be with no equipment. */
  private meetLoad(intake: number): void {
    const { bank, state } = this;
    const { heatingSetPoint } = this.control;
    const floating = this.temperature;
    const isTooCold = heatingSetPoint !== undefined && floating < heatingSetPoint;
    const duty = isTooCold ? HEATING : this.settings.duty;
    const setPoint = isTooCold ? heatingSetPoint : this.control.setPoint;
    let load = this.need(duty, setPoint);
    if (load + intake <= 0) return bank.run(0, 0, floating);
    bank.selectRange(load + intake, duty);
    const spare = bank.capacity(duty, setPoint) - load;
    state[TEMPERATURE] = setPoint;
    if (spare < 0) {
      this.activeDuty = duty;
      state[TEMPERATURE] = this.balancePoint(setPoint, floating);
      load = Math.min(this.need(duty, this.temperature), bank.capacity(duty, this.temperature));
    }
    bank.run(load, spare > 0 && intake > 0 ? Math.min(spare / intake, 1) : 0, this.temperature);
    this.supplied = duty * load;
  }

  private balancePoint(setPoint: number, floating: number): number {
    if (this.deficitAt(floating) >= 0) return floating;
    return findRoot(this.deficitAt, setPoint, floating, TEMPERATURE_TOLERANCE);
  }

  private readonly deficitAt = (temperature: number): number =>
    this.need(this.activeDuty, temperature) - this.bank.capacity(this.activeDuty, temperature);

  private close(): void {
    const { draw, design, temperature } = this;
    if (draw) {
      this.room.account.mainsWater +=
        draw.massFlow * WATER_SPECIFIC_HEAT * (draw.inlet.value - temperature);
    }
    this.state[LOAD_RATIO] = design.load > 0 ? Math.abs(this.usersHeat) / design.load : 0;
  }
}
