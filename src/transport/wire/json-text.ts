import { randomUUID } from 'node:crypto';

const STRING_OR_NAN = /"[^"\\]*(?:\\.[^"\\]*)*"|NaN/g;

function writeNumber(value: number): string {
  if (Object.is(value, -0)) return '-0.0';
  return String(value).replace('Infinity', '1e999');
}

/** Like `JSON.stringify`, but keeps what YAML can say and that would lose: ±∞, NaN and −0. */
export function writeJson(value: unknown): string {
  if (typeof value === 'number') return writeNumber(value);
  if (typeof value !== 'object' || value === null) return JSON.stringify(value) ?? 'null';
  if (Array.isArray(value)) return `[${value.map(writeJson).join(',')}]`;
  const members = Object.entries(value)
    .filter(([, member]) => member !== undefined)
    .map(([key, member]) => `${JSON.stringify(key)}:${writeJson(member)}`);
  return `{${members.join(',')}}`;
}

/** Reads JSON in which the bare word NaN may stand for a number. */
export function readJson(text: string): unknown {
  if (!text.includes('NaN')) return JSON.parse(text);
  const marker = randomUUID();
  const marked = text.replace(STRING_OR_NAN, (token) => (token === 'NaN' ? `"${marker}"` : token));
  return JSON.parse(marked, (_key, value: unknown) => (value === marker ? NaN : value));
}
