import { input, output, type PortSpec } from '../../../src/component/index.ts';
import { inputsIf } from '../../building/ports/optional-inputs.ts';
import { WEATHER_UNITS } from '../../building/ports/ports.ts';
import { SENSED_UNITS, type ControlParameters, type Sensed } from './schema.ts';

type Always = 'outdoorTemperature' | 'dayType' | 'daylightSaving' | 'control' | 'temperature';

export type ControlPorts = Record<Always, PortSpec<Float64Array>> &
  Record<Sensed | 'outdoorHumidityRatio', PortSpec<Float64Array | undefined>>;

/** The labels of the input that sensors of one kind read. */
export function sensedLabels({ signals }: ControlParameters, sensed: Sensed): string[] {
  const labels = [...signals.values()].flatMap((it) =>
    it.type === 'sensor' && it.of === sensed ? it.at : [],
  );
  return [...new Set(labels)];
}

export function controlPorts(parameters: ControlParameters): ControlPorts {
  const sensors = Object.entries(SENSED_UNITS).map(([name, unit]) => {
    const labels = sensedLabels(parameters, name as Sensed);
    return inputsIf(labels.length > 0, { [name]: input(unit, { labels, lag: true }) });
  });
  return {
    ...Object.assign({}, ...sensors),
    outdoorTemperature: input(WEATHER_UNITS.outdoorTemperature, { default: 20 }),
    ...inputsIf(
      [...parameters.signals.values()].some(({ type }) => type === 'outdoorWater'),
      { outdoorHumidityRatio: input(WEATHER_UNITS.outdoorHumidityRatio) },
    ),
    dayType: input('1', { default: 0 }),
    daylightSaving: input('1', { default: 0 }),
    control: output('1', { labels: [...parameters.signals.keys()] }),
    temperature: output('degC', { labels: [...parameters.temperatures.keys()], start: 20 }),
  };
}
