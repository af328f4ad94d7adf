import { html } from '../../report/html.ts';
import { list, page, section } from '../../report/page.ts';

/** Its script asks `source` for the data, again and again. */
export function livePage(title: string, source: string): string {
  const body = html`<div id="live" data-source="${source}"></div>`;
  return page(title, 'As it is computed', body, { isLive: true });
}

export function testsPage(
  cases: readonly string[],
  tests: readonly { id: string; name: string }[],
): string {
  const links = tests.map(({ id, name }) => html`<a href="/live/${id}">${name}</a> ${id}`);
  const lead =
    tests.length > 0
      ? 'Open one to follow it.'
      : 'None is running. Select one, and load this page again.';
  return page('Control tests', "BOPTEST's interface", [
    section('Tests', lead, list('notes', links)),
    section('Test cases', 'POST /testcases/NAME/select starts a test.', list('notes', cases)),
  ]);
}
