/** Markup that is safe to put in a page. Anything else that goes into `html` is escaped as text. */
export class Html {
  readonly markup: string;

  constructor(markup: string) {
    this.markup = markup;
  }
}

export type Content = Html | string | number | false | undefined | readonly Content[];

function render(content: Content): string {
  if (content instanceof Html) return content.markup;
  // Unlike `join`, adding strings does not copy the megabytes that a page's series take.
  if (typeof content === 'object') return content.reduce<string>((all, it) => all + render(it), '');
  if (content === false || content === undefined) return '';
  return String(content).replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
}

export function html(parts: TemplateStringsArray, ...contents: readonly Content[]): Html {
  return new Html(parts.reduce((all, part, i) => all + render(contents[i - 1]) + part));
}
