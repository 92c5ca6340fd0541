import type { Reference, Scope, Variable } from '../syntax/scopes.js';
import { once } from '../syntax/source.js';

export const COMMONJS_NAMES = ['require', 'module', 'exports'];

/** Some parsers put the top level of a CommonJS module in the global scope too. */
const isScriptsGlobal = once(
  (scope: Scope): boolean =>
    scope.type === 'global' && !scope.references.some(({ identifier }) => COMMONJS_NAMES.includes(identifier.name)),
);

function exportsIt({ identifier: { parent } }: Reference): boolean {
  return (
    parent.type === 'ExportSpecifier' ||
    parent.type === 'ExportDefaultDeclaration' ||
    parent.type === 'TSExportAssignment'
  );
}

/** Whether code that the file does not show can read a variable. A CommonJS export is an ordinary read, and shows as one. */
export const isExported = once(
  (variable: Variable): boolean =>
    isScriptsGlobal(variable.scope) ||
    // The template of a Vue component reads the variables of its script.
    'templateBody' in variable.scope.block ||
    variable.defs.some(({ type, node }) => {
      const statement = node.type === 'VariableDeclarator' ? node.parent : node;
      return type !== 'Parameter' && statement.parent?.type.startsWith('Export');
    }) ||
    variable.references.some(exportsIt),
);
