import { expect, it } from 'vitest';
import { drive, room } from './drive.ts';

const SIGMA = 5.670374e-8;
const power = (celsius) => SIGMA * (celsius + 273.15) ** 4;

// Walton (1983): 1.52·|ΔT|^⅓ where the air rises or sinks freely, 0.76 where it is trapped.
it.each([
  [0, { roof: 1.52, floor: 0.76, south: 1.31 }],
  [40, { roof: 0.76, floor: 1.52, south: 1.31 }],
])(
  'stirs the air by the direction of the heat flow, at %d °C outdoors',
  async (outdoors, factors) => {
    const envelope = await drive({ room: room('thin') });
    envelope.run(30, { outdoorTemperature: outdoors, skyTemperature: outdoors });
    for (const [side, factor] of Object.entries(factors)) {
      const excess = envelope.read('insideSurfaceTemperature', `room/${side}`) - 20;
      const h = envelope.read('insideConvection', `room/${side}`);
      expect(h / Math.cbrt(Math.abs(excess))).toBeCloseTo(factor, 2);
    }
  },
);

// Walton (1983): a face of tilt β exchanges with the sky for the share ((1 + cos β)/2)^1.5.
it.each([
  ['roof', 1],
  ['south', 0.5 ** 1.5],
  ['floor', 0],
])('lets the %s lose heat to the sky by its share', async (side, share) => {
  const fixed = { construction: 'massless', boundary: 'outdoors', convection: { outside: 10 } };
  const envelope = await drive({ room: room('massless', { [side]: fixed }) });
  envelope.run(30, { outdoorTemperature: 0, skyTemperature: -30 });
  const [inside, outside] = ['inside', 'outside'].map((face) =>
    envelope.read(`${face}SurfaceTemperature`, `room/${side}`),
  );
  const radiated = (inside - outside) / 2 - 10 * outside;
  const toSky = radiated / 0.9 - (power(outside) - power(0));
  expect(toSky / (power(0) - power(-30))).toBeCloseTo(share, 3);
});
