import type { PartOf } from '../../building/ports/own-parts.ts';
import { clamp } from '../../physics/numerics/interpolation.ts';
import { BOX_FACE } from '../parts/own-faces.ts';
import type { PartPlace } from '../parts/place.ts';
import type { Turn, ZoneControl } from '../parts/zone-control.ts';
import type { BoxInlets } from './box-position.ts';
import type { TerminalBoxInput } from './box-schema.ts';
import { TerminalBox } from './box.ts';

/**
 * A box that the user's own component controls. The stand-in gives it its sizes and its reheat coil.
 * It offers the thermostat nothing, since the component does the thermostat's work.
 */
export class OwnBox extends TerminalBox {
  private readonly part: PartOf<typeof BOX_FACE>;
  private control: ZoneControl | undefined;

  constructor(part: PartOf<typeof BOX_FACE>, ...box: ConstructorParameters<typeof TerminalBox>) {
    super(...box);
    this.part = part;
  }

  override resume(): void {
    const most = this.cooling.primary;
    this.now.set(clamp(this.part.answer('massFlow'), 0, most), 0, 0, 0);
    this.opening = most > 0 ? this.now.primary / most : 0;
  }

  override offer(_: BoxInlets, { control }: Turn): void {
    this.control = control;
  }

  override move(_: number, temperature: number): void {
    const { part, control } = this;
    this.resume();
    this.reheatWanted = this.now.primary > 0 ? part.answer('reheat') : 0;
    part.told.zoneTemperature = temperature;
    part.told.heatingSetPoint = finite(control?.heatingSetPoint, -100);
    part.told.coolingSetPoint = finite(control?.coolingSetPoint, 200);
    part.told.minimumFlow = this.idle.primary;
    part.told.maximumFlow = this.cooling.primary;
  }

  override deliver(inlets: BoxInlets): void {
    this.part.told.inletTemperature = inlets.primary.temperature;
    super.deliver(inlets);
  }
}

function finite(setPoint: number | undefined, whileOff: number): number {
  return Number.isFinite(setPoint) ? setPoint! : whileOff;
}

/** Only a box with one inlet and no fan can stand in for the user's own. */
export function boxOf(
  given: TerminalBoxInput,
  place: PartPlace,
  flow: number | undefined,
  kept: number,
): TerminalBox {
  const part =
    given.use === 'box/vav' || given.use === 'box/constant' ? place.own(BOX_FACE) : undefined;
  return part
    ? new OwnBox(part, given, place, flow, kept)
    : new TerminalBox(given, place, flow, kept);
}
