import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { subtract, turnClockwise } from '../../../../components/physics/geometry/vector.ts';
import { box, described, imported, lineWith, MATERIALS, resolved, room } from './samples.ts';

const near = (values, digits = 3) => values.map((it) => expect.closeTo(it, digits));
const turned = (point, degrees) => turnClockwise(point, (degrees * Math.PI) / 180);
const surfacesOf = (text) => described(text).zones.Room.surfaces;
const WINDOW = 'Window, Pane, Double, South, , 1, 1, 0.5, 3, 2;';

/** Where the surfaces, windows and shades are, in the compass's axes. */
function shapeOf(text) {
  const { surfaces, shades } = resolved(text);
  const parts = [...surfaces, ...surfaces.flatMap(({ windows }) => windows), ...shades];
  return Object.fromEntries(
    parts.map(({ name, polygon }) => [
      name,
      [polygon.area, ...polygon.centroid, ...polygon.normal],
    ]),
  );
}

function expectSameShape(text, reference) {
  const entries = Object.entries(shapeOf(reference)).map(([name, it]) => [name, near(it, 2)]);
  expect(shapeOf(text)).toEqual(Object.fromEntries(entries));
}

describe('geometry', () => {
  const CORNERS = ['UpperLeftCorner', 'LowerLeftCorner', 'LowerRightCorner', 'UpperRightCorner'];

  test('is the same in every convention', () => {
    const [angle, offset] = [
      fc.integer({ min: -180, max: 360 }),
      fc.integer({ min: -30, max: 30 }),
    ];
    const skylight = `${WINDOW} Window, Sky, Double, Top, , 1, 1, 2, 1, 1;`;
    fc.assert(
      fc.property(
        fc.nat(3),
        fc.boolean(),
        angle,
        angle,
        offset,
        (start, isClockwise, north, turn, x) => {
          const reorder = (vertices) => {
            const [first, ...rest] = [...vertices.slice(start), ...vertices.slice(0, start)];
            return [first, ...(isClockwise ? rest.reverse() : rest)];
          };
          const relative = `Version, 24.1; Building, B, ${north}; Zone, Room, ${turn}, ${x}, 5, 1;
          GlobalGeometryRules, ${CORNERS[start]}, ${isClockwise ? 'Clockwise' : 'CCW'}, Relative;
          ${box({ place: reorder })} ${MATERIALS} ${skylight}`;
          const toWorld = (it) => turned(subtract(turned(it, turn), [-x, -5, -1]), north);
          const world = room(`Building, B, 77; ${skylight}`, { place: (it) => it.map(toWorld) });
          expectSameShape(
            relative,
            world.replace('Relative', 'World').replace('Room;', 'Room, 9, 9;'),
          );
        },
      ),
      { seed: 1, numRuns: 25 },
    );
  });

  test('of rectangular objects is that of their vertices', () => {
    const turnedZone = (text) => `${text.replace('Room;', 'Room, 20, 3, 4;')} Building, B, 50;`;
    const rectangles = room(`${WINDOW}
      Wall:Exterior, South, Shell, Room, , 180, , 0, 0, 0, 8, 3;
      Wall:Exterior, East, Shell, Room, , 90, 90, 8, 0, 0, 6, 3;
      Wall:Adiabatic, North, Shell, Room, , 0, 90, 8, 6, 0, 8, 3;
      Wall:Underground, West, Shell, Room, , 270, 90, 0, 6, 0, 6, 3;
      Roof, Top, Shell, Room, , 180, , 0, 0, 3, 8, 6;
      Floor:GroundContact, Slab, Shell, Room, , 180, , 0, 6, 0, 8, 6;`).replace(box(), '');
    const polygons = room(`FenestrationSurface:Detailed, Pane, Window, Double, South, , , , , ,
      1, 0, 2.5, 1, 0, 0.5, 4, 0, 0.5, 4, 0, 2.5;`);
    expectSameShape(turnedZone(rectangles), turnedZone(polygons));
    const boundaries = resolved(rectangles).surfaces.map(({ boundary }) => boundary);
    expect(boundaries.join()).toBe('outdoors,outdoors,adiabatic,ground,outdoors,ground');
  });

  test("of the site's shades stays put when the building turns", () => {
    const shape = shapeOf(
      room(`Building, B, 60; Compliance:Building, 30;
        Shading:Site, Tree, 180, 90, -1, -10, 0, 2, 4; Shading:Building, Fence, 180, 90, -1, -10, 0, 2, 4;`),
    );
    expect(shape.Tree).toEqual(near([8, 0, -10, 2, 0, -1, 0]));
    expect(shape.Fence).toEqual(near([8, -10, 0, 2, -1, 0, 0]));
  });

  test('of overhangs and fins follows their window', () => {
    const shape = shapeOf(
      room(`${WINDOW} Shading:Overhang:Projection, Eave, Pane, 0.2, 90, 1, 0, 0.5;
        Shading:Fin, Fin, Pane, 0, 0, 0, 90, 0, 0.5, 0.4, 0, 90, 1;`),
    );
    expect(shape.Eave.slice(0, 4)).toEqual(near([4, 2, -0.5, 2.7]));
    expect(shape['Fin right'].slice(0, 4)).toEqual(near([2.4, 4.5, -0.5, 1.7]));
    expect(shape['Fin left']).toBeUndefined();
  });

  test('of a window that is set back becomes a reveal', () => {
    const text = room(`FenestrationSurface:Detailed, Pane, Window, Double, South, , , , 2, 3,
      1, 0.2, 2, 1, 0.2, 1, 2, 0.2, 1;`);
    expect(resolved(text).surfaces[0].windows[0]).toMatchObject({ reveal: 0.2, area: 1 });
  });

  test('of a floor that faces up is mended, with its line', () => {
    const text = room().replace('8, 0, 0, 0, 0, 0, 0, 6, 0;', '0, 6, 0, 0, 0, 0, 8, 0, 0;');
    expectSameShape(text, room());
    expect(imported(text).warnings[0]).toMatch(`in.idf:${lineWith(text, 'Slab')}: `);
  });
});

describe('between zones', () => {
  const annex = (behind) =>
    `Zone, Annex, 0, 8; ${box({ zone: 'Annex', prefix: 'Annex ', behind: { West: behind } })}`;

  test('a surface that is given from both sides is kept once', () => {
    const { surfaces, warnings } = resolved(
      room(annex('Surface, East'), { behind: { East: 'Surface, annex west' } }),
    );
    expect(surfaces).toHaveLength(11);
    expect(surfaces.filter(({ boundary }) => boundary === 'zone')).toHaveLength(1);
    expect(warnings).toEqual([]);
  });

  test('a surface that is given from one side closes both zones, even if it is reversed', () => {
    const text = room(annex('').replace(/BuildingSurface:Detailed, Annex West.*/, ''), {
      behind: { East: 'Zone, Annex' },
    }).replace('8, 0, 3, 8, 0, 0, 8, 6, 0, 8, 6, 3', '8, 0, 3, 8, 6, 3, 8, 6, 0, 8, 0, 0');
    expect(resolved(text)).toMatchObject({
      zones: [{ volume: 144 }, { volume: 144 }],
      warnings: [],
    });
    expect(imported(text).warnings).toEqual([expect.stringMatching(/"East": .* reversed/)]);
  });

  test('a surface that faces itself is adiabatic, and one within a zone is internal mass', () => {
    const partition = 'Wall:Interzone, Screen, Shell, Room, , Room, 90, 90, 4, 0, 0, 6, 3;';
    const { Room } = described(room(partition, { behind: { East: 'Surface, East' } })).zones;
    expect(Room.surfaces.East.boundary).toBe('adiabatic');
    expect(Room.internalMass).toEqual({ Screen: { construction: 'Shell', area: 36 } });
  });
});

test('a reversed outdoor wall is turned over with its window, and named with its line', () => {
  const text = room(`FenestrationSurface:Detailed, Pane, Window, Double, South, , , , 1, 4,
    4, 0, 2,  4, 0, 1,  1, 0, 1,  1, 0, 2;`).replace(
    '0, 0, 3, 0, 0, 0, 8, 0, 0, 8, 0, 3',
    '8, 0, 3, 8, 0, 0, 0, 0, 0, 0, 0, 3',
  );
  const { polygon, windows } = resolved(text).surfaces.find(({ name }) => name === 'Room/South');
  expect([polygon.normal[1], windows[0].polygon.normal[1]]).toEqual([-1, -1]);
  expect(imported(text).warnings).toEqual([
    expect.stringMatching(/^in.idf:4: .*"South": the surface is reversed.* opposite side/),
  ]);
});

test('a reversed wall between two zones is turned over, even if only one of them is closed', () => {
  const text = room(
    `Zone, Annex, 0, 8, 0, 0, , , , 100;
    BuildingSurface:Detailed, Back, Wall, Shell, Annex, , Surface, East, , , , 4,
      0, 0, 3,  0, 0, 0,  0, 6, 0,  0, 6, 3;`,
    { behind: { East: 'Surface, Back' } },
  ).replace('8, 0, 3, 8, 0, 0, 8, 6, 0, 8, 6, 3', '8, 0, 3, 8, 6, 3, 8, 6, 0, 8, 0, 0');
  const { polygon } = resolved(text).surfaces.find(({ name }) => name === 'Annex/Back');
  expect(polygon.normal[0]).toBe(-1);
});

test('thermochromic glass stays as it is at its lowest temperature', () => {
  const text = room(`WindowMaterial:GlazingGroup:Thermochromic, Smart, 25, Clear, 75, Dark;
    Construction, Single, Smart; Window, Pane, Single, South, , 1, 1, 1, 2, 1;`);
  expect(described(text).panes.Smart.solarTransmittance).toBe(0.83);
  expect(imported(text).warnings).toEqual([expect.stringContaining('does not darken')]);
});

test('simple inside convection is the constant one', () => {
  const { scenario, warnings } = imported(room('SurfaceConvectionAlgorithm:Inside, Simple;'));
  expect(scenario.components.envelope.insideConvection).toBe('constant');
  expect(warnings).toEqual([]);
});

describe('a Kiva foundation', () => {
  const onKiva = (fields) =>
    described(
      room(`Foundation:Kiva, Footing, , ${fields};`, {
        behind: { Slab: 'Foundation, Footing', North: 'Foundation, Footing' },
      }),
    );

  test("gives a slab's edge its best strip of insulation", () => {
    const { Slab } = onKiva('Wool, 0, 0.8, , , , , , Wool, 0.6').zones.Room.surfaces;
    expect(Slab.construction).toBe('Shell');
    expect(Slab.ground.edgeInsulation).toEqual({ resistance: 2.5, depth: 0.6 });
  });

  test('adds a layer where its insulation covers a floor or a wall', () => {
    const { zones, constructions } = onKiva('Wool, , , , , , , , Brick, 2.9, 0.5');
    const { Slab, North } = zones.Room.surfaces;
    expect(constructions[Slab.construction].layers).toEqual(['Wool', 'Brick', 'Wool', 'Brick']);
    expect(constructions[North.construction].layers).toEqual(['Brick', 'Brick', 'Wool', 'Brick']);
    expect(North.ground.depth).toBe(2.5);
  });
});

describe('what lies behind a surface', () => {
  test('may be ground that is given by an F-factor', () => {
    const text = room(
      'Construction:FfactorGroundFloor, F, 0.9, 96, 40; Site:GroundTemperature:FCfactorMethod, 2;',
      { behind: { Slab: 'GroundFCfactorMethod,' } },
    ).replace('Floor, Shell', 'Floor, F');
    const temperature = [2, ...Array(11).fill(13)];
    expect(surfacesOf(text).Slab.ground).toEqual({
      method: 'fFactor',
      fFactor: 0.9,
      exposedPerimeter: 20,
      temperature,
    });
  });

  test('may be given by coefficients', () => {
    const text = room('SurfaceProperty:OtherSideCoefficients, Cellar, 8, 20, 0.5, 0.5;', {
      behind: { Slab: 'OtherSideCoefficients, Cellar' },
    });
    expect(surfacesOf(text).Slab.otherSide).toEqual({
      temperature: 10,
      outdoors: 0.5,
      coefficient: 8,
    });
  });
});

test("a surface's own convection coefficient wins over that of its class", () => {
  const { South, East, Top } = surfacesOf(
    room(`${WINDOW} SurfaceProperty:ConvectionCoefficients, East, Inside, Value, 5;
      SurfaceProperty:ConvectionCoefficients:MultipleSurface, AllExteriorWalls,
        Inside, Value, 2, , , Outside, Value, 20;`),
  );
  expect([South, East, Top, South.windows.Pane].map(({ convection }) => convection)).toEqual([
    { inside: 2, outside: 20 },
    { inside: 5, outside: 20 },
    undefined,
    undefined,
  ]);
});

describe('glass', () => {
  const paneFrom = (glass) =>
    described(
      room(`${WINDOW} ${glass} Construction, Single, G;`).replace('Pane, Double', 'Pane, Single'),
    ).panes.G;

  test("that absorbs next to nothing follows Fresnel's 2n/(n² + 1)", () => {
    const pane = paneFrom(
      'WindowMaterial:Glazing:RefractionExtinctionMethod, G, 0.003, 1.5, 0.01, 1.5, 1;',
    );
    expect([pane.solarTransmittance, pane.solarReflectance]).toEqual(near([12 / 13, 1 / 13]));
  });

  test('that passes only visible light passes about half of the sun', () => {
    const pane = paneFrom(`WindowMaterial:Glazing, G, Spectral, S, 0.003;
      MaterialProperty:GlazingSpectralData, S, 0.37, 0, 0.1, 0.1, 0.38, 0.8, 0.1, 0.1,
        0.78, 0.8, 0.1, 0.1, 0.79, 0, 0.1, 0.1, 2.5, 0, 0.1, 0.1;`);
    expect(pane.visibleTransmittance).toBeCloseTo(0.8, 3);
    expect(pane.solarTransmittance / 0.8).toBeCloseTo(0.5, 1);
  });
});

describe('a blind', () => {
  const blindFrom = (cover, control = 'AlwaysOn, , , No') =>
    surfacesOf(
      room(`${WINDOW} ${cover}
        WindowShadingControl, C, Room, 1, ExteriorBlind, , ${control}, No, B, , , , , , Pane;`),
    ).South.windows.Pane.blind;

  test('is drawn by its control', () => {
    const shade = 'WindowMaterial:Shade, B, 0.2, 0.5, 0.1, 0.5, 0.9, 0, 0.002, 0.1;';
    expect(blindFrom(shade, 'OnIfHighSolarOnWindow, Hours, 200, Yes')).toMatchObject({
      side: 'outside',
      solarTransmittance: 0.2,
      deployed: { schedule: 'Hours on', sunAbove: 200 },
    });
  });

  test('keeps its emittance, its distance and its openings', () => {
    const shade = `WindowMaterial:Shade, B, 0.2, 0.5, 0.1, 0.5, 0.3, 0.1, 0.002, 0.1, 0.03,
      0.1, 0.2, 0.3, 0.4, 0.05;`;
    expect(blindFrom(shade)).toMatchObject({
      emittance: 0.3,
      longWaveTransmittance: 0.1,
      distance: 0.03,
      openings: { top: 0.1, bottom: 0.2, left: 0.3, right: 0.4, holes: 0.05 },
      wind: false,
    });
  });

  test('of slats keeps their shape, and the optics of their material', () => {
    const slats =
      'WindowMaterial:Blind, B, Vertical, 0.025, 0.02, , 60, , , 0.7, 0.7, 0, 0.7, 0.7;';
    expect(blindFrom(slats)).toMatchObject({
      solarReflectance: 0.7,
      slats: { width: 0.025, spacing: 0.02, angle: 60, orientation: 'vertical' },
    });
  });

  test('of slats follows the beam, and warns of what it cannot follow', () => {
    const text = room(`${WINDOW}
      WindowMaterial:Blind, B, Horizontal, 0.025, 0.02, , 60, , 0.2, 0.7, 0.7, 0, 0.7, 0.7,
        , , , , , , , , , , , , , , 10;
      WindowShadingControl, C, Room, 1, ExteriorBlind, , AlwaysOn, , , No, No, B, BlockBeamSolar, , , , , Pane;`);
    expect(surfacesOf(text).South.windows.Pane.blind.slats.blockBeam).toBe('cutOff');
    expect(imported(text).warnings.join()).toMatch(/past their limits.*pass the beam as/);
  });

  test('that is always on does not follow its schedule', () => {
    const shade = 'WindowMaterial:Shade, B, 0.2, 0.5, 0.1, 0.5, 0.9, 0, 0.002, 0.1;';
    expect(blindFrom(shade, 'AlwaysOn, Hours, , Yes').deployed.schedule).toBeUndefined();
  });
});
