/** The keys of the building, in the groups in which components declare that they read them. */

/** Whatever has a schedule among its parameters reads these. */
export const CALENDAR_KEYS = ['calendar', 'schedules'];

/** Whatever reads the zones. */
export const BASIC_KEYS = [
  ...CALENDAR_KEYS,
  'zones.*.volume',
  'zones.*.floorArea',
  'zones.*.multiplier',
  'site.lapseRate',
];

export const GAIN_KEYS = [
  'zones.*.people',
  'zones.*.lights',
  'zones.*.equipment',
  'exteriorLights',
  'exteriorEquipment',
];

export const PLENUM_KEYS = ['zones.*.returnPlenum'];

export const AIR_EXCHANGE_KEYS = ['zones.*.infiltration', 'zones.*.ventilation', 'zones.*.mixing'];

/** Where the surfaces are, which the wind needs as well as the sun. */
export const SHAPE_KEYS = [
  'zones.*.box',
  'zones.*.surfaces',
  'wallAreas',
  'site.rotation',
  'site.terrain',
];

export const LIGHT_KEYS = ['glazings', 'panes', 'shades', 'site.groundReflectance'];

/** What fields and ground loops look up, as well as the envelope. */
export const MATERIAL_KEYS = ['materials', 'site.soil'];

/** What conducts and stores heat. */
export const FABRIC_KEYS = [
  'constructions',
  ...MATERIAL_KEYS,
  'zones.*.internalMass',
  'zones.*.airLayers',
  'site.groundTemperature',
];

export function thermostatKey(zone: string): string {
  return `zones.${zone}.thermostat`;
}
