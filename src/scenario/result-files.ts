/** The names in a folder of results, which a scenario may take as input. */
export const RESULT_FILES = {
  scenario: 'scenario.yaml',
  timeseries: 'timeseries.csv',
  summary: 'summary.json',
  report: 'report.html',
  checkpoint: 'checkpoint.bin',
  warmState: 'warmed-up.bin',
} as const;
