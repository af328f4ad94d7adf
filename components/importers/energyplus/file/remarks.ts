/** What the user must be told about a file. */

interface Subject {
  /** Such as `Zone "Attic"`. */
  readonly label: string;
  readonly line: number;
}

export class Remarks {
  readonly file: string;
  readonly notes: string[] = [];
  private readonly subjects = new Map<string, Map<string, Subject>>();

  constructor(file: string) {
    this.file = file;
  }

  /** The same warning about many objects is given once, with the first of them. */
  warn(text: string, subject?: Subject): void {
    const subjects = this.subjects.get(text) ?? new Map<string, Subject>();
    if (subject) subjects.set(`${subject.line} ${subject.label}`, subject);
    this.subjects.set(text, subjects);
  }

  get warnings(): string[] {
    return [...this.subjects].map(([text, subjects]) => {
      const [first, ...others] = subjects.values();
      if (!first) return text;
      const more = others.length > 0 ? ` and ${others.length} more` : '';
      return `${this.file}:${first.line}: ${first.label}${more}: ${text}`;
    });
  }
}
