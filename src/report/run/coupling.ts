/** How the run was made: its components, iterations and balances. */
import { SECONDS_PER_HOUR } from '../../component/calendar.ts';
import type { BalanceSummary } from '../../master/accounts/ledger.ts';
import type { Summary } from '../../master/accounts/summary.ts';
import { barChart } from '../charts.ts';
import { formatFigure, inWords } from '../format.ts';
import { html, type Content, type Html } from '../html.ts';
import { folded, section, table } from '../page.ts';
import { drawDiagram } from './diagram.ts';

function componentTable({ components }: Summary): Html {
  const longest = Math.max(...components.map(({ seconds }) => seconds)) || 1;
  return table(
    ['Role', 'Implementation', 'Host', 'Calls', { name: 'Time', unit: 's' }, ''],
    components.map(({ role, use, version, host, calls, seconds }) => [
      role,
      `${use} ${version}`,
      host,
      calls,
      Number(seconds.toPrecision(2)),
      html`<i class="share" style="width:${(160 * seconds) / longest}px"></i>`,
    ]),
  );
}

function passesChart(passes: readonly number[]): Content {
  const values = Array.from(passes, (count = 0) => count).slice(1);
  const categories = values.map((_, i) => String(i + 1));
  const series = [{ name: 'steps', values }];
  return (
    values.length > 1 &&
    barChart({
      title: 'Steps by their number of passes',
      unit: '',
      categories,
      series,
      stacked: true,
    })
  );
}

export function couplingSection(summary: Summary, passes: readonly number[]): Html {
  const { steps, iterationsMean, iterationsMax, unconvergedSteps, wallSeconds } = summary.run;
  const pace = `${formatFigure(steps)} steps took ${iterationsMean.toFixed(2)} passes on average and ${iterationsMax} at most`;
  const lead = `${pace}, in ${wallSeconds.toFixed(1)} s; ${unconvergedSteps || 'none'} did not converge. Point at a link to see its ports.`;
  return section(
    'Components and coupling',
    lead,
    drawDiagram(summary),
    componentTable(summary),
    passesChart(passes),
  );
}

/** A balance's totals are a rate times seconds. */
function amountsOf({ rateUnit }: BalanceSummary): { unit: string; scale: number } {
  if (rateUnit === 'W') return { unit: 'kWh', scale: 1 / (1000 * SECONDS_PER_HOUR) };
  return { unit: rateUnit.endsWith('/s') ? rateUnit.slice(0, -2) : `${rateUnit} s`, scale: 1 };
}

export function ledgerSection({ balances }: Summary): Content {
  const all = Object.entries(balances).map(([name, balance]) => ({
    name,
    ...balance,
    ...amountsOf(balance),
  }));
  if (all.length === 0) return false;
  return section(
    'Ledger',
    'Each component reports what it took in and stored. ' +
      'The defect is what those reports leave unexplained, summed over the steps without regard to sign.',
    table(
      ['Balance', 'Throughput', 'Defect', 'Net defect', 'Unit', 'Relative defect'],
      all.map((own) => [
        own.name,
        ...[own.throughput, own.absoluteDefect, own.netDefect].map((amount) => amount * own.scale),
        own.unit,
        own.relativeDefect,
      ]),
    ),
    all.map(({ name, terms, unit, scale }) =>
      folded(
        `Terms of ${name}`,
        table(
          ['Role', 'Term', 'Kind', { name: 'Total', unit }],
          terms.map((term) => [term.role, inWords(term.name), term.kind, term.total * scale]),
        ),
      ),
    ),
  );
}
