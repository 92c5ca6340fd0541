import { libraryPredicates } from '../../knowledge/libraries.js';
import type { PredicateCallback } from '../../knowledge/libraries.js';
import { DESCRIPTION, OPERAND_MARK, OPERAND_PAIR } from '../../knowledge/vocabulary/roles.js';
import { wordsOf } from '../../knowledge/words.js';
import { findMember, modelOf, ownerOf } from '../../syntax/classes.js';
import type { ClassModel, Member } from '../../syntax/classes.js';
import { functionName, parametersOf, returnedBy, returnsAtOnce } from '../../syntax/functions.js';
import { asMethodCall, calleeOf, isFunction, lastName, unwrap } from '../../syntax/nodes.js';
import type { FunctionNode, Node } from '../../syntax/nodes.js';
import { once } from '../../syntax/source.js';
import type { LintedFile } from '../../types/linted-file.js';
import { membersOf } from '../../types/type.js';
import { forwardedTo, functionsOf } from '../function-values.js';
import { takesOneType } from './comparators.js';
import { comparesFirstTwo } from './equality-forms.js';
import { namedFunctionsIn } from './named-functions.js';
import type { NamedFunction } from './named-functions.js';
import { hashNamesFor, isEqualsMethodName, nameSuggests, namesOtherRelation } from './names.js';
import { unnamedEqualitiesIn } from './unnamed-equalities.js';

export interface EqualityFunction {
  readonly fn: FunctionNode;
  /** Its name, with Effect's key as `keyOf` gives it. */
  readonly name: string | undefined;
  /** A method compares `this` with its argument; a binary function compares its first two arguments. */
  readonly form: 'method' | 'binary';
  /** The class or object that it is a member of. */
  readonly owner: ClassModel | undefined;
  /** The hash that must agree with it, own or inherited within the file. That of a binary function takes the value. */
  readonly hash: Member | undefined;
  /** The libraries that it is handed to. */
  readonly uses: PredicateCallback[];
  /** Its own name does not call it an equality: its body does, or the factory or the parameter that it comes from or goes to. */
  readonly isKnownByForm?: true;
}

function mayReturnBoolean(file: LintedFile, fn: FunctionNode): boolean {
  if (fn.async || fn.generator || returnedBy(file, fn).length === 0) return false;
  const type = file.types.evidentTypeOf(fn);
  return membersOf(type.kind === 'function' ? type.returns() : type).some(
    ({ kind }) => kind === 'boolean' || kind === 'unknown',
  );
}

function isIdentityOf(test: Node, [first, second]: readonly (string | undefined)[]): boolean {
  const node = unwrap(test);
  const isObjectIs = node.type === 'CallExpression' && lastName(node.callee) === 'is';
  const sides = isObjectIs
    ? node.arguments
    : node.type === 'BinaryExpression' && node.operator === '==='
      ? [node.left, node.right]
      : [];
  const names = sides.map((side) => (side.type === 'Identifier' ? side.name : ''));
  return names.includes(first ?? '?') && names.includes(second ?? '?');
}

function readsKeys(node: Node): boolean {
  if (node.type === 'BinaryExpression') return node.operator === 'in';
  return node.type === 'ForInStatement' || ['keys', 'entries'].includes(asMethodCall(node)?.name ?? '');
}

/** Whether a function that is no method of a protocol seems to be an equality, by its name or by its form. */
function seemsEquality(file: LintedFile, fn: FunctionNode, name: string): boolean {
  const parameters = parametersOf(fn);
  return (
    parameters.length >= 2 &&
    (nameSuggests(file, name, 'equality') || (isDeepEquality(file, fn, name) && !namesOtherRelation(name))) &&
    !parameters.slice(0, 2).some((parameter) => DESCRIPTION.starts(lastName(parameter)))
  );
}

/** A function that starts with `if (a === b) return true` and then calls itself is a deep equality, whatever its name. */
function isDeepEquality(file: LintedFile, fn: FunctionNode, name: string): boolean {
  const first = fn.body.type === 'BlockStatement' ? fn.body.body[0] : undefined;
  if (first?.type !== 'IfStatement' || !isIdentityOf(first.test, parametersOf(fn).map(lastName))) return false;
  const callsItself = (node: Node): boolean => node.type === 'CallExpression' && lastName(calleeOf(node)) === name;
  return returnsAtOnce(first.consequent, true) && file.some(fn.body, callsItself) && file.some(fn.body, readsKeys);
}

function hashBeside(
  file: LintedFile,
  owner: ClassModel,
  name: string,
  form: EqualityFunction['form'],
  isStatic: boolean,
): Member | undefined {
  return hashNamesFor(file, name, form)
    .map((hashName) => findMember(file, owner, hashName, isStatic ? 'statics' : 'members'))
    .find((member) => isFunction(member?.value) && parametersOf(member.value).length > 0 === (form === 'binary'));
}

function namedEquality(file: LintedFile, { fn, memberName: name }: NamedFunction): EqualityFunction | undefined {
  if (name === undefined) return undefined;
  const isProtocol = isEqualsMethodName(file, name);
  if (!(isProtocol || seemsEquality(file, fn, name)) || !mayReturnBoolean(file, fn)) return undefined;
  const arity = parametersOf(fn).length;
  const binding = isProtocol ? ownerOf(file, fn) : undefined;
  const owner = binding?.model;
  if (owner && !binding.isStatic) {
    const hash = hashBeside(file, owner, name, 'method', false);
    const hasOwnThis = fn.type !== 'ArrowFunctionExpression' || owner.kind !== 'literal';
    const takesOneValue =
      arity < 2 ||
      hash !== undefined ||
      (file.some(fn.body, ({ type }) => type === 'ThisExpression') && !takesTwoValues(fn));
    if (hasOwnThis && takesOneValue) return { fn, name, form: 'method', owner, hash, uses: [] };
  }
  if (arity < 2 || !takesOneType(file, fn)) return undefined;
  // Further parameters are options, a depth or the stacks for cycles, if the first two are what it compares.
  if (arity > 2 && !comparesFirstTwo(file, fn)) return undefined;
  return {
    fn,
    name,
    form: 'binary',
    owner,
    hash: owner && hashBeside(file, owner, name, 'binary', binding.isStatic),
    uses: [],
  };
}

/** Tells `equals(a, b)` from `equals(other, tolerance)` by the names of the parameters. */
function takesTwoValues(fn: FunctionNode): boolean {
  const [first = '', second = ''] = parametersOf(fn).map((parameter) => lastName(parameter) ?? '');
  const stem = (name: string): string =>
    wordsOf(name)
      .slice(0, OPERAND_MARK.ends(name) ? -1 : undefined)
      .join(' ');
  return stem(first) === stem(second) || OPERAND_PAIR.isWhole(`${first} ${second}`);
}

/** A function declared on its own and then made the `equals` of a comparer: `{ equals: samePoint, hash }`. */
function comparersByReference(file: LintedFile): EqualityFunction[] {
  const comparers: EqualityFunction[] = [];
  const mayNameHash = file.settings.hashNames.length > 0 || file.text.includes('ash');
  for (const { key, value, parent } of mayNameHash ? file.nodes('Property') : []) {
    const name = value.type === 'Identifier' ? lastName(key) : undefined;
    if (name === undefined || !isEqualsMethodName(file, name) || parent.type !== 'ObjectExpression') continue;
    const [fn] = functionsOf(file, value);
    const owner = modelOf(file, parent);
    const hash = hashBeside(file, owner, name, 'binary', false);
    if (fn && hash) comparers.push({ fn, name, form: 'binary', owner, hash, uses: [] });
  }
  return comparers;
}

function plainEquality(fn: FunctionNode): EqualityFunction {
  return { fn, name: functionName(fn), form: 'binary', owner: undefined, hash: undefined, uses: [] };
}

export const equalityIndex = once((file: LintedFile): ReadonlyMap<FunctionNode, EqualityFunction> => {
  const found = new Map<FunctionNode, EqualityFunction>();
  for (const named of namedFunctionsIn(file)) {
    const equality = namedEquality(file, named);
    if (equality) found.set(named.fn, equality);
  }
  for (const fn of unnamedEqualitiesIn(file))
    if (!found.has(fn) && mayReturnBoolean(file, fn)) found.set(fn, { ...plainEquality(fn), isKnownByForm: true });
  for (const comparer of comparersByReference(file)) found.set(comparer.fn, comparer);
  for (const use of libraryPredicates(file)) {
    for (const given of functionsOf(file, use.argument)) {
      const fn = forwardedTo(file, given) ?? given;
      const equality = found.get(fn) ?? plainEquality(fn);
      equality.uses.push(use);
      found.set(fn, equality);
    }
  }
  return found;
});

/** The functions of a file that decide whether two values are equal. */
export const equalityFunctionsIn = once((file: LintedFile): readonly EqualityFunction[] => [
  ...equalityIndex(file).values(),
]);
