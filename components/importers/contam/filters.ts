import { readPoints } from './elements.ts';
import type { Data, Findings } from './findings.ts';
import { uniqueName } from './labels.ts';
import { speciesNamed, type Filter, type PrjSpecies } from './prj/library.ts';
import type { Project } from './prj/project.ts';
import { required, type Typed } from './prj/sections.ts';
import { curveThrough, type Point } from './spline.ts';
import type { Words } from '../../building/file-text/contam-text.ts';

type Efficiency = (species: PrjSpecies) => number;

/** Gathers the filter elements that are in use, as an efficiency for each species. */
export class Filters {
  private readonly project: Project;
  private readonly simulated: readonly PrjSpecies[];
  private readonly findings: Findings;
  private readonly efficiencies = new Map<Typed, Efficiency>();
  private readonly names = new Map<Typed, string>();

  constructor(project: Project, simulated: readonly PrjSpecies[], findings: Findings) {
    this.project = project;
    this.simulated = simulated;
    this.findings = findings;
  }

  /** Undefined without a filter, or without species to filter. */
  nameOf(filter: Filter | undefined): string | undefined {
    if (!filter || this.simulated.length === 0) return undefined;
    const name = uniqueName(filter.element, this.project.filterElements);
    this.names.set(filter.element, name);
    return name;
  }

  parameters(): Data {
    const entries = [...this.names].map(([element, name]) => {
      const efficiency = this.efficiencyOf(element);
      return [
        name,
        element,
        Object.fromEntries(this.simulated.map((it) => [it.name, efficiency(it)])),
      ] as const;
    });
    this.findings.noteUnused(
      'Filter elements',
      this.project.filterElements.filter((it) => !this.efficiencies.has(it)),
    );
    return this.findings.collect('contaminants', 'filters', entries);
  }

  private efficiencyOf(element: Typed): Efficiency {
    const known = this.efficiencies.get(element);
    if (known) return known;
    const data = element.data.again();
    this.efficiencies.set(element, () =>
      data.fail(`the super filter "${element.name}" contains itself.`),
    );
    const efficiency = this.read(element, data);
    const values = new Map(this.simulated.map((species) => [species, efficiency(species)]));
    const result: Efficiency = (species) => values.get(species) ?? 0;
    this.efficiencies.set(element, result);
    return result;
  }

  private read(element: Typed, data: Words): Efficiency {
    if (element.type === 'cef') return this.bySpecies(data);
    if (element.type === 'pf0') return bySize(data);
    if (element.type === 'spf') return this.inSeries(data);
    const fault = `the filter element "${element.name}" is of the type ${element.type}, which is not modelled.`;
    this.findings.refuse(element, `${fault} Replace it by one of constant efficiency.`);
    return () => 0;
  }

  private bySpecies(data: Words): Efficiency {
    const table = new Map<PrjSpecies, number>();
    for (let left = data.integer('the number of species'); left > 0; left--) {
      table.set(speciesNamed(data, this.project.species), data.number('the efficiency', 0, 1));
    }
    data.end();
    return (species) => table.get(species) ?? 0;
  }

  private inSeries(data: Words): Efficiency {
    const stages: Efficiency[] = [];
    for (let left = data.integer('the number of stages'); left > 0; left--) {
      stages.push(this.efficiencyOf(required(data, 'filter element', this.project.filterElements)));
    }
    data.end();
    return (species) => 1 - stages.reduce((passing, stage) => passing * (1 - stage(species)), 1);
  }
}

/** As ContamX: a curve over the logarithm of the diameter. Gases pass. */
function bySize(data: Words): Efficiency {
  const points = readPoints(data, 1);
  data.end();
  if (points[0][0] <= 0) data.fail("a filter's particle sizes must be above zero.");
  const curve = curveThrough(
    points.map(([size, efficiency]): Point => [Math.log(size), efficiency]),
  );
  return ({ diameter }) => (diameter > 0 ? Math.min(Math.max(curve(Math.log(diameter)), 0), 1) : 0);
}
