/** Which version of the format an IDF is in. Fields move between versions, so this matters. */
import { InputError } from '../../../../src/component/index.ts';
import { parseNumber } from '../../../building/file-text/spellings.ts';
import type { Statement } from './idf-syntax.ts';
import { quoted, type FieldValue } from './input-object.ts';
import { knownType, layoutOf } from './layout.ts';
import type { Remarks } from './remarks.ts';

const OLDEST = 8;
export const NEWEST = 25.2;
/** Between them, these have every layout that `FIELDS` describes. */
const LAYOUTS = [NEWEST, 9.6, 9.5, 9.4, 9, 8.9, 8.8, 8.6, OLDEST];

const isNumber = (text: string): boolean => parseNumber(text) !== undefined;
const isWord = (text: string): boolean => !isNumber(text);
const isUpTo = (most: number) => (text: string) => Number(text) >= 1 && Number(text) <= most;

/** What fields that lie after one that has moved must hold. */
const TELLTALES: Readonly<Record<string, (text: string) => boolean>> = {
  outside_boundary_condition: (text) =>
    /^(outdoors|ground|adiabatic|surface$|zone$|space$|otherside|foundation$)/i.test(text),
  sun_exposure: (text) => /^(|sunexposed|nosun)$/i.test(text),
  length: isNumber,
  height: isNumber,
  width: isNumber,
  surface_area: isNumber,
  end_month: isUpTo(12),
  end_day_of_month: isUpTo(31),
  day_of_week_for_start_day: isWord,
  design_level_calculation_method: (text) => /^$|level$|\//i.test(text),
  heating_limit: (text) => /^$|limit/i.test(text),
  minimum_cooling_supply_air_humidity_ratio: (text) => Number(text) < 1,
  maximum_heating_supply_air_humidity_ratio: (text) => Number(text) < 1,
  zone_exhaust_air_node_name: isWord,
  air_exchange_method: (text) => /^(|none|simplemixing)$/i.test(text),
  space_type: (text) => !/^autocalculate$/i.test(text),
  load_distribution_scheme: (text) => !text.includes(':'),
  outside_layer: (text) => text !== '',
};

function fits({ type, cells }: Statement, version: number): boolean {
  const { fields, group, isOpen } = layoutOf(type, version);
  if (!group && !isOpen && cells.length > fields.length) return false;
  const firstVertex = fields.indexOf('vertex_1_x_coordinate');
  if (firstVertex >= 0 && (cells.length - firstVertex) % 3 !== 0) return false;
  return fields.every((field, i) => TELLTALES[field]?.(cells[i]?.text ?? '') ?? true);
}

/** Reads `9.6`, `9.6.0` and the like. */
export function parseVersion({ text, line }: FieldValue, remarks: Remarks): number {
  const version = Number(/^\d+(\.\d)?(?=$|[.\d])/.exec(text)?.[0]);
  const where = { file: remarks.file, line };
  if (!(version > 0)) throw new InputError(`${quoted(text)} is not a version, like 9.6.`, where);
  if (version < OLDEST - 1) {
    const remedy = `Bring it to ${OLDEST} or later with EnergyPlus's IDFVersionUpdater.`;
    throw new InputError(`version ${version} is too old. ${remedy}`, where);
  }
  if (version < OLDEST || version > NEWEST) {
    const nearest = version < OLDEST ? OLDEST : NEWEST;
    remarks.warn(`it is read as ${nearest}, the nearest that is known.`, {
      label: `Version ${version}`,
      line,
    });
  }
  return version;
}

/** The version that the file states, unless it states none or its fields plainly follow another. */
export function versionOf(statements: readonly Statement[], remarks: Remarks): number {
  const known = statements.filter(({ type }) => knownType(type));
  const misfitsIn = (version: number): number => known.filter((it) => !fits(it, version)).length;
  const cell = known.find(({ type }) => type === 'Version')?.cells[0];
  const stated = cell && parseVersion(cell, remarks);
  if (stated && misfitsIn(stated) === 0) return stated;
  const misfits = LAYOUTS.map(misfitsIn);
  const best = LAYOUTS[misfits.indexOf(Math.min(...misfits))];
  if (!stated) {
    remarks.notes.push(`The file has no Version. Its fields lie as in ${best.toFixed(1)}.`);
    return best;
  }
  if (Math.min(...misfits) > 0) return stated;
  remarks.warn(`its fields lie as in ${best.toFixed(1)}, so it is read as that.`, {
    label: `Version ${stated.toFixed(1)}`,
    line: cell.line,
  });
  return best;
}
