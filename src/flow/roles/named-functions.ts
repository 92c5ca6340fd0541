import { functionName } from '../../syntax/functions.js';
import { keyOf } from '../../syntax/keys.js';
import { lastName } from '../../syntax/nodes.js';
import type { FunctionNode, Node } from '../../syntax/nodes.js';
import { once } from '../../syntax/source.js';
import type { LintedFile } from '../../types/linted-file.js';

export interface NamedFunction {
  readonly fn: FunctionNode;
  readonly name: string | undefined;
  /** Its name with a computed key followed, and with Effect's keys as `keyOf` gives them. */
  readonly memberName: string | undefined;
}

/** Every name that marks a comparator, an equality or a hash has one of these in it. */
const TELLING_NAME = /compar|cmp|sort|by|eq|same|ident|hash/i;

/** A deep equality shows by its first statement, and a comparator by its type, whatever their names. */
function mayCompareByForm({ params, body, parent }: FunctionNode): boolean {
  if (params.length < 2 || params.length > 3) return false;
  return parent.type !== 'MethodDefinition' || (body.type === 'BlockStatement' && body.body[0]?.type === 'IfStatement');
}

/** The functions of a file that have a name or a key, and that may be a comparator, an equality or a hash. */
export const namedFunctionsIn = once((file: LintedFile): readonly NamedFunction[] => {
  const { comparatorNames, equalsNames, hashNames } = file.settings;
  const takesAnyName = comparatorNames.length + equalsNames.length + hashNames.length > 0;
  const named: NamedFunction[] = [];
  for (const { fn, key, plainName } of file.index.namedFunctions) {
    if (plainName !== undefined) {
      if (takesAnyName || TELLING_NAME.test(plainName) || mayCompareByForm(fn))
        named.push({ fn, name: plainName, memberName: plainName });
      continue;
    }
    const name = functionName(fn);
    const { computed } = key.parent as { computed?: boolean };
    named.push({ fn, name, memberName: computed === undefined ? name : keyOf(file, key, computed) });
  }
  return named;
});

const functionNamesIn = once(({ index }: LintedFile): ReadonlySet<string | undefined> => {
  const names = new Set<string | undefined>();
  for (const { fn, plainName } of index.namedFunctions) names.add(plainName ?? functionName(fn));
  return names;
});

/** False for a method that no function of the file is named after, which spares working out its receiver's type. */
export function mayBeOwnFunction(file: LintedFile, callee: Node): boolean {
  return callee.type !== 'MemberExpression' || functionNamesIn(file).has(lastName(callee));
}
