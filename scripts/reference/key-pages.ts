/** Schemas as Markdown. A part that they share is listed once, on the first page that needs it. */
import type { z } from '../../src/component/index.ts';
import { jsonSchemaOf } from '../../src/component/schema.ts';
import type { Key } from '../../src/reference/tables.ts';
import { sectionsOfSchema, type KeySection } from '../../src/reference/sections.ts';

const GENERATED = '<!-- Written by `npm run reference` from the schemas. Change those instead. -->';

/** What a page lists the keys of. */
export interface Subject {
  readonly heading: string;
  readonly summary: string;
  readonly schema: z.ZodType;
}

export function table(header: readonly string[], rows: readonly string[][]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [header, header.map(() => '---'), ...rows].map(line).join('\n');
}

/** The keys that every one of several subjects takes. */
function commonKeys(lists: readonly (readonly Key[])[]): Key[] {
  if (lists.length < 2) return [];
  return lists[0].filter((key) => lists.every((list) => list.some((it) => isSame(it, key))));
}

function isSame<Item>(a: Item, b: Item): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

export class KeyPages {
  /** The text of each page, by its file. */
  readonly files = new Map<string, string>();
  /** Each part with the file that lists it, by its title. */
  private readonly homes = new Map<string, { file: string; part: KeySection }>();

  /** `opening` is the page's heading and its first paragraphs. */
  add(file: string, opening: readonly string[], subjects: readonly Subject[]): void {
    const sections = subjects.map(({ schema }) => sectionsOfSchema(jsonSchemaOf(schema)));
    const parts = this.newParts(
      file,
      sections.flatMap((it) => it.slice(1)),
    );
    const lists = sections.map(([own]) => own.tables[0].keys);
    const common = commonKeys(lists);
    const ofSubjects = subjects.flatMap(({ heading, summary }, i) => {
      const own = lists[i].filter((key) => !common.some((it) => isSame(it, key)));
      const none = common.length > 0 ? 'It has no keys of its own.' : 'It takes no parameters.';
      return [`## ${heading}`, summary, this.keyTable(file, own) || none];
    });
    const blocks = [
      GENERATED,
      ...opening,
      parts.length > 1 && `Parts: ${parts.map(({ title }) => this.link(file, title)).join(', ')}.`,
      ...(common.length > 0 ? ['All of these take:', this.keyTable(file, common)] : []),
      ...ofSubjects,
      ...parts.flatMap((part) => this.partBlocks(file, part)),
    ];
    this.files.set(file, `${blocks.filter(Boolean).join('\n\n')}\n`);
  }

  /** Gives this file the parts that have no home yet. */
  private newParts(file: string, parts: readonly KeySection[]): KeySection[] {
    for (const part of parts) {
      const home = this.homes.get(part.title) ?? { file, part };
      if (!isSame(home.part, part)) throw new Error(`Two parts have the title "${part.title}".`);
      this.homes.set(part.title, home);
    }
    const own = [...this.homes.values()].filter((home) => home.file === file);
    return own.map(({ part }) => part).sort((a, b) => a.title.localeCompare(b.title, 'en'));
  }

  private partBlocks(file: string, { title, description, tables }: KeySection): string[] {
    return [
      `## ${title[0].toUpperCase()}${title.slice(1)}`,
      description,
      ...tables.flatMap(({ heading, description, keys }) => [
        heading && `### ${heading}`,
        description,
        this.keyTable(file, keys),
      ]),
    ];
  }

  private link(from: string, title: string): string {
    const { file } = this.homes.get(title)!;
    return `[${title}](${file === from ? '' : file}#${title.replaceAll(' ', '-')})`;
  }

  private keyTable(file: string, keys: readonly Key[]): string {
    const rows = keys.map(({ path, type, fallback, description }) => [
      `\`${path}\``,
      type.replace(/\[(.+?)\]/g, (_, title: string) => this.link(file, title)),
      fallback,
      description,
    ]);
    return rows.length > 0 ? table(['Key', 'Unit or type', 'Default', 'Meaning'], rows) : '';
  }
}
