import { libraryExportOf } from '../knowledge/libraries.js';
import { classNamedBy, findMember, thisAt } from '../syntax/classes.js';
import type { ClassModel } from '../syntax/classes.js';
import { parametersOf } from '../syntax/functions.js';
import { keyOf } from '../syntax/keys.js';
import {
  callOf,
  calleeOf,
  isClass,
  isEqualityOperator,
  isFunction,
  keyName,
  stringValue,
  withWrappers,
  writeTo,
} from '../syntax/nodes.js';
import type { FunctionNode, Node, NodeOf } from '../syntax/nodes.js';
import type { LintedFile } from '../types/linted-file.js';
import { parameterAt } from './callers.js';
import { receiverIn, receivesValue } from './edges.js';
import { isNode } from './graph.js';
import type { Edge } from './graph.js';
import { MemberPlace } from './places.js';
import { walkFlow } from './walk.js';

export interface FieldRead {
  /** `['owner', 'id']` for `this.owner.id`. */
  readonly path: readonly [string, ...string[]];
  readonly node: Node;
}

export interface FieldReads {
  readonly reads: readonly FieldRead[];
  /** The members that are called and cannot be followed, such as `props.onPick()`. They are not among the reads. */
  readonly calls: readonly FieldRead[];
  /** Fields that the function itself fills in. They are not among the reads. */
  readonly caches: ReadonlySet<string>;
  /** The function, and the getters, methods and helpers that it hands the value to. */
  readonly functions: ReadonlySet<FunctionNode>;
  /** False when the value also goes to code that the file does not show. */
  readonly isComplete: boolean;
}

const MAX_FUNCTIONS = 24;
const MAX_STEPS = 400;
const IDENTITY_QUESTIONS: ReadonlySet<string | undefined> = new Set(['Object.is', 'Object.getPrototypeOf']);

/** Whether an edge only gives a value another name: that of a parameter, or of a variable that is declared with it. */
function renames(file: LintedFile, { kind, from, to }: Edge): boolean {
  if (!isNode(from)) return true;
  const { parent } = withWrappers(from);
  if (kind === 'argument') return parent?.type === 'CallExpression';
  return (
    !(to instanceof MemberPlace) &&
    (parent?.type === 'VariableDeclarator' || (from.type === 'Identifier' && receivesValue(file, from)))
  );
}

/** Whether the expression around a whole object only tests it, or stores its hash. */
function readsNoField(file: LintedFile, value: Node): boolean {
  const around = value.parent;
  switch (around?.type) {
    case 'CallExpression':
      return (
        IDENTITY_QUESTIONS.has(file.globalName(around.callee)) ||
        libraryExportOf(file, calleeOf(around))?.cachesHash === true
      );
    case 'LogicalExpression':
      return (around.operator === '&&' && around.left === value) || readsNoField(file, around);
    case 'IfStatement':
    case 'ConditionalExpression':
      return around.test === value;
    // Other operators convert the object, which reads what its `valueOf` or `toString` does.
    case 'BinaryExpression':
      return isEqualityOperator(around.operator) || around.operator === 'instanceof' || around.operator === 'in';
    case 'UnaryExpression':
      return around.operator === '!' || around.operator === 'typeof';
    default:
      return false;
  }
}

/** The keys that a computed access can have: one constant, or each of a list that is written out. */
function keysAt(file: LintedFile, { property, computed }: NodeOf<'MemberExpression'>): string[] | undefined {
  const name = keyOf(file, property, computed);
  if (name !== undefined) return [name];
  const { steps, isCutShort } = walkFlow(file, property, {
    direction: 'backward',
    follows: ['same', 'element', 'copy'],
    accepts: ({ kind, to }) => kind !== 'copy' || to.type !== 'CallExpression',
  });
  const ends = steps.filter(({ isEnd }) => isEnd);
  const keys = ends.flatMap(({ point, inside }) => (isNode(point) && inside.length === 0 && stringValue(point)) || []);
  return !isCutShort && keys.length > 0 && keys.length === ends.length ? keys : undefined;
}

class ReadCollector {
  readonly reads: FieldRead[] = [];
  readonly calls: FieldRead[] = [];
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

  parameter(fn: FunctionNode): void {
    this.functions.add(fn);
    const parameter = receiverIn(parametersOf(fn)[0]);
    if (parameter) this.#value(parameter, []);
    else this.isComplete = false;
  }

  value(start: Node): void {
    this.#value(start, []);
  }

  get result(): FieldReads {
    const { reads, calls, caches, functions, isComplete } = this;
    return { reads: reads.filter(({ path }) => !caches.has(path[0])), calls, caches, functions, isComplete };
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

  /** Follows the part of the subject at `path` to its uses. Only the whole subject is followed into helpers. */
  #value(start: Node, path: readonly string[]): void {
    const { steps, isCutShort } = walkFlow(this.#file, start, {
      direction: 'forward',
      follows: path.length === 0 ? ['same', 'argument'] : ['same'],
      accepts: (edge) => renames(this.#file, edge),
    });
    if (isCutShort) this.isComplete = false;
    for (const { point, edge, isEnd } of steps) {
      // `sum += 1` reads a variable, but no edge leads there.
      if (point.type === 'Place') for (const read of point.reads.filter(writeTo)) this.#use(read, path);
      if (!isNode(point)) continue;
      const helper = edge?.kind === 'argument' ? parameterAt(point)?.fn : undefined;
      if (helper) this.functions.add(helper);
      if (isEnd) this.#use(point, path);
    }
  }

  #use(node: Node, path: readonly string[]): void {
    if (this.#seen.has(node)) return;
    if (this.#seen.add(node).size > MAX_STEPS) return this.#record([], node);
    const outer = withWrappers(node);
    const { parent } = outer;
    if (node.type === 'ObjectPattern') this.#pattern(node, path);
    else if (parent?.type === 'MemberExpression' && parent.object === outer) this.#member(parent, node, path);
    else if (path.length > 0 || !readsNoField(this.#file, outer)) this.#record(path, node);
  }

  #pattern({ properties }: NodeOf<'ObjectPattern'>, path: readonly string[]): void {
    for (const property of properties) {
      const name = property.type === 'Property' ? keyName(property.key, property.computed) : undefined;
      const receiver = receiverIn(property.value);
      if (name === undefined || !receiver) this.#record(path, property);
      else if (path.length > 0 || !this.#followed(name)) this.#value(receiver, [...path, name]);
    }
  }

  #member(member: NodeOf<'MemberExpression'>, object: Node, path: readonly string[]): void {
    const file = this.#file;
    const [name, ...others] = keysAt(file, member) ?? [];
    if (name === undefined) return this.#record(path, object);
    for (const other of others) if (path.length > 0 || !this.#followed(other)) this.#record([...path, other], member);
    if (object.type === 'Super') {
      const superClass = thisAt(file, object)?.model.superClass;
      const base = superClass && classNamedBy(file, superClass);
      if (!base || !this.#followed(name, base)) this.isComplete = false;
    } else if (path.length === 0 && writeTo(member)) this.caches.add(name);
    else if (path.length > 0 || !this.#followed(name)) {
      if (!callOf(member)) return this.#value(member, [...path, name]);
      this.#record(path, object);
      const [field = name, ...rest] = [...path, name];
      this.calls.push({ path: [field, ...rest], node: member });
    }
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
  else collector.parameter(fn);
  return collector.result;
}

/** The fields that are read from a value, wherever it goes from some expressions or parameters. */
export function fieldsReadFrom(file: LintedFile, starts: readonly Node[], owner?: ClassModel): FieldReads {
  const collector = new ReadCollector(file, owner);
  for (const start of starts) collector.value(start);
  return collector.result;
}

export function fieldNames({ reads }: FieldReads): Set<string> {
  return new Set(reads.map(({ path }) => path[0]));
}
