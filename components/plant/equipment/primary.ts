import { InputError, z } from '../../../src/component/index.ts';
import { WATER_SPECIFIC_HEAT } from '../../physics/air/psychrometrics.ts';
import { defineEquipment } from '../equipment.ts';

/** The primary water that carries a load, kg/s, as it changes to the secondary's return temperature. */
function primaryFlow(load: number, primarySupply: number, secondaryReturn: number): number {
  return load / (WATER_SPECIFIC_HEAT * Math.abs(primarySupply - secondaryReturn));
}

/**
 * Makes its loop a secondary, which blends water from a primary with its own return. It gets no
 * further than the primary's set point, nor than the primary's equipment can follow in this step.
 */
export const primaryConnection = defineEquipment({
  name: 'loop/primary',
  summary: 'Makes its own loop a secondary, which blends in the water of another.',
  parameters: { loop: z.string().describe('The primary loop that feeds it.') },
  create(given, place) {
    const { loop, duty } = place;
    const primary = place.link(given.loop, 'loop');
    if (primary.settings.duty !== duty) {
      const fault = `a ${primary.settings.type} loop cannot feed a ${loop.settings.type} one.`;
      throw new InputError(fault, { path: place.pathOf('loop') });
    }
    let rating = 0;
    return {
      size(designLoad) {
        const { designTemperature, temperatureDifference } = loop.settings;
        const back = designTemperature - duty * temperatureDifference;
        rating = given.capacity ?? designLoad;
        const blended = primaryFlow(rating, primary.settings.designTemperature, back);
        primary.design.add(-duty * rating, Math.min(blended, loop.design.flowFor(rating)));
        return rating;
      },
      capacity(leaving) {
        const margin = duty * (primary.control.setPoint - leaving);
        const unblended = loop.need(duty, leaving) + loop.massFlow * WATER_SPECIFIC_HEAT * margin;
        const byBlending = margin < 0 ? unblended : Infinity;
        return Math.min(given.capacity ?? Infinity, byBlending, primary.spare(duty, leaving));
      },
      run(load, leaving) {
        if (load <= 0) return;
        const blended = primaryFlow(
          load,
          primary.control.setPoint,
          loop.returnTemperature(leaving),
        );
        primary.add(-duty * load, Math.min(blended, loop.massFlow));
      },
    };
  },
});
