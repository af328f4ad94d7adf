import { sumOver } from '../../../../src/component/index.ts';
import { WATER_DENSITY } from '../../../physics/air/densities.ts';
import { dewPoint, WATER_SPECIFIC_HEAT } from '../../../physics/air/psychrometrics.ts';
import { approach } from '../../../physics/numerics/approach.ts';
import type { PartPlace } from '../../parts/place.ts';
import type { Tally } from '../../parts/readings.ts';
import type { Services, WaterLoop } from '../../parts/services.ts';
import type { Size } from '../../parts/size.ts';
import type { ZoneBook } from '../../parts/zone-book.ts';
import type { RadiantInput } from '../schema/radiant.ts';
import type { Design } from '../sizing/design.ts';
import type { System } from '../systems/system.ts';
import { RadiantZone, type Contact } from './radiant-zone.ts';
import { Slab } from './slab.ts';

/** m */
const TUBE_SPACING = 0.15;
/** K, unless the plant states it. */
const USUAL_RANGE = 5;
/** W/(m·K) */
const WATER_CONDUCTIVITY = 0.6;

/** Pa·s, by Vogel's equation. */
const viscosityAt = (temperature: number): number =>
  2.414e-5 * 10 ** (247.8 / (temperature + 133.15));

/** Heating or cooling. Without a loop it is electric. */
interface Supply {
  readonly name: 'heating' | 'cooling';
  readonly share: () => number;
  readonly loop: WaterLoop | undefined;
  /** Of water in m³/s, or else of electricity in W. */
  readonly size: Size;
}

/**
 * Water or cables within floors, walls or ceilings. The water flow follows a proportional band, and
 * passes ε·ṁc·(T_water − T_source) with ε = 1 − exp(−π·k·Nu·L/ṁc). Nu is 3.66 below Re = 2300, and
 * 0.023·Re^0.8·Pr^⅓ above, as in EnergyPlus (Strand and Pedersen, 2002).
 */
export class EmbeddedRadiant implements System {
  private readonly given: RadiantInput;
  private readonly place: PartPlace;
  private readonly services: Services;
  private readonly zone: RadiantZone;
  private readonly panels: readonly (Contact & { readonly slab: Slab })[];
  private readonly area: number;
  private readonly supplies: readonly Supply[];
  private readonly meter: Tally | undefined;

  constructor(given: RadiantInput, name: string, zones: ZoneBook, place: PartPlace) {
    const { services } = place;
    if (given.surfaces.size === 0) throw place.refusal('must list a surface.', 'surfaces');
    this.given = given;
    this.place = place;
    this.services = services;
    this.zone = new RadiantZone(given, name, zones, place);
    this.panels = [...given.surfaces].map(([surface, afterLayer]) => {
      const contact = this.zone.contactWith(surface);
      const { layers } = contact.surface.construction;
      if (afterLayer >= layers.length)
        throw place.refusal(
          `must be below ${layers.length}, the count of its layers.`,
          'surfaces',
          surface,
        );
      const memory = services.memory.within('radiant', place.name).within('slab', surface);
      return { ...contact, slab: new Slab(layers, afterLayer, memory) };
    });
    this.area = sumOver(this.panels, ({ area }) => area);
    this.supplies = (['heating', 'cooling'] as const).flatMap((duty) => {
      const band = given[duty];
      if (!band) return [];
      const loop = band.loop === undefined ? undefined : services.waterLoop(band.loop);
      const size = loop
        ? place.size(`${duty} water flow`, 'm3/s', band.waterFlow && band.waterFlow / WATER_DENSITY)
        : place.size('heating capacity', 'W', band.capacity);
      return {
        name: duty,
        loop,
        size,
        share: this.zone.follow(band, duty === 'heating' ? 1 : -1, place.at(duty)),
      };
    });
    this.meter = this.supplies.some(({ loop }) => !loop)
      ? services.meter('electricity', 'heating')
      : undefined;
  }

  size(design: Design): void {
    const loads = this.zone.loadsIn(design);
    for (const { name, loop, size } of this.supplies) {
      const { capacity } = this.given[name]!;
      const load = capacity === undefined ? loads[`${name}Load`] : capacity * this.place.copies;
      const perFlow =
        WATER_DENSITY * WATER_SPECIFIC_HEAT * (loop?.design.temperatureDifference ?? USUAL_RANGE);
      const full = size.fit(loop ? load / perFlow : load);
      if (!loop) continue;
      loop.demand[name] += full * perFlow;
      loop.demand.massFlow += full * WATER_DENSITY;
    }
  }

  offer(): void {
    this.zone.beginStep();
  }

  step(): void {
    const { panels, services } = this;
    const { faces } = services;
    for (const { slab, index } of panels)
      slab.prepare(
        services.seconds,
        faces.temperatureOf(index, false),
        faces.temperatureOf(index, true),
      );
    const supply = this.supplies.find(({ share }) => share() > 0);
    const fluxes = supply ? this.fluxesOf(supply) : panels.map(() => 0);
    panels.forEach(({ slab, index, area, surface }, i) => {
      slab.advance(fluxes[i]);
      // A face that is held at a temperature passes its share on to what holds it.
      if (surface.boundary === 'outdoors' || surface.boundary === 'zone')
        faces.warm(index, false, slab.outsideFlux);
      faces.warm(index, true, slab.insideFlux);
      if (!supply?.loop) return;
      // The heat leaves for the envelope, whose ledger counts it as it arrives.
      supply.loop.heat.value -= area * fluxes[i];
      services.heat[supply.name].value -= area * fluxes[i];
    });
  }

  commit(): void {}

  /** Into each panel, W/m². It books the water or the electricity. */
  private fluxesOf({ name, loop, size, share }: Supply): number[] {
    const { panels } = this;
    const amount = share() * size.value;
    if (!loop) {
      this.meter!.value += amount;
      return panels.map(() => amount / this.area);
    }
    const conductance =
      this.conductanceAt(amount * WATER_DENSITY, loop.supplyTemperature) / this.area;
    const sign = name === 'heating' ? 1 : -1;
    const fluxes = panels.map(({ slab }) => {
      const flux =
        (conductance * (loop.supplyTemperature - slab.idleTemperature)) /
        (1 + conductance * slab.resistance);
      return sign * Math.max(sign * flux, 0);
    });
    const kept = name === 'cooling' ? this.shareThatStaysDry(fluxes) : 1;
    loop.massFlow.value += kept * amount * WATER_DENSITY;
    return fluxes.map((flux) => kept * flux);
  }

  private shareThatStaysDry(fluxes: readonly number[]): number {
    const { dewPointMargin, stopsAtMargin } = this.given.cooling!;
    if (dewPointMargin === undefined) return 1;
    const { faces, pressure } = this.services;
    const coldest = dewPoint(this.zone.humidityRatio, pressure) + dewPointMargin;
    const shares = this.panels.map(({ slab, index, isInside }, i) => {
      const margin = faces.temperatureOf(index, isInside) + slab.pending - coldest;
      const drop = -fluxes[i] * slab.faceResistance;
      return drop > margin ? Math.max(margin, 0) / (drop || 1) : 1;
    });
    const share = Math.min(...shares);
    return stopsAtMargin && share < 1 ? 0 : share;
  }

  /** ε·ṁc, W/K. */
  private conductanceAt(massFlow: number, temperature: number): number {
    if (!(massFlow > 0)) return 0;
    const { diameter, length: given, circuitLength } = this.given.tubing;
    const { copies } = this.place;
    const length = given === undefined ? this.area / TUBE_SPACING : given * copies;
    const circuits = Math.max(
      circuitLength ? length / circuitLength : 0,
      this.panels.length * copies,
    );
    const viscosity = viscosityAt(temperature);
    const reynolds = (4 * massFlow) / (Math.PI * viscosity * diameter * circuits);
    const prandtl = (viscosity * WATER_SPECIFIC_HEAT) / WATER_CONDUCTIVITY;
    const nusselt = reynolds < 2300 ? 3.66 : 0.023 * reynolds ** 0.8 * Math.cbrt(prandtl);
    const rate = massFlow * WATER_SPECIFIC_HEAT;
    return rate * approach((Math.PI * WATER_CONDUCTIVITY * nusselt * length) / rate);
  }
}
