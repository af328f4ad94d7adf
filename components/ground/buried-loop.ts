/** What boreholes and trenches share: fluid in pipes, any grout round them, and soil with a memory. */
import {
  ledger,
  output,
  parseInput,
  quantity,
  z,
  type Context,
  type Model,
  type Phase,
  type PhaseResult,
  type PortSpec,
  type Setup,
  type Step,
  type Table,
} from '../../src/component/index.ts';
import { siteSchema, type Soil } from '../building/description/site.ts';
import {
  monthlyTemperatureInput,
  SECONDS_PER_YEAR,
  waveAt,
  waveOf,
  type YearlyWave,
} from '../building/ports/climate.ts';
import { inputsIf } from '../building/ports/optional-inputs.ts';
import { monthly } from '../building/quantities.ts';
import { WATER_SPECIFIC_HEAT } from '../physics/air/psychrometrics.ts';
import { loopKeys, LoopSide, loopSidePorts, type LoopSidePorts } from './loop-side.ts';
import { CONDUCTIVITY, fluidSchema } from './pipes.ts';
import type { GFunction } from './response/line-source.ts';
import { modesOf } from './response/modes.ts';
import { SoilMemory } from './response/soil-memory.ts';

/** The grout's heat lies this share of the resistance from the fluid. */
const TO_GROUT = 0.75;
/** Beyond this many transfer units the water leaves at the wall's temperature. */
const MOST_TRANSFER_UNITS = 12;
const LARGEST_MISFIT = 0.03;
const TABLE_YEARS = [0.001, 0.01, 0.1, 0.3, 1, 3, 10, 30, 100];

export const buriedKeys = {
  ...loopKeys,
  soil: z
    .strictObject({
      conductivity: CONDUCTIVITY.optional().describe('For heat.'),
      heatCapacity: quantity('J/m3 K', { above: 0, plausible: { min: 1e5, max: 1e7 } })
        .optional()
        .describe('By volume.'),
    })
    .prefault({})
    .describe("What is left out is that of the building's `site.soil`."),
  groundTemperature: monthly(quantity('degC', { min: -60, max: 100, plausible: { max: 40 } }))
    .optional()
    .describe("Of the undisturbed surface: one value, or twelve. The air's if left out."),
  fluid: fluidSchema,
  history: z
    .strictObject({
      years: z.int().min(1).max(200).describe('How long it has been in use.'),
      heatFromGround: monthly(quantity('W')).describe('The mean of the year, or of each month.'),
    })
    .optional()
    .describe('Its use before the run. Untouched ground if left out.'),
};

type BuriedInput = z.output<z.ZodObject<typeof buriedKeys>>;

/** Resistances are in m·K/W and heat capacities in J/(m·K), for a metre of hole or pipe. */
export interface BuriedPipes {
  /** Of all holes or pipes together, m. */
  readonly length: number;
  readonly soil: Soil;
  readonly g: GFunction;
  readonly fluidCapacity: number;
  readonly groutCapacity: number;
  /** From the mean fluid to the wall, at this flow in all, kg/s. */
  resistance(massFlow: number): number;
  /** The ground's own temperature round the pipes, from that of the surface. */
  undisturbed(surface: YearlyWave): YearlyWave;
  readonly notes?: readonly string[];
}

const siteOnly = z.object({ site: siteSchema });

export function soilOf({ parameters: { soil }, building }: Setup<BuriedInput>): Soil {
  const usual = parseInput(siteOnly, building ?? {}, ['building']).site.soil;
  return {
    conductivity: soil.conductivity ?? usual.conductivity,
    heatCapacity: soil.heatCapacity ?? usual.heatCapacity,
  };
}

export function buriedReads({ parameters: { soil } }: Setup<BuriedInput>): string[] {
  return soil.conductivity && soil.heatCapacity ? [] : ['site.soil'];
}

export type BuriedPorts = LoopSidePorts &
  Record<'fluidTemperature' | 'wallTemperature' | 'heatLedger', PortSpec<Float64Array>> &
  Record<'monthlyTemperature', PortSpec<Float64Array | undefined>>;

export function buriedPorts({ parameters }: Setup<BuriedInput>): BuriedPorts {
  return {
    ...loopSidePorts(parameters),
    ...inputsIf(parameters.groundTemperature === undefined, {
      monthlyTemperature: monthlyTemperatureInput(),
    }),
    fluidTemperature: output('degC', {
      timing: 'end',
      record: true,
      description: 'The mean along the pipes',
    }),
    wallTemperature: output('degC', { timing: 'end', description: 'Where the soil begins' }),
    heatLedger: ledger('heat', 'W', { inflows: ['soil'], storage: ['pipes'] }),
  };
}

const [FLUID, GROUT] = [0, 1];

/**
 * A chain from the loop through the fluid and the grout to the wall, by implicit Euler. The fluid's
 * node is the water that leaves. Along the pipe it nears the wall's temperature over N = L/(ṁ·c·R)
 * transfer units, so it stands off by only N/(eᴺ − 1) of what the mean fluid does.
 */
export class BuriedLoop implements Model {
  private readonly context: Context<BuriedInput, BuriedPipes, BuriedPorts>;
  private readonly side: LoopSide;
  private readonly soil: SoilMemory;
  private readonly nodes: Float64Array;
  /** Sizing and warm-up repeat a day, which must not load the ground. */
  private isRun = false;
  private wave: YearlyWave = { mean: 0, cosine: 0, sine: 0 };

  constructor(context: Context<BuriedInput, BuriedPipes, BuriedPorts>) {
    const { parameters, prepared } = context;
    const modes = modesOf(prepared.g);
    if (modes.misfit > LARGEST_MISFIT) {
      const share = Math.round(100 * modes.misfit);
      context.warn(`Its g-function is followed only to ${share} %. Check it for jumps and kinks.`);
    }
    this.context = context;
    this.side = new LoopSide(context, parameters.fluid.freezingPoint);
    this.soil = new SoilMemory(modes, prepared.soil.conductivity, context);
    this.nodes = context.state('pipes', { slots: { fluid: 'degC', grout: 'degC' } });
  }

  beginPhase(phase: Phase): void {
    const { kind, restart, startClock } = phase;
    const { parameters, prepared, ports } = this.context;
    const { history, groundTemperature } = parameters;
    this.isRun = kind === 'run';
    this.wave = prepared.undisturbed(waveOf(groundTemperature ?? ports.monthlyTemperature!));
    if (restart && history) {
      const rates = history.heatFromGround.map((heat) => -heat / prepared.length);
      this.soil.recall(history.years, rates, startClock);
    }
    this.soil.plan(0);
    ports.wallTemperature[0] = waveAt(this.wave, startClock) + this.soil.unloadedRise;
    if (restart) this.nodes.fill(ports.wallTemperature[0]);
    ports.fluidTemperature[0] = this.nodes[FLUID];
    this.side.beginPhase(phase);
  }

  step({ seconds, clock }: Step): void {
    const { side, soil, nodes } = this;
    const { prepared, ports } = this.context;
    const { length, fluidCapacity, groutCapacity } = prepared;
    const { massFlow } = side;
    const whole = prepared.resistance(massFlow);
    const units = Math.min(length / (massFlow * WATER_SPECIFIC_HEAT * whole), MOST_TRANSFER_UNITS);
    const resistance = massFlow > 0 ? (whole * units) / Math.expm1(units) : whole;
    soil.plan(this.isRun ? seconds : 0);

    // Seen from each node, all beyond it is one temperature behind one conductance.
    const wall = waveAt(this.wave, clock + seconds) + soil.unloadedRise;
    const toWall = 1 / ((1 - TO_GROUT) * resistance + soil.resistance);
    const [fluidInertia, groutInertia] = [fluidCapacity / seconds, groutCapacity / seconds];
    const atGrout = toWall + groutInertia;
    const grout = (toWall * wall + groutInertia * nodes[GROUT]) / atGrout;
    const toGrout = 1 / (TO_GROUT * resistance + 1 / atGrout);
    const atFluid = toGrout + fluidInertia;
    const fluid = (toGrout * grout + fluidInertia * nodes[FLUID]) / atFluid;

    const newFluid = fluid - side.exchange(fluid, 1 / (atFluid * length)) / (atFluid * length);
    const intoGrout = toGrout * (newFluid - grout);
    const newGrout = grout + intoGrout / atGrout;
    const intoSoil = toWall * (newGrout - wall);
    soil.advance(intoSoil);
    ports.heatLedger[0] = -length * intoSoil;
    ports.heatLedger[1] =
      length *
      (fluidInertia * (newFluid - nodes[FLUID]) + groutInertia * (newGrout - nodes[GROUT]));
    nodes[FLUID] = newFluid;
    nodes[GROUT] = newGrout;
    ports.wallTemperature[0] = wall + soil.resistance * intoSoil;
    ports.fluidTemperature[0] = newFluid + (whole - resistance) * intoGrout;
  }

  commit({ seconds }: Step): void {
    this.side.commit(seconds);
  }

  endPhase(): PhaseResult {
    const { g, notes } = this.context.prepared;
    const response: Table = {
      title: "The ground's g-function",
      columns: [{ name: 'Years' }, { name: 'g', unit: '1' }],
      rows: TABLE_YEARS.map((years) => [years, g(years * SECONDS_PER_YEAR)]),
    };
    return { metrics: this.side.metrics(), tables: { response }, notes };
  }
}
