import { isFunction } from '../../syntax/nodes.js';
import type { Identifier, Node } from '../../syntax/nodes.js';
import type { Definition, Reference, Scope, ScopeManager, Variable } from '../../syntax/scopes.js';
import { append } from '../../syntax/source.js';
import { firstWhere } from '../../syntax/first-where.js';
import {
  decoratesParameter,
  escapesParent,
  HOLDS_VARS,
  initializesField,
  isOnlyNesting,
  ownScopeType,
} from './nesting.js';
import type { ScopeType } from './nesting.js';
import { roleOf } from './roles.js';
import type { Declaration, Meaning, Name, Use } from './roles.js';

interface GrowingVariable extends Variable {
  readonly defs: Definition[];
  readonly identifiers: Identifier[];
  readonly references: Reference[];
}

class LazyReference implements Reference {
  readonly identifier: Name;
  readonly init: Use['init'];
  readonly writeExpr: Use['writeExpr'];
  readonly #reads: boolean;

  constructor(identifier: Name, { reads, writeExpr, init }: Use) {
    this.identifier = identifier;
    this.init = init;
    this.writeExpr = writeExpr;
    this.#reads = reads;
  }

  isRead(): boolean {
    return this.#reads;
  }

  isWrite(): boolean {
    return this.writeExpr !== undefined;
  }
}

class LazyScope implements Scope {
  readonly type: ScopeType;
  readonly block: Node;
  readonly upper: LazyScope | null;
  readonly variableScope: LazyScope;
  /** What the names that are analysed so far have put here. */
  readonly known = {
    variables: new Map<string, GrowingVariable>(),
    references: [] as Reference[],
    childScopes: [] as Scope[],
  };
  readonly set = {
    get: (name: string): Variable | undefined => {
      this.#manager.analyse(name);
      return this.known.variables.get(name);
    },
  };
  readonly #manager: LazyScopes;
  #variables: Variable[] | undefined;

  constructor(manager: LazyScopes, type: ScopeType, block: Node, upper: LazyScope | null) {
    this.#manager = manager;
    this.type = type;
    this.block = block;
    this.upper = upper;
    this.variableScope = upper && !HOLDS_VARS.has(type) ? upper.variableScope : this;
    upper?.known.childScopes.push(this);
    if (type === 'function' && block.type !== 'ArrowFunctionExpression') this.variableNamed('arguments');
  }

  get variables(): readonly Variable[] {
    if (this.#variables) return this.#variables;
    this.#manager.analyseWithin(this.block);
    const startOf = ({ identifiers }: Variable): number => identifiers[0]?.range[0] ?? -1;
    return (this.#variables = [...this.known.variables.values()].sort((a, b) => startOf(a) - startOf(b)));
  }

  get references(): readonly Reference[] {
    this.#manager.analyseWithin(this.block);
    return this.known.references;
  }

  /** Those that hold a name. */
  get childScopes(): readonly Scope[] {
    this.#manager.analyseWithin(this.block);
    return this.known.childScopes;
  }

  variableNamed(name: string): GrowingVariable {
    let variable = this.known.variables.get(name);
    if (!variable) {
      variable = { name, scope: this, defs: [], identifiers: [], references: [] };
      this.known.variables.set(name, variable);
    }
    return variable;
  }
}

function hasMeaning({ defs }: Variable, meaning: Meaning): boolean {
  if (meaning === 'either' || defs.length === 0) return true;
  return defs.some(({ type }) =>
    meaning === 'value' ? type !== 'Type' : !['Variable', 'Parameter', 'FunctionName', 'CatchClause'].includes(type),
  );
}

/** A function's parameters do not see what only its body declares. */
function isHiddenFrom({ scope: { type, block }, defs }: Variable, { range }: Name): boolean {
  if (type !== 'function' || !isFunction(block)) return false;
  const [bodyStart] = block.body.range;
  return range[0] < bodyStart && defs.every(({ name }) => name.range[0] >= bodyStart);
}

/** The scope of the conditional type that an `infer` belongs to. */
function scopeOfInference(around: LazyScope): LazyScope {
  let scope: LazyScope | null = around;
  while (scope?.type === 'functionType' || scope?.type === 'mappedType') scope = scope.upper;
  return scope?.type === 'conditionalType' ? scope : around;
}

/**
 * The scopes of a module as typescript-eslint finds them, worked out for one spelling of a name at a time. Rules ask
 * about few of a file's names, and analysing them all after each edit would cost more than the rules do.
 */
export class LazyScopes implements ScopeManager {
  readonly #names: readonly Name[];
  #bySpelling: Map<string, Name[]> | undefined;
  readonly #innermost = new Map<Node, LazyScope>();

  /** `names` are the identifiers that may be variables, of a tree that has its parents, in the order in which they start. */
  constructor(names: readonly Name[]) {
    this.#names = names;
  }

  /** The names that are not analysed yet. */
  get #waiting(): Map<string, Name[]> {
    if (this.#bySpelling) return this.#bySpelling;
    const bySpelling = new Map<string, Name[]>();
    for (const name of this.#names) append(bySpelling, name.name, name);
    return (this.#bySpelling = bySpelling);
  }

  acquire(node: Node): LazyScope | null {
    const type = ownScopeType(node);
    const isInitializer = initializesField(node);
    if (!type && !isInitializer) return null;
    const known = this.#innermost.get(node);
    if (known) return known;
    let scope = node.type === 'Program' ? null : this.#around(node);
    if (isInitializer) scope = new LazyScope(this, 'class-field-initializer', node, scope);
    if (node.type === 'FunctionExpression' && node.id)
      scope = new LazyScope(this, 'function-expression-name', node, scope);
    if (type) scope = new LazyScope(this, type, node, scope);
    if (scope) this.#innermost.set(node, scope);
    return scope;
  }

  /** Finds every declaration and use of one spelling. */
  analyse(spelling: string): void {
    const names = this.#waiting.get(spelling);
    if (!names) return;
    this.#waiting.delete(spelling);
    const roles = names.map((name) => ({ name, role: roleOf(name) }));
    for (const { name, role } of roles) if (role.declaration) this.#declare(name as Identifier, role.declaration);
    for (const { name, role } of roles) for (const use of role.uses) this.#refer(name, use);
  }

  analyseWithin(node: Node): void {
    const [start, end] = node.range;
    let index = firstWhere(this.#names, ({ range }) => range[0] >= start);
    for (let name; this.#waiting.size > 0 && (name = this.#names[index]) && name.range[0] < end; index++) {
      this.analyse(name.name);
    }
  }

  #around(node: Node): LazyScope {
    // Each name takes this path, over nodes of many hidden classes, so no field is read twice.
    let child = node;
    let childType = child.type;
    let parent = child.parent as Node;
    let parentType: Node['type'] | undefined = parent.type;
    for (;;) {
      const upper = parent.parent;
      const upperType = upper?.type;
      if (childType === 'Decorator' && decoratesParameter(child)) return this.#around(upper as Node);
      const scope = isOnlyNesting(parentType, upperType) ? null : this.acquire(parent);
      if (scope && !escapesParent(child, parent)) return scope;
      if (scope && initializesField(parent)) return scope.variableScope;
      child = parent;
      childType = parentType as Node['type'];
      parent = upper as Node;
      parentType = upperType;
    }
  }

  #scopesDeclaring(name: Identifier, { type, node }: Declaration): LazyScope[] {
    if (node.type === 'VariableDeclarator' && node.parent.kind === 'var') return [this.#around(node).variableScope];
    if (node.type === 'FunctionExpression' && type === 'FunctionName') return [this.#around(name).upper as LazyScope];
    if (node.type === 'ClassDeclaration') return [this.#around(node), this.#around(name)];
    if (node.parent?.type === 'TSInferType') return [scopeOfInference(this.#around(node))];
    const namesItself = 'id' in node && node.id === name && node.type !== 'ClassExpression';
    return [this.#around(namesItself ? node : name)];
  }

  #declare(name: Identifier, declaration: Declaration): void {
    for (const scope of this.#scopesDeclaring(name, declaration)) {
      const variable = scope.variableNamed(name.name);
      variable.defs.push({ ...declaration, name } as Definition);
      variable.identifiers.push(name);
    }
  }

  #refer(identifier: Name, use: Use): void {
    const reference = new LazyReference(identifier, use);
    const from = this.acquire(identifier) ?? this.#around(identifier);
    from.known.references.push(reference);
    for (let scope: LazyScope | null = from; scope && scope.type !== 'with'; scope = scope.upper) {
      const variable = scope.known.variables.get(identifier.name);
      if (variable && hasMeaning(variable, use.meaning) && !isHiddenFrom(variable, identifier)) {
        variable.references.push(reference);
        return;
      }
    }
  }
}
