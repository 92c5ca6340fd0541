import { calleeOf, keyName, lastName, memberName, stringValue, unwrap } from './nodes.js';
import type { Call, Node } from './nodes.js';
import { append, once, oncePerTree } from './source.js';
import type { Source, Variable } from './source.js';
import { isReassigned } from './variables.js';

/** Something from another module, the same for every import style: `{ module: 'effect', name: 'Equal.symbol' }`. */
export interface Imported {
  readonly module: string;
  /** The dotted path inside the module, empty for the module itself and its default export. */
  readonly name: string;
}

/** An import as it is written: `import money from './money'` and then `money.add` have the path `default`, `add`. */
export interface ImportPath {
  readonly specifier: string;
  readonly path: readonly string[];
}

const MAX_ALIASES = 12;
const INTEROP_HELPER = /^_*(interopRequire(Default|Wildcard)|import(Default|Star)|toESM)$/;

/** Entry points that offer a package's exports under another specifier. The second group names one export. */
const ENTRY_POINTS: readonly (readonly [pattern: RegExp, module: string])[] = [
  [/^(lodash\/fp)(?:\.js|\/(\w+)(?:\.js)?)?$/, 'lodash/fp'],
  [/^(lodash|lodash-es)(?:[/.](\w+)(?:\.js)?)?$/, 'lodash'],
  [/^(es-toolkit\/compat)(?:\/(\w+))?$/, 'lodash'],
  // The functions for Maps and Sets share their names with those for arrays, and key their results by identity.
  [/^(es-toolkit\/map)(?:\/(\w+))?$/, 'es-toolkit/map'],
  [/^(es-toolkit\/set)(?:\/(\w+))?$/, 'es-toolkit/set'],
  [/^(es-toolkit\/fp)$/, 'es-toolkit/fp'],
  [/^(es-toolkit)(?:\/(?!fp\/)\w+(?:\/(\w+))?)?$/, 'es-toolkit'],
  [/^(underscore)(?:\/(?:modules|cjs|amd)\/(?:index(?:-all|-default)?|(\w+))(?:\.js)?)?$/, 'underscore'],
  [/^(lru-cache)(?:\/(?:raw|min))?$/, 'lru-cache'],
  [/^(ramda)(?:\/(?:src|es)\/(\w+)(?:\.js)?)?$/, 'ramda'],
  [/^(semver)(?:\/functions\/(\w+)(?:\.js)?)?$/, 'semver'],
  [/^(rxjs)(?:\/operators)?$/, 'rxjs'],
  [/^(effect)(?:\/(\w+))?$/, 'effect'],
  [/^(eslint-plugin-equality\/runtime)$/, 'equality-comparers'],
];

/** lodash's one-function packages spell their names in lower case. */
const WORD_IN_PACKAGE_NAME = /(?<=.)(with|by|equal|index|of|uniq)/g;

const ANY_ENTRY_POINT = new RegExp(ENTRY_POINTS.map(([{ source }]) => source).join('|'));

export function moduleNamed(specifier: string): Imported {
  if (specifier.startsWith('.')) return { module: specifier, name: '' };
  for (const [pattern, module] of ANY_ENTRY_POINT.test(specifier) ? ENTRY_POINTS : []) {
    const match = pattern.exec(specifier);
    if (!match) continue;
    const name = match[2] ?? '';
    if (!specifier.startsWith('lodash.')) return { module, name };
    return { module, name: name.replace(WORD_IN_PACKAGE_NAME, (word) => word.charAt(0).toUpperCase() + word.slice(1)) };
  }
  return { module: specifier.replace(/^node:/, ''), name: '' };
}

function member(owner: ImportPath | undefined, key: string | undefined): ImportPath | undefined {
  return owner && key !== undefined ? { specifier: owner.specifier, path: [...owner.path, key] } : undefined;
}

function specified(node: Node | undefined): ImportPath | undefined {
  const specifier = node && stringValue(node);
  return specifier === undefined ? undefined : { specifier, path: [] };
}

function importedByPattern(source: Source, target: Node, depth: number): ImportPath | undefined {
  const { parent } = target;
  if (parent?.type === 'VariableDeclarator') return parent.init ? importPathOf(source, parent.init, depth) : undefined;
  if (parent?.type !== 'Property') return undefined;
  return member(importedByPattern(source, parent.parent, depth), keyName(parent.key, parent.computed));
}

function importedAs(source: Source, variable: Variable, depth: number): ImportPath | undefined {
  const definition = variable.defs[0];
  if (!definition) return undefined;
  const { node } = definition;
  switch (node.type) {
    case 'ImportSpecifier':
    case 'ImportDefaultSpecifier':
    case 'ImportNamespaceSpecifier': {
      const module = node.parent.type === 'ImportDeclaration' ? specified(node.parent.source) : undefined;
      if (node.type === 'ImportNamespaceSpecifier') return module;
      return member(module, node.type === 'ImportSpecifier' ? keyName(node.imported, false) : 'default');
    }
    case 'TSImportEqualsDeclaration':
      return node.moduleReference.type === 'TSExternalModuleReference'
        ? specified(node.moduleReference.expression)
        : undefined;
    case 'VariableDeclarator':
      return isReassigned(variable) ? undefined : importedByPattern(source, definition.name, depth);
    default:
      return undefined;
  }
}

export function importPathOf(source: Source, expression: Node, depth = 0): ImportPath | undefined {
  if (depth > MAX_ALIASES) return undefined;
  const node = unwrap(expression);
  switch (node.type) {
    case 'Identifier': {
      const variable = source.variableOf(node);
      return variable && importedAs(source, variable, depth + 1);
    }
    case 'MemberExpression': {
      const owner = importPathOf(source, node.object, depth + 1);
      return owner && member(owner, memberName(node));
    }
    case 'TSQualifiedName':
      return member(importPathOf(source, node.left, depth + 1), node.right.name);
    case 'LogicalExpression': {
      // `library.default ?? library`
      const [left, right] = [node.left, node.right].map((side) => importPathOf(source, side, depth + 1));
      const isDefaultOf = right && left?.path.join() === [...right.path, 'default'].join();
      return isDefaultOf && left.specifier === right.specifier ? left : undefined;
    }
    case 'AwaitExpression':
      return node.argument.type === 'ImportExpression' ? specified(node.argument.source) : undefined;
    case 'CallExpression': {
      const name = lastName(node.callee) ?? '';
      const [argument] = node.arguments;
      if (name === 'require') return specified(argument);
      return argument && INTEROP_HELPER.test(name) ? importPathOf(source, argument, depth + 1) : undefined;
    }
    default:
      return undefined;
  }
}

/** What an expression or a type name stands for, if it comes from another module. */
export function importOf(source: Source, expression: Node): Imported | undefined {
  const written = importPathOf(source, expression);
  return written && importedAt(written);
}

export function importedAt(written: ImportPath): Imported {
  const { module, name } = moduleNamed(written.specifier);
  // A subpath such as `es-toolkit/array/uniq` exports its one function under its own name.
  const repeatsName = written.path[0] === name && written.specifier.startsWith('es-toolkit/');
  const keys = repeatsName ? written.path : [name, ...written.path];
  return { module, name: keys.filter((key) => key !== '' && key !== 'default').join('.') };
}

export interface LibraryCall extends Imported {
  readonly call: Call;
}

/** The modules that a file imports, as `moduleNamed` names them. */
export const modulesIn = oncePerTree((source: Source): ReadonlySet<string> => {
  const names = new Set<string>();
  const add = (specifier: Node | undefined): void => {
    const imported = specified(specifier);
    if (imported) names.add(moduleNamed(imported.specifier).module);
  };
  for (const node of source.nodes('ImportDeclaration')) add(node.source);
  for (const node of source.nodes('ImportExpression')) add(node.source);
  for (const node of source.nodes('TSExternalModuleReference')) add(node.expression);
  for (const call of source.callsNamed('require')) add(call.arguments[0]);
  return names;
});

export function importsModule(source: Source, module: string): boolean {
  return modulesIn(source).has(module);
}

const callsByModule = once((source: Source): Map<string, LibraryCall[]> => {
  const calls = new Map<string, LibraryCall[]>();
  for (const call of source.nodes('CallExpression')) {
    const imported = importOf(source, calleeOf(call));
    if (imported) append(calls, imported.module, { module: imported.module, name: imported.name, call });
  }
  return calls;
});

/** The calls to a module's exports. It costs nothing in a file that does not import the module. */
export function callsInto(source: Source, module: string): readonly LibraryCall[] {
  return importsModule(source, module) ? (callsByModule(source).get(module) ?? []) : [];
}
