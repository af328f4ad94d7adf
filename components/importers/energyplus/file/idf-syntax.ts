/** Splits the text of an IDF into objects: fields end with a comma, the last with a semicolon. */
import { InputError } from '../../../../src/component/index.ts';
import { quoted, type FieldValue } from './input-object.ts';
import { knownType } from './layout.ts';

export interface Statement {
  readonly type: string;
  readonly line: number;
  /** Without the blank ones at the end. */
  readonly cells: readonly FieldValue[];
}

interface Token extends FieldValue {
  /** The column at which it stands, if it is the first on its line. */
  readonly indent?: number;
  readonly endsObject: boolean;
}

type Fail = (message: string, line: number) => never;

const TYPE = /^[a-z][\w:-]*$/i;
/** Markers that files kept from version 1, and the end-of-file character of DOS. */
const RELICS = /^((End )?(Lead Input|Simulation Data)|End)$/i;
const END_OF_FILE = '\x1a';

function* tokensOf(text: string, fail: Fail): Generator<Token> {
  let open: Omit<Token, 'endsObject'> | undefined;
  for (const [index, whole] of text.replace(END_OF_FILE, '').split('\n').entries()) {
    const line = index + 1;
    const [code] = whole.split('!', 1);
    if (code.trimStart().startsWith('##')) {
      fail('this is a macro. Expand the file with EPMacro, and import what that writes.', line);
    }
    if (/(^|,)\s*=\s*\$/.test(code)) {
      fail(
        "this is a parameter. Import a file that EnergyPlus's ParametricPreprocessor writes.",
        line,
      );
    }
    const parts = code.split(/([,;])/);
    for (let i = 0; i < parts.length; i += 2) {
      const text = parts[i].trim();
      if (text && open)
        fail(`a comma or semicolon is missing after ${quoted(open.text)}.`, open.line);
      if (text) open = { text, line, indent: i === 0 ? code.search(/\S/) : undefined };
      if (i + 1 === parts.length) break;
      yield { text: '', line, ...open, endsObject: parts[i + 1] === ';' };
      open = undefined;
    }
  }
  if (open) yield { ...open, endsObject: false };
}

/** A comma in place of a semicolon swallows the next object, which shows by standing further left. */
function checkForSwallowed(tokens: readonly Token[], fail: Fail): void {
  const margin = tokens[0].indent ?? 0;
  let isIndented = false;
  for (const [i, { text, indent }] of tokens.entries()) {
    if (i === 0 || indent === undefined) continue;
    if (indent <= margin && isIndented && knownType(text)) {
      const { line } = tokens[i - 1];
      fail(`the ${tokens[0].text} runs on into a ${text}. End it with a semicolon.`, line);
    }
    isIndented = indent > margin;
  }
}

function statementOf(tokens: readonly Token[], fail: Fail): Statement {
  const [{ text: type, line }, ...cells] = tokens;
  if (!TYPE.test(type)) {
    const remedy = 'Look for a semicolon too many above, or a comment without its "!".';
    fail(`an object starts with its type, not with ${quoted(type)}. ${remedy}`, line);
  }
  checkForSwallowed(tokens, fail);
  while (cells.at(-1)?.text === '') cells.pop();
  return { type: knownType(type) ?? type, line, cells };
}

export function parseIdf(text: string, file: string): Statement[] {
  const fail: Fail = (message, line) => {
    throw new InputError(message, { file, line });
  };
  const statements: Statement[] = [];
  let tokens: Token[] = [];
  for (const token of tokensOf(text, fail)) {
    tokens.push(token);
    if (!token.endsObject) continue;
    const isEmpty = tokens.length === 1 && (token.text === '' || RELICS.test(token.text));
    if (!isEmpty) statements.push(statementOf(tokens, fail));
    tokens = [];
  }
  if (tokens.length > 0) {
    const [{ text, line }] = tokens;
    fail(`the file ends inside ${quoted(text)}. It is cut short, or lacks a semicolon.`, line);
  }
  return statements;
}
