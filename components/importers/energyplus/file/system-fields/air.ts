export const AIR_FIELDS: Readonly<Record<string, string>> = {};
