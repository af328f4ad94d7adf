import { outputName, type ConnectedMember } from '../network/member.ts';

/** No physical value is this large, and a few more steps would overflow. */
const LARGEST_VALUE = 1e100;

/** An output that is not a usable number. The referee adds the time and the remedy. */
export class BadValue extends Error {}

/** Σ|x|. Four at a time is twice as fast, and this sees every output of every step. */
function sumOfSizes(values: Float64Array): number {
  const { abs } = Math;
  let sum = 0;
  let i = values.length % 4;
  for (let k = 0; k < i; k++) sum += abs(values[k]);
  for (; i < values.length; i += 4) {
    sum += abs(values[i]) + abs(values[i + 1]) + (abs(values[i + 2]) + abs(values[i + 3]));
  }
  return sum;
}

/** `part` is all of the member's outputs, or those that are about to be read. */
export function checkOutputs(member: ConnectedMember, part: Float64Array): void {
  const { outputs } = member;
  if (sumOfSizes(part) < LARGEST_VALUE) return;
  for (let i = 0; i < outputs.length; i++) {
    if (Math.abs(outputs[i]) < LARGEST_VALUE) continue;
    const fault = Number.isNaN(outputs[i]) ? 'is not a number (NaN)' : 'diverged';
    throw new BadValue(`${outputName(member, i)} ${fault}`);
  }
}
