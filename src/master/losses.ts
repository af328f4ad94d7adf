/** A host that is lost this often at one step is brought down by that step. */
const MOST_AT_ONE_STEP = 3;
const MOST_WITHOUT_PROGRESS = 20;

/** Tells whether recovering from the loss of a host still leads anywhere. */
export class Losses {
  /** The ticks of the losses since the run last got further than before. */
  private ticks: number[] = [];

  /** Takes in a loss at this tick. */
  areFutileAfter(tick: number): boolean {
    if (this.ticks.every((earlier) => tick > earlier)) this.ticks = [];
    this.ticks.push(tick);
    const here = this.ticks.filter((other) => other === tick);
    return here.length >= MOST_AT_ONE_STEP || this.ticks.length >= MOST_WITHOUT_PROGRESS;
  }
}
