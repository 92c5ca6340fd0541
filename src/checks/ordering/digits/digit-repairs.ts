import { insertAt, offer, replace } from '../../../edits/edit.js';
import type { Edit, Repair } from '../../../edits/edit.js';
import { asArgument, asReceiver, losesComments, operatorOf, replaceExpression } from '../../../edits/expressions.js';
import { runtimeRepair } from '../../../edits/runtime.js';
import { unusedNames } from '../../../edits/statements.js';
import { libraryExportOf } from '../../../knowledge/libraries.js';
import { soleResult } from '../../../syntax/functions.js';
import {
  calleeOf,
  isEqualityOperator,
  isFunction,
  isIdentifierName,
  stringValue,
  unwrap,
  withWrappers,
} from '../../../syntax/nodes.js';
import type { Call, Node } from '../../../syntax/nodes.js';
import { isOptionalChain } from '../../../syntax/subtrees.js';
import type { LintedFile } from '../../../types/linted-file.js';
import { isKind } from '../../../types/type.js';
import type { DigitSort } from './digit-sorts.js';
import { spelledBy } from './digit-sources.js';
import type { DigitTest } from './digit-tests.js';
import { plainOrderBy } from './text-tests.js';
import type { TextTest } from './text-tests.js';

type DigitRepair = Repair<'useNumber' | 'sortByNumber' | 'useNatural'>;

/** Wraps an operand in place, which keeps the comments in it. */
function asNumber(file: LintedFile, operand: Node): Edit[] {
  const constant = stringValue(operand);
  if (constant !== undefined) return [replace(operand, constant)];
  const text = file.textOf(operand);
  const number = spelledBy(file, unwrap(operand));
  const isSpelled = number && isKind(file.types.typeOf(number), 'number') && !losesComments(file, operand, [number]);
  return [
    isSpelled
      ? replaceExpression(file, operand, file.textOf(number), operatorOf(number))
      : replaceExpression(file, operand, `Number(${text})`),
  ];
}

function testEdits(file: LintedFile, { node, left, right, by }: TextTest): Edit[] | undefined {
  if (by === 'operator') return [left, right].flatMap((side) => asNumber(file, side));
  if (by === 'helper')
    return takesNumbers(file, calleeOf(node as Call))
      ? [left, right].flatMap((side) => asNumber(file, side))
      : undefined;
  if (losesComments(file, node, [left, right]) || isOptionalChain(node)) return undefined;
  const difference = `Number(${asArgument(file, left)}) - Number(${asArgument(file, right)})`;
  const { parent } = withWrappers(node);
  const needsSign = parent?.type === 'BinaryExpression' && isEqualityOperator(parent.operator);
  return [
    needsSign
      ? replaceExpression(file, node, `Math.sign(${difference})`)
      : replaceExpression(file, node, difference, '-'),
  ];
}

function takesNumbers(file: LintedFile, comparator: Node): boolean {
  const type = file.types.typeOf(comparator);
  const [parameter] = type.kind === 'function' ? type.parameters() : [];
  return plainOrderBy(file, comparator) === 'operator' && !(parameter && isKind(parameter, 'string'));
}

function sortingWith(comparator: string, edit: Edit): DigitRepair[] {
  return offer('sortByNumber', [edit], false, { comparator });
}

function comparatorRepairs(file: LintedFile, comparator: Node): DigitRepair[] {
  const [a = 'a', b = 'b'] = unusedNames(file, comparator, ['a', 'b']);
  const bodies = takesNumbers(file, comparator)
    ? [`${asReceiver(file, comparator)}(Number(${a}), Number(${b}))`]
    : [`Number(${a}) - Number(${b})`, `Number(${b}) - Number(${a})`];
  return bodies
    .map((body) => `(${a}, ${b}) => ${body}`)
    .flatMap((text) => sortingWith(text, replace(comparator, text)));
}

function selectorEdits(file: LintedFile, call: Call, selector: Node | undefined): Edit[] | undefined {
  if (!selector) {
    const known = libraryExportOf(file, calleeOf(call));
    const [list] = call.arguments;
    return list && known?.sortsCopy
      ? [insertAt(call.range[1] - 1, /,\s*\)$/.test(file.textOf(call)) ? 'Number' : ', Number')]
      : undefined;
  }
  const result = isFunction(selector) && !selector.returnType ? soleResult(selector) : undefined;
  if (result) return asNumber(file, result);
  const path = stringValue(selector);
  return path?.split('.').every(isIdentifierName) ? [replace(selector, `(item) => Number(item.${path})`)] : undefined;
}

export function digitRepairs(file: LintedFile, found: DigitSort | DigitTest): DigitRepair[] {
  if (file.lookUp('Number', 'tests' in found ? found.tests[0].node : found.call)) return [];
  if ('tests' in found) {
    const edits = found.tests.map((test) => testEdits(file, test));
    return edits.includes(undefined)
      ? []
      : offer(
          'useNumber',
          edits.flatMap((each) => each ?? []),
        );
  }
  if (found.by === 'library') return offer('useNumber', selectorEdits(file, found.call, found.selector));
  if (found.by === 'comparator') return found.order ? comparatorRepairs(file, found.comparator) : [];
  const { call, path, kind } = found;
  const passing = (text: string): Edit =>
    call.arguments[0] ? replace(call.arguments[0], text) : insertAt(call.range[1] - 1, text);
  const comparator = `(a, b) => Number(a${path}) - Number(b${path})`;
  // `natural` reads no decimal point.
  const byRuns =
    path === '' && kind !== 'fixed'
      ? runtimeRepair(file, {
          messageId: 'useNatural',
          at: call,
          names: ['natural'],
          edits: ({ natural }) => [passing(natural)],
        })
      : [];
  return [...sortingWith(comparator, passing(comparator)), ...byRuns];
}
