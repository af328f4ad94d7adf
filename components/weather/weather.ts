import { z } from '../../src/component/index.ts';
import type { Location } from '../physics/optics/sun.ts';
import type { DesignDay } from './design-day/schema.ts';
import type { WeatherTable } from './table.ts';

export const sampleSchema = z
  .enum(['mean', 'end'])
  .default('mean')
  .describe('Whether the outputs are means over the step, or the values at its end.');

/** What each weather component prepares from its input. */
export interface Weather {
  readonly site: Location;
  /** Played by the calendar. Without it, the first design day repeats. */
  readonly table?: WeatherTable;
  /** The file that the table came from. */
  readonly file?: string;
  readonly sample?: z.output<typeof sampleSchema>;
  readonly designDays: readonly DesignDay[];
  /** Where the weather came from, for the reader of the results. */
  readonly notes: readonly string[];
}
