import { defineRule } from '../src/checks/define-rule.js';
import { helperOrderingsIn } from '../src/checks/ordering/helper-orderings.js';
import type { Misorder } from '../src/checks/ordering/misorders.js';
import { objectOrderingRepairs } from '../src/checks/ordering/object-ordering-repairs.js';
import { objectOrderingsIn } from '../src/checks/ordering/object-orderings.js';
import { nounFor } from '../src/flow/value-types.js';
import { valueTypeOf } from '../src/knowledge/value-type-table.js';
import { headOf } from '../src/syntax/functions.js';
import { isFunction } from '../src/syntax/nodes.js';
import { quote } from '../src/syntax/quote.js';
import type { LintedFile } from '../src/types/linted-file.js';

function wordsFor(file: LintedFile, { type, level }: Misorder, subject: string): Record<string, string> {
  const isSure = level === 'certain';
  const row = valueTypeOf(file, type);
  return {
    subject,
    noun: row?.noun ?? nounFor(file, type),
    text: `[object ${type.kind === 'builtin' ? type.name : 'Object'}]`,
    witness: (!row?.relations && row?.textDisorder) || '100 is not greater than 20',
    is: isSure ? 'is' : 'may be',
    can: isSure ? 'can' : 'may',
  };
}

export default defineRule({
  description: 'Disallow `<` and `>` on arrays, and on objects that have no numeric value',
  canBeUnsure: true,
  hasSuggestions: true,
  messages: {
    items:
      '{{subject}} compares arrays as text, not item by item: [100, 1] is not greater than [20, 1]. The order {{is}} wrong wherever numbers differ in length or sign.',
    words:
      '{{subject}} joins these arrays with commas and compares the text: ["Ann Lee", "x"] comes before ["Ann", "x"]. The order {{can}} differ from that of the items.',
    constant:
      '{{subject}} compares these objects as text, and with no `valueOf` each is "{{text}}". No two differ, so the answer {{is}} the same whatever they hold.',
    digits:
      '{{subject}} compares {{noun}} values as text, since their `valueOf` gives no number: {{witness}}. The order {{is}} wrong wherever numbers differ in length.',
    ownText:
      '{{subject}} compares {{noun}} values as text, and never calls `compareTo`: "100" is not greater than "20". The order may be wrong.',
    throws: '{{subject}} calls the `valueOf` of this {{noun}}, which throws, so the test {{can}} never be answered.',
    listAndNumber:
      '{{subject}} turns this array into text and that into a number: [5, 7] gives NaN, which is neither greater nor less than any number. The test {{is}} false for every array of two or more items.',
    objectAndNumber:
      '{{subject}} turns this {{noun}} into a number, and with no `valueOf` that is NaN, which is neither greater nor less than any number. The test {{is}} always false.',
    useMethod: 'Compare them with `{{method}}`.',
    useCompare: 'Compare them item by item, with `compare`.{{install}}',
    compareField: 'Compare by `{{field}}`.',
  },
  *check(file) {
    for (const found of objectOrderingsIn(file)) {
      const { conversion, against, test, level } = found;
      const beside = conversion === 'constant' ? 'objectAndNumber' : 'listAndNumber';
      yield {
        at: test.node,
        messageId: against === 'number' && conversion !== 'throws' ? beside : conversion,
        level,
        data: wordsFor(file, found, `\`${test.node.operator}\``),
        repairs: () => objectOrderingRepairs(file, found),
      };
    }
    for (const found of helperOrderingsIn(file)) {
      const { conversion, level, call, argument, operator, comparator } = found;
      const helper = comparator
        ? 'This comparator orders the elements'
        : `${quote(file, call.callee)} orders what it gets from here`;
      const subject = `${helper} with \`${operator}\`. That`;
      const at = isFunction(argument) && argument.body.type === 'BlockStatement' ? headOf(file, argument) : argument;
      yield { at, messageId: conversion, level, data: wordsFor(file, found, subject) };
    }
  },
});
