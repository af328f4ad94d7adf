/**
 * Shortcuts for the two messages that make up nearly all traffic: a request of steps, and a reply
 * of outputs alone. Each gives undefined for any other message, which takes the general codec.
 */
import { NO_BYTES, type Codec } from './codec.ts';
import type { Call, CallOutcome, Reply, Request, StepMessage } from './messages.ts';
import { delimitedSize, FieldReader, FieldWriter, integerSize } from './wire-format.ts';

// The field numbers of protocol.proto. Request and Reply share the first two.
const [NUMBER, LIST, ITEM] = [1, 5, 1];
const CALL = { instance: 1, commit: 2, inputs: 3, slopes: 4, step: 7 } as const;
const STEP = { tick: 1, ticks: 2, stage: 3 } as const;
const OUTPUTS = 1;

type StepCall = Call & { readonly step: StepMessage };

function isPlainStep(call: Call): call is StepCall {
  return call.step !== undefined && call.outputs === undefined;
}

function isQuiet({ report, result, state }: CallOutcome): boolean {
  return report === undefined && result === undefined && state === undefined;
}

function stepSize({ tick, ticks, stage }: StepMessage): number {
  const size = integerSize(tick) + integerSize(ticks);
  return stage === undefined ? size : size + delimitedSize(Buffer.byteLength(stage));
}

function callSize({ instance, inputs, slopes, step }: StepCall): number {
  const arrays = delimitedSize(inputs.length) + delimitedSize(slopes.length);
  return integerSize(instance) + integerSize(1) + arrays + delimitedSize(stepSize(step));
}

function startMessage(number: number, listSize: number): FieldWriter {
  const writer = new FieldWriter(integerSize(number) + delimitedSize(listSize));
  writer.integer(NUMBER, number);
  writer.enter(LIST, listSize);
  return writer;
}

function encodeSteps({ number, calls }: Request): Uint8Array | undefined {
  if (!calls?.every(isPlainStep)) return undefined;
  let size = 0;
  for (const call of calls) size += delimitedSize(callSize(call));
  const writer = startMessage(number, size);
  for (const call of calls) {
    const { step } = call;
    writer.enter(ITEM, callSize(call));
    writer.integer(CALL.instance, call.instance);
    writer.integer(CALL.commit, Number(call.commit));
    writer.bytes(CALL.inputs, call.inputs);
    writer.bytes(CALL.slopes, call.slopes);
    writer.enter(CALL.step, stepSize(step));
    writer.integer(STEP.tick, step.tick);
    writer.integer(STEP.ticks, step.ticks);
    if (step.stage !== undefined) writer.bytes(STEP.stage, Buffer.from(step.stage));
  }
  return writer.message;
}

function readStep(reader: FieldReader, end: number): StepMessage {
  const tick = reader.integer(STEP.tick);
  const ticks = reader.integer(STEP.ticks);
  if (reader.at >= end) return { tick, ticks };
  return { tick, ticks, stage: Buffer.from(reader.bytes(STEP.stage)).toString() };
}

function decodeSteps(message: Uint8Array): Request | undefined {
  const reader = new FieldReader(message);
  const number = reader.integer(NUMBER);
  if (reader.enter(LIST) !== message.length) return undefined;
  const calls: Call[] = [];
  while (reader.at < message.length) {
    const end = reader.enter(ITEM);
    const instance = reader.integer(CALL.instance) % 2 ** 32;
    const commit = reader.integer(CALL.commit) !== 0;
    const inputs = reader.bytes(CALL.inputs);
    const slopes = reader.bytes(CALL.slopes);
    if (reader.enter(CALL.step) !== end) return undefined;
    calls.push({ instance, commit, inputs, slopes, step: readStep(reader, end) });
    if (reader.at !== end) return undefined;
  }
  return reader.at === message.length ? { number, calls } : undefined;
}

function encodeOutputs({ number, outcomes }: Reply): Uint8Array | undefined {
  if (!outcomes?.every(isQuiet)) return undefined;
  let size = 0;
  for (const { outputs } of outcomes) size += delimitedSize(delimitedSize(outputs.length));
  const writer = startMessage(number, size);
  for (const { outputs } of outcomes) {
    writer.enter(ITEM, delimitedSize(outputs.length));
    writer.bytes(OUTPUTS, outputs);
  }
  return writer.message;
}

function decodeOutputs(message: Uint8Array): Reply | undefined {
  const reader = new FieldReader(message);
  const number = reader.integer(NUMBER);
  if (reader.enter(LIST) !== message.length) return undefined;
  const outcomes: CallOutcome[] = [];
  while (reader.at < message.length) {
    const end = reader.enter(ITEM);
    outcomes.push({ outputs: reader.at < end ? reader.bytes(OUTPUTS) : NO_BYTES });
    if (reader.at !== end) return undefined;
  }
  return reader.at === message.length ? { number, outcomes } : undefined;
}

export function withStepShortcuts(general: Codec<Request>): Codec<Request> {
  return {
    encode: (request) => encodeSteps(request) ?? general.encode(request),
    decode: (bytes) => decodeSteps(bytes) ?? general.decode(bytes),
  };
}

export function withOutputShortcuts(general: Codec<Reply>): Codec<Reply> {
  return {
    encode: (reply) => encodeOutputs(reply) ?? general.encode(reply),
    decode: (bytes) => decodeOutputs(bytes) ?? general.decode(bytes),
  };
}
