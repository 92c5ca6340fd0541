import type { Reference, Variable } from '../syntax/scopes.js';
import { once } from '../syntax/source.js';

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
    variable.scope.type === 'global' ||
    // The template of a Vue component reads the variables of its script.
    'templateBody' in variable.scope.block ||
    variable.defs.some(({ type, node }) => {
      const statement = node.type === 'VariableDeclarator' ? node.parent : node;
      return type !== 'Parameter' && statement.parent?.type.startsWith('Export');
    }) ||
    variable.references.some(exportsIt),
);
