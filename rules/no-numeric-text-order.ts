import { defineRule } from '../src/checks/define-rule.js';
import type { Finding } from '../src/checks/define-rule.js';
import { digitRepairs } from '../src/checks/ordering/digits/digit-repairs.js';
import { digitOrdersIn, mayOrderByCall } from '../src/checks/ordering/digits/digit-sorts.js';
import type { DigitSort } from '../src/checks/ordering/digits/digit-sorts.js';
import type { DigitTest } from '../src/checks/ordering/digits/digit-tests.js';
import { wholeVersionRepairs, wholeVersionTestsIn } from '../src/checks/ordering/digits/whole-versions.js';
import { sortCalls } from '../src/flow/sorts.js';
import { calleeOf } from '../src/syntax/nodes.js';
import type { Node, Range } from '../src/syntax/nodes.js';
import { quote } from '../src/syntax/quote.js';

const AS_TEXT = "as text: '{{greater}}' comes before '{{less}}'.{{assuming}}";

const messages = {
  keys: `The keys of {{source}} are numbers, but they come back as strings, and this orders them ${AS_TEXT}`,
  parts: `The parts of {{source}} are strings, and this orders them ${AS_TEXT}`,
  fixed: `{{source}} gives a string, so this orders the numbers ${AS_TEXT}`,
  converted: `{{source}} turns numbers into strings, and this orders them ${AS_TEXT}`,
  captured: `The digits that {{source}} captures are strings, and this orders them ${AS_TEXT}`,
  version:
    "This orders {{source}} as text: '{{greater}}' comes before '{{less}}'. That may give the wrong answer, if it is a version whose parts can differ in width.",
  compareNaturally: 'Compare with `natural`, which orders digits by their value.{{install}}',
  useNumber: 'Compare the numbers.',
  sortByNumber: 'Sort with `{{comparator}}`.',
  useNatural: 'Sort with `natural`, which orders digits by their value.{{install}}',
};

function placeOfFault(found: DigitSort | DigitTest): Node | Range {
  if ('tests' in found) return found.tests[0].node;
  if (found.by === 'comparator') return found.comparator;
  const callee = calleeOf(found.call);
  if (found.by === 'library') return found.selector ?? callee;
  return callee.type === 'MemberExpression' && !callee.computed
    ? [callee.property.range[0], found.call.range[1]]
    : found.call;
}

export default defineRule({
  description: 'Disallow ordering numbers that are held as text',
  canBeUnsure: true,
  hasSuggestions: true,
  messages,
  appliesTo: (file) => file.index.orderTests.length > 0 || sortCalls(file).length > 0 || mayOrderByCall(file),
  *check(file): Iterable<Finding<keyof typeof messages>> {
    for (const found of wholeVersionTestsIn(file)) {
      const [less, greater] = found.witness;
      const data = { source: quote(file, found.version), less, greater };
      yield {
        at: found.node,
        messageId: 'version',
        level: 'likely',
        data,
        repairs: () => wholeVersionRepairs(file, found),
      };
    }
    for (const found of digitOrdersIn(file)) {
      const { kind, level, source } = found;
      const [less, greater] = ('tests' in found && found.witness) || (kind === 'fixed' ? ['9.5', '10.5'] : ['9', '10']);
      const assuming =
        level === 'certain' ? '' : ' That may give the wrong order, if they are numbers that can differ in width.';
      yield {
        at: placeOfFault(found),
        messageId: kind,
        level,
        data: { source: quote(file, source), less, greater, assuming },
        repairs: () => digitRepairs(file, found),
      };
    }
  },
});
