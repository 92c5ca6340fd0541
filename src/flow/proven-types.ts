// A declared type can be untrue: an index may be out of range, JSON holds no Dates, and a cast says anything. An autofix
// therefore follows a value back, and believes its type only where each step agrees.
import { builtinCallOf } from '../knowledge/builtins.js';
import { findMember } from '../syntax/classes.js';
import { returnedBy } from '../syntax/functions.js';
import { importOf } from '../syntax/imports.js';
import { asMethodCall, keyName, memberName } from '../syntax/nodes.js';
import type { Call, Identifier, Node, NodeOf } from '../syntax/nodes.js';
import { onceEach } from '../syntax/source.js';
import { methodResult } from '../types/builtin-results.js';
import type { LintedFile } from '../types/linted-file.js';
import {
  UNDEFINED,
  UNKNOWN,
  elementOf,
  isMissing,
  membersOf,
  propertyOf,
  union,
  withoutMissing,
} from '../types/type.js';
import type { Type } from '../types/type.js';
import { callersOf, parameterAt, resultsOf } from './callers.js';
import { listBehind } from './fresh-values.js';
import { functionOf } from './function-values.js';
import { listSourceOf } from './list-sources.js';
import { originsOf } from './origins.js';
import { placeOf } from './places.js';
import { presentMembers } from './value-types.js';

const MAX_STEPS = 400;

function isKnown(type: Type): boolean {
  return membersOf(type).every(({ kind }) => kind !== 'unknown');
}

function fits(given: Type, declared: Type): boolean {
  return presentMembers(given).every((member) =>
    membersOf(declared).some((wanted) => {
      if (member.kind !== 'array' || wanted.kind !== 'array') return member.kind === wanted.kind;
      const kinds = membersOf(wanted.element()).map(({ kind }) => kind);
      return (
        kinds.includes('unknown') ||
        membersOf(member.element()).every(({ kind }) => kind === 'unknown' || kinds.includes(kind))
      );
    }),
  );
}

/** The declared type if all that is put there agrees with it, and with whatever missing value is put there too. */
function believed(declared: Type, given: readonly Type[]): Type {
  if (!given.every(isKnown)) return UNKNOWN;
  if (!isKnown(declared)) return union(given);
  if (!given.every((type) => fits(type, declared))) return UNKNOWN;
  return union([declared, ...given.flatMap(membersOf).filter(isMissing)]);
}

class Proof {
  readonly #file: LintedFile;
  readonly #open = new Set<Node>();
  #steps = 0;

  constructor(file: LintedFile) {
    this.#file = file;
  }

  typeOf(node: Node): Type {
    if (++this.#steps > MAX_STEPS) return UNKNOWN;
    // A value that comes from itself, as in a recursive call, adds nothing new.
    if (this.#open.has(node)) return this.#file.types.typeOf(node);
    this.#open.add(node);
    const type = this.#follow(node);
    this.#open.delete(node);
    return type;
  }

  #from(node: Node, sources: readonly Node[]): Type {
    const given = sources.map((source) => this.typeOf(source));
    return sources.length > 0 ? believed(this.#file.types.typeOf(node), given) : UNKNOWN;
  }

  #follow(node: Node): Type {
    const { types } = this.#file;
    switch (node.type) {
      case 'TSAsExpression':
      case 'TSTypeAssertion':
      case 'TSSatisfiesExpression':
      case 'TSNonNullExpression':
        return this.#from(node, [node.expression]);
      case 'ChainExpression':
        return union([this.typeOf(node.expression), UNDEFINED]);
      case 'ConditionalExpression':
        return this.#from(node, [node.consequent, node.alternate]);
      case 'LogicalExpression': {
        const left = this.typeOf(node.left);
        return believed(types.typeOf(node), [
          node.operator === '&&' ? left : withoutMissing(left),
          this.typeOf(node.right),
        ]);
      }
      case 'AwaitExpression':
        return isKnown(this.typeOf(node.argument)) ? types.typeOf(node) : UNKNOWN;
      case 'Identifier':
        return this.#variable(node);
      case 'MemberExpression':
        return this.#member(node);
      case 'CallExpression':
        return this.#call(node);
      case 'ArrayExpression':
      case 'NewExpression':
        return believed(types.typeOf(node), [types.evidentTypeOf(node)]);
      default:
        return types.evidentTypeOf(node);
    }
  }

  #variable(node: Identifier): Type {
    const file = this.#file;
    const [definition] = file.variableOf(node)?.defs ?? [];
    const declaration = definition?.node.type === 'VariableDeclarator' ? definition.node : undefined;
    if (!definition || definition.type === 'ImportBinding' || declaration?.parent.declare)
      return file.types.typeOf(node);
    const given = (placeOf(file, node)?.values ?? []).map((value) =>
      value === definition.name ? this.#received(value) : this.typeOf(value),
    );
    const startsUnset = declaration && !declaration.init && !listBehind(definition.name);
    return believed(file.types.typeOf(node), startsUnset ? [...given, UNDEFINED] : given);
  }

  /** What a parameter, a loop variable or a part of a pattern is given. */
  #received(pattern: Node): Type {
    const file = this.#file;
    const { parent } = pattern;
    const list = listBehind(pattern);
    if (list) return elementOf(this.typeOf(list));
    const parameter = parameterAt(pattern);
    if (parameter) {
      const { calls, areAll } = callersOf(file, parameter.fn);
      const fallback = parent?.type === 'AssignmentPattern' ? this.typeOf(parent.right) : UNDEFINED;
      const given = calls.map(({ arguments: list }) => {
        const argument = list[parameter.index];
        return list.some(({ type }) => type === 'SpreadElement')
          ? UNKNOWN
          : argument
            ? this.typeOf(argument)
            : fallback;
      });
      // A default says nothing of what other callers pass.
      const isDeclared =
        parent?.type !== 'AssignmentPattern' || ('typeAnnotation' in pattern && !!pattern.typeAnnotation);
      const declared = isDeclared ? file.types.typeOf(pattern) : UNKNOWN;
      return isKnown(declared) || areAll ? believed(declared, given) : UNKNOWN;
    }
    if (parent?.type === 'VariableDeclarator') return parent.init ? this.typeOf(parent.init) : UNKNOWN;
    if (parent?.type === 'Property') return partOf(this.#received(parent.parent), keyName(parent.key, parent.computed));
    if (parent?.type !== 'ArrayPattern') return UNKNOWN;
    return partOf(this.#received(parent), String((parent.elements as readonly (Node | null)[]).indexOf(pattern)));
  }

  #member(node: NodeOf<'MemberExpression'>): Type {
    const file = this.#file;
    const values = placeOf(file, node)?.values ?? resultsOf(file, node);
    const owner = node.object.type === 'ThisExpression' ? file.types.typeOf(node.object) : this.typeOf(node.object);
    if (!isKnown(owner)) return UNKNOWN;
    const model = owner.kind === 'object' ? owner.model : undefined;
    const member = model && findMember(file, model, memberName(node) ?? '');
    if (values && member && !member.value) return union([this.#from(node, values), UNDEFINED]);
    return values ? this.#from(node, values) : believed(file.types.typeOf(node), [partOf(owner, memberName(node))]);
  }

  #call(call: Call): Type {
    const file = this.#file;
    const results = resultsOf(file, call);
    if (results) return this.#from(call, results);
    const method = asMethodCall(call);
    if (!method || file.globalName(method.receiver) !== undefined || importOf(file, method.receiver))
      return file.types.typeOf(call);
    const receiver = withoutMissing(this.typeOf(method.receiver));
    const declared = file.types.typeOf(call);
    if (isKnown(declared) || !isKnown(receiver)) return isKnown(receiver) ? declared : UNKNOWN;
    return union(membersOf(receiver).map((member) => methodResult(member, method.name, () => UNKNOWN) ?? UNKNOWN));
  }
}

/** An element of a list or an entry of a record may not be there, whatever the type says. */
function partOf(owner: Type, key: string | undefined): Type {
  const isDeclared = (member: Type): boolean =>
    key !== undefined &&
    (member.kind === 'object'
      ? !!member.property(key)
      : !/^\d+$/.test(key) || (member.kind === 'array' && !!member.tuple));
  const part = propertyOf(owner, key);
  return presentMembers(owner).every(isDeclared) ? part : union([part, UNDEFINED]);
}

/** The type that the file shows a value to have, or unknown. */
export const provenTypeOf = onceEach((file: LintedFile, node: Node): Type => new Proof(file).typeOf(node));

/** Whether a value is never missing, and surely passes a test. */
export function isProven(file: LintedFile, node: Node, test: (type: Type) => boolean): boolean {
  return membersOf(provenTypeOf(file, node)).every((type) => type.kind !== 'unknown' && !isMissing(type) && test(type));
}

export function isProvenArray(file: LintedFile, node: Node): boolean {
  return isProven(file, node, ({ kind }) => kind === 'array');
}

/** The expressions that give a list its elements, where the list is made. A hole is null. */
function elementsMadeBy(file: LintedFile, list: Node): readonly (Node | null)[] {
  if (list.type === 'ArrayExpression') return list.elements.filter((element) => element?.type !== 'SpreadElement');
  if (list.type !== 'CallExpression' && list.type !== 'NewExpression') return [];
  if (file.globalName(list.callee) === 'Array') return [null];
  const mapper = builtinCallOf(file, list, 'mapsElements')?.inputs[0];
  const fn = mapper && functionOf(file, mapper);
  return fn ? returnedBy(file, fn) : [];
}

/** Whether a list surely is an array, and neither its type nor the way it is made lets an element be missing. */
export function isArrayWithoutGaps(file: LintedFile, list: Node): boolean {
  const canBeMissing = (type: Type): boolean => membersOf(type).some(isMissing);
  const elements = originsOf(file, listSourceOf(file, list)).flatMap((origin) => elementsMadeBy(file, origin));
  return (
    isProvenArray(file, list) &&
    !canBeMissing(elementOf(provenTypeOf(file, list))) &&
    elements.every((element) => element && !canBeMissing(provenTypeOf(file, element)))
  );
}
