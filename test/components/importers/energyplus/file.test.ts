import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readBuilding } from '../../../../components/building/description/building.ts';
import { energyPlusImporter } from '../../../../components/importers/energyplus/importer.ts';
import { InputError } from '../../../../src/component/index.ts';
import { described, imported, lineWith, office, room, ROOM_JSON } from './samples.ts';

const OFFICE = office();
const { scenario } = imported(OFFICE);

describe('an IDF', () => {
  test.each([8, 8.6, 8.9, 9, 9.5, 9.6, 22.2, 25.2])(
    'of version %d gives the same scenario',
    (version) => {
      const text = office(version);
      expect(imported(text)).toMatchObject({ scenario, warnings: [] });
      expect(imported(text.replace(/^Version.*/, '')).scenario).toEqual(scenario);
    },
  );

  test('whose fields follow another version than it states is read by its fields', () => {
    const result = imported(office(8.4).replace('8.4', '23.1.0'));
    expect(result.scenario).toEqual(scenario);
    expect(result.warnings).toEqual([
      expect.stringMatching(/^in.idf:1: Version 23.1: .* as in 8.0/),
    ]);
  });

  test('matches types, keywords and names in any case', () => {
    const loud = OFFICE.replaceAll('Shell, Room', 'SHELL, rOOm').replace(
      /Outdoors|Lights|For:/g,
      (it) => it.toUpperCase(),
    );
    expect(imported(loud).scenario).toEqual(scenario);
  });

  test('means the same however it is spaced, commented and encoded', () => {
    const filler = fc.constantFrom('', ' ', '\t', '\r\n    ', '  !- a, b; c\n    ');
    fc.assert(
      fc.property(
        fc.infiniteStream(filler),
        fc.constantFrom('utf8', 'utf16le'),
        (fill, encoding) => {
          const text = OFFICE.replace(/[,;]/g, (mark) => mark + fill.next().value);
          const indented = text.replace(/\n */g, '\n');
          expect(imported(Buffer.from(`\ufeff${indented}`, encoding)).scenario).toEqual(scenario);
        },
      ),
      { seed: 1, numRuns: 20 },
    );
  });

  test("reads Fortran's numbers", () => {
    expect(imported(OFFICE.replace('1800, 900', '1.8D+03, +900.')).scenario).toEqual(scenario);
  });

  test.each([
    ['Rough, 0.1,', 'Rough, 0.1m,', /thickness must be a number, not "0.1m"/],
    ['Rough, 0.1,', 'Rough, 0,1,', /has 10 fields/],
    ['Rough, 0.1,', 'Ruogh, 0.1,', /Did you mean "rough"/],
    ['Rough, 0.1,', 'Rough, =$depth,', /ParametricPreprocessor/],
    ['Rough, 2.5;', 'Rough, 2.5', /comma or semicolon is missing after "2.5"/],
    [
      'Brick, Wool, Brick',
      'Brick, Wol, Brick',
      /material "Wol" is not defined. Did you mean "Wool"/,
    ],
    ['Lamps, Room, Hours', 'Lamps, Rom, Hours', /zone "Rom" is not defined/],
    ['Lamps, Room, Hours', 'Lamps, Room, Huors', /schedule "Huors" is not defined/],
    ['Double, South', 'Double, Soth', /surface "Soth" is not defined/],
    ['Room, Band', 'Room, Bnad', /thermostat "Bnad" is not defined/],
    ['Until: 18:00', 'Until: 07:00', /earlier than the time before it/],
    ['For: Weekdays', 'For: Weekdys', /not a type of day/],
    ['Timestep, 6;', '##include other.idf', /EPMacro/],
    ['Version, 24.1', 'Version, 5.0', /too old/],
    ['Schedule:Constant, Seated', 'Schedule:Constant, hours', /has this name too/],
    ['Room, Band;', 'Room, Band', /ends inside/],
  ])('with "%s" made "%s" is refused, with the line', (from, to, message) => {
    const broken = () => imported(OFFICE.replace(from, () => to));
    expect(broken).toThrow(message);
    expect(broken).toThrow(`in.idf:${lineWith(OFFICE, from)}: `);
  });

  test('is refused if a comma in place of a semicolon swallows the next object', () => {
    const text = room('Output:Variable,\n  *,\n  Hourly,\n\nLights,\n  Lamps, Room, On, , 100;');
    expect(() => imported(text)).toThrow(
      `:${lineWith(text, '  Hourly')}: the Output:Variable runs on`,
    );
  });

  test('may have a dangling name in a construction that is not used, with a warning', () => {
    const { warnings } = imported(room('Construction, Spare, Brick, Straw;'));
    expect(warnings).toEqual([expect.stringMatching(/^in.idf:\d+: .*"Straw" is not defined/)]);
  });

  test('has each type that is left out listed with its count, as a warning if it changes loads', () => {
    const { warnings, notes } = imported(
      room(`Output:Variable, a; OUTPUT:VARIABLE, b; Boiler:HotWater, c;
        ZoneEarthtube, d; ZoneEarthtube, e; Lihgts, f; ZoneControl:Humidistat, g;`),
    );
    expect(notes.join()).toMatch(
      /as HVAC: Boiler:HotWater \(1\).*for loads: Output:Variable \(2\)/,
    );
    expect(warnings).toEqual([
      expect.stringContaining('replaced by ideal loads'),
      expect.stringMatching(/^in.idf:\d+: .* change the loads: ZoneEarthtube \(2\).$/),
      expect.stringMatching(/Lihgts \(1\). Did you mean "Lights"\?$/),
      expect.stringMatching(/Humidistat \(1\).$/),
    ]);
  });

  test('warns of a type that is left out only if one of its objects has an effect', () => {
    const warningsWith = (multiplier, zone) =>
      imported(
        room(`ZoneCapacitanceMultiplier:ResearchSpecial, All, , ${multiplier}, 15;
          WaterUse:Equipment, Tap, , 1e-5, On, , , , ${zone}; RoofIrrigation, SmartSchedule;
          DesignSpecification:ZoneAirDistribution, Mixed; NodeList, Inlets;`),
      ).warnings;
    expect(warningsWith(1, '')).toEqual([]);
    expect(warningsWith(5, 'Room')).toEqual([
      expect.stringMatching(/ResearchSpecial \(1\)/),
      expect.stringMatching(/WaterUse:Equipment \(1\)/),
    ]);
  });

  test.each([
    ['Wetbulb, 5, , ', { humidityRatio: 0 }],
    ['HumidityRatio, , , 0.05', { wetBulb: 35 }],
  ])('may give a design day a humidity that no air has: %s', (fields, nearest) => {
    const { scenario, warnings } = imported(
      room(`SizingPeriod:DesignDay, Hot, 7, 21, SummerDesignDay, 35, 10, , , ${fields};`),
    );
    expect(scenario.components.weather.designDays).toMatchObject([nearest]);
    expect(warnings).toEqual([expect.stringContaining('no air has its humidity')]);
  });

  test('matches names that look alike, however their accents and spaces are stored', () => {
    const text = OFFICE.replace(/\bRoom\b/g, 'Büro Süd');
    const retyped = text.replace('Staff, Büro Süd', 'Staff, Bu\u0308ro\u00a0Süd');
    expect(imported(retyped).scenario).toEqual(imported(text).scenario);
  });

  test('may have a stray word among types of day, with a warning', () => {
    const { scenario, warnings } = imported(OFFICE.replace('For: Weekdays', '$& Saturdy'));
    expect(scenario).toEqual(imported(OFFICE).scenario);
    expect(warnings).toEqual([expect.stringMatching(/"Saturdy" .* Did you mean "saturday"/)]);
  });

  test.each(['__proto__', 'constructor', 'power', 'ground', 'off', '12'])(
    'may use the name %s',
    (name) => {
      const text = OFFICE.replace(/\b(Room|Hours|Lamps|Shell|Pane)\b/g, name);
      const [zone] = readBuilding(imported(text).scenario.building).zones;
      expect(zone.appliances.map(({ power }) => power)).toEqual([9 * 48, 150]);
      expect(zone.appliances[0].schedule.weeks[0][1]).toHaveLength(3);
    },
  );
});

describe('epJSON', () => {
  test('is read under the field names of any version', () => {
    const { Room } = described(ROOM_JSON).zones;
    expect(Room).toMatchObject({
      volume: 144,
      lights: { Lamps: { powerPerArea: 9, schedule: 0.5 } },
    });
    const renamed = ROOM_JSON.replace('per_zone_floor', 'per_floor').replace(
      '_or_space_or_spacelist',
      '',
    );
    expect(imported(renamed)).toMatchObject({
      scenario: imported(ROOM_JSON).scenario,
      warnings: [],
    });
  });

  test.each([
    ['"wool"', '"wol"', /material "wol" is not defined/],
    ['"wool"', 'wool', /not valid JSON/],
    ['2.5', '[2.5]', /must be one number or text/],
    ['"Rough",', '"Rough", "roughness": "Smooth",', /"roughness" is given on line \d+ too/],
  ])('with %s made %s is refused, with the line', (from, to, message) => {
    const broken = () => imported(ROOM_JSON.replace(from, to));
    expect(broken).toThrow(message);
    expect(broken).toThrow(`in.idf:${lineWith(ROOM_JSON, from)}: `);
  });

  test('warns of a field that it does not know', () => {
    const { warnings } = imported(ROOM_JSON.replace('"volume"', '"volme"'));
    expect(warnings).toEqual([expect.stringMatching(/"volme" is left out. Did you mean "volume"/)]);
  });

  test('that is nested without end is refused', () => {
    expect(() => imported('['.repeat(100_000))).toThrow(/too deeply/);
  });
});

test('files are known by their name or their text, and scenarios are left alone', () => {
  expect(energyPlusImporter.accepts('a.epjson', '')).toBe(true);
  expect(energyPlusImporter.accepts('a.txt', OFFICE)).toBe(true);
  expect(energyPlusImporter.accepts('a.json', ROOM_JSON)).toBe(true);
  expect(energyPlusImporter.accepts('a.json', JSON.stringify(scenario, null, 1))).toBe(false);
});

describe.each([
  ['an IDF', OFFICE],
  ['epJSON', ROOM_JSON],
])('damage to %s', (_, sound) => {
  const insertion = fc.constantFrom(
    '',
    ',',
    ';',
    '!',
    '\n',
    '"',
    '{',
    ']',
    '-',
    '0',
    '1e99',
    'x',
    '\0',
  );
  const edit = fc.tuple(
    fc.nat(sound.length),
    fc.constantFrom(0, 1, 2, 9, 80, sound.length),
    insertion,
  );

  test('gives a building with only finite numbers, or an error that has a place', () => {
    fc.assert(
      fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
        const text = edits.reduce(
          (it, [at, cut, put]) => it.slice(0, at) + put + it.slice(at + cut),
          sound,
        );
        let result;
        try {
          result = imported(text);
          JSON.stringify(result.scenario, (_, value) => {
            if (typeof value === 'number' && !Number.isFinite(value)) throw new RangeError(text);
            return value;
          });
          readBuilding(result.scenario.building);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          const [{ line, path, message }] = error.problems;
          if (!message.includes('no Zone')) expect(line ?? result.lineOf(path)).toBeGreaterThan(0);
        }
      }),
      { seed: 2, numRuns: 400, unbiased: true },
    );
  });
});

test('no number or semicolon can be spoiled without a word of it', () => {
  const numbers = [...OFFICE.matchAll(/(?<=, +)[\d.]+(?=[,;])/g)].map(({ index }) => [
    index,
    0,
    'x',
  ]);
  const semicolons = [...OFFICE.matchAll(/;/g)].map(({ index }) => [index, 1, '']);
  for (const [at, cut, put] of [...numbers, ...semicolons]) {
    const text = OFFICE.slice(0, at) + put + OFFICE.slice(at + cut);
    expect(() => imported(text), text.slice(at - 40, at + 10)).toThrow(InputError);
  }
});
