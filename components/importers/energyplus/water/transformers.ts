import { scenarioName, ZONE } from '../fabric/faces.ts';
import { quoted, type InputObject } from '../file/input-object.ts';
import { byName, compact, dataFrom, unless, type Data } from '../scenario-data.ts';
import type { Systems } from '../systems/systems.ts';

/** Our end uses, by the meters of EnergyPlus in lower case. */
const USES = new Map(
  Object.entries({
    'interiorlights:electricity': ['lighting'],
    'interiorequipment:electricity': ['equipment'],
    'exteriorlights:electricity': ['exteriorLighting'],
    'exteriorequipment:electricity': ['exteriorEquipment'],
    'fans:electricity': ['fans'],
    'pumps:electricity': ['pumps'],
    'heating:electricity': ['heating'],
    'cooling:electricity': ['cooling'],
    'heatrejection:electricity': ['heatRejection'],
    'watersystems:electricity': ['waterHeating'],
    'refrigeration:electricity': ['refrigeration'],
    'electricity:building': ['lighting', 'equipment'],
  }),
);

function usesOn({ model }: Systems, transformer: InputObject, meter: string): string[] {
  const whole = USES.get(meter.toLowerCase());
  if (whole) return whole;
  const source = model
    .find(meter, { noun: 'meter', types: ['Meter:CustomDecrement'] })
    ?.text('source_meter_name');
  const most = USES.get(source?.toLowerCase() ?? '');
  const counted = most ? `all of ${quoted(source!)} in place of` : 'nothing for';
  transformer.warn(
    `it serves only whole end uses, so its load counts ${counted} ${quoted(meter)}.`,
  );
  return most ?? [];
}

function lossesOf(transformer: InputObject): Data {
  if (!transformer.is('performance_input_method', 'NominalEfficiency')) {
    return {
      losses: {
        noLoad: transformer.number('rated_no_load_loss'),
        fullLoad: transformer.number('rated_load_loss', 0),
      },
    };
  }
  return {
    nameplate: compact({
      efficiency: transformer.number('nameplate_efficiency', 0.98),
      load: transformer.number('per_unit_load_for_nameplate_efficiency', 0.35),
      temperature: transformer.number('reference_temperature_for_nameplate_efficiency', 75),
      bestLoad: transformer.optionalNumber('per_unit_load_for_maximum_efficiency'),
    }),
  };
}

function convertTransformer(systems: Systems, transformer: InputObject): Data {
  const meters = transformer.rows.map((row) => row.text('meter_name')).filter(Boolean);
  const servesAll = meters.some((meter) => /^Electricity:Facility$/i.test(meter));
  if (!transformer.is('transformer_usage', '', 'PowerInFromGrid')) {
    systems.refuse(
      transformer,
      'only one that takes power from the grid can be imported. Remove it.',
    );
  }
  const hasZone = transformer.has('zone_name');
  if (hasZone && transformer.number('radiative_fraction', 0) > 0) {
    transformer.warn("all its heat goes to its zone's air.");
  }
  const data = dataFrom(transformer, {
    capacity: transformer.positive('rated_capacity'),
    ...lossesOf(transformer),
    conductor: transformer.is('conductor_material', 'Copper') ? 'copper' : undefined,
    temperatureRise: unless(150, transformer.number('full_load_temperature_rise', 150)),
    eddyShare: unless(0.1, transformer.number('fraction_of_eddy_current_losses', 0.1)),
    zone: hasZone ? scenarioName(systems.model.follow(transformer, 'zone_name', ZONE)) : undefined,
    schedule: systems.schedules.switch(transformer, 'availability_schedule_name'),
  });
  if (servesAll) return data;
  return Object.assign(data, {
    serves: meters.flatMap((meter) => usesOn(systems, transformer, meter)),
  });
}

export function convertTransformers(systems: Systems): void {
  const all = systems.takeAll('ElectricLoadCenter:Transformer');
  if (all.length === 0) return;
  systems.draft.components.transformers = {
    use: 'plant/transformers',
    transformers: byName(all.map((it) => [it.name, convertTransformer(systems, it)])),
  };
}
