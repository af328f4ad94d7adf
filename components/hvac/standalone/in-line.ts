/** What the parts between two nodes share: one flow, and a set point for the air that leaves. */
import { input, output, z, type PortSpec } from '../../../src/component/index.ts';
import { inputsIf } from '../../building/ports/optional-inputs.ts';
import { scheduleSchema } from '../../building/calendar/schedules.ts';
import type { Scheduled } from '../../building/calendar/timetable.ts';
import { temperatureSchedule } from '../air-loops/handler/supply-set-point.ts';
import type { PartPlace } from '../parts/place.ts';
import type { Tally } from '../parts/readings.ts';
import {
  askedFlow,
  DRAW,
  drawnFlow,
  inletPorts,
  nodeSchema,
  outletPorts,
  type InletPort,
  type OutletPort,
} from './nodes.ts';
import { TEMPERATURE_BOUNDS } from '../../building/ports/ports.ts';

export const inLineSchema = z.strictObject({
  inlet: nodeSchema.describe('The node that it draws from: the `outlet` of the part before.'),
  outlet: nodeSchema.describe('The node that it feeds.'),
  setPoint: scheduleSchema
    .optional()
    .describe(
      'For the air that leaves, in °C. If left out, a coil or economizer takes that of the next part.',
    ),
});

type InLineInput = z.output<typeof inLineSchema>;

export function inLinePorts({
  inlet,
  outlet,
}: InLineInput): Record<InletPort | OutletPort | 'airFlow' | 'outletFlow', PortSpec<Float64Array>> {
  return {
    ...inletPorts(inlet),
    ...outletPorts(outlet),
    airFlow: drawnFlow(inlet),
    outletFlow: askedFlow(outlet),
  };
}

/** The set point that the next part asks for, unless the part has its own. */
export function askedSetPoint({
  outlet,
  setPoint,
}: InLineInput): Record<'outletSetPoint', PortSpec<Float64Array | undefined>> {
  const outletSetPoint = input('degC', {
    ...TEMPERATURE_BOUNDS,
    labels: [outlet],
    from: 'airSetPoint',
    stage: DRAW,
  });
  return inputsIf(setPoint === undefined, { outletSetPoint });
}

export function passedSetPoint({ inlet }: InLineInput): PortSpec<Float64Array> {
  return output('degC', { labels: [inlet], stage: DRAW });
}

export function ownSetPoint({ setPoint }: InLineInput, place: PartPlace): Scheduled | undefined {
  return setPoint === undefined ? undefined : temperatureSchedule(setPoint, 'setPoint', place);
}

/** Publishes the part's flow to the airflow network and the contaminants. */
export function throughPath(
  { inlet, outlet }: Omit<InLineInput, 'setPoint'>,
  { services, name }: PartPlace,
): Tally {
  return services.ductFlow({ label: name, from: inlet, to: outlet, kind: 'supply' });
}
