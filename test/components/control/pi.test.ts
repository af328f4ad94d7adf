import { expect, it } from 'vitest';
import pi from '../../../components/control/pi.ts';
import { mount } from '../bench-top.ts';

const parameters = { setPoint: 20, gain: 0.1, integralTime: '10 min' };

it('repeats the proportional action in one integral time', async () => {
  const rig = await mount(pi, undefined, { parameters });
  rig.input('measured')[0] = 18;
  for (let i = 0; i < 10; i++) rig.advance(60);
  expect(rig.output('command')[0]).toBeCloseTo(0.4, 12);
});

it('leaves its limit as soon as the error falls', async () => {
  const rig = await mount(pi, undefined, { parameters });
  rig.input('measured')[0] = 15;
  for (let i = 0; i < 100; i++) rig.advance(600);
  expect(rig.output('command')[0]).toBe(1);
  rig.input('measured')[0] = 20;
  rig.advance(600);
  expect(rig.output('command')[0]).toBeCloseTo(0.5, 12);
});
