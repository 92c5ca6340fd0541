import { isCapitalised } from '../../knowledge/words.js';
import { findMember } from '../../syntax/classes.js';
import type { ClassModel, Member } from '../../syntax/classes.js';
import { docTagsOf } from '../../syntax/doc-comments.js';
import { isFunction, isIdentifierName } from '../../syntax/nodes.js';
import { NUMBER, UNKNOWN, propertyOf, withoutMissing } from '../../types/type.js';
import { Input } from '../samples/input.js';
import type { Role } from '../samples/shape.js';
import { undecided } from '../signals.js';
import { call } from './calls.js';
import { isTruthy, memberShape } from './conversions.js';
import { evaluate } from './expressions.js';
import { fieldHolding, fieldPlan, fieldsWrittenBy, fixedLengthOf, rejectionsIn } from './fields.js';
import type { Machine } from './machine.js';
import { ClassValue, Closure, Global, PlainObject, Traced } from './values.js';
import type { Concrete, Frame, Value } from './values.js';

const PROTOCOL_METHODS: ReadonlySet<string> = new Set(['equals', 'isEqual', 'compare', 'compareTo', 'hashCode']);

export function classOf(m: Machine, value: Concrete): ClassModel | undefined {
  return value instanceof Input
    ? m.ownClass(value.option.model)
    : value instanceof PlainObject
      ? value.model
      : undefined;
}

export function declaredMember(m: Machine, value: Concrete, name: string): Member | undefined {
  const model = classOf(m, value);
  return model && findMember(m.file, model, name);
}

export function hasKnownMethod(m: Machine, value: Concrete, name: string): boolean {
  return declaredMember(m, value, name)?.kind === 'method';
}

function spellMember(key: string): (parent: string) => string {
  return (parent) =>
    isIdentifierName(key)
      ? `${parent}.${key}`
      : key.startsWith('[')
        ? parent + key
        : `${parent}[${JSON.stringify(key)}]`;
}

export function field(input: Input, key: string, role: Role = 'stored', isInferred = false): Input {
  const known = input.children.get(key);
  if (known) return known;
  // Code that asks whether a value has an `equals` is about to do something that a made-up field cannot stand for.
  if (PROTOCOL_METHODS.has(key) || key === '__proto__') undecided();
  const { type, variant = 0 } = input.option;
  const shape = input.shape.child(variant ? `${key}:${variant}` : key, () => {
    const isGetter = type.kind === 'object' && type.property(key)?.kind === 'getter';
    const declared = key.startsWith('[') ? propertyOf(type, undefined) : propertyOf(type, key);
    // The checker adds undefined to a JavaScript field that some method other than the constructor assigns.
    const isCount = declared.kind === 'unknown' && (key === 'length' || key === 'size');
    return {
      key,
      role: isGetter ? 'maintained' : role,
      type: isCount ? NUMBER : role === 'argument' ? UNKNOWN : isInferred ? withoutMissing(declared) : declared,
      spell: spellMember(key),
    };
  });
  shape.isNamedConstant = input.shape.isNamedConstant || (shape.isCaptured && isCapitalised(key));
  return input.child(key, shape);
}

function computedField(m: Machine, input: Input, { value, owner, name }: Member): Value {
  if (!value) return undefined;
  const frame: Frame = {
    variables: new Map(),
    parent: undefined,
    receiver: { value: input, arguments: [] },
    supply: (variable) => {
      const definition = variable.defs[0];
      if (!owner.constructorFunction || variable.scope.variableScope.block !== owner.constructorFunction)
        return undefined;
      if (definition?.type === 'Variable')
        return definition.node.init && definition.node.id === definition.name
          ? evaluate(m, definition.node.init, frame)
          : undecided();
      const holder = fieldHolding(m.file, owner, variable);
      return holder === undefined ? field(input, `(${variable.name})`, 'argument') : field(input, holder);
    },
  };
  const guards = owner.constructorFunction ? rejectionsIn(m.file, owner.constructorFunction) : [];
  if (guards.some((test) => isTruthy(m, evaluate(m, test, frame)))) undecided();
  const result = evaluate(m, value, frame);
  if (result instanceof Traced) (input.computed ??= new Map()).set(name, result.value);
  return result;
}

export function inputProperty(m: Machine, input: Input, key: string): Value {
  const known = input.children.get(key);
  if (known?.shape.role === 'stored' && !input.option.model) return known;
  const member = declaredMember(m, input, key);
  if (member && isFunction(member.value)) {
    return member.kind === 'getter'
      ? call(m, new Closure(member.value, undefined), input, [], member.node)
      : new Closure(member.value, undefined);
  }
  if (member) {
    const plan = fieldPlan(m.file, member, m.settings.hashFunction);
    if (plan === 'computed') return computedField(m, input, member);
    const stored = field(input, key, plan, m.isJavaScript && docTagsOf(m.file, member.node).length === 0);
    stored.shape.fixedLength = fixedLengthOf(m.file, member);
    return stored;
  }
  const { type, keys } = input.option;
  const model = classOf(m, input);
  const { hashFunction } = m.settings;
  if (model && hashFunction && fieldsWrittenBy(m.file, hashFunction).has(key)) return undefined;
  if (keys?.includes(key)) return input.child(key, memberShape(input, 0));

  if (key === 'constructor') return model ? new ClassValue(model) : new Global('Object');
  // A member of a union has only its own fields.
  const isVariant = input.shape.declared.length > 1 && type.kind === 'object' && !type.indexed();
  if (
    isVariant &&
    type.propertyNames()?.includes(key) === false &&
    input.shape.declared.some((other) => other.kind === 'object' && other.property(key))
  )
    return undefined;
  const isUnseen =
    model !== undefined &&
    model.superClass !== undefined &&
    (type.kind !== 'object' || type.property(key)?.kind !== 'field');
  return field(input, key, isUnseen ? 'maintained' : 'stored', m.isJavaScript && model !== undefined);
}
