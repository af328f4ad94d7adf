import type { Memory } from '../../../../src/component/index.ts';
import type { PartPlace } from '../../parts/place.ts';
import type { HandlerInput } from '../schema/handler.ts';
import type { Call } from './air-part.ts';
import { Humidistat } from './humidistat.ts';
import type { PartList } from './part-list.ts';
import type { Room } from './room.ts';
import { SupplyHumidity } from './supply-humidity.ts';

export interface HumidityControl {
  /** Tells the parts what to do in this step. `designFlow` is the air handler's, kg/s. */
  beginStep(call: Call, seconds: number, designFlow: number): void;
  /** `steam` is what was really given, kg/s. */
  commit(steam: number, sinceOffer: number): void;
}

interface Surroundings {
  readonly parts: PartList;
  readonly rooms: readonly Room[];
  readonly place: PartPlace;
  readonly memory: Memory;
}

export function humidityControlOf(
  { humidistat, parts: listed }: HandlerInput,
  { parts, rooms, place, memory }: Surroundings,
): HumidityControl | undefined {
  const { minimum, maximum } = humidistat ?? {};
  const limits = [{ minimum, maximum }, ...(humidistat?.zones.values() ?? [])];
  const [humidifies, dries] = (['minimum', 'maximum'] as const).map((key) =>
    limits.some((it) => it[key] !== undefined),
  );
  const refusal = (message: string, key: string): Error =>
    place.refusal(message, 'humidistat', key);
  if (parts.humidifier && !humidifies) {
    const fault = 'would never run. Give the loop a humidistat with a minimum.';
    throw listed
      ? place.refusal(`its humidifier ${fault}`, 'parts')
      : place.refusal(fault, 'humidifier');
  }
  if (!parts.humidifier && humidifies)
    throw refusal('needs a humidifier. Add { use: humidifier/steam }.', 'minimum');
  if (parts.coolingParts.length === 0 && dries)
    throw refusal(
      'needs a cooling coil that all of the air passes. Add one, or remove this.',
      'maximum',
    );
  if (minimum !== undefined && maximum !== undefined && minimum >= maximum)
    throw refusal('must be below the maximum.', 'minimum');
  if (!humidistat) return undefined;
  if (humidistat.zones.size === 0) return new Humidistat(humidistat, rooms, place.services, memory);
  if ((minimum ?? maximum) !== undefined)
    throw refusal('take the place of minimum and maximum. Give the one or the other.', 'zones');
  return new SupplyHumidity(humidistat, rooms, place.at('humidistat'), memory);
}
