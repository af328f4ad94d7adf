import { timeStepwell } from './measure.ts';

export default function* () {
  const args = [
    ...['study', 'scenarios/office.yaml', '--from', '07-10', '--to', '07-16'],
    ...['--schemes', 'jacobi,dufort-frankel,iterative', '--steps', '1min,5min,15min'],
  ];
  yield {
    name: 'A study of a week of the office: three schemes, three steps and the reference',
    value: timeStepwell(args, 1).seconds,
    unit: 's',
    atMost: 30,
  };
}
