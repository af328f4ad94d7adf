/** The design days on which a system that is swapped in for the ideal loads will be sized. */
import { formatMonthDay } from '../../../src/component/index.ts';
import {
  humidityRatioFromEnthalpy,
  humidityRatioFromWetBulb,
  saturationHumidityRatio,
  SEA_LEVEL_PRESSURE,
} from '../../physics/air/psychrometrics.ts';
import { dateIn } from './dates.ts';
import type { InputObject } from './file/input-object.ts';
import type { IdfModel } from './file/model.ts';
import { dataFrom, rounded, unless, type Data } from './scenario-data.ts';
import { DAY, readDay } from './schedules/days.ts';

const RANGE_TYPE = 'dry_bulb_temperature_range_modifier_type';
const SOLAR_MODEL = 'solar_model_indicator';

function isSupported(day: InputObject): boolean {
  return (
    day.is(RANGE_TYPE, '', 'DefaultMultipliers', 'MultiplierSchedule') &&
    day.is(SOLAR_MODEL, '', 'ASHRAEClearSky', 'ASHRAETau', 'ASHRAETau2017') &&
    !day.is('humidity_condition_type', 'RelativeHumiditySchedule')
  );
}

/** EnergyPlus runs with air that is drier than dry or wetter than saturated, so files have both. */
function humidityOf(day: InputObject, temperature: number): Data {
  const isOfType = (type: string): boolean => day.is('humidity_condition_type', type);
  const pressure = day.optionalNumber('barometric_pressure') ?? SEA_LEVEL_PRESSURE;
  const possible = (ratio: number): Data => {
    const saturated = saturationHumidityRatio(temperature, pressure);
    if (ratio < 0 || ratio > saturated) day.warn('no air has its humidity. The nearest is taken.');
    return ratio > saturated
      ? { wetBulb: temperature }
      : { humidityRatio: rounded(Math.max(ratio, 0)) };
  };
  if (isOfType('HumidityRatio')) return possible(day.number('humidity_ratio_at_maximum_dry_bulb'));
  if (isOfType('Enthalpy')) {
    return possible(
      humidityRatioFromEnthalpy(temperature, day.number('enthalpy_at_maximum_dry_bulb')),
    );
  }
  const value = Math.min(temperature, day.number('wetbulb_or_dewpoint_at_maximum_dry_bulb'));
  if (isOfType('DewPoint')) return { dewPoint: value };
  const ratio = humidityRatioFromWetBulb(temperature, value, pressure);
  return ratio < 0 ? possible(ratio) : { wetBulb: value };
}

function sunOf(day: InputObject): Data | undefined {
  if (day.is(SOLAR_MODEL, '', 'ASHRAEClearSky')) {
    const clearness = day.number('sky_clearness', 0);
    return clearness > 0 ? { clearness } : undefined;
  }
  const depth = (end: string): number => day.number(`ashrae_clear_sky_optical_depth_for_${end}`, 0);
  const [tauBeam, tauDiffuse] = [depth('beam_irradiance_taub'), depth('diffuse_irradiance_taud')];
  if (tauBeam === 0 || tauDiffuse === 0) {
    day.warn(
      'an optical depth is blank or 0, so its sun is as strong as above the atmosphere, as in ' +
        'EnergyPlus. That oversizes the cooling. Give both depths.',
    );
  }
  return { tauBeam, tauDiffuse, edition: day.is(SOLAR_MODEL, 'ASHRAETau') ? 2009 : undefined };
}

function rangeProfileOf(day: InputObject, model: IdfModel): number[] | undefined {
  if (!day.is(RANGE_TYPE, 'MultiplierSchedule')) return undefined;
  const shares = readDay(
    model.follow(day, 'dry_bulb_temperature_range_modifier_day_schedule_name', DAY),
  );
  return Array.from(
    { length: 24 },
    (_, hour) => shares.find(({ end }) => end >= 60 * (hour + 1))!.last,
  );
}

export function convertDesignDays(model: IdfModel): Data[] {
  const days = model.allNamed({ noun: 'design day', types: ['SizingPeriod:DesignDay'] });
  for (const { label } of days.filter((day) => !isSupported(day))) {
    model.remarks.notes.push(
      `${label} is left out: its weather is scheduled, or its sky is not ASHRAE's.`,
    );
  }
  return days.filter(isSupported).map((day) => {
    const temperature = day.number('maximum_dry_bulb_temperature');
    return dataFrom(day, {
      name: day.name,
      date: formatMonthDay(dateIn(day, 'month', 'day_of_month')),
      dayType: ['winterDesignDay', 'summerDesignDay'].find((type) => day.is('day_type', type)),
      temperature,
      dailyRange: unless(0, day.number('daily_dry_bulb_temperature_range', 0)),
      rangeProfile: rangeProfileOf(day, model),
      ...humidityOf(day, temperature),
      pressure: day.optionalNumber('barometric_pressure'),
      windSpeed: day.number('wind_speed', 0),
      windDirection: day.number('wind_direction', 0),
      sun: sunOf(day),
    });
  });
}
