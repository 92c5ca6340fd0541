import { replace } from '../../edits/edit.js';
import type { Repair } from '../../edits/edit.js';
import { asArgument, losesComments, replaceExpression } from '../../edits/expressions.js';
import { unusedName } from '../../edits/imports.js';
import { runtimeRepair } from '../../edits/runtime.js';
import { valueEqualityOf } from '../../edits/value-types.js';
import { isArrayWithoutGaps, isProven, isProvenArray } from '../../flow/proven-types.js';
import { equalsMethodOf, objectKindOf, tracedTypeOf } from '../../flow/value-types.js';
import { valueTypeOf } from '../../knowledge/value-type-table.js';
import { EFFECT_EQUALS } from '../../syntax/keys.js';
import { asMethodCall, isIdentifierName, stringValue } from '../../syntax/nodes.js';
import type { Node } from '../../syntax/nodes.js';
import { isReassigned } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { elementOf, isMissing, membersOf } from '../../types/type.js';
import type { Type } from '../../types/type.js';
import { comparersFor, isComparedByContents } from './key-comparers.js';
import { appendArgument, asList } from './key-repairs.js';
import type { ReferenceSearch } from './searches.js';

type SearchRepair = Repair<'searchByValue'>;

const CALLBACK_FORMS: Readonly<Record<string, string>> = {
  includes: 'some',
  indexOf: 'findIndex',
  lastIndexOf: 'findLastIndex',
};

/** Whether an expression can move into a callback: it has the same value there, and TypeScript knows as much of it. */
function isStable(file: LintedFile, node: Node): boolean {
  const variable = node.type === 'Identifier' ? file.variableOf(node) : undefined;
  return variable !== undefined && !isReassigned(variable);
}

function isAlwaysLike(file: LintedFile, type: Type, model: Type): boolean {
  return objectKindOf(file, type) === objectKindOf(file, model) && !membersOf(type).some(isMissing);
}

/** `list.some((item) => item.equals(value))`, and the like for dates. */
function inPlainJavaScript(
  file: LintedFile,
  { call, name, list, sought, type }: ReferenceSearch,
  isCertain: boolean,
): SearchRepair[] {
  const form = CALLBACK_FORMS[name];
  const { callee } = call;
  if (!form || callee.type !== 'MemberExpression' || callee.computed || callee.object !== list) return [];
  if (!isStable(file, sought) || !isAlwaysLike(file, tracedTypeOf(file, sought), type)) return [];
  if (!isAlwaysLike(file, elementOf(tracedTypeOf(file, list)), type)) return [];
  const item = unusedName(file, 'item', 'candidate');
  const value = file.textOf(sought);
  const valueType = valueTypeOf(file, type);
  const own = valueType && valueEqualityOf(file, valueType, item, value);
  const method = own?.name ?? equalsMethodOf(file, type);
  const isDate = objectKindOf(file, type) === 'date';
  if (!isDate && (!method || method === EFFECT_EQUALS)) return [];
  const test = isDate ? `${item}.getTime() === ${value}.getTime()` : (own?.text ?? `${item}.${method}(${value})`);
  return [
    {
      messageId: 'searchByValue',
      data: { name: form, how: isDate ? 'by their time' : `with \`${method}\``, install: '' },
      edits: [replace(callee.property, form), replace(sought, `(${item}) => ${test}`)],
      // Older targets lack `findLastIndex`.
      automatic:
        isCertain &&
        !valueType &&
        name !== 'lastIndexOf' &&
        isArrayWithoutGaps(file, list) &&
        isProven(file, sought, () => true),
    },
  ];
}

function withRuntimeSearch(file: LintedFile, search: ReferenceSearch, isCertain: boolean): SearchRepair[] {
  const { call, list, sought, type, origin } = search;
  const name = search.name === 'contains' ? 'includes' : search.name;

  const isOptional =
    file.some(call.callee, (node) => 'optional' in node && node.optional === true) ||
    call.optional ||
    list.type === 'Super';
  if ((name !== 'includes' && name !== 'indexOf') || isOptional || losesComments(file, call, [list, sought])) return [];
  // Unlike the runtime's, a library's functions take a missing list, and an object in place of one.
  const listType = tracedTypeOf(file, list);
  const takesList = isProvenArray(file, list);
  const elementKind = objectKindOf(file, elementOf(listType));
  return comparersFor(file, type, origin).flatMap((choice) =>
    runtimeRepair(file, {
      messageId: 'searchByValue',
      data: { name, how: choice.description },
      automatic:
        isCertain &&
        choice.isEvident &&
        takesList &&
        (!choice.argument || (elementKind === 'array' && isAlwaysLike(file, elementOf(listType), type))),
      at: call,
      names: [name, ...choice.names],
      edits: (local) => {
        const parts = [
          asMethodCall(call)?.receiver === list ? asArgument(file, list) : asList(file, list),
          asArgument(file, sought),
          choice.argument?.(local) ?? [],
        ].flat();
        return [replaceExpression(file, call, `${local[name]}(${parts.join(', ')})`)];
      },
    }),
  );
}

function withDistinct(
  file: LintedFile,
  { call, list, sought, type, origin }: ReferenceSearch,
  isCertain: boolean,
): SearchRepair[] {
  const path = stringValue(sought);
  if ((path !== undefined && !path.split('.').every(isIdentifierName)) || losesComments(file, call, [list, sought]))
    return [];
  const key = path === undefined ? asArgument(file, sought) : `(item) => item.${path}`;
  return comparersFor(file, type, origin).flatMap((choice) =>
    runtimeRepair(file, {
      messageId: 'searchByValue',
      data: { name: 'distinct', how: choice.description },
      automatic: isCertain && choice.isEvident && isProvenArray(file, list),
      at: call,
      names: ['distinct', 'by', ...choice.names],
      edits: (local) => {
        const comparer = `${local.by}(${[key, choice.argument?.(local) ?? []].flat().join(', ')})`;
        return [replaceExpression(file, call, `${local.distinct}(${asList(file, list)}, ${comparer})`)];
      },
    }),
  );
}

/** `_.difference(a, b)` becomes `_.differenceWith(a, b, equals)`. */
function withPredicate(file: LintedFile, { call, library, sought, type }: ReferenceSearch): SearchRepair[] {
  const form = library?.formWithPredicate;
  const { callee } = call;
  if (!form || callee.type !== 'MemberExpression' || callee.computed || !isComparedByContents(file, type)) return [];

  return runtimeRepair(file, {
    messageId: 'searchByValue',
    data: { name: form, how: 'by their contents' },
    at: call,
    names: ['equals'],
    edits: ({ equals }) => [replace(callee.property, form), ...appendArgument(sought, equals, file, call)],
  });
}

/** Repairs that make a search compare contents. */
export function valueSearchRepairs(file: LintedFile, search: ReferenceSearch, isCertain: boolean): SearchRepair[] {
  const { call, library, sought } = search;
  if (call.arguments.at(-1) !== sought || library?.isPlain === false) return [];
  if (library?.searches === 'key') return library.runtimeForm ? withDistinct(file, search, isCertain) : [];
  if (library?.searches === 'list') return withPredicate(file, search);
  const plain = inPlainJavaScript(file, search, isCertain);
  return plain.length > 0 ? plain : withRuntimeSearch(file, search, isCertain);
}
