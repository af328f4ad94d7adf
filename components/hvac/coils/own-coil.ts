import type { PartOf } from '../../building/ports/own-parts.ts';
import { clamp } from '../../physics/numerics/interpolation.ts';
import { Air } from '../air/air.ts';
import type { COIL_FACE } from '../parts/own-faces.ts';
import type { Tally } from '../parts/readings.ts';
import type { Services } from '../parts/services.ts';

/** A call for full output has an infinite target, which no port can carry, °C. */
const SET_POINTS = [-100, 200] as const;

/** Makes a built-in coil give the air, and take the fuel, that the user's own coil does. */
export class OwnCoil {
  private readonly part: PartOf<typeof COIL_FACE>;
  private readonly services: Services;
  /** Of the last run: what entered, and what the stand-in made of it. */
  private readonly inlet = new Air();
  private readonly outlet = new Air();
  /** For the power of a coil whose stand-in takes no fuel. */
  private readonly spare: Tally;
  private setPoint = NaN;

  constructor(part: PartOf<typeof COIL_FACE>, services: Services, use: string) {
    this.part = part;
    this.services = services;
    this.spare = services.meter('electricity', use);
  }

  /** Notes a run that leaves the air as it is, unless `correct` follows. */
  enter(air: Air): void {
    this.inlet.draw(air, air.massFlow);
    this.outlet.draw(air, air.massFlow);
    this.setPoint = air.temperature;
  }

  /** Takes the air that the stand-in has treated. A coil adds no water, and works in one direction. */
  correct(air: Air, target: number, direction: number): void {
    const { part, inlet } = this;
    this.outlet.draw(air, air.massFlow);
    this.setPoint = clamp(target, ...SET_POINTS);
    const change = air.temperature + part.offset('outletTemperature') - inlet.temperature;
    const humidityRatio = air.humidityRatio + part.offset('outletHumidityRatio');
    air.temperature = inlet.temperature + direction * Math.max(direction * change, 0);
    air.humidityRatio = clamp(humidityRatio, 0, inlet.humidityRatio);
  }

  /** Books the last run by the stand-in's `charge`, with the part's `power` for the fuel that it takes. */
  account(duty: number, charge: () => void): void {
    const { part, inlet, outlet } = this;
    const { meters } = this.services;
    const before = meters.map(({ power }) => power.value);
    charge();
    if (!(duty > 0)) return;
    Object.assign(part.told, {
      massFlow: inlet.massFlow,
      inletTemperature: inlet.temperature,
      inletHumidityRatio: inlet.humidityRatio,
      setPoint: this.setPoint,
      runFraction: duty,
    });
    part.forecast.outletTemperature = outlet.temperature;
    part.forecast.outletHumidityRatio = outlet.humidityRatio;
    if (!part.gives('power')) return;
    const rises = meters.map(({ power }, i) => power.value - before[i]);
    const most = Math.max(...rises, 0);
    const meter = most > 0 ? meters[rises.indexOf(most)].power : this.spare;
    part.forecast.power = most / duty;
    meter.value += Math.max(duty * part.offset('power'), -most);
  }
}
