// What kind of value an expression makes, by its operators and the built-ins that it calls. Unlike the types interface
// this believes no annotation, doc comment or default, since the values that they misdescribe are what is looked for.
import { builtinCallOf, methodDoes } from '../knowledge/builtins.js';
import { CODE_METHODS } from '../knowledge/host-values.js';
import {
  asMethodCall,
  calleeOf,
  isFunction,
  isNullish,
  memberName,
  stringValue,
  unwrap,
  writeTo,
} from '../syntax/nodes.js';
import type { Call, Identifier, Node, NodeOf } from '../syntax/nodes.js';
import type { Variable } from '../syntax/scopes.js';
import { once } from '../syntax/source.js';
import { constantValue, isReassigned } from '../syntax/variables.js';
import { globalResult, methodResult } from '../types/builtin-results.js';
import type { LintedFile } from '../types/linted-file.js';
import { STRING, UNKNOWN, isKind } from '../types/type.js';
import type { Type } from '../types/type.js';
import { directResultsOf } from './callers.js';
import { escapesAt } from './escapes.js';
import { listBehind } from './fresh-values.js';
import { entryOf, hostPropertyOf, hostResultOf, localValueOf } from './host-values.js';
import { additionsTo } from './list-additions.js';
import { listSourceOf } from './list-sources.js';
import { methodCalledOn } from './origins.js';
import { placeOf } from './places.js';

export type MadeKind = 'number' | 'string' | 'boolean' | 'object';

/** The kind of every value of an expression, null and undefined aside. */
export interface Made {
  readonly kind: MadeKind;
  /** An expression that makes such a value. */
  readonly origin: Node;
  /** Only a name suggests the kind, or code that is not in sight may store another. */
  readonly isGuess?: boolean;
  /** It is text only because keys, attributes and queries are, and so it often spells a number. */
  readonly isForcedText?: boolean;
}

const MAX_DEPTH = 8;
const MAX_VALUES = 64;
const NO_ARGUMENTS = (): Type => UNKNOWN;
const TEST_OPERATOR = /^([=!]==?|[<>]=?|in|instanceof)$/;
const TEST_METHODS: ReadonlySet<string> = new Set(['includes', 'startsWith', 'endsWith']);

export function kindOfType(type: Type | undefined): MadeKind | undefined {
  return (['number', 'string', 'boolean'] as const).find((kind) => type && isKind(type, kind));
}

/** The kind that a standard method of this name gives, whatever it is called on. */
export function standardResultOf(name: string): MadeKind | undefined {
  if (TEST_METHODS.has(name)) return 'boolean';
  return CODE_METHODS.has(name) ? 'number' : kindOfType(methodResult(UNKNOWN, name, NO_ARGUMENTS));
}

function agreed<T>(items: readonly T[], madeBy: (item: T) => Made | undefined): Made | undefined {
  let first: Made | undefined;
  for (const item of items) {
    const made = madeBy(item);
    if (!made || (first && made.kind !== first.kind)) return undefined;
    first = !first || made.isGuess ? made : first;
  }
  return first;
}

/** A component's template and its parent write to its top-level variables. */
function isWrittenOutOfSight(file: LintedFile, variable: Variable): boolean {
  const declaration = variable.defs[0]?.node.parent;
  const isConstant = declaration?.type === 'VariableDeclaration' && declaration.kind === 'const';
  return !isConstant && !/\.[cm]?[jt]sx?$/.test(file.filename) && variable.scope.variableScope.block.type === 'Program';
}

/** Whether a call gives the pieces of a text: `split` at a literal, or `match` and `exec` of a pattern. */
function cutsText(call: Call): boolean {
  const { name, receiver } = asMethodCall(call) ?? {};
  const pattern = name === 'exec' ? receiver : name === 'split' || name === 'match' ? call.arguments[0] : undefined;
  return !!pattern && ('regex' in pattern || (name === 'split' && stringValue(pattern) !== undefined));
}

function handsListToCallback(list: Node): boolean {
  const [callback] = methodCalledOn(list)?.call.arguments ?? [];
  return isFunction(callback) && callback.params.length > 2;
}

/** One question, which follows variables, own functions and the elements of lists to a small depth. */
class Maker {
  readonly #file: LintedFile;
  #steps = 0;

  constructor(file: LintedFile) {
    this.#file = file;
  }

  #all(values: readonly Node[], depth: number): Made | undefined {
    const present = values.length <= MAX_VALUES ? values.filter((value) => !isNullish(unwrap(value))) : [];
    return agreed(present, (value) => this.value(value, depth + 1));
  }

  value(expression: Node, depth = 0): Made | undefined {
    const origin = unwrap(expression);
    if (depth > MAX_DEPTH || ++this.#steps > MAX_VALUES * MAX_DEPTH) return undefined;
    switch (origin.type) {
      case 'Literal': {
        const kind = typeof origin.value;
        return kind === 'number' || kind === 'string' || kind === 'boolean' ? { kind, origin } : undefined;
      }
      case 'TemplateLiteral':
        return { kind: 'string', origin };
      case 'ObjectExpression':
      case 'ArrayExpression':
        return { kind: 'object', origin };
      case 'UnaryExpression':
      case 'UpdateExpression':
        if (origin.operator === 'void') return undefined;
        if (origin.operator === '!' || origin.operator === 'delete') return { kind: 'boolean', origin };
        return { kind: origin.operator === 'typeof' ? 'string' : 'number', origin };
      case 'BinaryExpression':
        if (origin.operator !== '+')
          return { kind: TEST_OPERATOR.test(origin.operator) ? 'boolean' : 'number', origin };
        return this.#sum(origin, depth);
      case 'ConditionalExpression':
        return this.#all([origin.consequent, origin.alternate], depth);
      case 'LogicalExpression':
        return this.#all([origin.left, origin.right], depth);
      case 'Identifier':
        return this.#variable(origin, depth);
      case 'MemberExpression':
        return this.#member(origin, depth);
      case 'CallExpression':
        return this.#call(origin, depth);
      case 'SpreadElement':
        return this.elements(origin.argument, depth + 1);
      default:
        return undefined;
    }
  }

  #sum(origin: NodeOf<'BinaryExpression'>, depth: number): Made | undefined {
    const parts = [origin.right, origin.left].map((part) => this.value(part, depth + 1));
    const isSure = (part: Made | undefined, kind: MadeKind): boolean => part?.kind === kind && !part.isGuess;
    if (parts.some((part) => isSure(part, 'string'))) return { kind: 'string', origin };
    return parts.every((part) => isSure(part, 'number')) ? { kind: 'number', origin } : undefined;
  }

  #variable(node: Identifier, depth: number): Made | undefined {
    const variable = this.#file.variableOf(node);
    const definition = variable?.defs[0];
    if (!variable || !definition) return undefined;
    if (definition.type === 'Parameter')
      return isReassigned(variable) ? undefined : this.#received(definition.name, depth);
    if (definition.type !== 'Variable' || isWrittenOutOfSight(this.#file, variable)) return undefined;
    const constant = constantValue(variable);
    if (constant) return this.value(constant, depth + 1);
    if (!isReassigned(variable)) return variable.defs.length === 1 ? this.#received(definition.name, depth) : undefined;
    const values = placeOf(this.#file, node)?.values ?? [];
    return agreed(values.length <= MAX_VALUES ? values.filter((value) => !isNullish(value)) : [], (value) => {
      if (value === definition.name) return this.#received(value, depth);
      const write = writeTo(value);
      if (write?.type !== 'AssignmentExpression')
        return write?.type === 'UpdateExpression' || !write ? this.value(write ?? value, depth + 1) : undefined;
      // `+=` keeps the kind only if it adds a value of that kind, and the other values must agree with this one.
      const added = write.operator === '+=' || write.operator === '-=' ? this.value(write.right, depth + 1) : undefined;
      return added?.kind === 'number' || (added?.kind === 'string' && write.operator === '+=') ? added : undefined;
    });
  }

  /** What a loop variable, the parameter of an array callback or a part of a pattern is given. */
  #received(name: Node, depth: number): Made | undefined {
    const file = this.#file;
    const { parent } = name;
    if (parent?.type === 'VariableDeclarator' && parent.parent.parent.type === 'ForInStatement')
      return { kind: 'string', origin: name, isForcedText: true };
    if (parent?.type === 'ArrayPattern') {
      const entries = parent.elements[0] === name ? listBehind(parent) : undefined;
      const source =
        entries?.type === 'CallExpression' ? listSourceOf(file, entries) : entries && localValueOf(file, entries);
      if (source && builtinCallOf(file, source, 'givesEntries')?.isMethod === false)
        return { kind: 'string', origin: name, isForcedText: true };
      const list = parent.parent.type === 'VariableDeclarator' ? parent.parent.init : undefined;
      return list ? this.elements(list, depth + 1) : undefined;
    }
    if (parent?.type === 'Property') {
      const declarator = parent.parent.parent;
      return declarator.type === 'VariableDeclarator' && declarator.init
        ? entryOf(file, declarator.init, name)
        : undefined;
    }
    const list = listBehind(name);
    return list && this.elements(list, depth + 1);
  }

  #member(origin: NodeOf<'MemberExpression'>, depth: number): Made | undefined {
    const name = memberName(origin);
    if (name === 'length') return { kind: 'number', origin };
    const host = hostPropertyOf(this.#file, origin, name);
    if (host || !origin.computed || stringValue(origin.property) !== undefined) return host;
    const owner = this.value(origin.object, depth + 1);
    if (owner?.kind === 'string') return { ...owner, origin, isForcedText: false };
    return this.elements(origin.object, depth + 1);
  }

  #results(callee: Node, depth: number): Made | undefined {
    const name = unwrap(callee);
    const variable = name.type === 'Identifier' ? this.#file.variableOf(name) : undefined;
    const fn = variable ? constantValue(variable) : name;
    if (isFunction(fn)) return this.#all(directResultsOf(this.#file, fn) ?? [], depth);
    const global = this.#file.globalName(name);
    const kind = global === undefined ? undefined : kindOfType(globalResult(global, NO_ARGUMENTS, 0));
    return kind && { kind, origin: name };
  }

  #call(origin: Call, depth: number): Made | undefined {
    const method = asMethodCall(origin);
    const kind = method && standardResultOf(method.name);
    // An object of the file's own may give a standard name another meaning.
    if (kind)
      return ownFunctionNamesIn(this.#file).has(method.name) && method.name !== 'toString'
        ? undefined
        : { kind, origin };
    const host = hostResultOf(this.#file, origin);
    const made = host ?? this.#results(calleeOf(origin), depth);
    if (made || !method) return made && { ...made, origin };
    const onText = kindOfType(methodResult(STRING, method.name, NO_ARGUMENTS));
    const receiver = onText && this.value(method.receiver, depth + 1);
    if (onText && receiver?.kind === 'string') return { ...receiver, kind: onText, origin };
    return methodDoes(method.name, 'givesElement') ? this.elements(method.receiver, depth + 1) : undefined;
  }

  /** The kind of the elements of an array. */
  elements(list: Node, depth = 0): Made | undefined {
    const file = this.#file;
    const origin = unwrap(list);
    if (depth > MAX_DEPTH || ++this.#steps > MAX_VALUES * MAX_DEPTH) return undefined;
    if (origin.type === 'ArrayExpression')
      return this.#all(
        origin.elements.filter((each) => each !== null),
        depth,
      );
    if (origin.type !== 'CallExpression') return this.#stored(origin, depth);
    if (cutsText(origin)) return { kind: 'string', origin, isForcedText: true };
    const { traits = [], subject, inputs = [], isMethod } = builtinCallOf(file, origin) ?? {};
    if (!subject) return undefined;
    if (traits.includes('givesKeys') && traits.includes('givesArray'))
      return { kind: 'string', origin, isForcedText: true };

    if (traits.includes('mapsElements') && inputs[0]) return this.#results(inputs[0], depth);
    const keeps = traits.includes('keepsElements') || (!isMethod && traits.includes('givesFirstArgument'));
    return keeps ? this.elements(subject, depth + 1) : undefined;
  }

  #stored(name: Node, depth: number): Made | undefined {
    const file = this.#file;
    const isOwnField = name.type === 'MemberExpression' && name.object.type === 'ThisExpression';
    const variable = name.type === 'Identifier' ? file.variableOf(name) : undefined;
    const isLocal = variable?.defs[0]?.type === 'Variable' && !isWrittenOutOfSight(file, variable);
    const place = isLocal || (isOwnField && depth === 0) ? placeOf(file, name) : undefined;
    if (!place || place.values.length > MAX_VALUES || place.reads.length > MAX_VALUES) return undefined;
    const isEmpty = (value: Node): boolean => value.type === 'ArrayExpression' && value.elements.length === 0;
    const filled = place.values.filter((value) => !isEmpty(unwrap(value)));
    const isMade = (value: Node): boolean => /^(Array|Call)Expression$/.test(unwrap(value).type);
    if (!filled.every(isMade)) return undefined;
    const first = agreed(filled, (value) => this.elements(value, depth + 1));
    if (filled.length > 0 && !first) return undefined;
    const added = additionsTo(file, place);
    const made = added.length > 0 ? this.#all(added, depth) : first;
    if (!made || (first && first.kind !== made.kind)) return undefined;
    // A table that is written out is left alone by whatever it is handed to.
    const isTable = !!first && filled.every((value) => unwrap(value).type === 'ArrayExpression');
    const mayChange = (read: Node): boolean => escapesAt(file, read) || handsListToCallback(read);
    const isOpen = isOwnField || (!first && !place.isPrivate) || (!isTable && place.reads.some(mayChange));
    return isOpen || first?.isGuess ? { ...made, isGuess: true } : made;
  }
}

/** The names of the functions and methods that a file defines. */
export const ownFunctionNamesIn = once(
  ({ index }: LintedFile): ReadonlySet<string | undefined> =>
    new Set(index.namedFunctions.map(({ plainName }) => plainName)),
);

export function madeKindOf(file: LintedFile, expression: Node): Made | undefined {
  return new Maker(file).value(expression);
}

/** The kind that all of some expressions make. */
export function sharedKindOf(file: LintedFile, expressions: readonly Node[]): Made | undefined {
  return agreed(expressions, (expression) => madeKindOf(file, expression));
}

export function elementKindOf(file: LintedFile, list: Node): Made | undefined {
  return new Maker(file).elements(list);
}
