import { describe, expect, it } from 'vitest';
import { WITH_SYSTEMS } from '../../../../../components/importers/energyplus/file/layout.ts';
import { readIdf } from '../../../../../components/importers/energyplus/file/idf.ts';
import { Remarks } from '../../../../../components/importers/energyplus/file/remarks.ts';
import {
  convertCurve,
  evaluate,
} from '../../../../../components/importers/energyplus/systems/curves.ts';
import { Nodes } from '../../../../../components/importers/energyplus/systems/nodes.ts';
import { simulate } from '../../../../../src/index.ts';
import { scratchFolder } from '../../../../scratch-folder.ts';
import { imported, lineWith, office, room } from '../samples.ts';
import { runWhole, whole } from './run.ts';

const read = (text) => readIdf(text, new Remarks('in.idf'), WITH_SYSTEMS);

describe('--hvac', () => {
  const text = room('Generator:FuelCell, Stack;\nSwimmingPool:Indoor, Lanes;');

  it('refuses all that we lack at once, with the way out', () => {
    expect(() => whole(text)).toThrow(
      new RegExp(
        `in.idf:${lineWith(text, 'Generator')}: Generator:FuelCell "Stack".*\\n` +
          `in.idf:${lineWith(text, 'Swimming')}: SwimmingPool:Indoor "Lanes".*\\n.*--hvac ideal`,
      ),
    );
  });

  it('says how to get the systems that ideal loads replace', () => {
    expect(imported(room('Fan:OnOff, Blower, nonsense;')).warnings.join()).toMatch('--hvac file');
  });

  it('is refused where it would have no effect', async () => {
    const path = scratchFolder({ 'in.idf': office() });
    await expect(simulate('scenarios/bestest/600.yaml', { hvac: 'file' })).rejects.toThrow(
      'Leave it out',
    );
    await expect(simulate(path('in.idf'), { hvac: 'own' as never })).rejects.toThrow(
      'ideal or file',
    );
  });

  it('reads a branch in the layout of its version', () => {
    for (const branch of [
      'Version, 8.1; Branch, B, 0, , T, N, In, Out, Active;',
      'Version, 9.6; Branch, B, , T, N, In, Out;',
    ]) {
      const { rows } = read(branch).one('Branch');
      expect(rows.map((row) => row.text('component_outlet_node_name'))).toEqual(['Out']);
    }
  });

  it('opens lists of nodes, and names both ends of a broken connection', () => {
    const model = read(
      'NodeList, Inlets, A, B;\nOutdoorAir:NodeList, Inlets;\nBranch, One, , T, N, A, B;\nBranch, Two, , T, N, C, D;',
    );
    const nodes = new Nodes(model);
    const [one, two] = model.all('Branch').map(({ rows }) => rows[0]);
    expect(['a', 'b', 'c'].map((node) => nodes.isOutdoors(node))).toEqual([true, true, false]);
    expect(() =>
      nodes.checkJoined([one, 'component_outlet_node_name'], [two, 'component_inlet_node_name']),
    ).toThrow(/in.idf:4: Branch "Two".*Branch "One" on line 3/);
  });

  it('runs a design day that has no optical depths, and warns', () => {
    const day =
      'SizingPeriod:DesignDay, Hot, 7, 21, SummerDesignDay, 33, 10, , , Wetbulb, 20, , , , , , 3, 0, , , , ASHRAETau;';
    const { scenario, warnings } = imported(room(day));
    expect(scenario.components.weather.designDays[0].sun).toMatchObject({
      tauBeam: 0,
      tauDiffuse: 0,
    });
    expect(warnings.join()).toMatch('optical depth');
  });
});

describe('curves', () => {
  const AXES = `Table:IndependentVariableList, L, X, Y; Table:IndependentVariable, X, Linear, Linear, 0, 9, 2, , , , , 1, 2;
    Table:IndependentVariable, Y, Linear, Constant, , , 10, , , , , 10, 20;`;

  it.each([
    ['Curve:Quadratic, C, 5, 2, 1, 0, 2;', 3, 0, 13],
    ['Curve:Cubic, C, 0, 0, 0, 1, 0, 9, , 20;', 3, 0, 20],
    ['Curve:Quartic, C, 1, 0, 0, 0, 2, 0, 9;', 2, 0, 33],
    ['Curve:Biquadratic, C, 1, 2, 3, 4, 5, 6, 0, 9, 0, 9;', 2, 3, 110],
    ['Curve:Bicubic, C, 0, 0, 0, 0, 0, 0, 1, 2, 3, 4, 0, 9, 0, 9;', 2, 3, 170],
    ['Curve:QuadraticLinear, C, 0, 0, 0, 1, 2, 3, 0, 9, 0, 9;', 2, 3, 51],
    ['Curve:Exponent, C, 1, 2, 0.5, 0, 9;', 4, 0, 5],
    ['Curve:ExponentialDecay, C, 1, 2, -1, 0, 2;', 1, 0, 1 + 2 / Math.E],
    [`Table:Lookup, C, L, DivisorOnly, 2, , , , , , , 1, 2, 3, 4; ${AXES}`, 3, 99, 3],
    [
      `Table:Lookup, C, L, AutomaticWithDivisor, 1, , , , , , , 1, 2, 3, 4; ${AXES}`,
      1.5,
      15,
      2.5 / 3,
    ],
  ])('%s', (text, x, y, value) => {
    const model = read(text);
    expect(evaluate(convertCurve(model.objects[0], model), x, y)).toBeCloseTo(value, 5);
  });
});

describe('what uses energy beside the systems', () => {
  it('meters lifts, the fans of ventilation, and ideal loads', async () => {
    const { metric, summary } = await runWhole(`${office()}
      Exterior:FuelEquipment, Lift, Electricity, Hours, 500;
      ZoneVentilation:DesignFlowRate, Air, Room, On, Flow/Zone, 0.05, , , , Balanced, 100, 0.5;`);
    expect(metric('energy.electricity.exteriorEquipment')).toBeCloseTo(5);
    expect(metric('energy.electricity.fans')).toBeCloseTo((24 * 2 * 0.05 * 100) / 0.5 / 1000);
    expect(summary.balances.heat.relativeDefect).toBeLessThan(1e-4);
  });

  it("carries people's carbon dioxide to its steady state", async () => {
    const text = `${office().replace('Room, Hours, People', 'Room, On, People').replace(', 0.4;', ', 3;')}
      Schedule:Constant, Outside, , 400; ZoneAirContaminantBalance, Yes, Outside;`;
    const { metric } = await runWhole(text, { weather: { temperature: 20 } });
    const rise = (1e6 * 4 * 120 * 3.82e-8) / ((3 * 144) / 3600);
    expect(metric('concentration.CO2.mean') - 400).toBeCloseTo(rise, -1);
  });
});

describe('the airflow network', () => {
  const network = (mode) =>
    `${office()}
    Schedule:Constant, Vent, , 15;
    AirflowNetwork:SimulationControl, Net, MultizoneWithoutDistribution, Input, ExternalNode;
    AirflowNetwork:MultiZone:Zone, Room, ${mode}, Vent;
    AirflowNetwork:MultiZone:Surface, South, Gap, Front, 0.5;
    AirflowNetwork:MultiZone:Surface, North, Gap, Back, 0.5;
    AirflowNetwork:MultiZone:Surface, Pane, Sash, Front, 0.1;
    AirflowNetwork:MultiZone:Surface:Crack, Gap, 0.02, 0.5;
    AirflowNetwork:MultiZone:Component:SimpleOpening, Sash, 1e-9, 0.5, 0.0001, 0.6;
    AirflowNetwork:MultiZone:ExternalNode, Front, 10, Windward;
    AirflowNetwork:MultiZone:ExternalNode, Back, 10, Leeward;
    AirflowNetwork:MultiZone:WindPressureCoefficientArray, Ways, 0, 180;
    AirflowNetwork:MultiZone:WindPressureCoefficientValues, Windward, Ways, 0.6, 0.6;
    AirflowNetwork:MultiZone:WindPressureCoefficientValues, Leeward, Ways, -0.4, -0.4;`.replace(
      'Suburbs',
      'Country',
    );

  it('drives air through two cracks in series, in place of the infiltration', async () => {
    const weather = { temperature: 20, humidityRatio: 0, windSpeed: 4 };
    const { rows } = await runWhole(network('NoVent'), {
      weather,
      record: ['airflow.flow[North]'],
    });
    expect(rows.at(-1)[0] / (0.01 * Math.sqrt((0.5 * 1.204 * 16) / 2))).toBeCloseTo(1, 1);
    expect(whole(network('NoVent')).scenario.building.zones.Room.infiltration).toBeUndefined();
  });

  it('opens a window only while the zone is above its set point and the outdoors', async () => {
    const record = ['venting.control'];
    const opening = async (temperature) =>
      (await runWhole(network('Temperature'), { weather: { temperature }, record })).rows[2][0];
    expect(await opening(0)).toBeCloseTo(1 - 20 / 100, 2);
    expect(await opening(35)).toBe(0);
  });
});
