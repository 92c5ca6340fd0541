// Whether the keys of a record are numbers, which it hands back as text.
import { LIST, isNode } from '../../../flow/graph.js';
import type { Container, Edge } from '../../../flow/graph.js';
import { mappedElement } from '../../../flow/list-sources.js';
import { placeNamedBy } from '../../../flow/places.js';
import { selectedTypeOf } from '../../../flow/selectors.js';
import { walkFlow } from '../../../flow/walk.js';
import type { Step } from '../../../flow/walk.js';
import { builtinCallOf } from '../../../knowledge/builtins.js';
import { libraryExportOf } from '../../../knowledge/libraries.js';
import { soleResult } from '../../../syntax/functions.js';
import { calleeOf, isFunction, keyName, unwrap, withWrappers, writeTo } from '../../../syntax/nodes.js';
import type { Node } from '../../../syntax/nodes.js';
import { onceEach } from '../../../syntax/source.js';
import type { LintedFile } from '../../../types/linted-file.js';
import { NUMBER, STRING, UNKNOWN, isAlways, isKind } from '../../../types/type.js';
import type { Type } from '../../../types/type.js';

const MAX_STEPS = 60;
const KEY_OF_ENTRY: readonly Container[] = [LIST, { kind: 'list', key: 0 }];

/** The record whose property names a call lists, and where they lie in its result. */
export function keyListingOf(file: LintedFile, call: Node): { record: Node; inside: readonly Container[] } | undefined {
  if (call.type !== 'CallExpression' || !call.arguments[0]) return undefined;
  const builtin = builtinCallOf(file, call, 'givesKeys', 'givesEntries');
  const lists =
    builtin?.isMethod === false
      ? builtin.traits.includes('givesKeys')
        ? 'keys'
        : 'entries'
      : libraryExportOf(file, calleeOf(call))?.listsProperties;
  return lists && { record: call.arguments[0], inside: lists === 'keys' ? [LIST] : KEY_OF_ENTRY };
}

/** The record of the `for…in` that declares a name. */
export function recordLoopedBy(name: Node): Node | undefined {
  const declaration = name.parent?.type === 'VariableDeclarator' ? name.parent.parent : name;
  const loop = declaration.parent;
  return loop?.type === 'ForInStatement' && loop.left === declaration ? loop.right : undefined;
}

/** A type that lists its few numbers, as an enum does, seldom has two widths. */
export function isAnyNumber(type: Type): boolean {
  return isAlways(
    type,
    (member) => (member.kind === 'number' || member.kind === 'bigint') && member.value === undefined,
  );
}

function isDeclaredWithNumbers(type: Type): boolean {
  return isAlways(type, (member) => member.kind === 'object' && isAnyNumber(member.indexedBy?.() ?? UNKNOWN));
}

/** The keys under which values are stored through an expression. */
function keysStoredThrough(record: Node): Node[] {
  const outer = withWrappers(record);
  const access = outer.parent;
  return access?.type === 'MemberExpression' && access.object === outer && writeTo(access)
    ? [access.computed ? access.property : access]
    : [];
}

/** A fold gives back its accumulator, which starts as its last argument. */
function intoFold(file: LintedFile, { point }: Step): Edge[] {
  const [callback, start] = (isNode(point) && builtinCallOf(file, point, 'folds')?.inputs) || [];
  const accumulator = isFunction(callback) && callback.params[0] ? placeNamedBy(file, callback.params[0]) : undefined;
  return accumulator && start ? [accumulator, unwrap(start)].map((from) => ({ kind: 'same', from, to: point })) : [];
}

/** The expressions that give the first keys of a new record, or a path that picks them from the elements of a list. */
function firstKeysOf(file: LintedFile, made: Node): { key: Node; type: Type }[] {
  const typed = (key: Node): { key: Node; type: Type } => ({ key, type: file.types.typeOf(key) });
  if (made.type === 'ObjectExpression') {
    const widths = new Set(
      made.properties.map((each) => each.type === 'Property' && keyName(each.key, each.computed)?.length),
    );
    return made.properties.flatMap((each) => {
      if (each.type !== 'Property') return [];
      if (each.computed) return typed(each.key);
      if (!/^(0|[1-9]\d*)$/.test(keyName(each.key, false) ?? '')) return { key: each.key, type: STRING };
      return widths.size > 1 ? { key: each.key, type: NUMBER } : [];
    });
  }
  const [list, selector] = made.type === 'CallExpression' ? made.arguments : [];
  if (made.type !== 'CallExpression' || !list) return [];
  const global = file.globalName(made.callee);
  if (selector && (global === 'Object.groupBy' || libraryExportOf(file, calleeOf(made))?.groupsByText)) {
    const key = (isFunction(selector) && soleResult(selector)) || selector;
    return [{ key, type: selectedTypeOf(file, list, selector) }];
  }
  const entry = global === 'Object.fromEntries' ? mappedElement(file, list) : undefined;
  const pair = entry && unwrap(entry);
  const key = pair?.type === 'ArrayExpression' ? pair.elements[0] : undefined;
  return key ? [typed(key)] : [];
}

export interface RecordKeys {
  /** Its type says so, or all the keys that the file is seen to store under are numbers. */
  readonly areNumbers: boolean;
  /** The expressions that name the record and its keys. */
  readonly named: readonly Node[];
}

export const keysOfRecord = onceEach((file: LintedFile, record: Node): RecordKeys => {
  const { steps } = walkFlow(file, record, {
    direction: 'backward',
    follows: ['same', 'branch', 'result', 'handedBack'],
    guesses: (step) => intoFold(file, step),
    maxSteps: MAX_STEPS,
  });
  const points = steps.map(({ point }) => point);
  const holders = points.filter(isNode);
  const stored = points.flatMap((point) =>
    point.type === 'Place' ? point.reads.slice(0, MAX_STEPS).flatMap(keysStoredThrough) : [],
  );
  const keys = [
    ...stored.map((key) => ({
      key,
      type: key.type === 'MemberExpression' && writeTo(key) ? STRING : file.types.typeOf(key),
    })),
    ...holders.flatMap((holder) => firstKeysOf(file, holder)),
  ];
  const named = [...holders, ...keys.map(({ key }) => key)];
  if ([file.types.evidentTypeOf(record), file.types.typeOf(record)].some(isDeclaredWithNumbers))
    return { areNumbers: true, named };
  const known = keys.map(({ type }) => type).filter(({ kind }) => kind !== 'unknown');
  const areNumbers = known.some(isAnyNumber) && known.every((type) => isKind(type, 'number'));
  return { areNumbers, named };
});
