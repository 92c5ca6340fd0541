import { classNamedBy, findMember, thisAt } from '../../syntax/classes.js';
import type { ClassModel } from '../../syntax/classes.js';
import { parametersOf } from '../../syntax/functions.js';
import { importOf } from '../../syntax/imports.js';
import { keyOf } from '../../syntax/keys.js';
import { calleeOf, callOf, isClass, isFunction, keyName, withWrappers, writeTo } from '../../syntax/nodes.js';
import type { Call, FunctionNode, Node, NodeOf } from '../../syntax/nodes.js';
import { readsOf } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { functionOf } from '../../flow/function-values.js';

export interface FieldRead {
  /** `['owner', 'id']` for `this.owner.id`. */
  readonly path: readonly [string, ...string[]];
  readonly node: Node;
}

export interface FieldReads {
  readonly reads: readonly FieldRead[];
  /** Fields that the function itself fills in. They are not among the reads. */
  readonly caches: ReadonlySet<string>;
  /** The function, and the getters, methods and helpers that it hands the value to. */
  readonly functions: ReadonlySet<FunctionNode>;
  /** False when the value also goes to code that the file does not show. */
  readonly isComplete: boolean;
}

const MAX_FUNCTIONS = 24;
const MAX_STEPS = 400;

class ReadCollector {
  readonly reads: FieldRead[] = [];
  readonly caches = new Set<string>();
  readonly functions = new Set<FunctionNode>();
  isComplete = true;
  readonly #file: LintedFile;
  readonly #owner: ClassModel | undefined;
  readonly #seen = new Set<Node>();

  constructor(file: LintedFile, owner: ClassModel | undefined) {
    this.#file = file;
    this.#owner = owner;
  }

  method(fn: Node | undefined): void {
    if (!isFunction(fn) || this.functions.size > MAX_FUNCTIONS) this.isComplete = false;
    else if (!this.functions.has(fn)) {
      this.functions.add(fn);
      this.#file.walk(fn.body, (node) => {
        if (node.type === 'ThisExpression' || node.type === 'Super') this.#value(node, []);
        return !isClass(node) && (!isFunction(node) || node.type === 'ArrowFunctionExpression');
      });
    }
  }

  parameter(fn: FunctionNode | undefined, index: number): void {
    const parameter = fn && parametersOf(fn)[index];
    if (!parameter) this.isComplete = false;
    else {
      this.functions.add(fn);
      this.#pattern(parameter, []);
    }
  }

  #record([field, ...rest]: readonly string[], node: Node): void {
    if (field === undefined) this.isComplete = false;
    else if (field !== 'constructor') this.reads.push({ path: [field, ...rest], node });
  }

  /** Follows a getter or a method of the value itself, and says whether the name was one. */
  #followed(name: string, owner = this.#owner): boolean {
    const member = owner && findMember(this.#file, owner, name);
    if (!member || member.kind === 'field') return false;
    this.method(member.value);
    return true;
  }

  #pattern(pattern: Node, path: readonly string[]): void {
    const variable = pattern.type === 'Identifier' ? this.#file.variableOf(pattern) : undefined;
    if (variable) for (const read of readsOf(variable)) this.#value(read, path);
    else if (pattern.type === 'AssignmentPattern') this.#pattern(pattern.left, path);
    else if (pattern.type !== 'ObjectPattern') this.#record(path, pattern);
    else {
      for (const property of pattern.properties) {
        const name = property.type === 'Property' ? keyName(property.key, property.computed) : undefined;
        if (name === undefined || !property.value) this.#record(path, property);
        else if (path.length > 0 || !this.#followed(name)) this.#pattern(property.value, [...path, name]);
      }
    }
  }

  #value(node: Node, path: readonly string[]): void {
    if (this.#seen.has(node)) return;
    if (this.#seen.add(node).size > MAX_STEPS) return this.#record([], node);
    const outer = withWrappers(node);
    const { parent } = outer;
    if (parent?.type === 'MemberExpression' && parent.object === outer) this.#member(parent, node, path);
    else if (parent?.type === 'VariableDeclarator') this.#pattern(parent.id, path);
    else if (path.length > 0) this.#record(path, node);
    else if (parent?.type === 'CallExpression') this.#argument(parent, outer);
    else if (parent?.type !== 'BinaryExpression' && parent?.type !== 'UnaryExpression') this.isComplete = false;
  }

  #member(member: NodeOf<'MemberExpression'>, object: Node, path: readonly string[]): void {
    const file = this.#file;
    const name = keyOf(file, member.property, member.computed);
    if (name === undefined) return this.#record(path, object);
    if (object.type === 'Super') {
      const superClass = thisAt(file, object)?.model.superClass;
      const base = superClass && classNamedBy(file, superClass);
      if (!base || !this.#followed(name, base)) this.isComplete = false;
    } else if (path.length === 0 && writeTo(member)) this.caches.add(name);
    else if (path.length > 0 || !this.#followed(name)) {
      if (callOf(member)) this.#record(path, object);
      else this.#value(member, [...path, name]);
    }
  }

  #argument(call: Call, argument: Node): void {
    if (importOf(this.#file, calleeOf(call))?.name === 'Hash.cached') return;
    this.parameter(functionOf(this.#file, calleeOf(call)), (call.arguments as Node[]).indexOf(argument));
  }
}

/** The fields that a function reads from `this` or from its first argument. */
export function fieldsReadBy(
  file: LintedFile,
  fn: FunctionNode,
  subject: 'this' | 'argument',
  owner?: ClassModel,
): FieldReads {
  const collector = new ReadCollector(file, owner);
  if (subject === 'this') collector.method(fn);
  else collector.parameter(fn, 0);
  const { reads, caches, functions, isComplete } = collector;
  return { reads: reads.filter(({ path }) => !caches.has(path[0])), caches, functions, isComplete };
}

export function fieldNames({ reads }: FieldReads): Set<string> {
  return new Set(reads.map(({ path }) => path[0]));
}
