/** The rules by which windows and doors open, as a `control/program` that drives the network. */
import type { InputObject } from '../file/input-object.ts';
import { dataFrom, type Data } from '../scenario-data.ts';
import type { Systems } from '../systems/systems.ts';

const MODE = 'ventilation_control_mode';
const SET_POINT = 'ventilation_control_zone_temperature_setpoint_schedule_name';
const AVAILABLE = 'venting_availability_schedule_name';

type Side = 'in' | 'out';

function airOf(zone: string | undefined): Record<'t' | 'w', Data> {
  if (zone !== undefined) {
    return {
      t: { from: 'temperature', label: zone, unit: 'degC' },
      w: { from: 'humidityRatio', label: zone, unit: 'kg/kg' },
    };
  }
  return {
    t: { from: 'outdoorTemperature', unit: 'degC', delayed: false },
    w: { from: 'outdoorHumidityRatio', unit: 'kg/kg', delayed: false },
  };
}

export class Venting {
  private readonly sensors: Record<string, Data[]> = {};
  private readonly actuators: Record<string, Data[]> = {};
  private readonly programs = new Map<string, Data>();
  private readonly systems: Systems;

  constructor(systems: Systems) {
    this.systems = systems;
  }

  /** The keys that make a path follow a rule. Undefined if it never opens. */
  keysFor(rule: InputObject, path: string, zone: string, adjacent?: string): Data | undefined {
    if (rule.is(MODE, '', 'NoVent', 'ZoneLevel')) return undefined;
    const schedule = this.systems.schedules.switch(rule, AVAILABLE);
    if (rule.is(MODE, 'Constant')) return { schedule };
    if (!rule.is(MODE, 'Temperature', 'Enthalpy', 'AdjacentTemperature', 'AdjacentEnthalpy')) {
      this.systems.refuse(rule, 'its venting must follow a schedule, temperature or enthalpy.');
      return undefined;
    }
    this.addProgram(rule, path, {
      in: zone,
      out: /^Adjacent/i.test(rule.text(MODE)) ? adjacent : undefined,
    });
    return { schedule, control: path };
  }

  get component(): Data | undefined {
    const { sensors, actuators, programs } = this;
    if (programs.size === 0) return undefined;
    return { use: 'control/program', sensors, actuators, programs: Object.fromEntries(programs) };
  }

  /** It opens while the zone is above its set point and the other side, and less as they differ more. */
  private addProgram(
    rule: InputObject,
    path: string,
    zones: Record<Side, string | undefined>,
  ): void {
    const id = this.programs.size + 1;
    const byEnthalpy = /Enthalpy$/i.test(rule.text(MODE));
    const [kind, widest] = byEnthalpy ? ['enthalpy', 300_000] : ['temperature', 100];
    const [lower, upper] = [rule.number(`${kind}_lower`, 0), rule.number(`${kind}_upper`, widest)];
    const least = rule.number('minimum_venting_open_factor', 0);
    if (!(upper > lower)) rule.refuse(`${kind}_upper`, 'above the lower limit');
    const measureOf = (side: Side): string => {
      const [t, w] = [`${side}Temperature${id}`, `${side}Humidity${id}`];
      this.sensors[t] = [airOf(zones[side]).t];
      if (!byEnthalpy) return t;
      this.sensors[w] = [airOf(zones[side]).w];
      return `(1006*${t} + ${w}*(2501000 + 1805*${t}))`;
    };
    this.sensors[`setPoint${id}`] = [
      { schedule: rule.has(SET_POINT) ? this.systems.schedules.use(rule, SET_POINT) : 0 },
    ];
    this.actuators[`open${id}`] = [{ to: 'control', labels: [path], otherwise: 0 }];
    const lines = [
      `SET excess = ${measureOf('in')} - ${measureOf('out')}`,
      `IF (excess > 0) && (inTemperature${id} > setPoint${id})`,
      `SET share = @Min 1 (@Max 0 ((${upper} - excess)/${upper - lower}))`,
      `SET open${id} = ${least} + (1 - ${least})*share`,
      'ELSE',
      `SET open${id} = 0`,
      'ENDIF',
    ];
    this.programs.set(path, dataFrom(rule, { lines }));
  }
}
