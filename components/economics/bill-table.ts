import type { Table } from '../../src/component/index.ts';
import type { Bill } from './billing.ts';
import type { Tariff } from './tariff.ts';

type Column = readonly [name: string, unit: string, read: (bill: Bill) => number];

export function billTable({ name, unit }: Tariff, bills: readonly Bill[], currency: string): Table {
  const demandUnit = /^[kMG]?Wh$/.test(unit) ? unit.slice(0, -1) : `${unit}/h`;
  const columns: Column[] = [
    ['Bought', unit, ({ reading }) => reading.bought[0]],
    ['Exported', unit, ({ reading }) => reading.exported[0]],
    ['Peak demand', demandUnit, ({ reading }) => reading.peak[0]],
    ['Billed demand', demandUnit, ({ billedDemand }) => billedDemand],
    ['Energy charge', currency, ({ charges }) => charges.energy],
    ['Demand charge', currency, ({ charges }) => charges.demand],
    ['Customer charge', currency, ({ charges }) => charges.customer],
    ['Minimum or cap', currency, ({ charges }) => charges.adjustment],
    ['Taxes', currency, ({ charges }) => charges.taxes],
    ['Export credit', currency, ({ charges }) => charges.exportCredit],
    ['Total', currency, ({ total }) => total],
  ];
  return {
    title: `Monthly bills: ${name}`,
    chart: 'stacked',
    columns: [
      { name: 'Month' },
      ...columns.map(([heading, own]) => ({ name: heading, unit: own })),
    ],
    rows: bills.map((bill) => [bill.reading.name, ...columns.map(([, , read]) => read(bill))]),
  };
}
