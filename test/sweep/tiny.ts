import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';

/** Its mean temperature is the parameter `warmth`. */
export const TINY = `stepwell: 1
parameters: { warmth: 10 }
time: { from: 01-01, to: 01-01, step: 1 h, warmup: false }
components:
  weather:
    use: weather/design-day
    temperature: \${warmth}
    dailyRange: 0
    humidityRatio: 0
`;

export const MEAN = 'weather.temperature.mean (degC)';

export const rowsOf = (folder) => parse(readFileSync(`${folder}/sweep.csv`), { columns: true });
