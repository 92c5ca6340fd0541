// Follows an import through re-exports and barrels to the declaration in another module of the project.
import { importPathOf, importedAt, modulesIn } from './imports.js';
import type { ImportPath, Imported } from './imports.js';
import { keyName, unwrap } from './nodes.js';
import type { Node, NodeOf } from './nodes.js';
import { once, onceEach, oncePerTree } from './source.js';
import type { Source } from './source.js';

/** A name, or the expression of an export that has none, or an export of a further module. */
type Export = Node | ImportPath;

interface Exports {
  readonly named: Map<string, Export>;
  /** The specifiers of `export * from`. */
  readonly starred: string[];
  /** What `module.exports =` or `export =` makes the module itself. */
  whole?: Node;
}

/** How many modules the search for one name may look into. */
const MAX_LOOKUPS = 400;

function addDeclared({ named }: Exports, declaration: Node | null): void {
  const ids =
    declaration?.type === 'VariableDeclaration'
      ? declaration.declarations.map(({ id }) => id)
      : declaration && 'id' in declaration
        ? [declaration.id]
        : [];
  // A declared class shows no bodies, so its methods would seem to be absent.
  if (
    declaration?.type === 'ClassDeclaration' &&
    declaration.body.body.some(isSignature) &&
    !declaration.body.body.some(hasBody)
  )
    return;
  for (const id of ids) if (id?.type === 'Identifier') named.set(id.name, id);
}

function isSignature(member: Node): boolean {
  return member.type === 'MethodDefinition' && member.value.type === 'TSEmptyBodyFunctionExpression';
}

function hasBody(member: Node): boolean {
  return member.type === 'MethodDefinition' && !isSignature(member);
}

function addAssigned(module: Source, exports: Exports, { left, right }: NodeOf<'AssignmentExpression'>): void {
  const [, name] = /^(?:module\.)?exports\.([^.]+)$/.exec(module.globalName(left) ?? '') ?? [];
  if (name !== undefined) exports.named.set(name, right);
  else if (module.globalName(left) === 'module.exports') exports.whole = unwrap(right);
  // `exports = module.exports = Money`
  if (right.type === 'AssignmentExpression') addAssigned(module, exports, right);
}

const exportsOf = oncePerTree((module: Source): Exports => {
  const exports: Exports = { named: new Map(), starred: [] };
  for (const node of module.ast.body) {
    if (node.type === 'ExportNamedDeclaration') {
      addDeclared(exports, node.declaration);
      for (const { local, exported } of node.specifiers) {
        const further = node.source && { specifier: node.source.value, path: [keyName(local, false) ?? ''] };
        exports.named.set(keyName(exported, false) ?? '', further ?? local);
      }
    } else if (node.type === 'ExportAllDeclaration') {
      if (node.exported)
        exports.named.set(keyName(node.exported, false) ?? '', { specifier: node.source.value, path: [] });
      else exports.starred.push(node.source.value);
    } else if (node.type === 'ExportDefaultDeclaration') {
      const { declaration } = node;
      const id = declaration.type.endsWith('Declaration') && 'id' in declaration ? declaration.id : undefined;
      exports.named.set('default', id ?? declaration);
    } else if (node.type === 'TSExportAssignment') exports.whole = unwrap(node.expression);
    else if (node.type === 'ExpressionStatement' && node.expression.type === 'AssignmentExpression')
      addAssigned(module, exports, node.expression);
  }
  const members = exports.whole?.type === 'ObjectExpression' ? exports.whole.properties : [];
  for (const each of members) {
    const name = each.type === 'Property' && each.kind === 'init' ? keyName(each.key, each.computed) : undefined;
    const spread = each.type === 'SpreadElement' ? importPathOf(module, each.argument) : undefined;
    if (name !== undefined && each.type === 'Property' && !exports.named.has(name)) exports.named.set(name, each.value);
    else if (spread?.path.length === 0) exports.starred.push(spread.specifier);
  }
  return exports;
});

/** The declaration that an import leads to. A path that goes on into a declared value, as `Money.ZERO` does, has none. */
export function declarationAt(
  importer: Source,
  start: ImportPath,
  onLeaving?: (outside: ImportPath) => void,
): Node | undefined {
  const visited = new Map<Source, Set<string>>();
  let lookups = 0;

  function inExport(module: Source, found: Export, rest: readonly string[]): Node | undefined {
    if ('specifier' in found) return inModule(module, { specifier: found.specifier, path: [...found.path, ...rest] });
    const further = importPathOf(module, found);
    return (further && inExport(module, further, rest)) ?? (rest.length === 0 ? found : undefined);
  }

  function inModule(from: Source, { specifier, path }: ImportPath): Node | undefined {
    const module = lookups++ < MAX_LOOKUPS ? from.modules?.load(specifier, from) : undefined;
    if (!module) onLeaving?.({ specifier, path });
    const asked = module && (visited.get(module) ?? new Set<string>());
    if (!module || !asked || asked.has(path.join('.'))) return undefined;
    visited.set(module, asked.add(path.join('.')));
    const { named, starred, whole } = exportsOf(module);
    const [name = '', ...rest] = path;
    const found = named.get(name);
    if (found) return inExport(module, found, rest);
    if (name === 'default') return whole || rest.length > 0 ? inModule(from, { specifier, path: rest }) : undefined;
    const inWhole = whole && inExport(module, whole, path);
    if (inWhole || path.length === 0) return inWhole;
    for (const other of starred) {
      const declaration = inModule(module, { specifier: other, path });
      if (declaration) return declaration;
    }
    return undefined;
  }

  return inModule(importer, start);
}

const followed = onceEach((source: Source, node: Node): Node | undefined => {
  const written = importPathOf(source, node);
  return written && declarationAt(source.moduleOf(node), written);
});

/** The exports of packages that an imported name may stand for, if modules of the project only hand it on. */
export const packageExportsOf = onceEach((source: Source, node: Node): Imported[] => {
  const written = importPathOf(source, node);
  if (!written) return [];
  const paths: ImportPath[] = [];
  declarationAt(source.moduleOf(node), written, (outside) => paths.push(outside));
  return paths.map(importedAt);
});

/** Whether a file imports anything that may be a module of its project. */
export const mayImportOwnModules = once(
  (source: Source): boolean => source.modules !== undefined && modulesIn(source).size > 0,
);

/** The name or the expression in another module of the project that an imported name, or a namespace's member, stands for. */
export function declarationOf(source: Source, node: Node): Node | undefined {
  // Few of the nodes that are asked about are imports, and to remember the others costs more than to look again.
  return source.modules && importPathOf(source, node) && followed(source, node);
}
