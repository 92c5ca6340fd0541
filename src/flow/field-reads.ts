import { libraryExportOf } from '../knowledge/libraries.js';
import { classNamedBy, findMember, thisAt } from '../syntax/classes.js';
import type { ClassModel } from '../syntax/classes.js';
import { parametersOf } from '../syntax/functions.js';
import { keyOf } from '../syntax/keys.js';
import { callOf, calleeOf, isClass, isFunction, keyName, withWrappers, writeTo } from '../syntax/nodes.js';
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
  /** Fields that the function itself fills in. They are not among the reads. */
  readonly caches: ReadonlySet<string>;
  /** The function, and the getters, methods and helpers that it hands the value to. */
  readonly functions: ReadonlySet<FunctionNode>;
  /** False when the value also goes to code that the file does not show. */
  readonly isComplete: boolean;
}

const MAX_FUNCTIONS = 24;
const MAX_STEPS = 400;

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
function readsNoField(file: LintedFile, around: Node | undefined): boolean {
  if (around?.type === 'CallExpression') return libraryExportOf(file, calleeOf(around))?.cachesHash === true;
  return around?.type === 'BinaryExpression' || around?.type === 'UnaryExpression';
}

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

  parameter(fn: FunctionNode): void {
    this.functions.add(fn);
    const parameter = receiverIn(parametersOf(fn)[0]);
    if (parameter) this.#value(parameter, []);
    else this.isComplete = false;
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
    else if (path.length > 0 || !readsNoField(this.#file, parent)) this.#record(path, node);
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
  const { reads, caches, functions, isComplete } = collector;
  return { reads: reads.filter(({ path }) => !caches.has(path[0])), caches, functions, isComplete };
}

export function fieldNames({ reads }: FieldReads): Set<string> {
  return new Set(reads.map(({ path }) => path[0]));
}
