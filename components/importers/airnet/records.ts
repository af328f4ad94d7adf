/** The text of AIRNET's files (Walton, 1989): lines of fields, where what follows them is comment. */
import { decodeText } from '../../../src/component/index.ts';
import { Words } from '../contam/text.ts';

/** The lines that hold data, from after the title to a `*` in the first column. */
export function readRecords(bytes: Uint8Array, file: string): { title: string; records: Words[] } {
  const lines = decodeText(bytes).split('\n');
  const titleAt = Math.max(
    lines.findIndex((line) => !line.startsWith('/')),
    0,
  );
  const end = lines.findIndex((line, i) => i > titleAt && line.startsWith('*'));
  const records = lines
    .slice(0, end < 0 ? undefined : end)
    .map((text, i) => new Words(file, i + 1, text.replace(/!.*/, '').match(/\S+/g) ?? []))
    .filter(({ line, left }) => line > titleAt + 1 && left > 0);
  return { title: lines[titleAt].replace(/^title\b/, '').trim(), records };
}
