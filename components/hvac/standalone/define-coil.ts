import type { ComponentDefinition, z } from '../../../src/component/index.ts';
import { UNKNOWN_AIR } from '../air-loops/sizing/design-days.ts';
import { Air } from '../air/air.ts';
import type { Coil } from '../coils/coil.ts';
import type { PartPlace } from '../parts/place.ts';
import { definePart } from './define-part.ts';
import {
  askedSetPoint,
  inLinePorts,
  inLineSchema,
  ownSetPoint,
  passedSetPoint,
  throughPath,
} from './in-line.ts';
import { DRAW, readInlet, writeOutlet } from './nodes.ts';

const UNKNOWN_DUTY = {
  entering: UNKNOWN_AIR,
  leavingTemperature: NaN,
  outdoorTemperature: NaN,
  pressure: NaN,
};

export function defineCoil<Input>(
  kind: 'heating' | 'cooling',
  coilSchema: z.ZodType<Input>,
  coilOf: (given: Input, place: PartPlace) => Coil,
): ComponentDefinition {
  return definePart({
    name: `hvac/${kind}-coil`,
    summary: `One ${kind} coil of an air loop that is wired part by part`,
    parameters: inLineSchema.extend({ coil: coilSchema }),
    stage: DRAW,
    build({ parameters }, place) {
      const coil = coilOf(parameters.coil, place.at('coil').renamed(place.name));
      coil.size(UNKNOWN_DUTY);
      return {
        coil,
        setPoint: ownSetPoint(parameters, place),
        path: throughPath(parameters, place),
      };
    },
    ports: (parameters) => ({
      ...inLinePorts(parameters),
      ...askedSetPoint(parameters),
      airSetPoint: passedSetPoint(parameters),
    }),
    create({ coil, setPoint, path }, { ports }) {
      const air = new Air();
      return {
        prepare() {
          ports.airFlow[0] = ports.outletFlow[0];
          ports.airSetPoint[0] = setPoint?.value ?? ports.outletSetPoint?.[0] ?? NaN;
        },
        step() {
          coil.run(readInlet(air, ports, Math.max(ports.outletFlow[0], 0)), ports.airSetPoint[0]);
          coil.account(1);
          path.value = air.massFlow;
          writeOutlet(air, ports);
        },
      };
    },
  });
}
