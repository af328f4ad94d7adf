/** Which parts lie where on the file's water loops. */
import { quoted, type InputObject } from '../file/input-object.ts';
import type { IdfModel, ObjectKind } from '../file/model.ts';
import { Nodes } from '../systems/nodes.ts';

const LOOP: ObjectKind = { noun: 'loop', types: ['PlantLoop', 'CondenserLoop'] };
const BRANCH_LIST: ObjectKind = { noun: 'branch list', types: ['BranchList'] };
const BRANCH: ObjectKind = { noun: 'branch', types: ['Branch'] };

const INLET = 'component_inlet_node_name';
const OUTLET = 'component_outlet_node_name';

/** A part as a branch lists it. */
export interface Listing {
  readonly row: InputObject;
  readonly type: string;
  readonly loop: InputObject;
  readonly side: 'plant' | 'demand';
  /** Whether its branch lies between the splitter and the mixer. */
  readonly isParallel: boolean;
}

export interface IdfLoop {
  readonly object: InputObject;
  readonly supply: readonly Listing[];
  readonly demand: readonly Listing[];
}

function readSide(model: IdfModel, loop: InputObject, side: Listing['side']): Listing[] {
  const nodes = new Nodes(model);
  const list = model.follow(loop, `${side}_side_branch_list_name`, BRANCH_LIST);
  const branches = list.rows
    .filter((row) => row.has('branch_name'))
    .map((row) => model.follow(row, 'branch_name', BRANCH))
    .map((branch) => branch.rows.filter((row) => row.has('component_object_type')))
    .filter((rows) => rows.length > 0);
  if (branches.length === 0) list.fail('it has no branch with a part on it. Add one.');
  nodes.checkJoined([loop, `${side}_side_inlet_node_name`], [branches[0][0], INLET]);
  nodes.checkJoined([branches.at(-1)!.at(-1)!, OUTLET], [loop, `${side}_side_outlet_node_name`]);
  return branches.flatMap((rows, place) =>
    rows.map((row, i) => {
      if (i > 0) nodes.checkJoined([rows[i - 1], OUTLET], [row, INLET]);
      const isParallel = place > 0 && place < branches.length - 1;
      return { row, type: row.text('component_object_type'), loop, side, isParallel };
    }),
  );
}

const known = new WeakMap<IdfModel, IdfLoop[]>();

export function loopsOf(model: IdfModel): IdfLoop[] {
  const loops =
    known.get(model) ??
    model.allNamed(LOOP).map((object) => ({
      object,
      supply: readSide(model, object, 'plant'),
      demand: readSide(model, object, 'demand'),
    }));
  known.set(model, loops);
  return loops;
}

/** Fails, with the names of both, unless the part's own field names the node that its branch does. */
export function checkNode(
  { row }: Listing,
  end: 'inlet' | 'outlet',
  part: InputObject,
  field: string,
): void {
  const listed = row.text(end === 'inlet' ? INLET : OUTLET);
  if (part.is(field, listed)) return;
  const fault = `its ${end} is ${quoted(part.text(field))}, but ${row.label} on line ${row.line}`;
  part.fail(`${fault} gives it ${quoted(listed)}. Name the same node in both.`, field);
}

/** The loop whose demand side feeds the node that a field of the part names. */
export function feedingLoop(model: IdfModel, part: InputObject, inletField: string): InputObject {
  const node = part.required(inletField);
  const listings = loopsOf(model).flatMap(({ demand }) => demand);
  const feeder = listings.find(({ row }) => row.is(INLET, node));
  if (feeder) return feeder.loop;
  const namesake = listings.find(({ row }) => row.is('component_name', part.name));
  if (namesake) checkNode(namesake, 'inlet', part, inletField);
  const fault = `its water comes from ${quoted(node)}, which is on the demand side of no loop`;
  return part.fail(`${fault}. List it on a Branch of one.`, inletField);
}

/** The scenario's name for the loop that feeds a coil, or any other user of water. */
export function waterLoopOf(model: IdfModel, part: InputObject, inletField: string): string {
  return feedingLoop(model, part, inletField).name;
}
