interface Field {
  /** From 0. */
  readonly position: number;
  readonly label: string;
  /** Values outside these bounds count as missing. Every code for "missing" lies above `max`. */
  readonly min: number;
  readonly max: number;
}

/** Measured irradiance dips a little below zero at night. */
const IRRADIANCE = { min: -50, max: 2000 };

/** The fields of a row that are read, in the file's units. */
export const FIELDS = {
  dryBulb: { position: 6, label: 'dry bulb', min: -90, max: 70 },
  dewPoint: { position: 7, label: 'dew point', min: -100, max: 70 },
  relativeHumidity: { position: 8, label: 'relative humidity', min: 0, max: 110 },
  pressure: { position: 9, label: 'pressure', min: 31_000, max: 120_000 },
  infrared: { position: 12, label: 'horizontal infrared', min: 20, max: 800 },
  global: { position: 13, label: 'global horizontal', ...IRRADIANCE },
  beam: { position: 14, label: 'direct normal', min: IRRADIANCE.min, max: 1420 },
  diffuse: { position: 15, label: 'diffuse horizontal', ...IRRADIANCE },
  windDirection: { position: 20, label: 'wind direction', min: 0, max: 360 },
  windSpeed: { position: 21, label: 'wind speed', min: 0, max: 90 },
  totalCover: { position: 22, label: 'total sky cover', min: 0, max: 10 },
  opaqueCover: { position: 23, label: 'opaque sky cover', min: 0, max: 10 },
  snowDepth: { position: 30, label: 'snow depth', min: 0, max: 998 },
  rainDepth: { position: 33, label: 'liquid precipitation', min: 0, max: 998 },
  rainHours: { position: 34, label: 'precipitation period', min: 0, max: 98 },
} as const satisfies Record<string, Field>;

export type FieldName = keyof typeof FIELDS;
