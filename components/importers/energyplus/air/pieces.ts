/** The parts that one stream of air passes, with the units that hold them opened. */
import { clamp } from '../../../physics/numerics/interpolation.ts';
import type { InputObject } from '../file/input-object.ts';
import { compact, dataFrom, rounded, unless, type Data } from '../scenario-data.ts';
import { evaluate } from '../systems/curves.ts';
import type { Systems } from '../systems/systems.ts';
import { convertCoil } from './coils.ts';
import { convertFan } from './fans.ts';
import { AVAILABILITY, givenSize, INLET, OUTLET, WATER } from './fields.ts';

export interface Piece {
  readonly object: InputObject;
  /** Its key in a list of `parts`. */
  readonly kind:
    | 'fan'
    | 'mixer'
    | 'recovery'
    | 'coolingCoil'
    | 'heatingCoil'
    | 'backupCoil'
    | 'humidifier'
    | 'duct';
  /** The unit or coil system that holds it. */
  readonly holder?: InputObject;
}

const KINDS: readonly (readonly [RegExp, Piece['kind']])[] = [
  [/^Fan:(?!ZoneExhaust)/, 'fan'],
  [/^OutdoorAir:Mixer/, 'mixer'],
  [/^HeatExchanger:AirToAir/, 'recovery'],
  [/^Coil:Cooling/, 'coolingCoil'],
  [/^Coil:Heating/, 'heatingCoil'],
  [/^Humidifier/, 'humidifier'],
  [/^Duct$/, 'duct'],
];

/** The fields, less `_object_type` and `_name`, by which a unit names its parts. */
const SLOTS = [
  'outdoor_air_mixer',
  'supply_fan',
  'cooling_coil',
  'heating_coil',
  'supplemental_heating_coil',
];

/** Fails, with the names of both, unless each piece leads to the next. */
export function checkChain({ nodes }: Systems, pieces: readonly Piece[]): void {
  pieces
    .slice(1)
    .forEach(({ object }, i) => nodes.checkJoined([pieces[i].object, OUTLET], [object, INLET]));
}

/** In the order of the air. Where the nodes are broken, the rest follow as they are given. */
export function inOrder({ nodes }: Systems, pieces: readonly Piece[]): Piece[] {
  const left = [...pieces];
  const feeds = (a: Piece, b: Piece): boolean =>
    nodes.one(a.object, OUTLET) === nodes.one(b.object, INLET);
  const chain: Piece[] = [];
  while (left.length > 0) {
    const last = chain.at(-1);
    const next = last
      ? left.findIndex((it) => feeds(last, it))
      : left.findIndex((it) => !left.some((other) => feeds(other, it)));
    chain.push(...left.splice(Math.max(next, 0), 1));
  }
  return chain;
}

/** A part itself, or what a unit or a coil system holds. */
export function piecesOf(systems: Systems, object: InputObject, holder?: InputObject): Piece[] {
  const kind = KINDS.find(([pattern]) => pattern.test(object.type))?.[1];
  if (kind) return [{ object, kind, holder }];
  const held = SLOTS.filter((slot) => object.has(`${slot}_name`)).flatMap((slot) => {
    const pieces = piecesOf(
      systems,
      systems.part(object, `${slot}_object_type`, `${slot}_name`),
      object,
    );
    return pieces.map((piece): Piece =>
      slot.startsWith('supplemental') ? { ...piece, kind: 'backupCoil' } : piece,
    );
  });
  if (held.length === 0)
    object.fail('air cannot pass it here. Replace it by a fan, a coil or a unit.');
  systems.take(object);
  return inOrder(systems, held);
}

function humidifierOf(systems: Systems, object: InputObject): Data {
  const capacity = givenSize(object, 'rated_capacity', 1, WATER);
  const power = capacity && givenSize(object, 'rated_power');
  return dataFrom(systems.take(object), {
    use: 'humidifier/steam',
    capacity,
    ...(power ? { power } : { efficiency: 1 }),
    maximumHumidity: 1,
    fanPower: givenSize(object, 'rated_fan_power'),
    standbyPower: givenSize(object, 'standby_power'),
    schedule: systems.schedules.switch(object, AVAILABILITY),
  });
}

/** At its nominal point, on the smaller of its two flows. */
function plateEffectiveness(core: InputObject): number {
  const [entering, leaving, other] = [
    'supply_air_inlet',
    'supply_air_outlet',
    'secondary_air_inlet',
  ].map((it) => core.number(`nominal_${it}_temperature`));
  const [supply, secondary] = ['supply', 'secondary'].map((it) =>
    givenSize(core, `nominal_${it}_air_flow_rate`),
  );
  const ratio = supply && secondary ? Math.max(supply / secondary, 1) : 1;
  core.warn('it keeps its nominal effectiveness at any flow.');
  return rounded(clamp((ratio * (leaving - entering)) / (other - entering) || 0, 0, 1));
}

/** `bypass` is what the outdoor air's controller asks of it. */
export function recoveryOf(systems: Systems, core: InputObject, bypass: string): Data {
  const pairOf = (kind: string, season: string): number[] => {
    if (core.type.endsWith('FlatPlate'))
      return Array(2).fill(kind === 'sensible' ? plateEffectiveness(core) : 0);
    const full = core.number(`${kind}_effectiveness_at_100_${season}_air_flow`, 0);
    const curve = systems.curve(core, `${kind}_effectiveness_of_${season}_air_flow_curve_name`);
    if (curve) return [1, 0.75].map((flow) => rounded(Math.min(full * evaluate(curve, flow), 1)));
    return [
      full,
      core.number(
        `${kind}_effectiveness_at_75_${season}_air_flow`,
        systems.model.version < 24.1 ? 0 : full,
      ),
    ];
  };
  const seasonOf = (season: string): Data => ({
    sensible: pairOf('sensible', season),
    latent: pairOf('latent', season),
  });
  const timeFraction = [
    core.number('initial_defrost_time_fraction', 0.083),
    core.number('rate_of_defrost_time_fraction_increase', 0.012),
  ];
  const frost = compact({
    threshold: core.number('threshold_temperature', 1.7),
    timeFraction: core.is('frost_control_type', 'MinimumExhaustTemperature')
      ? undefined
      : timeFraction,
  });
  if (core.is('frost_control_type', 'ExhaustAirRecirculation'))
    core.warn('outdoor air goes round it while it defrosts, and is not shut off.');
  return dataFrom(systems.take(core), {
    use: 'recovery/rated',
    flow: givenSize(core, 'nominal_supply_air_flow_rate'),
    heating: seasonOf('heating'),
    cooling: seasonOf('cooling'),
    power: givenSize(core, 'nominal_electric_power'),
    throttled: unless(true, core.is('supply_air_outlet_temperature_control', 'Yes')),
    bypass: core.is('economizer_lockout', 'No') ? 'never' : bypass,
    frost: core.is('frost_control_type', '', 'None') ? undefined : frost,
    schedule: systems.schedules.switch(core, AVAILABILITY),
  });
}

/** Of a fan, a coil or a humidifier: its entry in a list of `parts`, without a set point. */
export function entryOf(
  systems: Systems,
  { object, kind, holder }: Piece,
  hasSpeeds = false,
): Data {
  const { name } = object;
  if (kind === 'fan') return { name, fan: convertFan(systems, object, 1, hasSpeeds) };
  if (kind === 'humidifier') return { name, humidifier: humidifierOf(systems, object) };
  if (kind === 'recovery' || kind === 'mixer')
    object.fail(
      'it can be imported only in the outdoor air of a loop. Move it to an AirLoopHVAC:OutdoorAirSystem.',
    );
  return { name, [kind]: convertCoil(systems, object, { holder }) };
}

/** Names that repeat among parts of different types are left to their kinds. */
export function withDistinctNames(entries: readonly Data[]): Data[] {
  return entries.map((entry, i) =>
    entries.findIndex(({ name }) => name === entry.name) < i
      ? compact({ ...entry, name: undefined })
      : entry,
  );
}
