import type { LintedFile } from '../src/types/linted-file.js';
import { computedKeysIn, mayLookForNaN, searchesForNaN } from '../src/checks/keys/float-lookups.js';
import type { ComputedKey } from '../src/checks/keys/float-lookups.js';
import { replace } from '../src/edits/edit.js';
import type { Repair } from '../src/edits/edit.js';
import { asOperand, losesComments, mayHaveSideEffects, replaceExpression } from '../src/edits/expressions.js';
import { isProven } from '../src/flow/proven-types.js';
import { quote } from '../src/syntax/quote.js';
import { defineRule } from '../src/checks/define-rule.js';
import { calleeOf } from '../src/syntax/nodes.js';
import type { MethodCall } from '../src/syntax/nodes.js';
import { isTypedArray } from '../src/types/type.js';

function predicateRepairs(file: LintedFile, { call, receiver, name }: MethodCall): Repair<'usePredicate'>[] {
  const [callee, [sought, start]] = [calleeOf(call), call.arguments];
  if (callee.type !== 'MemberExpression' || callee.computed || !sought || start || file.lookUp('Number', call))
    return [];
  const method = name === 'indexOf' ? 'findIndex' : 'findLastIndex';
  const edits = [replace(callee.property, method), replace(sought, 'Number.isNaN')];
  // `findLastIndex` is newer than many projects' target, and an unknown receiver may be a string.
  const automatic =
    name === 'indexOf' && isProven(file, receiver, (type) => type.kind === 'array' || isTypedArray(type));
  return [{ messageId: 'usePredicate', data: { method }, edits, automatic }];
}

function roundingRepairs(file: LintedFile, { node }: ComputedKey): Repair<'round'>[] {
  const rounded = (value: string): string => `Number((${value}).toFixed(10))`;
  if (node.type === 'BinaryExpression')
    return [{ messageId: 'round', edits: [replaceExpression(file, node, rounded(file.textOf(node)))] }];
  if (mayHaveSideEffects(file, node.left) || losesComments(file, node, [node.right])) return [];
  const [target, operator] = [file.textOf(node.left), node.operator.charAt(0) as '+' | '-' | '*' | '/' | '%'];
  const value = `${target} ${operator} ${asOperand(file, node.right, operator, 'right')}`;
  return [{ messageId: 'round', edits: [replace(node, `${target} = ${rounded(value)}`)] }];
}

export default defineRule({
  description: 'Disallow looking up NaN with `indexOf`, and computed fractions as keys',
  canBeUnsure: true,
  fixable: true,
  hasSuggestions: true,
  messages: {
    notANumber:
      '`{{method}}` compares with `===`, and NaN is not `===` to itself, so this gives -1 even when the list holds NaN.',
    fraction:
      '{{value}} is looked up, but {{fraction}} has no exact binary form, so the result may be slightly off and match nothing: ' +
      '0.1 + 0.2 is 0.30000000000000004, which is another key than 0.3.',
    usePredicate: 'Use `{{method}}(Number.isNaN)`.',
    round: 'Round the result to 10 decimals.',
  },
  appliesTo: (file, level) => level === 'possible' || mayLookForNaN(file),
  *check(file, level) {
    for (const search of searchesForNaN(file)) {
      const repairs = (): Repair<'usePredicate'>[] => predicateRepairs(file, search);
      yield { at: search.call, messageId: 'notANumber', data: { method: search.name }, repairs };
    }
    if (level !== 'possible') return;
    for (const key of computedKeysIn(file)) {
      const data = { value: quote(file, key.node), fraction: key.fraction };
      yield { at: key.node, messageId: 'fraction', data, level, repairs: () => roundingRepairs(file, key) };
    }
  },
});
