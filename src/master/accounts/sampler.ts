import type { Meaning, PortDescription } from '../../component/contract.ts';
import { InputError, type DataPath } from '../../component/errors.ts';
import { MeanDirection, statedMeaning } from '../../component/meaning.ts';
import type { Keeper } from '../network/carried.ts';
import {
  findAddress,
  formatAddress,
  placeOf,
  type ConnectedMember,
  type PortAddress,
} from '../network/member.ts';

export interface Column {
  /** `role.port[label]` */
  readonly name: string;
  readonly unit: string;
}

/** What `replay` needs to know of a recorded port. It lists only the recorded elements. */
export type RecordedPort = { readonly role: string } & Meaning &
  Pick<
    PortDescription,
    | 'name'
    | 'kind'
    | 'unit'
    | 'labels'
    | 'attributes'
    | 'timing'
    | 'from'
    | 'balance'
    | 'potentialUnit'
    | 'totals'
  >;

function describeRecorded({ member, port, index }: PortAddress): RecordedPort {
  const { name, kind, unit, timing, from, balance, potentialUnit } = port;
  const range = index === undefined ? [] : [index, index + 1];
  const [labels, attributes] = [port.labels.slice(...range), port.attributes?.slice(...range)];
  return {
    role: member.role,
    name,
    kind,
    unit,
    labels,
    attributes,
    timing,
    from,
    balance,
    potentialUnit,
    ...statedMeaning(port),
    // With none of its own, a replayed meter is totalled as any other.
    totals: port.totals?.length ? port.totals : undefined,
  };
}

/** `ROLE.*` stands for all that a role gives. */
function namedPorts(
  members: readonly ConnectedMember[],
  text: string,
  path: DataPath,
): PortAddress<ConnectedMember>[] {
  const member = members.find(({ role }) => text === `${role}.*`);
  if (member) {
    const ports = member.layout.places.map(({ port }) => ({ member, port }));
    return ports.filter(({ port }) => port.kind !== 'input' && port.kind !== 'gather');
  }
  const address = findAddress(members, text, path);
  if (address.port.kind !== 'gather') return [address];
  throw new InputError(`${text} gathers other ports. Record those instead.`, { path });
}

/** The ports that components mark, with those of stores first: they are the state of the system. */
function markedPorts(members: readonly ConnectedMember[]): PortAddress<ConnectedMember>[] {
  const hasStore = ({ layout }: ConnectedMember): number =>
    Number(layout.places.some(({ port }) => port.kind === 'store'));
  const all = members
    .toSorted((a, b) => hasStore(b) - hasStore(a))
    .flatMap((member) => member.layout.places.map(({ port }) => ({ member, port })));
  const marked = all.filter(({ port }) => port.record);
  return marked.length > 0
    ? marked
    : all.filter(({ port }) => ['output', 'store'].includes(port.kind));
}

/** Averages the recorded ports over the steps of a row. */
export class Sampler {
  readonly columns: Column[] = [];
  readonly recorded: readonly RecordedPort[];
  /** The `record` that gives exactly these columns. */
  readonly record: readonly string[];
  private readonly arrays: Float64Array[] = [];
  private readonly offsets: number[] = [];
  private readonly sums: Float64Array;
  private readonly row = { weight: 0 };
  /** The columns of end-of-step values. */
  private readonly ends: number[] = [];
  /** Those among them whose members may have a step cut at an event. */
  private readonly eventfulEnds: number[] = [];
  private readonly directions: { readonly column: number; readonly mean: MeanDirection }[] = [];

  /** An exchanger records its flow, and a store its potential. */
  constructor(members: readonly ConnectedMember[], record: readonly string[] | undefined) {
    const addresses =
      record?.flatMap((text, i) => namedPorts(members, text, ['record', i])) ??
      markedPorts(members);
    for (const address of addresses) this.addPort(address);
    this.recorded = addresses.map(describeRecorded);
    this.record = addresses.map(formatAddress);
    this.sums = new Float64Array(this.columns.length);
  }

  carry(keeper: Keeper): void {
    keeper.keep(this.sums);
    keeper.fields(this.row);
    for (const { mean } of this.directions) keeper.keep(mean.sums);
  }

  /** Takes in an accepted step. A full step has weight 1, so that a row of one step is exact. */
  add(weight: number): void {
    const { sums, arrays, offsets } = this;
    for (let i = 0; i < sums.length; i++) sums[i] += weight * arrays[i][offsets[i]];
    for (let k = 0; k < this.directions.length; k++) {
      const { column, mean } = this.directions[k];
      mean.add(arrays[column][offsets[column]], weight);
    }
    this.row.weight += weight;
  }

  /** The means since the last row, or undefined if there has been no step. */
  takeRow(): number[] | undefined {
    if (this.row.weight === 0) return undefined;
    const row = new Array<number>(this.sums.length);
    for (let i = 0; i < row.length; i++) {
      row[i] = this.sums[i] / this.row.weight;
      this.sums[i] = 0;
    }
    for (const { column, mean } of this.directions) row[column] = mean.take();
    this.row.weight = 0;
    return row;
  }

  /** Replaces the means of end-of-step values in a row, which lead by half a step, with the last. */
  putEnds(row: number[], which: 'all' | 'eventful' = 'all'): void {
    const columns = which === 'all' ? this.ends : this.eventfulEnds;
    for (const i of columns) row[i] = this.arrays[i][this.offsets[i]];
  }

  /** The values as they stand. */
  present(): number[] {
    return this.arrays.map((array, i) => array[this.offsets[i]]);
  }

  private addPort({ member, port, index }: PortAddress<ConnectedMember>): void {
    const { inputOffset, outputOffset } = placeOf(member, port);
    const isInput = port.kind === 'input';
    const unit = port.kind === 'store' ? (port.potentialUnit ?? '1') : port.unit;
    for (const element of index === undefined ? port.labels.keys() : [index]) {
      if (port.timing === 'end') this.ends.push(this.columns.length);
      if (port.timing === 'end' && member.instance.description.traits.findsEvents)
        this.eventfulEnds.push(this.columns.length);
      if (port.wrapsAt && port.kind !== 'exchanger') {
        this.directions.push({
          column: this.columns.length,
          mean: new MeanDirection(port.wrapsAt),
        });
      }
      this.columns.push({ name: formatAddress({ member, port, index: element }), unit });
      this.arrays.push(isInput ? member.inputs : member.outputs);
      this.offsets.push((isInput ? inputOffset : outputOffset) + element);
    }
  }
}
