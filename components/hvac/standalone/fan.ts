import { output } from '../../../src/component/index.ts';
import { inputsIf } from '../../building/ports/optional-inputs.ts';
import { RATING_DENSITY } from '../../physics/air/densities.ts';
import { specificHeat } from '../../physics/air/psychrometrics.ts';
import { Air } from '../air/air.ts';
import { Fan, fanSchema } from '../parts/fan.ts';
import { DESIGN_HUMIDITY } from '../parts/room-design.ts';
import { definePart } from './define-part.ts';
import { inLinePorts, inLineSchema, ownSetPoint, passedSetPoint, throughPath } from './in-line.ts';
import { DRAW, readInlet, writeOutlet } from './nodes.ts';

/** A fan with a `setPoint` is a supply fan: it asks the parts before it for that, less its own heat. */
export default definePart({
  name: 'hvac/fan',
  summary: 'One fan of an air loop that is wired part by part',
  parameters: inLineSchema.extend({ fan: fanSchema }),
  stage: DRAW,
  build({ parameters }, place) {
    const fan = new Fan(parameters.fan, place.at('fan').renamed(place.name));
    fan.size(NaN);
    const { services } = place;
    return {
      fan,
      services,
      setPoint: ownSetPoint(parameters, place),
      path: throughPath(parameters, place),
    };
  },
  ports: (parameters) => ({
    ...inLinePorts(parameters),
    ...inputsIf(parameters.setPoint !== undefined, {
      airSetPoint: passedSetPoint(parameters),
      fanDensity: output('kg/m3', { start: RATING_DENSITY, description: 'At the inlet' }),
    }),
  }),
  create({ fan, services, setPoint, path }, { ports, state }) {
    const { airSetPoint, fanDensity, outletFlow } = ports;
    const air = new Air();
    const lastDensity = state('lastDensity', { unit: 'kg/m3', initial: RATING_DENSITY });
    const lastHumidity = state('lastHumidity', { unit: 'kg/kg', initial: DESIGN_HUMIDITY });
    return {
      prepare() {
        const massFlow = (ports.airFlow[0] = outletFlow[0]);
        if (!setPoint || !airSetPoint) return;
        fan.turn(massFlow / lastDensity[0]);
        const rise = massFlow > 0 ? fan.heat / (massFlow * specificHeat(lastHumidity[0])) : 0;
        airSetPoint[0] = setPoint.value - rise;
      },
      step() {
        readInlet(air, ports, Math.max(outletFlow[0], 0));
        const density = air.density(services.pressure);
        fan.turn(air.massFlow / density);
        fan.account(1);
        if (air.massFlow > 0) {
          lastDensity[0] = density;
          lastHumidity[0] = air.humidityRatio;
        }
        if (fanDensity) fanDensity[0] = lastDensity[0];
        air.warm(fan.heat);
        path.value = air.massFlow;
        writeOutlet(air, ports);
      },
    };
  },
});
