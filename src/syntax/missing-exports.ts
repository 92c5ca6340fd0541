// Whether a module surely lacks an export. `module-exports.ts` finds those that it can, and its silence proves nothing.
import { accessesOf } from './accesses.js';
import { importPathOf } from './imports.js';
import { declarationOf } from './module-exports.js';
import { keyName, lastName, writeTo } from './nodes.js';
import type { Node } from './nodes.js';
import { once } from './source.js';
import type { Source } from './source.js';

/** The names that a statement exports, or undefined if it may export any. */
function exportedBy(statement: Node): (string | undefined)[] | undefined {
  if (statement.type === 'ExportAllDeclaration' || statement.type === 'TSExportAssignment') return undefined;
  if (statement.type !== 'ExportNamedDeclaration') return [];
  const { declaration, specifiers } = statement;
  if (!declaration) return specifiers.map(({ exported }) => keyName(exported, false));
  const declared = declaration.type === 'VariableDeclaration' ? declaration.declarations : [declaration];
  return declared.map((each) => ('id' in each && each.id?.type === 'Identifier' ? each.id.name : undefined));
}

/** The names that one mention of `module` or `exports` exports, or undefined unless it is a plain assignment. */
function assignedAt(module: Source, mention: Node): (string | undefined)[] | undefined {
  let target = mention;
  while (target.parent?.type === 'MemberExpression' && target.parent.object === target) target = target.parent;
  const write = writeTo(target);
  if (write?.type !== 'AssignmentExpression' || write.parent.type !== 'ExpressionStatement') return undefined;
  if (/^(module\.)?exports\.[^.]+$/.test(module.globalName(target) ?? '')) return [lastName(target)];
  if (module.globalName(target) !== 'module.exports' || write.right.type !== 'ObjectExpression') return undefined;
  return write.right.properties.map((each) =>
    each.type === 'Property' ? keyName(each.key, each.computed) : undefined,
  );
}

/** All the names that a module exports, if it shows them all. */
const allExportsOf = once((module: Source): ReadonlySet<string | undefined> | undefined => {
  const groups = module.ast.body.map((statement) => exportedBy(statement));
  module.walk(module.ast, (node) => {
    const isKey = node.parent?.type === 'MemberExpression' && node.parent.property === node;
    if (
      node.type === 'Identifier' &&
      !isKey &&
      (node.name === 'module' || node.name === 'exports') &&
      !module.variableOf(node)
    )
      groups.push(assignedAt(module, node));
    return true;
  });
  const names = new Set(groups.flat());
  return names.size === 0 || names.has(undefined) || names.has('__proto__') ? undefined : names;
});

/** The import that an expression stands for, if its module is of this project and has no such export. */
export function missingImportOf(source: Source, node: Node): { specifier: string; name: string } | undefined {
  const { specifier = '', path: [name, deeper] = [] } = importPathOf(source, node) ?? {};
  if (!specifier.startsWith('.') || name === undefined || name === 'default' || deeper !== undefined) return undefined;
  const module = declarationOf(source, node) ? undefined : source.modules?.load(specifier, source);
  if (!module || allExportsOf(module)?.has(name) !== false) return undefined;
  return [source, module].some((each) => accessesOf(each, name).some(writeTo)) ? undefined : { specifier, name };
}
