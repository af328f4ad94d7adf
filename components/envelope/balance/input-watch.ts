/** Tells whether some inputs differ from when it last looked. */
export class InputWatch {
  private readonly inputs: readonly Float64Array[];
  private readonly seen: Float64Array;

  constructor(inputs: readonly Float64Array[]) {
    this.inputs = inputs;
    this.seen = new Float64Array(inputs.reduce((sum, input) => sum + input.length, 0)).fill(NaN);
  }

  hasChanged(): boolean {
    const { inputs, seen } = this;
    let changed = false;
    let at = 0;
    for (let port = 0; port < inputs.length; port++) {
      const values = inputs[port];
      for (let i = 0; i < values.length; i++, at++) {
        if (seen[at] !== values[i]) changed = true;
        seen[at] = values[i];
      }
    }
    return changed;
  }
}
