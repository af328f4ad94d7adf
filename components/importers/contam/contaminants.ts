/** A project's species, sources, reactions and occupants, as the keys of contaminants/multizone. */
import type { Data, Entry, Findings } from './findings.ts';
import { junctionLabel, personLabel, uniqueName, zoneLabel } from './labels.ts';
import type { PrjReaction, SourceElement, PrjSpecies } from './prj/library.ts';
import type { PrjJunction, PrjZone } from './prj/network.ts';
import type { PrjPerson, Project, PrjSource } from './prj/project.ts';
import type { Signals } from './signals.ts';
import { sourcePartsOf, sourceOf } from './sources.ts';

/** So much air that no flow of a building can move the concentration that it holds, kg/s. */
const HOLDING_FLOW = 1e6;

export class ContaminantConverter {
  private readonly project: Project;
  private readonly simulated: readonly PrjSpecies[];
  private readonly signals: Signals;
  private readonly findings: Findings;
  private readonly usedElements = new Set<SourceElement>();

  constructor(signals: Signals, findings: Findings) {
    this.project = signals.project;
    this.simulated = signals.simulated;
    this.signals = signals;
    this.findings = findings;
  }

  parameters(junctionVolumes: ReadonlyMap<PrjJunction, number>): Data {
    const { run, zones, junctions, sources, sourceElements, reactions, people } = this.project;
    const collect = (key: string, entries: readonly Entry[]): Data =>
      this.findings.collect('contaminants', key, entries);
    const emitters = [
      ...sources.flatMap((it) => this.source(it)),
      ...zones.flatMap((it) => this.holding(it)),
    ];
    this.findings.noteUnused(
      'Source elements',
      sourceElements.filter((it) => !this.usedElements.has(it)),
    );
    return {
      solution: run.contaminants.mode === 1 ? 'steady' : undefined,
      species: collect(
        'species',
        this.simulated.map((it) => this.species(it)),
      ),
      zones: collect('zones', [
        ...zones.map((it) => this.zone(it)),
        ...junctions.map((it): Entry => [
          junctionLabel(it),
          it,
          this.air(it, junctionVolumes.get(it) ?? 0),
        ]),
      ]),
      sources: collect('sources', emitters),
      reactions: collect(
        'reactions',
        reactions.flatMap((it) => this.reaction(it)),
      ),
      people: collect(
        'people',
        people.flatMap((it) => this.person(it)),
      ),
    };
  }

  private species(species: PrjSpecies): Entry {
    const { name, molarMass, diameter, outdoor } = species;
    if (!species.isTrace) {
      this.findings.refuse(
        species,
        `the species "${name}" changes the air's density, which is not modelled. Make it a trace species.`,
      );
    }
    if (species.decay !== 0)
      this.findings.note(`As in ContamX, the decay rate of ${name} has no effect.`);
    const control =
      this.signals.variesOutdoors(species) && this.signals.outdoorConcentration(species);
    const data = {
      molarMass: molarMass || undefined,
      halfLife: 'none',
      unit: diameter > 0 ? 'ug/m3' : undefined,
      outdoor: control ? { concentration: 1, control } : outdoor,
      initial: outdoor,
    };
    return [name, species, data];
  }

  private zone(zone: PrjZone): Entry {
    if (zone.isOneDimensional && this.project.run.hasOneDimensionalZones) {
      this.findings.refuse(
        zone,
        `zone "${zone.name}" is one-dimensional, which is not modelled. Make it well mixed.`,
      );
    }
    return [zoneLabel(zone), zone, this.air(zone, zone.volume)];
  }

  private air({ initial }: PrjZone | PrjJunction, volume: number): Data {
    const unusual = this.simulated.flatMap(({ name, outdoor }, i) =>
      initial[i] === outdoor ? [] : [[name, initial[i]]],
    );
    return { volume, initial: Object.fromEntries(unusual) };
  }

  private holding(zone: PrjZone): Entry[] {
    if (!zone.holdsConcentration) return [];
    return this.simulated.map(({ name }, i) => [
      `${name} held in ${zoneLabel(zone)}`,
      zone,
      {
        type: 'constant',
        zone: zoneLabel(zone),
        species: name,
        rate: HOLDING_FLOW * zone.initial[i],
        removal: HOLDING_FLOW,
      },
    ]);
  }

  private source(source: PrjSource): Entry[] {
    const parts = sourcePartsOf(source.element, this.project.sourceElements);
    return parts.flatMap((element, i): Entry[] => {
      if (!this.simulated.some((it) => it === element.species)) return [];
      this.usedElements.add(element).add(source.element);
      const data = sourceOf(element, source, this.controlOf(source, element));
      const number = parts.length > 1 ? `${source.number}.${i + 1}` : source.number;
      if (data) return [[`${element.name} ${number}`, element, data]];
      const fault = `the source element "${element.name}" is of the type ${element.type}, which is not modelled.`;
      this.findings.refuse(element, `${fault} Replace it by another type.`);
      return [];
    });
  }

  private controlOf(source: PrjSource, { type }: SourceElement): string | undefined {
    const control = this.signals.of(source);
    if (control === undefined && type === 'brs') {
      this.findings.warn(
        'A burst source without a schedule or a control goes off at the start. In ContamX it never does.',
      );
    }
    const isOnlyStarted = control !== undefined && (type === 'plm' || type === 'pkm');
    return isOnlyStarted ? this.signals.started(control, source) : control;
  }

  /** One for each species that reacts. */
  private reaction(reaction: PrjReaction): Entry[] {
    const { zones: rooms, junctions, reactions } = this.project;
    const zones = [
      ...rooms.filter((it) => it.reaction === reaction).map(zoneLabel),
      ...junctions.filter((it) => it.reaction === reaction).map(junctionLabel),
    ];
    return this.simulated.flatMap((species): Entry[] => {
      const rates = reaction.rates.filter(
        (it) => it.reactant === species && this.simulated.includes(it.product),
      );
      if (rates.length === 0 || zones.length === 0) return [];
      if (rates.some(({ product, rate }) => (product === species ? rate > 0 : rate < 0))) {
        const fault = `in the reaction "${reaction.name}", ${species.name} grows by itself or uses up another species`;
        this.findings.refuse(
          reaction,
          `${fault}, which is not modelled. Check the signs of its rates.`,
        );
      }
      const loss = -(rates.find(({ product }) => product === species)?.rate ?? 0) || undefined;
      const produces = rates
        .filter(({ product }) => product !== species)
        .map(({ product, rate }) => [product.name, rate]);
      const data = { of: species.name, loss, produces: Object.fromEntries(produces), zones };
      return [[`${uniqueName(reaction, reactions)} of ${species.name}`, reaction, data]];
    });
  }

  private person(person: PrjPerson): Entry[] {
    const places = new Set(
      person.days.flatMap((day) => day?.moves.map(({ place }) => place) ?? []),
    );
    const stays = [...places].flatMap((place) =>
      place === 'away'
        ? []
        : { zone: zoneLabel(place), control: this.signals.presence(person, place) },
    );
    const emits = person.emissions
      .filter(({ species }) => this.simulated.includes(species))
      .map((it) => ({ species: it.species.name, rate: it.rate, control: this.signals.of(it) }));
    if (this.project.run.contaminants.mode === 1 && stays.length > 0 && emits.length > 0) {
      this.findings.warn(
        'An occupant who is present counts as a source in the steady state. In ContamX none does.',
      );
    }
    return stays.length > 0
      ? [[personLabel(person), person, { stays, emits: emits.length > 0 ? emits : undefined }]]
      : [];
  }
}
