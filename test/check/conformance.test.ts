import { describe, expect, it } from 'vitest';
import { checkConformance } from '../../src/check/conformance.ts';
import { inventTape } from '../../src/check/stimulus.ts';
import { defineComponent, exchanger, input, output } from '../../src/component/index.ts';
import { InProcessHost } from '../../src/transport/in-process.ts';
import { HEAT } from '../master/mocks.ts';

/** A mass behind a film, which is sound except for the named flaw. */
function flawed(flaw, capabilities = {}) {
  const has = (name) => flaw === name;
  return defineComponent({
    name: 'test/flawed',
    capabilities,
    ports: () => ({
      air: exchanger(HEAT),
      sun: input('W'),
      mass: output(has('unknown unit') ? 'celsius' : 'degC', {
        dependsOn: has('hidden input') ? ['air'] : ['air', has('misspelt input') ? 'son' : 'sun'],
      }),
      early: output('W', { stage: 'offer' }),
    }),
    create({ ports: { air, sun, mass, early }, state }) {
      const kept = has('loose state') || has('unsaved state') ? Float64Array.of(30) : state(1, 30);
      let accepted = 30;
      return {
        stages: { offer: () => void (early[0] = has('early read') ? sun[0] : 1) },
        step({ seconds }) {
          const inertia = 1e4 / seconds;
          const before = has('unsaved state') ? accepted : kept[0];
          const noise = has('noise') ? Math.random() : 0;
          kept[0] = (inertia * before + 50 * air.potential[0] + sun[0] + noise) / (inertia + 50);
          air.flow[0] = 50 * (kept[0] - air.potential[0]);
          air.conductance[0] = has('film for conductance') ? 50 : (50 * inertia) / (50 + inertia);
          mass[0] = kept[0] - (has('kelvin twice') ? 546 : 0);
          if (has('writes inputs')) sun[0] = 0;
        },
        commit: () => void (accepted = kept[0]),
      };
    },
  });
}

async function failedChecks(definition) {
  const host = new InProcessHost({ subject: async () => ({ default: definition }) });
  const request = { implementation: 'subject', role: 'subject', ticksPerSecond: 1, files: {} };
  const verdicts = await checkConformance(await inventTape(host, request, 600));
  return verdicts.filter(({ faults }) => faults.length > 0).map(({ check }) => check);
}

describe('the conformance kit', () => {
  it.each([
    ['no flaw', []],
    ['unknown unit', ['units']],
    ['kelvin twice', ['units']],
    ['misspelt input', ['units', 'feed-through']],
    ['noise', ['determinism']],
    ['writes inputs', ['determinism']],
    ['loose state', ['repeated steps', 'save and load']],
    ['unsaved state', ['save and load']],
    ['hidden input', ['feed-through']],
    ['early read', ['feed-through']],
    ['film for conductance', ['conductance']],
  ])('%s fails %j', async (flaw, checks) => {
    expect(await failedChecks(flawed(flaw))).toEqual(checks);
  });

  it('holds a component only to what it declares, and still probes it', async () => {
    const modest = { canRepeat: false, canSerialize: false };
    expect(await failedChecks(flawed('loose state', modest))).toEqual([]);
    expect(await failedChecks(flawed('film for conductance', modest))).toEqual(['conductance']);
  });
});
