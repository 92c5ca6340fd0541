import { defineRule } from '../src/checks/define-rule.js';
import { serializedEqualitiesIn } from '../src/checks/keys/serialized-equality.js';
import type { SerializedEquality } from '../src/checks/keys/serialized-equality.js';
import { bracketRepairs } from '../src/checks/keys/unlike-json.js';
import type { Repair } from '../src/edits/edit.js';
import { asArgument, losesComments, replaceExpression } from '../src/edits/expressions.js';
import { runtimeRepair } from '../src/edits/runtime.js';
import { isProven } from '../src/flow/proven-types.js';
import { jsonPartsOf } from '../src/flow/serialization.js';
import { testsEquality } from '../src/flow/symbolic/comparisons.js';
import type { Node } from '../src/syntax/nodes.js';
import { shorten } from '../src/syntax/quote.js';
import type { LintedFile } from '../src/types/linted-file.js';
import { isPrimitive, membersOf } from '../src/types/type.js';
import type { Type } from '../src/types/type.js';

/** Whether `equals` sees all of a value, and no more. Any object type may be filled by instances, which it takes by identity. */
function isPlainData(file: LintedFile, value: Node): boolean {
  const isPlain = (type: Type): boolean => {
    if (type.kind !== 'builtin') return type.kind === 'array' || (isPrimitive(type) && type.kind !== 'undefined');
    const contents = type.typeArguments().flatMap(membersOf);
    return type.name === 'RegExp' || (contents.length > 0 && contents.every(isPrimitive));
  };
  return isProven(file, value, () => true) && jsonPartsOf(file, value).every(({ type }) => isPlain(type));
}

function equalsRepairs(file: LintedFile, { node, sides, loss }: SerializedEquality): Repair<'useEquals'>[] {
  const values = sides.map(({ value }) => value);
  if (!sides.every(({ isInPlace }) => isInPlace) || losesComments(file, node, values)) return [];
  const not = node.type === 'BinaryExpression' && node.operator.startsWith('!') ? '!' : '';
  const operands = values.map((value) => asArgument(file, value)).join(', ');
  return runtimeRepair(file, {
    messageId: 'useEquals',
    automatic:
      (loss.kind === 'dropped' || loss.kind === 'constantText') && values.every((value) => isPlainData(file, value)),
    at: node,
    names: ['equals'],
    edits: ({ equals }) => [replaceExpression(file, node, `${not}${equals}(${operands})`, not ? 'unary' : 'call')],
  });
}

export default defineRule({
  description: 'Disallow comparing values by a text form that loses data or depends on key order',
  canBeUnsure: true,
  fixable: true,
  hasSuggestions: true,
  messages: {
    dropped:
      'JSON turns every {{lost}} into `{}`, so values that differ only in what `{{path}}` holds count as equal here.',
    constantText:
      'Each of these objects becomes the text "{{text}}", whatever it holds, so different ones count as equal here.',
    glued: '{{collision}} are joined into the same text, so different lists count as equal here.',
    maybeGlued: '{{collision}} are joined into the same text, so different lists may count as equal here.',
    milliseconds: "A date's text leaves out the milliseconds, so different times may count as equal here.",
    keyOrder:
      'JSON lists properties in the order in which they were added, so equal values may count as different here: ' +
      '{ a: 1, b: 2 } and { b: 2, a: 1 } do.',
    replacer:
      '`JSON.stringify` takes one value, and reads `{{path}}` as a replacer. So what it holds is not in the text that is compared here.',
    layout:
      'These two texts are indented differently, so equal lists and objects count as different here, unless they are empty.',
    addBrackets: 'Serialize a list of both values.',
    useEquals: 'Compare the values themselves with `equals`.{{install}}',
  },
  appliesTo: (file) => testsEquality(file) || file.index.callsByName.has('stringify'),
  *check(file) {
    for (const found of serializedEqualitiesIn(file)) {
      const { loss } = found;
      const { kind, ...data } = loss;
      yield {
        at: found.node,
        messageId: kind,
        data: 'path' in data ? { lost: 'lost' in data ? data.lost : '', path: shorten(data.path) } : data,
        level: ['dropped', 'constantText', 'glued', 'replacer', 'layout'].includes(kind) ? 'certain' : 'possible',
        repairs: () => (loss.kind === 'replacer' ? bracketRepairs(loss.call) : equalsRepairs(file, found)),
      };
    }
  },
});
