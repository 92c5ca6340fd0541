import { defineRule } from '../src/checks/define-rule.js';
import type { Finding } from '../src/checks/define-rule.js';
import { readsCharacters } from '../src/checks/hashing/collisions.js';
import { mendedHash, rewriteHash } from '../src/checks/hashing/hash-repairs.js';
import { multiplyingIn32Bits } from '../src/checks/hashing/lost-bits.js';
import { negativeIndexesIn, withoutSign } from '../src/checks/hashing/negative-indexes.js';
import { orderStep, parenthesize, truncateStep } from '../src/checks/hashing/step-repairs.js';
import { mayHash, weakHashesIn } from '../src/checks/hashing/weak-hashes.js';
import type { Weakness } from '../src/checks/hashing/weak-hashes.js';
import type { Mended } from '../src/edits/check.js';
import { insertAt, offer } from '../src/edits/edit.js';
import type { Repair } from '../src/edits/edit.js';
import type { Level } from '../src/evidence/levels.js';
import { enclosingFunction } from '../src/syntax/functions.js';
import { quote } from '../src/syntax/quote.js';
import type { LintedFile } from '../src/types/linted-file.js';

const messages = {
  constant:
    'This hash is {{value}} for every input, because its parts cancel out. All keys share one bucket, so each ' +
    'lookup compares them all.',
  overflow:
    'Nothing cuts this hash to 32 bits, so it grows with its input: for {{input}} it is Infinity. Long inputs all ' +
    'hash alike, and a remainder taken from the result is NaN.',
  rounded:
    'This product needs more than the 53 bits that a number holds: {{left}} * {{right}} cut to 32 bits is {{rounded}}, ' +
    'where it should be {{exact}}. The low bits of the hash are lost, so keys may pile up in a few buckets.',
  givesFunction:
    'This hash returns a function, not a number. A collection reads that as NaN or 0, or tells equal values apart by it.',
  negativeIndex:
    '{{hash}} {{can}} be negative{{example}}, and so can its remainder. The list has no element at such an index, and gives undefined.',
  orderless:
    'This hash ignores the order of what it reads{{example}}. Inputs that differ only in order may pile up in one bucket.',
  symmetric:
    'This hash stays the same when {{first}} and {{second}} swap their values. Keys made of the same few values, as ' +
    'on a grid, may pile up in a few buckets.',
  cancelled:
    '{{part}} is worked into this hash but does not reach the result. Values that differ only there may pile up in one bucket.',
  notANumber:
    '{{part}} is not a number, so this arithmetic may turn it into NaN or 0. Values that differ only there then hash alike.',
  precedence:
    'Without parentheses, {{lost}} is part of {{role}}, so it may be lost from the hash. Values that differ only there then collide.',
  rewrite: 'Make the hash again from what equals compares.{{install}}',
  truncate: 'Cut each step to 32 bits.',
  order: 'Multiply the hash by 31 before each part is added.',
  parenthesize: 'Add the parentheses.',
  multiply: 'Multiply with `Math.imul`, which keeps the low 32 bits.',
  call: 'Call the method.',
  dropSign: 'Drop the sign with `Math.abs`.',
};

const LEVEL_OF_KIND: Partial<Record<Weakness['kind'], Level>> = {
  constant: 'certain',
  overflow: 'certain',
  givesFunction: 'certain',
  rounded: 'likely',
};

function dataOf(file: LintedFile, weakness: Weakness): Record<string, string> {
  switch (weakness.kind) {
    case 'constant':
      return { value: String(weakness.value) };
    case 'overflow': {
      const { fold, length } = weakness;
      return { input: readsCharacters(fold) ? `'a'.repeat(${length})` : `${length} items that each count as 1` };
    }
    case 'rounded': {
      const [left, right] = weakness.product.factors;
      return {
        left: `${left}`,
        right: `${right}`,
        rounded: `${(left * right) | 0}`,
        exact: `${Math.imul(left, right)}`,
      };
    }
    case 'givesFunction':
      return {};
    case 'orderless':
      return { example: weakness.witness ? `: ${weakness.witness} hash alike` : '' };
    case 'symmetric':
      return { first: quote(file, weakness.first), second: quote(file, weakness.second) };
    case 'precedence':
      return {
        lost: quote(file, weakness.lost),
        role: weakness.regroup[0] === weakness.at ? 'the shift count' : 'the condition',
      };
    default:
      return { part: quote(file, weakness.part) };
  }
}

function mendedBy({ at, hash }: Weakness): Mended | undefined {
  const fn = hash?.equality?.fn ?? hash?.fn ?? enclosingFunction(at);
  return fn && mendedHash(fn);
}

function repairsOf(file: LintedFile, weakness: Weakness): Repair<keyof typeof messages>[] {
  const equality = weakness.hash?.equality;
  if (weakness.kind === 'rounded') return offer('multiply', multiplyingIn32Bits(file, weakness.product));
  if (weakness.kind === 'givesFunction' && weakness.canCall)
    return offer('call', [insertAt(weakness.at.range[1], '()')]);
  const automatic = weakness.kind === 'constant' || weakness.kind === 'overflow';
  const repairs: Repair<keyof typeof messages>[] = equality
    ? rewriteHash(file, equality, { messageId: 'rewrite', automatic })
    : [];
  // A plain function's results may be stored somewhere, so these are only suggested.
  if (weakness.kind === 'overflow') repairs.push({ messageId: 'truncate', edits: truncateStep(file, weakness.fold) });
  if (weakness.kind === 'orderless') repairs.push({ messageId: 'order', edits: orderStep(file, weakness.fold) });
  if (weakness.kind === 'precedence')
    repairs.unshift({ messageId: 'parenthesize', edits: parenthesize(file, ...weakness.regroup) });
  return repairs.filter(({ edits }) => edits.length > 0);
}

export default defineRule({
  description: 'Disallow hashes that lose most of their input',
  canBeUnsure: true,
  fixable: true,
  hasSuggestions: true,
  messages,
  appliesTo: (file) => mayHash(file) || file.index.remainders.length > 0,
  *check(file, level): Iterable<Finding<keyof typeof messages>> {
    for (const found of negativeIndexesIn(file)) {
      const { remainder, witness } = found;
      yield {
        at: remainder,
        messageId: 'negativeIndex',
        level: witness ? 'certain' : 'likely',
        data: {
          hash: quote(file, remainder.left),
          can: witness ? 'can' : 'may',
          example: witness ? ` (for '${witness.text}' it is ${witness.hash})` : '',
        },
        repairs: () => offer('dropSign', withoutSign(file, found)),
      };
    }
    for (const weakness of weakHashesIn(file, level === 'possible')) {
      const { kind, at } = weakness;
      yield {
        at,
        messageId: kind,
        level: LEVEL_OF_KIND[kind] ?? 'possible',
        data: dataOf(file, weakness),
        mends: mendedBy(weakness),
        repairs: () => repairsOf(file, weakness),
      };
    }
  },
});
