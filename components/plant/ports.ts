/** The ports that every plant has, and their binding to its loops. */
import {
  InputError,
  ledger,
  output,
  store,
  suggest,
  type PortSpec,
  type PortViews,
  type Source,
  type StoreView,
} from '../../src/component/index.ts';
import { meterPort, type Meters } from '../building/ports/meters.ts';
import { inputsIf } from '../building/ports/optional-inputs.ts';
import {
  overridePorts,
  type ControlRange,
  type OverridePorts,
} from '../building/ports/overrides.ts';
import { TEMPERATURE_BOUNDS, weatherInputs } from '../building/ports/ports.ts';
import type { Span } from '../building/calendar/schedule-means.ts';
import { LOOP_HEAT, waterFlows } from '../building/ports/water-loops.ts';
import { LEDGER_TERMS } from './account.ts';
import { HEATING } from './equipment.ts';
import type { PlantLoop } from './loop/loop.ts';
import type { PlantRoom } from './plant-room.ts';

const WEATHER = ['outdoorTemperature', 'outdoorHumidityRatio', 'barometricPressure'] as const;

type VectorPort =
  | 'waterFlows'
  | 'supplyTemperature'
  | 'returnTemperature'
  | 'loopFlow'
  | 'loopLoad'
  | 'meter'
  | 'heatLedger';

export type PlantPortSpecs = Record<'loopHeat', PortSpec<StoreView>> &
  OverridePorts<'loopSetPoint'> &
  Record<VectorPort, PortSpec<Float64Array>> &
  Record<(typeof WEATHER)[number], PortSpec<Float64Array | undefined>>;

/** A session may go far to the side that saves energy, and a little to the other. */
function rangeOf({ settings: { duty, setPoint } }: PlantLoop): ControlRange {
  const [below, above] = duty === HEATING ? [Math.max(setPoint - 25, 0), 5] : [2, 10];
  return { minimum: setPoint - below, maximum: setPoint + above };
}

export function plantPorts(
  loops: readonly PlantLoop[],
  room: PlantRoom,
  isDriven: boolean,
): PlantPortSpecs {
  const labels = loops.map(({ settings }) => settings.name);
  const attributes = loops.map(({ settings }) => ({
    supplyTemperature: settings.designTemperature,
    temperatureDifference: settings.temperatureDifference,
  }));
  return {
    ...inputsIf(room.outdoorAir !== undefined, weatherInputs(...WEATHER)),
    loopHeat: store(LOOP_HEAT, { labels, attributes }),
    waterFlows: waterFlows(),
    ...overridePorts(
      'loopSetPoint',
      'degC',
      {
        labels,
        ...TEMPERATURE_BOUNDS,
        otherwise: "the loop's own set point applies",
        description: "Replaces the loop's set point where it is wired",
      },
      (i) => rangeOf(loops[i]),
      isDriven,
    ),
    supplyTemperature: output('degC', { labels, timing: 'end', record: true }),
    returnTemperature: output('degC', { labels }),
    loopFlow: output('kg/s', { labels }),
    loopLoad: output('W', {
      labels,
      record: true,
      description: 'Heat from the equipment; negative for cooling',
    }),
    meter: meterPort(room.account.meters),
    heatLedger: ledger('heat', 'W', LEDGER_TERMS),
  };
}

interface Wiring {
  readonly ports: PortViews<PlantPortSpecs>;
  sources(port: 'waterFlows' | 'loopSetPoint'): readonly Source[];
}

function loopOfFlow({ role, port, attributes }: Source, names: readonly string[]): number {
  const name = String(attributes.loop);
  if (names.includes(name)) return names.indexOf(name);
  throw new InputError(`${role}.${port} is for the loop "${name}". ${suggest(name, names)}`, {
    path: ['parameters', 'loops'],
  });
}

/** Carries a step's values between the ports and the loops. */
export class PlantPorts {
  private readonly ports: PortViews<PlantPortSpecs>;
  private readonly loops: readonly PlantLoop[];
  private readonly room: PlantRoom;
  private readonly loopOfFlow: Int32Array;
  private readonly isDriven: readonly boolean[];
  private readonly portOfMeter: Int32Array;

  constructor(
    { ports, sources }: Wiring,
    loops: readonly PlantLoop[],
    room: PlantRoom,
    meters: Meters,
  ) {
    const names = loops.map(({ settings }) => settings.name);
    this.ports = ports;
    this.loops = loops;
    this.room = room;
    this.loopOfFlow = Int32Array.from(sources('waterFlows'), (it) => loopOfFlow(it, names));
    this.isDriven = names.map((_, i) =>
      Boolean(ports.loopSetPointInForce || sources('loopSetPoint')[i]?.role),
    );
    this.portOfMeter = Int32Array.from(room.account.meters, (meter) => meters.indexOf(meter));
  }

  /** Begins the step of every loop. */
  read(span: Span): void {
    const { ports, loops, room, loopOfFlow } = this;
    const { outdoorTemperature, outdoorHumidityRatio, barometricPressure, loopHeat } = ports;
    room.seconds = span.seconds;
    room.timetable.update(span);
    room.account.clear();
    if (outdoorTemperature && outdoorHumidityRatio && barometricPressure) {
      room.outdoorAir?.update(
        outdoorTemperature[0],
        outdoorHumidityRatio[0],
        barometricPressure[0],
      );
    }
    for (let i = 0; i < loops.length; i++) {
      let massFlow = 0;
      for (let k = 0; k < loopOfFlow.length; k++) {
        if (loopOfFlow[k] === i) massFlow += Math.max(ports.waterFlows[k], 0);
      }
      const driven = this.isDriven[i] ? ports.loopSetPoint[i] : NaN;
      loops[i].begin(loopHeat.source[i], loopHeat.conductance[i], massFlow, driven);
      if (ports.loopSetPointInForce) ports.loopSetPointInForce[i] = loops[i].control.setPoint;
    }
  }

  /** Starts a phase that restarts from the set points, or while sizing from the design values. */
  beginPhase(restart: boolean, isSizing: boolean): void {
    const { loopHeat, supplyTemperature, returnTemperature } = this.ports;
    this.loops.forEach((loop, i) => {
      if (restart) this.ports.loopSetPointInForce?.fill(loop.settings.setPoint, i, i + 1);
      if (restart)
        loop.restart(isSizing ? loop.settings.designTemperature : loop.settings.setPoint);
      loopHeat.potential[i] = supplyTemperature[i] = returnTemperature[i] = loop.temperature;
    });
  }

  write(): void {
    const { ports, loops, portOfMeter } = this;
    const { account } = this.room;
    for (let i = 0; i < loops.length; i++) {
      const { temperature, massFlow, supplied } = loops[i];
      ports.loopHeat.potential[i] = ports.supplyTemperature[i] = temperature;
      ports.returnTemperature[i] = loops[i].returnTemperature(temperature);
      ports.loopFlow[i] = massFlow;
      ports.loopLoad[i] = supplied;
    }
    for (let i = 0; i < ports.meter.length; i++) ports.meter[i] = 0;
    for (let i = 0; i < portOfMeter.length; i++)
      ports.meter[portOfMeter[i]] += account.meters[i].power;
    account.writeLedger(ports.heatLedger);
  }
}
