import { defineComponent, gather, output } from '../../src/component/index.ts';
import { mapNamed } from '../building/names.ts';
import { Timetable } from '../building/calendar/timetable.ts';
import { CALENDAR_KEYS } from '../building/description/keys.ts';
import { Accounts, economicsSchema } from './accounts.ts';
import { feedOf } from './metering.ts';
import { resolveTariff } from './tariff.ts';

export default defineComponent({
  name: 'economics/tariffs',
  summary: 'Monthly bills, sub-meters, source energy and emissions from every meter',
  parameters: economicsSchema,
  prepare: ({ parameters, building }) => ({
    tariffs: mapNamed(parameters.tariffs, ['parameters', 'tariffs'], resolveTariff),
    timetable: new Timetable(building),
  }),
  ports: ({ parameters }) => ({
    meters: gather('W', { from: 'meter' }),
    billedPower: output('W', { labels: [...parameters.tariffs.keys()], record: true }),
    subMeter: output('W', { labels: [...parameters.subMeters.keys()], record: true }),
  }),
  reads: () => CALENDAR_KEYS,
  create(context) {
    const { meters, billedPower, subMeter } = context.ports;
    const accounts = new Accounts(context, context.sources('meters').map(feedOf));
    const { billed } = accounts;
    const subMeters = [...accounts.subMeters.values()];
    let isRun = false;
    return {
      beginPhase(phase) {
        isRun = phase.kind === 'run';
        if (isRun) accounts.beginPhase(phase);
      },
      step() {
        for (let i = 0; i < billed.length; i++) billedPower[i] = billed[i].sum(meters);
        for (let i = 0; i < subMeters.length; i++) subMeter[i] = subMeters[i].sum(meters);
      },
      commit(step) {
        if (isRun) accounts.add(step, meters);
      },
      endPhase: () => (isRun ? accounts.results() : {}),
    };
  },
});
