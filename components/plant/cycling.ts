import { quantity, SECONDS_PER_HOUR, z, type Memory } from '../../src/component/index.ts';
import { fraction, type PlantRoom } from './plant-room.ts';

export const cyclingKeys = {
  minimumLoad: fraction
    .optional()
    .describe(
      'The part load below which it cycles. If left out, 0.1 for an electric chiller, 0.3 or 0.4 for a fuel boiler, or else 0.',
    ),
  standby: fraction
    .optional()
    .describe(
      'Its input while cycled off, over that at full load. ' +
        'If left out, 0.025 for an electric chiller, 0.016 or 0.027 for a fuel boiler, or else 0.',
    ),
  startUp: quantity('s', { min: 0 })
    .optional()
    .describe(
      'The full-load running that a cold start costs. If left out, 144 s for an electric chiller, 300 s for a fuel boiler, or else 0.',
    ),
};

type CyclingInput = z.output<z.ZodObject<typeof cyclingKeys>>;
type CyclingDefaults = Required<CyclingInput>;

/** For equipment of which we know no such figures. */
export const NO_CYCLING_LOSS: CyclingDefaults = { minimumLoad: 0, standby: 0, startUp: 0 };

const [SECONDS_OFF, START_OWED] = [0, 1];

/** 50, 80 and 100 % after one, two and three hours off, and straight between. */
function shareOfColdStart(secondsOff: number): number {
  const hours = secondsOff / SECONDS_PER_HOUR;
  return Math.min(0.5 * hours, 0.2 + 0.3 * hours, 0.4 + 0.2 * hours, 1);
}

/**
 * Running at low load, and starting, by the rules of the DOE-2.2 Dictionary (2009). Below its
 * minimum load a unit runs at that minimum for part of the time and stands by for the rest. A start
 * adds full-load running, which is spread over as many steps as it takes to stay within full load.
 */
export class Cycling {
  private readonly settings: CyclingDefaults;
  private readonly room: PlantRoom;
  private readonly state: Float64Array;

  constructor(
    given: CyclingInput,
    defaults: CyclingDefaults,
    { room, memory }: { room: PlantRoom; memory: Memory },
  ) {
    this.settings = {
      minimumLoad: given.minimumLoad ?? defaults.minimumLoad,
      standby: given.standby ?? defaults.standby,
      startUp: given.startUp ?? defaults.startUp,
    };
    this.room = room;
    this.state = memory.state('cycling', { slots: { secondsOff: 's', startOwed: 's' } });
  }

  /** The part load while it runs. */
  runningLoad(partLoad: number): number {
    return Math.max(partLoad, this.settings.minimumLoad);
  }

  /** The share of the step for which it runs. */
  runFraction(partLoad: number): number {
    return partLoad > 0 ? partLoad / this.runningLoad(partLoad) : 0;
  }

  /** Passes a step with no load. */
  rest(): void {
    this.state[SECONDS_OFF] += this.room.seconds;
  }

  /** Passes a step with load. Inputs, while running and over the step, are shares of full load. */
  meanInput(partLoad: number, runningInput: number): number {
    const { state, settings } = this;
    const { seconds } = this.room;
    const running = this.runFraction(partLoad);
    const steady = running * runningInput + (1 - running) * settings.standby;
    const start = settings.startUp * shareOfColdStart(state[SECONDS_OFF]);
    const owed = Math.max(state[START_OWED], start);
    const paid = Math.min(owed, Math.max(1 - steady, 0) * seconds);
    state[START_OWED] = owed - paid;
    state[SECONDS_OFF] = 0;
    return steady + paid / seconds;
  }
}
