/** The time series that a page carries for its script. Both sides import this. */
export interface SeriesData {
  /** Seconds since 1970 if there is a calendar, else since the start; at the end of each interval. */
  readonly times: readonly number[];
  readonly hasCalendar: boolean;
  readonly groups: readonly SeriesGroup<string>[];
}

/** Lines that share a chart. In a page, their values are 32-bit floats in base64. */
export interface SeriesGroup<Values> {
  readonly name: string;
  readonly unit: string;
  readonly lines: readonly { readonly label: string; readonly values: Values }[];
}
