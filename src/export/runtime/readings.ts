import { InputError } from '../../component/errors.ts';
import type { Attempt } from '../../master/attempt.ts';
import type { ExportedOutput } from '../model/manifest.ts';
import { placeOfVariable } from '../model/opened.ts';

/** The outputs of an exported FMU, with their means over the steps since they were last read. */
export class Readings {
  private readonly outputs: readonly ExportedOutput[];
  private readonly places: readonly (readonly [Float64Array, number])[];
  private readonly sums: Float64Array;
  private readonly values: Float64Array;
  private weight = 0;

  constructor({ assembly, steps }: Attempt, outputs: readonly ExportedOutput[]) {
    this.outputs = outputs;
    this.places = outputs.map((output) => {
      const member = assembly.network.members.find(({ role }) => role === output.role);
      const place = member && placeOfVariable(member, output);
      if (place) return place;
      throw new InputError(
        `with these parameters there is no ${output.name}. Export it again with them.`,
      );
    });
    this.sums = new Float64Array(outputs.length);
    this.values = new Float64Array(1 + outputs.length);
    steps.subscribe(({ ticks }) => this.add(ticks / assembly.timing.stepTicks));
  }

  /** The time, and then the outputs. The array is reused. */
  take(time: number): Float64Array {
    const { outputs, places, sums, values, weight } = this;
    values[0] = time;
    for (let i = 0; i < outputs.length; i++) {
      values[1 + i] =
        outputs[i].isMean && weight > 0 ? sums[i] / weight : places[i][0][places[i][1]];
    }
    sums.fill(0);
    this.weight = 0;
    return values;
  }

  private add(weight: number): void {
    const { places, sums } = this;
    for (let i = 0; i < sums.length; i++) sums[i] += weight * places[i][0][places[i][1]];
    this.weight += weight;
  }
}
