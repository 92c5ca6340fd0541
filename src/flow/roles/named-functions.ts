import { functionName } from '../../syntax/functions.js';
import { keyOf } from '../../syntax/keys.js';
import { mayImportOwnModules } from '../../syntax/module-exports.js';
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

/** The functions of a file that have a name or a key. */
export const namedFunctionsIn = once((file: LintedFile): readonly NamedFunction[] =>
  file.index.namedFunctions.map(({ fn, key, plainName }) => {
    if (plainName !== undefined) return { fn, name: plainName, memberName: plainName };
    const name = functionName(fn);
    const { computed } = key.parent as { computed?: boolean };
    return { fn, name, memberName: computed === undefined ? name : keyOf(file, key, computed) };
  }),
);

const functionNamesIn = once((file: LintedFile) => new Set(namedFunctionsIn(file).map(({ name }) => name)));

/** False for a method that no function of the file is named after, which spares working out its receiver's type. */
export function mayBeOwnFunction(file: LintedFile, callee: Node): boolean {
  return callee.type !== 'MemberExpression' || mayImportOwnModules(file) || functionNamesIn(file).has(lastName(callee));
}
