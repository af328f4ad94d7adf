/** The alternatives that a JSON Schema offers for one value. */
import { isTree, valueAt, type Tree } from './tree.ts';

/** Those one level down, among them what a `$ref` points to within `root`. */
export function alternativesOf(schema: Tree, root: unknown): Tree[] {
  const target =
    typeof schema.$ref === 'string' ? [valueAt(root, schema.$ref.split('/').slice(1))] : [];
  return [schema.anyOf, schema.oneOf, schema.allOf, target].flat().filter(isTree);
}

/** A schema together with every alternative under it. */
export function formsOf(schema: unknown, root: unknown): Tree[] {
  if (!isTree(schema)) return [];
  return [schema, ...alternativesOf(schema, root).flatMap((form) => formsOf(form, root))];
}
