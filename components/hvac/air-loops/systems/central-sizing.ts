/** Sizes a central loop from the rooms inwards: its boxes, then its fans, then its coils. */
import type { AirHandler } from '../handler/air-handler.ts';
import type { Decks } from './decks.ts';
import { mixedDuty, supplyDensity } from '../sizing/design-air.ts';
import type { Services } from '../../parts/services.ts';
import type { Size } from '../../parts/size.ts';
import { LoopDesign } from '../sizing/loop-duties.ts';
import type { CentralInput } from '../schema/loops.ts';
import type { SupplySetPoint } from '../handler/supply-set-point.ts';
import type { Design } from '../sizing/design.ts';
import type { Terminal } from './terminal.ts';
import { requirementOf } from '../handler/ventilation.ts';

export interface CentralParts {
  readonly given: CentralInput;
  readonly terminals: readonly Terminal[];
  readonly handler: AirHandler;
  readonly decks: Decks | undefined;
  readonly setPoint: SupplySetPoint;
  readonly services: Services;
  /** Of a loop that lists its parts, m³/s. */
  readonly flow: Size | undefined;
}

function sizeBoxes(
  { given, terminals, decks, setPoint }: CentralParts,
  density: number,
  design: Design,
): void {
  const coldestTemperature = setPoint.lowest;
  for (const { room, control, box } of terminals) {
    box.size(design.room(control), {
      supplyTemperature: given.sizingTemperature ?? coldestTemperature,
      coldestTemperature,
      hotTemperature: decks?.hotTemperature.highest() ?? NaN,
      leastFlow: Math.max(requirementOf(given.outdoorAir, room.zone.described), room.unreturned),
      density,
      outdoorTemperature: design.winter.temperature,
      pressure: design.pressure,
    });
  }
}

function sizeByIdealAir(parts: CentralParts, design: Design): void {
  const { given, terminals, handler, decks, flow } = parts;
  const { pressure, idealAir } = design;
  const density = parts.services.standardDensity;
  const zones = terminals.map(({ control }) => idealAir!.zone(control));
  const loop = new LoopDesign(given.sizing, zones, density);
  const primaryTemperature = given.sizing?.heating?.temperature ?? parts.setPoint.lowest;
  terminals.forEach(({ box }, i) =>
    box.sizeByIdealAir(zones[i], {
      massFlow: box.hasEqualShare ? loop.massFlow / terminals.length : loop.zoneFlow(zones[i]),
      primaryTemperature,
      idleReheat: idealAir!.idleReheat,
      density,
      pressure,
    }),
  );
  loop.allowForBoxes(terminals.map(({ box }) => density * box.minimum));
  const volumeFlow = flow?.fit(loop.massFlow / density) ?? loop.massFlow / density;
  handler.sizeByIdealAir(volumeFlow, loop, design);
  const duties = loop.mixedDuties(density * volumeFlow, pressure, {
    cooling: false,
    heating: false,
  });
  decks?.coolingCoil?.size(duties.cooling);
  decks?.heatingCoil?.size(duties.heating);
}

export function sizeCentralLoop(parts: CentralParts, design: Design): void {
  if (design.idealAir) return sizeByIdealAir(parts, design);
  const { terminals, handler, decks, setPoint } = parts;
  const [coldest, warmest] = [setPoint.lowest, setPoint.highest];
  const density = supplyDensity(coldest, design, parts.services);
  const sum = (figure: (terminal: Terminal) => number): number =>
    terminals.reduce((total, terminal) => total + figure(terminal), 0);
  const meanOf = (key: 'coolingSetPoint' | 'heatingSetPoint'): number =>
    sum(({ control }) => design.room(control)[key]) / terminals.length;

  sizeBoxes(parts, density, design);
  const ofBoxes = sum(({ box }) => box.maximum.value);
  const volumeFlow = parts.flow?.fit(ofBoxes) ?? ofBoxes;
  const { summer, winter, fanRise } = handler.size(volumeFlow, density, design);
  const most = density * volumeFlow;
  const least = Math.max(density * sum(({ box }) => box.minimum), winter.massFlow);
  const cooling = mixedDuty(
    {
      fresh: summer,
      massFlow: most,
      returnTemperature: meanOf('coolingSetPoint'),
      leavingTemperature: coldest - fanRise,
    },
    design.summer,
    design,
  );
  // After a setback the return air is little warmer than the supply, and helps the coil no more.
  handler.parts.size({
    cooling,
    heating: mixedDuty(
      { fresh: winter, massFlow: least, returnTemperature: warmest, leavingTemperature: warmest },
      design.winter,
      design,
    ),
  });
  if (!decks) return;
  decks.coolingCoil?.size(cooling);
  decks.heatingCoil?.size(
    mixedDuty(
      {
        fresh: winter,
        massFlow: most,
        returnTemperature: meanOf('heatingSetPoint'),
        leavingTemperature: decks.hotTemperature.highest(),
      },
      design.winter,
      design,
    ),
  );
}
