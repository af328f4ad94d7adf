import { expect, it } from 'vitest';
import { readBuilding } from '../../../components/building/description/building.ts';
import { MOISTURE_LIBRARY } from '../../../components/building/description/materials/moisture-library.ts';

const BULK = { thickness: 0.1, conductivity: 1, density: 1000, specificHeat: 1000 };
const LINEAR = {
  table: [
    [0, 0],
    [1, 100],
  ],
};

function layerOf(material) {
  const box = { size: [1, 1, 1], walls: 'wall', roof: 'wall', floor: 'wall' };
  const building = readBuilding({
    materials: { stone: material },
    constructions: { wall: { layers: ['stone'] } },
    zones: { room: { box } },
  });
  return building.surfaces[0].construction.layers[0];
}

const moistureOf = (moisture) => layerOf({ ...BULK, moisture }).moisture;

it('a table is straight between its points, and starts dry', () => {
  const { water } = moistureOf({
    isotherm: {
      table: [
        ['50 %', 20],
        [1, 100],
      ],
    },
    vapourResistance: 10,
  });
  expect([0, 0.25, 0.75, 1].map(water)).toEqual([0, 1, 6, 10]);
});

it('the three ways to resist vapour agree', () => {
  const ways = [{ vapourResistance: 10 }, { airThickness: 1 }, { permeability: 1.9276e-11 }];
  for (const way of ways) {
    expect(moistureOf({ isotherm: LINEAR, ...way }).permeance(0.5) / 1.9276e-10).toBeCloseTo(1, 9);
  }
});

it('a table of liquid diffusivities is straight in their logarithm', () => {
  const liquidDiffusivity = [
    [0, 1e-10],
    [100, 1e-6],
  ];
  const { liquidFlux } = moistureOf({ isotherm: LINEAR, vapourResistance: 10, liquidDiffusivity });
  expect(liquidFlux(0.495, 0.505) / (1e-8 / 0.1)).toBeCloseTo(1, 9);
});

it.each([...MOISTURE_LIBRARY.keys()])(
  '%s of the library holds water and is open to vapour',
  (name) => {
    const { water, permeance } = moistureOf(name);
    expect(water(0)).toBeGreaterThanOrEqual(0);
    expect(water(1)).toBeGreaterThan(water(0.5));
    expect(permeance(0.5)).toBeGreaterThan(0);
  },
);

it('a bell of melting holds its latent heat, half of it below its peak', () => {
  const { melting } = layerOf({
    ...BULK,
    phaseChange: { latentHeat: '50 kJ/kg', temperature: 24 },
  });
  expect(melting.at(-1)[1]).toBeCloseTo(5e6);
  expect(melting.find(([temperature]) => temperature === 24)[1]).toBeCloseTo(2.5e6);
});

it.each([
  [
    {
      moisture: {
        isotherm: {
          table: [
            [0.5, 20],
            [0.8, 15],
            [1, 90],
          ],
        },
        vapourResistance: 5,
      },
    },
    /materials\.stone\.moisture\.isotherm\.table\[1\]: the isotherm of material "stone" is not monotonic.* 15 follows 20/,
  ],
  [
    {
      moisture: {
        isotherm: {
          powers: [
            [0.1, 0.5],
            [-0.08, 4],
          ],
        },
        vapourResistance: 5,
      },
    },
    /"stone" is not monotonic/,
  ],
  [
    {
      moisture: {
        isotherm: {
          table: [
            [0, 0],
            [0.9, 20],
          ],
        },
        vapourResistance: 5,
      },
    },
    /"stone" stops short/,
  ],
  [{ moisture: { vapourResistance: 5 } }, /material "stone" has no isotherm/],
  [
    { moisture: { isotherm: LINEAR } },
    /stone\.moisture: needs one of vapourResistance, permeability/,
  ],
  [{ moisture: 'gipsum' }, /Did you mean "gypsum"/],
  [{ initialHumidity: 0.9 }, /has an initialHumidity, but no moisture/],
  [{ density: 0, phaseChange: { latentHeat: 1e5, temperature: 20 } }, /no mass to melt/],
  [
    {
      phaseChange: {
        table: [
          [20, 5000],
          [25, 100],
        ],
      },
    },
    /latent heat of material "stone" must rise/,
  ],
])('refuses %j', (given, message) => {
  expect(() => layerOf({ ...BULK, ...given })).toThrow(message);
});
