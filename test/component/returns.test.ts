/** What users' code returns, which no compiler has checked. */
import { writeFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { defineComponent, output } from '../../src/component/index.ts';
import { stepwell } from '../cli/command.ts';
import { collect, failure } from '../master/mocks.ts';
import { scratchFolder } from '../scratch-folder.ts';

const later = () => setTimeout(1);

function own(model, definition = {}, { step, ...rest } = {}) {
  const component = defineComponent({
    name: 'test/own',
    ports: () => ({ out: output('1') }),
    create: ({ ports: { out } }) => ({ step: () => void out.fill(21), ...model(out) }),
    ...definition,
  });
  const scenario = {
    time: { step: 60, duration: 300 },
    components: { own: { use: 'test/own', step } },
    ...rest,
  };
  return [scenario, { components: [component] }];
}

it.each([
  [{ step: later }, {}, /step must not be async/],
  [{ step: () => Promise.reject(new Error('lost')) }, {}, /step must not be async/],
  [
    {
      *step() {
        yield;
      },
    },
    {},
    /step must not be a generator/,
  ],
  [{ step: undefined }, {}, /create must return an object with a step/],
  [
    { stages: { offer: later } },
    { ports: () => ({ out: output('1', { stage: 'offer' }) }) },
    /offer must not be async/,
  ],
  [{ nextEvent: () => NaN }, {}, /nextEvent must return a time/],
  [{ nextEvent: later }, {}, /nextEvent must not be async/],
  [{ endPhase: () => ({ tables: { sizes: [1] } }) }, {}, /table "sizes"/],
  [{}, { create: later }, /create must not be async/],
  [{}, { traits: later }, /traits must not be async/],
  [{}, { ports: later }, /ports must not be async/],
  [{}, { ports() {} }, /ports must return ports by name/],
  [{}, { ports: () => ({ out: 'W' }) }, /port "out" must come from/],
  [{}, { ports: () => ({ out: output('W', { labels: 'room' }) }) }, /list of labels/],
  [{}, { ports: () => ({ out: output('deg', { wrapsAt: true }) }) }, /full turn/],
])('refuses %o %o', async (model, definition, message) => {
  expect(await failure(...own(() => model, definition))).toMatch(message);
});

it.each([
  [(out) => ({ step: async () => out.fill(21) }), {}, /step must not be async/],
  [(out) => ({ step: () => (out.fill(21), 'terminated') }), {}, /Did you mean "terminate"/],
  [() => ({ commit: later }), {}, /commit must not be async/],
  [() => ({ beginPhase: later }), {}, /beginPhase must not be async/],
  [() => ({ endPhase: later }), {}, /endPhase must not be async/],
  [() => ({ endPhase: () => ({ metric: {} }) }), {}, /Did you mean "metrics"/],
  [() => ({}), { traits: () => ({ canRepaet: false }) }, /Did you mean "canRepeat"/],
])('runs with a warning, case %#', async (model, definition, message) => {
  const { last, summary } = await collect(...own(model, definition));
  expect(last).toEqual([21]);
  expect(summary.warnings.map((warning) => warning.message)).toEqual([
    expect.stringMatching(message),
  ]);
});

it('takes all the shorter steps of a step that returns a stray value', async () => {
  const model = (out) => ({ step: ({ time }) => (out[0] = 1 + time), commit: () => out });
  const { last, summary } = await collect(...own(model, {}, { step: 20 }));
  expect([last, summary.warnings]).toEqual([[261], []]);
});

it('takes undefined for no more events', async () => {
  const model = (out) => ({
    step: ({ time }) => out.fill(Number(time >= 90)),
    nextEvent: (time) => [90].find((at) => at > time),
  });
  const { rows } = await collect(...own(model));
  expect(rows.map(({ values }) => values[0])).toEqual([0, 0.5, 1, 1, 1]);
});

it.each([
  ['async step() { await 0; }', /step must not be async/],
  ['step() {}, async commit() {}', /commit must not be async/],
  ['step() {}, saveState: () => ({ count: 1 })', /saveState returns no Uint8Array/],
])('`check` fails %s', async (model, message) => {
  const file = scratchFolder()('own.mjs');
  writeFileSync(
    file,
    `import { defineComponent } from 'stepwell/component';
     export default defineComponent({ name: 'test/own', ports: () => ({}), create: () => ({ ${model} }) });`,
  );
  const { status, stdout, stderr } = await stepwell('check', file);
  expect([status, stdout + stderr]).toEqual([1, expect.stringMatching(message)]);
});
