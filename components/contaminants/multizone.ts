import {
  RunError,
  SECONDS_PER_HOUR,
  type Context,
  type Memory,
  type Model,
  type Phase,
  type PhaseResult,
  type PortViews,
  type Step,
} from '../../src/component/index.ts';
import { NegativeControls } from '../building/ports/negative-controls.ts';
import { dryAirDensity } from '../physics/air/psychrometrics.ts';
import { cellOfEmission } from './emissions.ts';
import { Levels } from './levels.ts';
import { TransportLinks } from './links.ts';
import { Occupants } from './people.ts';
import type { ContaminantPlan } from './plan.ts';
import type { ContaminantPorts } from './ports.ts';
import { ContaminantReports } from './reports.ts';
import type { ContaminantParameters } from './schema.ts';
import type { SourceLaw, SourceSurroundings } from './source-laws.ts';
import { SpeciesTransport } from './transport.ts';

/**
 * The mean time since the air of each node came in, s. It is carried like a species that no filter
 * holds back, is zero outdoors, and grows by a second each second (Sandberg, 1981).
 */
class AgeOfAir {
  readonly ages: Float64Array;
  private readonly transport: SpeciesTransport;

  constructor(memory: Memory, { nodes, list, flows, heldZones }: TransportLinks) {
    const unfiltered = list.map((link) => ({ ...link, filter: undefined }));
    this.ages = memory.state('ages', { length: nodes.length, unit: 's' });
    this.transport = new SpeciesTransport({ nodes, list: unfiltered, flows, heldZones }, 1, []);
  }

  advance(airMass: Float64Array, storageRate: number): void {
    this.transport.airMass.set(airMass);
    this.transport.emission.set(airMass);
    this.transport.advance(this.ages, storageRate);
  }
}

type Setting = Context<ContaminantParameters, ContaminantPlan, ContaminantPorts>;

const NOTHING = new Float64Array();

function initialConcentrations(context: Setting, nodeCount: number): Float64Array {
  const { species } = context.prepared;
  const concentration = context.state('concentration', {
    length: nodeCount * species.length,
    unit: 'kg/kg',
  });
  species.forEach(({ initial, initialElsewhere }, s) => {
    for (let node = 0; node < nodeCount; node++) {
      concentration[node * species.length + s] = initial[node] ?? initialElsewhere;
    }
  });
  return concentration;
}

/** Binds the sources, the transport and the reports to the ports. */
export class Multizone implements Model {
  private readonly plan: ContaminantPlan;
  private readonly ports: PortViews<ContaminantPorts>;
  private readonly warn: (message: string) => void;
  private readonly isSteady: boolean;
  private readonly links: TransportLinks;
  private readonly levels: Levels;
  private readonly controls: NegativeControls;
  private readonly transport: SpeciesTransport;
  private readonly around: SourceSurroundings & { seconds: number; storageRate: number };
  private readonly laws: readonly SourceLaw[];
  private readonly people: Occupants;
  private readonly age: AgeOfAir | undefined;
  private readonly reports: ContaminantReports;
  private readonly ledgers: readonly Float64Array[];
  private readonly pressureZones: Int32Array;
  /** The cell of each gathered emission. */
  private readonly emitted: Int32Array;

  constructor(context: Setting) {
    const { ports, parameters, prepared: plan } = context;
    const { zones, species } = plan;
    this.plan = plan;
    this.ports = ports;
    this.warn = context.warn;
    this.isSteady = parameters.solution === 'steady';
    this.links = new TransportLinks(zones, plan.filters, [
      { sources: context.sources('airPaths'), flows: ports.airPaths },
      { sources: context.sources('ductFlows'), flows: ports.ductFlows },
    ]);
    for (const doubt of this.links.doubts(zones.length)) context.warn(doubt);
    this.levels = new Levels(plan.calendar, plan.modulations, ports.control ?? NOTHING);
    this.controls = new NegativeControls(plan.controls, ports.control ?? NOTHING, (fault) =>
      context.warn(`${fault} for the contaminants.`),
    );
    this.transport = new SpeciesTransport(this.links, species.length, plan.reactions);
    const { airMass, emission, removal, outdoor } = this.transport;
    this.around = {
      seconds: NaN,
      storageRate: NaN,
      levels: this.levels.values,
      density: new Float64Array(zones.length),
      pressure: new Float64Array(zones.length),
      concentration: initialConcentrations(context, this.links.nodes.length),
      airMass,
      emission,
      removal,
    };
    this.laws = plan.sources.map(({ zone, level, law, species: s }, i) =>
      law(
        { zone, level, cell: zone * species.length + s },
        this.around,
        context.within('source', i),
      ),
    );
    this.people = new Occupants(plan.people, this.around, outdoor);
    this.age = parameters.ageOfAir ? new AgeOfAir(context, this.links) : undefined;
    this.reports = new ContaminantReports(context, plan);
    this.ledgers = species.map(({ name }) => ports[`${name}Ledger`]);
    this.pressureZones = Int32Array.from(plan.pressureZones, (name) => zones.indexOf(name));
    this.emitted = Int32Array.from(context.sources('emissions'), (it) => cellOfEmission(it, plan));
  }

  beginPhase(phase: Phase): void {
    this.levels.beginPhase(phase);
    this.reports.reset();
    this.writeState();
  }

  step(step: Step): void {
    const { around, transport, laws, ledgers } = this;
    around.seconds = step.seconds;
    around.storageRate = this.isSteady ? 0 : 1 / step.seconds;
    this.levels.update(step);
    this.links.sum();
    const airMass = this.readAir();
    this.emit();
    transport.advance(around.concentration, around.storageRate);
    for (const law of laws) law.settle?.();
    this.age?.advance(around.airMass, around.storageRate);
    for (let s = 0; s < ledgers.length; s++) transport.account(s, around.concentration, ledgers[s]);
    this.ports.airChangeRate[0] = airMass && (SECONDS_PER_HOUR * transport.outdoorAir()) / airMass;
    this.writeState();
  }

  commit({ seconds }: Step): void {
    const { concentration, airChangeRate, exposure = NOTHING } = this.ports;
    this.reports.addZones(concentration, airChangeRate[0], seconds);
    this.reports.addPeople(exposure, this.people.presence, seconds);
    this.controls.check();
    this.checkAgeing();
    const trapped = this.transport.trappedCell(this.around.concentration);
    if (trapped >= 0) this.reportTrapped(trapped);
  }

  nextEvent(time: number): number {
    return this.levels.nextEvent(time);
  }

  endPhase(): PhaseResult {
    return this.reports.result();
  }

  /** Returns the mass of all the air, kg. */
  private readAir(): number {
    const { temperature, barometricPressure, pressure = NOTHING } = this.ports;
    const { density, airMass } = this.around;
    let total = 0;
    for (let zone = 0; zone < density.length; zone++) {
      density[zone] = dryAirDensity(temperature[zone], 0, barometricPressure[0]);
      total += airMass[zone] = density[zone] * this.plan.volumes[zone];
    }
    for (let i = 0; i < pressure.length; i++) {
      this.around.pressure[this.pressureZones[i]] = pressure[i];
    }
    return total;
  }

  private emit(): void {
    const { emission, removal, outdoor } = this.transport;
    const { occupants = NOTHING } = this.ports;
    const { species } = this.plan;
    for (let cell = 0; cell < emission.length; cell++) emission[cell] = removal[cell] = 0;
    for (let s = 0; s < species.length; s++) {
      outdoor[s] = species[s].outdoor * this.levels.values[species[s].outdoorLevel];
      for (let zone = 0; zone < occupants.length; zone++) {
        emission[zone * species.length + s] = species[s].perPerson * Math.max(occupants[zone], 0);
      }
    }
    for (let i = 0; i < this.emitted.length; i++)
      emission[this.emitted[i]] += this.ports.emissions[i];
    for (const law of this.laws) law.add();
    this.people.emit();
  }

  private writeState(): void {
    const { concentration, exposure, ageOfAir } = this.ports;
    for (let cell = 0; cell < concentration.length; cell++) {
      concentration[cell] = this.around.concentration[cell];
    }
    if (exposure) this.people.expose(exposure);
    if (!ageOfAir || !this.age) return;
    for (let zone = 0; zone < ageOfAir.length; zone++) ageOfAir[zone] = this.age.ages[zone];
  }

  private checkAgeing(): void {
    const { laws, plan } = this;
    for (let i = 0; i < laws.length; i++) {
      if (!laws[i].missesLevel?.()) continue;
      this.warn(
        `The source "${plan.sources[i].name}" keeps the strength with which it was switched on, though its schedule or control has risen since. Switch it in one step.`,
      );
    }
  }

  private reportTrapped(cell: number): void {
    const { species, zones } = this.plan;
    const [zone, { name }] = [
      zones[Math.floor(cell / species.length)],
      species[cell % species.length],
    ];
    const fault = `Zone "${zone}" has a source of ${name}, and no flow or sink takes it away`;
    if (this.isSteady) {
      throw new RunError(
        `${fault}, so there is no steady state. Add one, or set solution: dynamic.`,
      );
    }
    this.warn(`${fault}. It holds no air, so its concentration has no meaning until air flows.`);
  }
}
