import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as air from '../../../../components/physics/air/psychrometrics.ts';
import { between } from '../../../numbers.ts';

test.each([
  [-20, 103.26],
  [0.01, 611.657],
  [20, 2339.2],
  [50, 12_351],
  [100, 101_418],
])('saturation pressure at %s °C is that of the steam tables', (temperature, pressure) => {
  expect(air.saturationPressure(temperature) / pressure).toBeCloseTo(1, 3);
});

test('air at 40 °C with a wet bulb of 20 °C is where the ASHRAE chart has it', () => {
  const ratio = air.humidityRatioFromWetBulb(40, 20, air.SEA_LEVEL_PRESSURE);
  expect(1000 * ratio).toBeCloseTo(6.4, 1);
  expect(air.relativeHumidity(40, ratio, air.SEA_LEVEL_PRESSURE)).toBeCloseTo(0.14, 2);
  expect(air.enthalpy(40, ratio) / 1000).toBeCloseTo(56.7, 1);
  expect(1 / air.dryAirDensity(40, ratio, air.SEA_LEVEL_PRESSURE)).toBeCloseTo(0.896, 3);
});

test('the standard atmosphere', () => {
  expect(air.standardPressure(1500)).toBeCloseTo(84_556, 0);
  expect(air.dryAirDensity(15, 0, air.standardPressure(0))).toBeCloseTo(1.225, 3);
});

test('each inverse undoes its function, and dew point ≤ wet bulb ≤ dry bulb', () => {
  fc.assert(
    fc.property(between(-40, 60), between(0.01, 1), between(6e4, 1.1e5), (t, relative, p) => {
      const ratio = air.humidityRatioFromRelativeHumidity(t, relative, p);
      const [dew, wet] = [air.dewPoint(ratio, p), air.wetBulb(t, ratio, p)];
      expect(air.relativeHumidity(t, ratio, p)).toBeCloseTo(relative, 10);
      expect(air.temperatureFromEnthalpy(air.enthalpy(t, ratio), ratio)).toBeCloseTo(t, 9);
      expect(air.humidityRatioFromEnthalpy(t, air.enthalpy(t, ratio))).toBeCloseTo(ratio, 12);
      expect(air.saturationHumidityRatio(dew, p)).toBeCloseTo(ratio, 5);
      expect(air.humidityRatioFromWetBulb(t, wet, p)).toBeCloseTo(ratio, 5);
      expect(dew).toBeLessThan(wet + 1e-6);
      expect(wet).toBeLessThan(t + 1e-6);
    }),
    { seed: 1 },
  );
});

test('dry air has the lowest dew point, and NaN passes through', () => {
  expect(air.dewPoint(0, 1e5)).toBe(-100);
  expect(air.dewPoint(NaN, 1e5)).toBeNaN();
  expect(air.wetBulb(NaN, 0.01, 1e5)).toBeNaN();
});

test('saturation pressure follows the correlation of Hyland and Wexler between the entries of its table', () => {
  for (let temperature = -1; temperature < 52; temperature += 0.0137) {
    const k = temperature + 273.15;
    const powers = 1.3914993 - 0.048640239 * k + 4.1764768e-5 * k ** 2 - 1.4452093e-8 * k ** 3;
    const exact = Math.exp(-5800.2206 / k + powers + 6.5459673 * Math.log(k));
    expect(Math.abs(air.saturationPressureOverWater(temperature) / exact - 1)).toBeLessThan(1e-11);
  }
});
