/** The instances beside a session's run: its conditions, its score and its forecasts. */
import type { InstanceRequest, Phase } from '../component/contract.ts';
import type { Catalog, ComponentDefinition } from '../component/define.ts';
import { InputError } from '../component/errors.ts';
import { suggest } from '../component/spelling.ts';
import { endUseOf, METER } from '../component/totals.ts';
import type { Assembly } from '../master/plan/assemble.ts';
import type { ControlSettings } from '../scenario/control-schema.ts';
import { Forecaster, type Original } from './forecaster.ts';
import { SideInstance } from './side-instance.ts';

const DISTRICT = ['districtHeating', 'districtCooling'];
const CONDITIONS = 'conditions';

/** The building physics that a session is given. */
export interface SessionParts {
  readonly catalog: Catalog;
  readonly conditions: ComponentDefinition;
  readonly score: ComponentDefinition;
}

/** As BOPTEST names and defines them. Energy, cost, emissions and peaks are for each m² of floor. */
export interface Kpis {
  /** Thermal discomfort, K h. */
  readonly tdis_tot: number;
  /** CO₂ above its limit, ppm h. */
  readonly idis_tot: number;
  /** kWh */
  readonly ener_tot: number;
  readonly cost_tot: number;
  /** kg of CO₂ */
  readonly emis_tot: number;
  /** The largest mean of a quarter of an hour, kW; null without that fuel. */
  readonly pele_tot: number | null;
  readonly pgas_tot: number | null;
  readonly pdih_tot: number | null;
}

function fuelsOf({ network }: Assembly): string[] {
  const ports = network.members.flatMap(({ instance }) => instance.description.ports);
  const meters = ports.filter((it) => it.kind === 'output' && (it.from ?? it.name) === METER);
  const fuels = meters.flatMap(({ labels, attributes }) =>
    labels.map((label, i) => endUseOf(label, attributes?.[i]).fuel),
  );
  return [...new Set(fuels)].filter((fuel) => fuel !== '');
}

/** Those that heat and cool with no meter, as ideal loads do. */
function unmeteredOf({ network }: Assembly): string[] {
  return network.members.flatMap(({ role, instance: { description } }) => {
    const has = (name: string): boolean =>
      description.ports.some((it) => it.kind === 'output' && it.name === name);
    return has('heating') && has('cooling') && !has(METER) ? role : [];
  });
}

function originalsOf({ network, requests }: Assembly, catalog: Catalog): Original[] {
  const tasks = network.waves.flatMap((wave) => wave.tasks);
  return [...new Set(tasks.map(({ member }) => member))].map((owner) => {
    const { name } = owner.implementation;
    const load = async (): Promise<ComponentDefinition> => (await catalog[name]()).default;
    const request = requests[network.members.indexOf(owner)];
    return { owner, request, load: Object.hasOwn(catalog, name) ? load : undefined };
  });
}

export class Scoring {
  /** The conditions, and then the score. None for a scenario without a building. */
  readonly sides: readonly SideInstance[];
  readonly forecaster: Forecaster;

  /** An InputError's path starts at the `control` block, as `parameters`, or at the building. */
  static async create(
    assembly: Assembly,
    control: ControlSettings,
    parts: SessionParts,
  ): Promise<Scoring> {
    const { members } = assembly.network;
    const originals = originalsOf(assembly, parts.catalog);
    const { building } = assembly.settings;
    if (building === undefined) return new Scoring([], await Forecaster.create(originals));
    const { comfort, co2Limit, prices, emissions, comfortTemperature } = control;
    const unmetered = unmeteredOf(assembly);
    const fuels = [
      ...new Set([
        ...fuelsOf(assembly),
        ...(unmetered.length > 0 ? DISTRICT : []),
        ...Object.keys({ ...prices, ...emissions }),
      ]),
    ];
    const request = (role: string, parameters: object): InstanceRequest => {
      const own = members.some((member) => member.role === role) ? `${role}_` : role;
      return { ...assembly.requests[0], role: own, parameters, files: {} };
    };
    const given = request(CONDITIONS, { comfort, co2Limit, prices, emissions, fuels });
    const conditions = await SideInstance.create(parts.conditions, given, members);
    const zones = conditions.layout.places.find(({ port }) => port.name === 'lowerLimit')?.port
      .labels;
    const scored = request('score', { zones, fuels, unmetered, comfortTemperature });
    const score = await SideInstance.create(parts.score, scored, [conditions, ...members]);
    const own = { owner: conditions, request: given, load: async () => parts.conditions };
    return new Scoring([conditions, score], await Forecaster.create([...originals, own]));
  }

  /** For a caller that wants neither a score nor forecasts. */
  static async none(): Promise<Scoring> {
    return new Scoring([], await Forecaster.create([]));
  }

  private constructor(sides: readonly SideInstance[], forecaster: Forecaster) {
    this.sides = sides;
    this.forecaster = forecaster;
  }

  /** What their set-up warned of. */
  get warnings(): string[] {
    return [...new Set(this.sides.flatMap(({ component }) => component.report.warnings))];
  }

  begin(phase: Phase): void {
    for (const side of this.sides) side.begin(phase);
  }

  step(tick: number, ticks: number): void {
    for (const side of this.sides) side.step(tick, ticks);
  }

  save(): [Uint8Array, Float64Array][] {
    return this.sides.map(({ component, outputs }) => [component.saveState(), outputs.slice()]);
  }

  /** Call it once the saved phase has begun. */
  load(saved: readonly [Uint8Array, Float64Array][]): void {
    this.sides.forEach(({ component, outputs }, i) => {
      component.loadState(saved[i][0]);
      outputs.set(saved[i][1]);
    });
  }

  kpis(pricePlan: string): Kpis {
    const { metrics } = this.sides.at(-1)?.component.endPhase() ?? {};
    if (!metrics) throw new InputError('the scenario has no building, so it has no KPIs.');
    const cost = metrics[`cost_tot.${pricePlan}`];
    if (!cost) {
      const plans = Object.keys(metrics).flatMap((name) => name.split('.')[1] ?? []);
      throw new InputError(`there is no price plan "${pricePlan}". ${suggest(pricePlan, plans)}`);
    }
    return {
      tdis_tot: metrics.tdis_tot.value,
      idis_tot: metrics.idis_tot.value,
      ener_tot: metrics.ener_tot.value,
      cost_tot: cost.value,
      emis_tot: metrics.emis_tot.value,
      pele_tot: metrics.pele_tot?.value ?? null,
      pgas_tot: metrics.pgas_tot?.value ?? null,
      pdih_tot: metrics.pdih_tot?.value ?? null,
    };
  }
}
