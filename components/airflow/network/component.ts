import { defineComponent } from '../../../src/component/index.ts';
import { firstStepOf, type Span } from '../../building/schedule-means.ts';
import { ScheduleLibrary } from '../../building/schedules.ts';
import { checkLayout } from './checks.ts';
import { DrawnPaths, PARAMETERS, resolveNodes } from './drawn.ts';
import type { Layout } from './layout.ts';
import { Network } from './network.ts';
import { NetworkOutputs } from './outputs.ts';
import { networkPorts } from './ports.ts';
import { networkSchema } from './schema.ts';

export default defineComponent({
  name: 'airflow/network',
  summary: 'Flows through leaks, openings, ducts and fans, driven by wind, stack and systems',
  parameters: networkSchema,
  prepare({ parameters }): Layout {
    const schedules = new ScheduleLibrary(parameters.schedules, [...PARAMETERS, 'schedules']);
    const nodes = resolveNodes(parameters.nodes, [], schedules);
    const paths = new DrawnPaths(parameters, nodes, schedules).resolve();
    const layout = { nodes, ...paths, calendar: parameters.calendar };
    checkLayout(layout, () => false);
    return layout;
  },
  ports: ({ prepared }) => networkPorts(prepared, []),
  create(context) {
    const { prepared: layout, parameters, ports } = context;
    const wiring = { inputs: ports, ducts: context.sources('ductFlows') };
    const network = new Network(layout, parameters, wiring, context);
    const outputs = new NetworkOutputs(layout, network, ports);
    const solve = (step: Span, isStart: boolean): void => {
      network.solve(step, isStart);
      outputs.write();
    };
    return {
      step: (step) => solve(step, false),
      beginPhase(phase) {
        network.means.beginPhase(phase);
        solve(firstStepOf(phase), true);
      },
      nextEvent: (time) => network.means.nextEvent(time),
    };
  },
});
