import { mayUseLibraryThat } from '../../knowledge/libraries.js';
import type { Behaviour } from '../../knowledge/libraries.js';
import { mayImportOwnModules } from '../../syntax/module-exports.js';
import { unwrap } from '../../syntax/nodes.js';
import type { Call, Node } from '../../syntax/nodes.js';
import { constantValue } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';

/** Whether a key is an array or an object literal, on the spot or in a constant of this file. */
function isLiteral(file: LintedFile, key: Node | undefined): boolean {
  const variable = key?.type === 'Identifier' ? file.variableOf(key) : undefined;
  const value = variable ? constantValue(variable) : key;
  const type = value && unwrap(value).type;
  return type === 'ArrayExpression' || type === 'ObjectExpression';
}

/**
 * The calls that may be methods of a library's collection. A file that does not import the library can get one from
 * another module, but only a literal key is worth the search for it.
 */
export function keyedCallsIn(file: LintedFile, behaviour: Behaviour, methods: Iterable<string>): readonly Call[] {
  const isImported = mayUseLibraryThat(file, behaviour);
  if (!isImported && !mayImportOwnModules(file)) return [];
  return [...methods]
    .flatMap((name) => file.callsNamed(name))
    .filter((call) => isImported || isLiteral(file, call.arguments[0]));
}
