import { scheduleSchema } from '../../building/calendar/schedules.ts';
import { roomAirDensity } from '../../physics/air/densities.ts';
import { Intake } from '../air-loops/handler/intake.ts';
import { usualOutdoorParts } from '../air-loops/handler/layout.ts';
import { Air } from '../air/air.ts';
import { economizerSchema } from '../parts/economizer.ts';
import { slot, VOLUME_FLOW } from '../parts/quantities.ts';
import { recoverySchema } from '../parts/recovery.ts';
import { definePart } from './define-part.ts';
import { askedSetPoint, inLinePorts, inLineSchema, ownSetPoint } from './in-line.ts';
import { DRAW, readInlet, writeOutlet } from './nodes.ts';

/** Its inlet takes the return air, of which it relieves as much as it takes from outdoors. */
export default definePart({
  name: 'hvac/economizer',
  summary: 'The mixing box of an air loop that is wired part by part',
  parameters: inLineSchema.extend({
    outdoorFlow: VOLUME_FLOW.default(0).describe('The least outdoor air.'),
    schedule: scheduleSchema.default(1).describe('Multiplies the least outdoor air.'),
    economizer: slot(economizerSchema, { use: 'economizer/dry-bulb' }),
    recovery: slot(recoverySchema, 'none'),
  }),
  stage: DRAW,
  build: ({ parameters }, place) => ({
    intake: new Intake(
      {
        economizer: parameters.economizer,
        parts: usualOutdoorParts({ ...parameters, outdoorAir: {} }, place),
      },
      { supply: parameters.outlet, returned: parameters.inlet },
      place,
    ),
    services: place.services,
    schedule: place.schedule(parameters.schedule),
    setPoint: ownSetPoint(parameters, place),
    outdoorFlow: place.reading('outdoorFlow'),
  }),
  ports: (parameters) => ({ ...inLinePorts(parameters), ...askedSetPoint(parameters) }),
  create({ intake, services, schedule, setPoint, outdoorFlow }, { ports, parameters, state }) {
    const [returned, mixed] = [new Air(), new Air()];
    const lastTemperature = state('returnTemperature', { unit: 'degC' });
    const lastHumidityRatio = state('returnHumidityRatio', { unit: 'kg/kg' });
    const remember = (): void => {
      lastTemperature[0] = ports.inletTemperature[0];
      lastHumidityRatio[0] = ports.inletHumidityRatio[0];
    };
    return {
      beginPhase: remember,
      commit: remember,
      prepare() {
        ports.airFlow[0] = ports.outletFlow[0];
        intake.decide(returned.set(0, lastTemperature[0], lastHumidityRatio[0]));
      },
      step() {
        const least = schedule.value * parameters.outdoorFlow * roomAirDensity(services.pressure);
        const target = setPoint?.value ?? ports.outletSetPoint?.[0] ?? NaN;
        mixed.massFlow = Math.max(ports.outletFlow[0], 0);
        intake.mix(mixed, readInlet(returned, ports, mixed.massFlow), least, target);
        intake.account(1);
        outdoorFlow.value = intake.fresh.massFlow;
        writeOutlet(mixed, ports);
      },
    };
  },
});
