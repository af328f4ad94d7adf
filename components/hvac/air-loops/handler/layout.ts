/** A loop's parts in the order of the air, whether it lists them or names their usual places. */
import type { PartPlace } from '../../parts/place.ts';
import type { HandlerInput } from '../schema/handler.ts';
import { PART_KINDS, type PartInput } from '../schema/parts.ts';
import type { Entry } from './part-list.ts';

export interface HandlerLayout {
  /** Fans in the return air. */
  readonly returning: readonly Entry[];
  /** The mixer's own entry, and what the outdoor air passes before it. */
  readonly mixer: Pick<Entry, 'given' | 'entryPlace'>;
  readonly outdoor: readonly Entry[];
  readonly mixed: readonly Entry[];
}

type OutdoorKeys = Pick<HandlerInput, 'recovery'> & {
  readonly outdoorAir: Pick<HandlerInput['outdoorAir'], 'preheat' | 'precool'>;
};

function inSlot(
  kind: keyof PartInput,
  part: unknown,
  place: PartPlace,
  setPoint?: number,
): Entry[] {
  return part ? [{ given: { [kind]: part, setPoint }, entryPlace: place, place }] : [];
}

export function usualOutdoorParts(
  { recovery, outdoorAir }: OutdoorKeys,
  place: PartPlace,
): Entry[] {
  const { preheat, precool } = outdoorAir;
  const coilPlace = (key: string): PartPlace =>
    place.at('outdoorAir').at(key).at('coil').renamed(`${place.name}/outdoorAir/${key}`);
  return [
    ...inSlot('recovery', recovery, place.at('recovery')),
    ...inSlot('heatingCoil', preheat?.coil, coilPlace('preheat'), preheat?.temperature),
    ...inSlot('coolingCoil', precool?.coil, coilPlace('precool'), precool?.temperature),
  ];
}

/** A draw-through air handler. */
function usualLayout(given: HandlerInput, place: PartPlace): HandlerLayout {
  const { preheat } = given;
  const preheatPlace = place.at('preheat').at('coil').renamed(`${place.name}/preheat`);
  const named = (['cooler', 'coolingCoil', 'heatingCoil', 'backupCoil'] as const).flatMap((key) =>
    inSlot(key, given[key], place.at(key)),
  );
  const humidifier = inSlot('humidifier', given.humidifier, place.at('humidifier'));
  return {
    returning: inSlot('fan', given.returnFan, place.at('returnFan')),
    mixer: { given: {}, entryPlace: place },
    outdoor: usualOutdoorParts(given, place),
    mixed: [
      ...inSlot('heatingCoil', preheat?.coil, preheatPlace, preheat?.temperature),
      ...named,
      ...humidifier.map((entry) => ({ ...entry, isListedLast: true })),
      ...inSlot('fan', given.supplyFan, place.at('supplyFan')),
    ],
  };
}

function listedLayout(parts: readonly PartInput[], loop: PartPlace): HandlerLayout {
  const labels = new Set<string>();
  const entriesOf = (list: readonly PartInput[], listPlace: PartPlace): Entry[] =>
    list.map((given, i) => {
      const kind = PART_KINDS.find((it) => given[it])!;
      const entryPlace = listPlace.at('parts').at(i);
      let label = given.name ?? kind;
      if (given.name && labels.has(label))
        throw entryPlace.refusal('names another part too. Change it.', 'name');
      for (let count = 2; labels.has(label); count++) label = `${kind}${count}`;
      labels.add(label);
      checkIdleKeys(given, kind, entryPlace);
      return { given, entryPlace, place: entryPlace.at(kind).renamed(`${loop.name}/${label}`) };
    });
  const entries = entriesOf(parts, loop);
  const [mixer, second] = entries.filter(({ given }) => given.mixer) as (Entry | undefined)[];
  if (second) throw second.entryPlace.refusal('is a second mixer. A loop can have only one.');
  const at = mixer ? entries.indexOf(mixer) : -1;
  const [returning, mixed] = [entries.slice(0, Math.max(at, 0)), entries.slice(at + 1)];
  const early = returning.find(({ given }) => !given.fan);
  if (early)
    throw early.entryPlace.refusal(
      'is in the return air, where only a fan can be. Move it after the mixer.',
    );
  if (!mixed.some(({ given }) => given.fan))
    throw loop.refusal('needs a fan after any mixer. Add { fan: { use: fan/curve } }.', 'parts');
  return {
    returning,
    mixer: mixer ?? { given: {}, entryPlace: loop },
    outdoor: mixer ? entriesOf(mixer.given.mixer!.parts, mixer.place) : [],
    mixed,
  };
}

function checkIdleKeys(
  given: PartInput,
  kind: (typeof PART_KINDS)[number],
  place: PartPlace,
): void {
  const idle = [
    ...(kind === 'fan' || kind === 'humidifier'
      ? (['setPoint', 'outdoorReset', 'heldAt'] as const)
      : []),
    ...(kind === 'heatingCoil' || kind === 'backupCoil'
      ? []
      : (['maximumTemperature', 'maximumOutdoorTemperature'] as const)),
  ].find((key) => given[key] !== undefined);
  if (idle) throw place.refusal(`has no effect on a ${kind}. Remove it.`, idle);
}

export function layoutOfHandler(given: HandlerInput, place: PartPlace): HandlerLayout {
  return given.parts ? listedLayout(given.parts, place) : usualLayout(given, place);
}
