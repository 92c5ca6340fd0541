import type { TSESTree } from '@typescript-eslint/utils';
import { indexNodes, pushChildren } from './node-index.js';
import type { NodeIndex, VisitorKeys } from './node-index.js';
import { memberName, unwrap } from './nodes.js';
import type { Call, Identifier, Node, NodeOf, NodeType, Range } from './nodes.js';
import type { Scope, ScopeManager, Variable } from './scopes.js';

export type { Variable };

/** What a host must hand over. Every node has its `parent` and `range`; `loc` and tokens are never read. */
export interface ParsedCode {
  readonly text: string;
  readonly ast: TSESTree.Program;
  readonly scopeManager: ScopeManager | null;
  readonly visitorKeys: VisitorKeys;
  /** Where its ranges start. Those of an imported module lie past any linted file, so a range alone tells its module. */
  readonly offset?: number;
  getAllComments(): readonly TSESTree.Comment[];
}

/** The other modules of a project, as far as a linted file leads to them. */
export interface Modules<Module> {
  /** The module that an offset lies in, if it is loaded. */
  at(offset: number): Module | undefined;
  /** The module that a specifier names. It is loaded when it is first asked for. */
  load(specifier: string, importer: Module): Module | undefined;
}

/** False for the commonest nodes, which have a scope of their own only as the initial value of a class field. */
function mayOpenScope(node: Node): boolean {
  switch (node.type) {
    case 'ExpressionStatement':
    case 'VariableDeclarator':
    case 'VariableDeclaration':
    case 'IfStatement':
    case 'ReturnStatement':
      return false;
    case 'Identifier':
    case 'MemberExpression':
    case 'CallExpression':
    case 'BinaryExpression':
    case 'LogicalExpression':
    case 'AssignmentExpression':
      return node.parent.type === 'PropertyDefinition' || node.parent.type === 'AccessorProperty';
    default:
      return true;
  }
}

const NO_CALLS: readonly Call[] = [];
let analysisCount = 0;

/** One parsed file, with its nodes indexed so that no rule has to walk it. */
export class Source {
  readonly text: string;
  readonly ast: TSESTree.Program;
  readonly offset: number;
  /** Absent where imports are not followed. */
  modules: Modules<Source> | undefined;
  /** What `once` has worked out for this file. */
  readonly analyses = new Array<unknown>(analysisCount);
  readonly #code: ParsedCode;
  readonly #variables = new Map<Node, Variable | null>();
  #index: NodeIndex | undefined;
  #allNodes: ReadonlyMap<string, readonly Node[]> | undefined;

  constructor(code: ParsedCode) {
    this.#code = code;
    this.text = code.text;
    this.ast = code.ast;
    this.offset = code.offset ?? 0;
  }

  get comments(): readonly TSESTree.Comment[] {
    return this.#code.getAllComments();
  }

  /** Whether a range lies in this file, and not in a module that it imports. */
  holds([start]: Range): boolean {
    return this.offset <= start && start <= this.offset + this.text.length;
  }

  /** The file that a node is in. The methods that take a node serve one of any module. */
  moduleOf({ range }: { readonly range: Range }): this {
    return this.holds(range) ? this : ((this.modules?.at(range[0]) as this | undefined) ?? this);
  }

  textOf(node: Node): string {
    return this.textIn(node.range);
  }

  textIn(range: Range): string {
    const { text, offset } = this.moduleOf({ range });
    return text.slice(range[0] - offset, range[1] - offset);
  }

  /** Every node of a type, in source order. A type that `indexNodes` leaves out costs one more walk of the file. */
  nodes<T extends NodeType>(type: T): readonly NodeOf<T>[] {
    const common: Partial<Record<NodeType, readonly Node[]>> = this.index.byType;
    return (common[type] ?? (this.#allNodes ??= this.#indexAll()).get(type) ?? []) as readonly NodeOf<T>[];
  }

  get index(): NodeIndex {
    return (this.#index ??= indexOf(this));
  }

  get visitorKeys(): VisitorKeys {
    return this.#code.visitorKeys;
  }

  #indexAll(): Map<string, Node[]> {
    const index = new Map<string, Node[]>();
    this.walk(this.ast, (node) => {
      append(index, node.type, node);
    });
    return index;
  }

  /** The calls whose callee ends in one of the names: `f` stands for both `f()` and `a.b.f()`. */
  callsNamed(...names: readonly string[]): readonly Call[] {
    const { callsByName } = this.index;
    let calls = NO_CALLS;
    for (const name of names) {
      const named = callsByName.get(name);
      if (named) calls = calls === NO_CALLS ? named : calls.concat(named);
    }
    return calls;
  }

  /** Visits a subtree in source order, at any depth. Returning false skips a node's children. */
  walk(root: Node, visit: (node: Node) => boolean | void): void {
    const { visitorKeys } = this.moduleOf(root).#code;
    const pending = [root];
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (visit(node) !== false) pushChildren(pending, node, visitorKeys);
    }
  }

  /** The fields of a node that hold its children. */
  childFieldsOf(node: Node): readonly string[] {
    return this.moduleOf(node).#code.visitorKeys[node.type] ?? [];
  }

  /** Whether a node of a subtree passes a test. */
  some(root: Node, test: (node: Node) => boolean): boolean {
    let isFound = false;
    this.walk(root, (node) => !(isFound ||= test(node)));
    return isFound;
  }

  /** The innermost scope around a node. */
  scopeOf(node: Node): Scope | undefined {
    const { scopeManager } = this.moduleOf(node).#code;
    for (let around: Node | undefined = node; around; around = around.parent) {
      const scope = mayOpenScope(around) && scopeManager?.acquire(around, true);
      if (scope) return scope;
    }
    return undefined;
  }

  /** The variable that a name means at a node, if the file declares it. */
  lookUp(name: string, at: Node): Variable | undefined {
    for (let scope = this.scopeOf(at) ?? null; scope; scope = scope.upper) {
      const variable = scope.set.get(name);
      if (variable) return variable.defs.length > 0 ? variable : undefined;
    }
    return undefined;
  }

  variableOf(identifier: Identifier): Variable | undefined {
    let variable = this.#variables.get(identifier);
    if (variable === undefined) {
      const { parent } = identifier;
      const namesItsParent = parent.type === 'FunctionDeclaration' || parent.type === 'ClassDeclaration';
      const at = namesItsParent && parent.id === identifier ? parent.parent : identifier;
      this.#variables.set(identifier, (variable = this.lookUp(identifier.name, at) ?? null));
    }
    return variable ?? undefined;
  }

  /** The dotted name of a global that the file does not shadow, such as `Math.random`. */
  globalName(node: Node): string | undefined {
    const inner = unwrap(node);
    if (inner.type === 'Identifier') return this.variableOf(inner) ? undefined : inner.name;
    if (inner.type !== 'MemberExpression') return undefined;
    const name = memberName(inner);
    const owner = name === undefined ? undefined : this.globalName(inner.object);
    if (owner === undefined) return undefined;
    return owner === 'globalThis' || owner === 'window' ? name : `${owner}.${name}`;
  }
}

export function append<K, V>(groups: Map<K, V[]>, key: K, value: V): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}

/** Caches an analysis for as long as its subject, usually a file or a node, lives. */
export function once<K extends object, V>(compute: (subject: K) => V): (subject: K) => V {
  const place = analysisCount++;
  const bySubject = new WeakMap<K, V>();
  return (subject) => {
    // A file holds its own results, which costs the garbage collector less than an entry in each of many WeakMaps.
    if (subject instanceof Source) {
      const { analyses } = subject;
      if (analyses[place] === undefined && !(place in analyses)) analyses[place] = compute(subject);
      return analyses[place] as V;
    }
    let result = bySubject.get(subject);
    if (result === undefined && !bySubject.has(subject)) bySubject.set(subject, (result = compute(subject)));
    return result as V;
  };
}

/** Like `once`, for an analysis of a node, a variable or a setting that also needs the file that it is in. */
export function onceEach<S extends Source, K, V>(compute: (source: S, subject: K) => V): (source: S, subject: K) => V {
  const resultsIn = once<S, Map<K, V>>(() => new Map());
  return (source, subject) => {
    const results = resultsIn(source);
    let result = results.get(subject);
    if (result === undefined && !results.has(subject)) results.set(subject, (result = compute(source, subject)));
    return result as V;
  };
}

/** Like `once`, for an analysis of one file's own tree. An imported module keeps it for the next file that imports it. */
export function oncePerTree<V>(compute: (source: Source) => V): (source: Source) => V {
  const byTree = new WeakMap<TSESTree.Program, V>();
  return once((source: Source): V => {
    if (source.offset === 0) return compute(source);
    if (!byTree.has(source.ast)) byTree.set(source.ast, compute(source));
    return byTree.get(source.ast) as V;
  });
}

const indexOf = oncePerTree(({ ast, visitorKeys }): NodeIndex => indexNodes(ast, visitorKeys));
