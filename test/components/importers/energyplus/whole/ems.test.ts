import { describe, expect, it } from 'vitest';
import { lineWith, office } from '../samples.ts';
import { runWhole, whole } from './run.ts';

const ems = (objects, lines) => `${office()}
  ${objects.replaceAll('EMS', 'EnergyManagementSystem')}
  EnergyManagementSystem:ProgramCallingManager, Always, BeginTimestepBeforePredictor, Main;
  EnergyManagementSystem:Program, Main,
  ${lines.join(',\n')};`;

const LAMPS = 'EMS:Actuator, Power, Lamps, Lights, Electricity Rate;';

describe('an energy management system', () => {
  it('caps the lights by the floor area, in a zone with a multiplier', async () => {
    const text = ems(`${LAMPS} EMS:InternalVariable, Area, Room, Zone Floor Area;`, [
      'IF Hour >= 12 && Hour < 18',
      'SET Power = 2*Area',
      'ELSE',
      'SET Power = NULL',
      'ENDIF',
    ]).replace('Zone, Room, 0, 1, 2, 0;', 'Zone, Room, 0, 1, 2, 0, 1, 3;');
    const { metric } = await runWhole(text);
    expect(metric('energy.electricity.lighting')).toBeCloseTo((3 * 48 * (4 * 9 + 6 * 2)) / 1000);
  });

  it("moves a thermostat's schedule by a custom meter", async () => {
    const text = ems(
      `Schedule:Constant, Warm, , 20; Schedule:Constant, Heating, , 1;
      ZoneControl:Thermostat, Stat, Room, Heating, ThermostatSetpoint:SingleHeating, Heat;
      ThermostatSetpoint:SingleHeating, Heat, Warm;
      Meter:Custom, Lit, Electricity, Lamps, Lights Electricity Energy;
      EMS:Sensor, Joules, , Lit;
      EMS:Actuator, Target, Warm, Schedule:Constant, Schedule Value;`,
      [
        'SET Target = NULL',
        'IF Joules > 0',
        'SET Target = 20 + Joules/3600/ZoneTimeStep/108',
        'ENDIF',
      ],
    ).replace('Room, Band;', 'Room;');
    const { rows } = await runWhole(text, { record: ['zones.temperature'] });
    expect(rows[4][0]).toBeCloseTo(20, 2);
    expect(rows[12][0]).toBeCloseTo(24, 2);
  });

  it('warns of an actuator that it cannot drive, and of one whose sensor it lacks', () => {
    const text = ems(
      `${LAMPS} EMS:Sensor, Odd, , Site Rain Status; EMS:Actuator, Sky, Environment, Weather Data, Wind Speed;`,
      ['SET Power = Odd', 'SET Sky = 1'],
    );
    const { warnings, scenario } = whole(text);
    expect(warnings.join('\n')).toMatch(/"Power".*"Site Rain Status".*\n.*"Sky".*"Wind Speed"/);
    expect(scenario.components.ems).toBeUndefined();
  });

  it('gives the line of a fault', () => {
    const text = ems(LAMPS, ['SET Power = 1', 'SET Power = (2']);
    expect(() => whole(text)).toThrow(
      `in.idf:${lineWith(text, '(2')}: EnergyManagementSystem:Program "Main"`,
    );
  });
});
