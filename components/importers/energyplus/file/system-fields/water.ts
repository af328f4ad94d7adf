export const WATER_FIELDS: Readonly<Record<string, string>> = {};
