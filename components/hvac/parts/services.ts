import { type EndUse, type Memory } from '../../../src/component/index.ts';
import type { DuctPath } from '../../building/ports/ports.ts';
import { OwnParts } from '../../building/ports/own-parts.ts';
import { Timetable } from '../../building/calendar/timetable.ts';
import { RATING_DENSITY, roomAirDensity } from '../../physics/air/densities.ts';
import { dryAirDensity, SEA_LEVEL_PRESSURE } from '../../physics/air/psychrometrics.ts';
import type { DesignWater } from '../../building/ports/water-loops.ts';
import { Air } from '../air/air.ts';
import { Tally, type ReadingName } from './readings.ts';
import { FaceContacts } from './face-contacts.ts';
import { RefrigerantLine, type RefrigerantLines } from './refrigerant.ts';
import type { Size } from './size.ts';

/** One of the plant's loops, as all the coils of a component see it. */
export class WaterLoop {
  readonly name: string;
  design: Partial<DesignWater> = {};
  /** °C */
  supplyTemperature = NaN;
  /** Into the water, W. */
  readonly heat: Tally;
  /** Of the coils whose valves are wide open, W/K. */
  readonly conductance: Tally;
  /** kg/s */
  readonly massFlow: Tally;
  /** What the coils ask of the plant at their peaks, in W and kg/s. */
  readonly demand = { heating: 0, cooling: 0, massFlow: 0 };

  constructor(name: string, services: Services) {
    this.name = name;
    this.heat = services.tally();
    this.conductance = services.tally();
    this.massFlow = services.tally();
  }
}

/** A small use of fuel while a part rests, as by a pilot or a crankcase heater. */
export class Standby {
  private readonly meter: Tally;
  private readonly power: () => number;

  /** `power` tells the W that it would take now. */
  constructor(meter: Tally, power: () => number) {
    this.meter = meter;
    this.power = power;
  }

  /** Each pass begins by booking it in full. A part then takes back the share for which it ran. */
  book(share: number): void {
    this.meter.value = Math.max(this.meter.value + share * this.power(), 0);
  }
}

/**
 * What the parts of one component share: the weather, the water loops, and the books in which they
 * enter their fuel, heat and water. Parts register here as they are built, and the component's
 * ports follow from that.
 */
export class Services {
  readonly memory: Memory;
  readonly timetable: Timetable;
  readonly ownParts: OwnParts;
  readonly outdoor = new Air();
  /** Pa */
  pressure = SEA_LEVEL_PRESSURE;
  /** The site's standard pressure, Pa, if all volumes are of its standard air. */
  standardPressure: number | undefined;
  /** Of the air in which flows are rated, kg/m³. */
  standardDensity = RATING_DENSITY;

  readonly tallies: Tally[] = [];
  readonly meters: (EndUse & { readonly power: Tally })[] = [];
  readonly readings = new Map<ReadingName, Map<string, Tally>>();
  readonly ductFlows = new Map<DuctPath, Tally>();
  readonly waterLoops = new Map<string, WaterLoop>();
  readonly outdoorUnits = new Map<string, RefrigerantLines>();
  readonly faces = new FaceContacts();
  /** The length of the present step, s. */
  seconds = NaN;
  readonly sizes: Size[] = [];
  /** What a part has to tell the user about the present step. */
  warning: string | undefined;
  /** What parts have to tell the user about their sizes. */
  readonly doubts = new Set<string>();
  private readonly standbys: Standby[] = [];

  /** Enthalpy into the air from outside the component and its water loops, W. */
  readonly heat = {
    outdoorAir: this.tally(),
    fans: this.tally(),
    heating: this.tally(),
    cooling: this.tally(),
    humidification: this.tally(),
  };
  /** Vapour into the air, kg/s. */
  readonly water = {
    outdoorAir: this.tally(),
    condensate: this.tally(),
    humidification: this.tally(),
  };

  /** `building` is the scenario's, unchecked; there may be none. */
  constructor(memory: Memory, building: unknown, ownParts = new OwnParts('', new Map(), memory)) {
    this.ownParts = ownParts;
    this.memory = memory;
    this.timetable = new Timetable(building);
  }

  useStandardAir(pressure: number): void {
    this.standardPressure = pressure;
    this.standardDensity = roomAirDensity(pressure);
  }

  /** Of air in this state at a coil's rating, kg/m³. */
  ratedDensity(temperature: number, humidityRatio: number, pressure?: number): number {
    const { standardPressure } = this;
    return standardPressure === undefined
      ? RATING_DENSITY
      : dryAirDensity(temperature, humidityRatio, pressure ?? standardPressure);
  }

  standby(meter: Tally, power: () => number): Standby {
    const standby = new Standby(meter, power);
    this.standbys.push(standby);
    return standby;
  }

  tally(): Tally {
    const tally = new Tally();
    this.tallies.push(tally);
    return tally;
  }

  meter(fuel: string, use: string): Tally {
    const known = this.meters.find((meter) => meter.fuel === fuel && meter.use === use);
    if (known) return known.power;
    const power = this.tally();
    this.meters.push({ fuel, use, power });
    return power;
  }

  reading(name: ReadingName, label: string): Tally {
    const byLabel = this.readings.get(name) ?? new Map<string, Tally>();
    const tally = byLabel.get(label) ?? this.tally();
    this.readings.set(name, byLabel.set(label, tally));
    return tally;
  }

  ductFlow(path: DuctPath): Tally {
    const flow = this.tally();
    this.ductFlows.set(path, flow);
    return flow;
  }

  waterLoop(name: string): WaterLoop {
    const loop = this.waterLoops.get(name) ?? new WaterLoop(name, this);
    this.waterLoops.set(name, loop);
    return loop;
  }

  refrigerant(outdoorUnit: string): RefrigerantLines {
    const line = (): RefrigerantLine => new RefrigerantLine(() => this.tally());
    const lines = this.outdoorUnits.get(outdoorUnit) ?? { heating: line(), cooling: line() };
    this.outdoorUnits.set(outdoorUnit, lines);
    return lines;
  }

  /** Books a flow of air in this state that comes in from outside; negative if it leaves. */
  admit(air: Air, massFlow: number): void {
    this.heat.outdoorAir.value += massFlow * air.enthalpy();
    this.water.outdoorAir.value += massFlow * air.humidityRatio;
  }

  /** Opens the books for a pass. */
  clear(): void {
    for (let i = 0; i < this.tallies.length; i++) this.tallies[i].value = 0;
    for (let i = 0; i < this.standbys.length; i++) this.standbys[i].book(1);
    this.faces.clear();
    this.warning = undefined;
  }
}
