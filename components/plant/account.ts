import type { EndUse } from '../../src/component/index.ts';

/** The fuel that one piece of equipment puts to one use in the present step. */
export class Meter implements EndUse {
  readonly fuel: string;
  readonly use: string;
  /** W; negative for what is generated. */
  power = 0;

  constructor(fuel: string, use: string) {
    this.fuel = fuel;
    this.use = use;
  }
}

export const LEDGER_TERMS = {
  inflows: ['fuel', 'surroundings', 'mainsWater'],
  storage: ['loops', 'tanks'],
} as const;

/** The energy that enters, leaves or stays in the plant in the present step, W. */
export class Account {
  readonly meters: Meter[] = [];
  /** Heat from the air and the ground, less what towers, flues, motors and pipes lose to them. */
  surroundings = 0;
  /** Cold water in, less hot water drawn. */
  mainsWater = 0;
  storedInLoops = 0;
  storedInTanks = 0;

  addMeter(fuel: string, use: string): Meter {
    const meter = new Meter(fuel, use);
    this.meters.push(meter);
    return meter;
  }

  clear(): void {
    for (let i = 0; i < this.meters.length; i++) this.meters[i].power = 0;
    this.surroundings = this.mainsWater = this.storedInLoops = this.storedInTanks = 0;
  }

  /** The plant's own electricity so far in this step. */
  electricity(): number {
    let sum = 0;
    for (let i = 0; i < this.meters.length; i++) {
      if (this.meters[i].fuel === 'electricity') sum += this.meters[i].power;
    }
    return sum;
  }

  /** Writes the LEDGER_TERMS. */
  writeLedger(ledger: Float64Array): void {
    ledger[0] = 0;
    for (let i = 0; i < this.meters.length; i++) ledger[0] += this.meters[i].power;
    ledger[1] = this.surroundings;
    ledger[2] = this.mainsWater;
    ledger[3] = this.storedInLoops;
    ledger[4] = this.storedInTanks;
  }
}
