/** Sizes a central loop from the rooms inwards: its boxes, then its fans, then its coils. */
import type { AirHandler } from '../air-handler.ts';
import type { Decks } from '../decks.ts';
import { mixedDuty, supplyDensity } from './design-air.ts';
import type { CentralInput } from '../schema.ts';
import type { SupplySetPoint } from '../supply-set-point.ts';
import type { Design } from '../system.ts';
import type { Terminal } from '../terminal.ts';
import { requirementOf } from '../ventilation.ts';

export interface CentralParts {
  readonly given: CentralInput;
  readonly terminals: readonly Terminal[];
  readonly handler: AirHandler;
  readonly decks: Decks | undefined;
  readonly setPoint: SupplySetPoint;
}

function sizeBoxes(
  { given, terminals, decks, setPoint }: CentralParts,
  density: number,
  design: Design,
): void {
  const coldestTemperature = setPoint.schedule.lowest();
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

export function sizeCentralLoop(parts: CentralParts, design: Design): void {
  const { terminals, handler, decks, setPoint } = parts;
  const [coldest, warmest] = [setPoint.schedule.lowest(), setPoint.highest];
  const density = supplyDensity(coldest, design);
  const sum = (figure: (terminal: Terminal) => number): number =>
    terminals.reduce((total, terminal) => total + figure(terminal), 0);
  const meanOf = (key: 'coolingSetPoint' | 'heatingSetPoint'): number =>
    sum(({ control }) => design.room(control)[key]) / terminals.length;

  sizeBoxes(parts, density, design);
  const volumeFlow = sum(({ box }) => box.maximum.value);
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
  handler.coils.size(
    cooling,
    mixedDuty(
      { fresh: winter, massFlow: least, returnTemperature: warmest, leavingTemperature: warmest },
      design.winter,
      design,
    ),
  );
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
