import { defineRule } from '../src/checks/define-rule.js';
import type { Finding } from '../src/checks/define-rule.js';
import { foreignLookupsIn } from '../src/checks/impossible/foreign-lookups.js';
import { freshFunctionsIn } from '../src/checks/impossible/fresh-functions.js';
import {
  lookupRepairs,
  mismatchRepairs,
  selfRepairs,
  stepRepairs,
} from '../src/checks/impossible/impossible-repairs.js';
import { kindMismatchesIn } from '../src/checks/impossible/kind-mismatches.js';
import { missingStepsIn } from '../src/checks/impossible/missing-steps.js';
import { repeatedTestsIn, selfComparisonsIn } from '../src/checks/impossible/self-comparisons.js';
import { unrelatedEqualsIn } from '../src/checks/impossible/unrelated-equals.js';
import type { Level } from '../src/evidence/levels.js';
import type { MadeKind } from '../src/flow/made-kinds.js';
import type { ClassModel } from '../src/syntax/classes.js';
import { headOf } from '../src/syntax/functions.js';
import { isFunction } from '../src/syntax/nodes.js';
import { quote } from '../src/syntax/quote.js';
import type { LintedFile } from '../src/types/linted-file.js';

const NOUNS: Readonly<Record<MadeKind, string>> = {
  number: 'a number',
  string: 'text',
  boolean: 'a boolean',
  object: 'an object',
};
const PLURALS: Readonly<Record<MadeKind, string>> = {
  number: 'numbers',
  string: 'text',
  boolean: 'booleans',
  object: 'objects',
};

function nounOf(given: ClassModel | MadeKind): string {
  return typeof given === 'string' ? NOUNS[given] : `an instance of \`${given.name ?? 'a class'}\``;
}

/** The words of a message that depend on how sure it is. */
function hedged(level: Level): Record<'never' | 'if', string> {
  return level === 'certain'
    ? { never: 'can never', if: '' }
    : { never: 'may never', if: ', if that is what they are' };
}

function* mismatches(file: LintedFile): Iterable<Finding<'uncalled' | 'unmeasured' | 'kinds' | 'rewrite'>> {
  const steps = missingStepsIn(file);
  for (const found of steps) {
    const { pair, step, operands, level } = found;
    const isSure = level === 'certain';
    yield {
      at: pair.node,
      messageId: step === 'call' ? 'uncalled' : 'unmeasured',
      level,
      data: {
        code: quote(file, operands[0] ?? pair.left),
        compares: isSure ? 'compares' : 'may compare',
        if: isSure ? '' : ', if it is a method',
      },
      repairs: () => stepRepairs(file, found),
    };
  }
  const explained = new Set(steps.map(({ pair }) => pair));
  for (const found of kindMismatchesIn(file)) {
    const { pair, left, right, level } = found;
    if (explained.has(pair)) continue;
    yield {
      at: pair.node,
      messageId: 'kinds',
      level,
      data: {
        ...hedged(level),
        left: quote(file, left.node),
        leftKind: NOUNS[left.kind],
        right: quote(file, right.node),
        rightKind: NOUNS[right.kind],
      },
      repairs: () => mismatchRepairs(file, found),
    };
  }
}

function* lookups(file: LintedFile): Iterable<Finding<'lookup' | 'rewrite'>> {
  for (const found of foreignLookupsIn(file)) {
    const { name, collection, sought, held, level } = found;
    yield {
      at: sought.node,
      messageId: 'lookup',
      level,
      data: {
        ...hedged(level),
        name,
        collection: quote(file, collection),
        held: PLURALS[held.kind],
        sought: quote(file, sought.node),
        kind: NOUNS[sought.kind],
      },
      repairs: () => lookupRepairs(file, found),
    };
  }
}

function* unrelatedEquals(file: LintedFile): Iterable<Finding<'unrelated'>> {
  for (const { call, argument, owner, given, level } of unrelatedEqualsIn(file)) {
    const data = {
      argument: quote(file, argument),
      given: nounOf(given),
      method: quote(file, call.callee),
      owner: nounOf(owner),
    };
    yield { at: call, messageId: 'unrelated', level, data: { ...hedged(level), ...data } };
  }
}

function* freshFunctions(file: LintedFile): Iterable<Finding<'freshListener' | 'needlessRemoval' | 'freshFunction'>> {
  for (const { node, remover, isRedundant } of freshFunctionsIn(file)) {
    const at = isFunction(node) ? headOf(file, node) : node;
    const code = isFunction(node) ? 'This' : quote(file, node);
    const level = isRedundant ? 'possible' : 'certain';
    const messageId = isRedundant ? 'needlessRemoval' : remover ? 'freshListener' : 'freshFunction';
    yield { at, messageId, level, data: { code, remover: remover ?? '' } };
  }
}

function* selfComparisons(file: LintedFile): Iterable<Finding<'self' | 'possibleSelf' | 'repeated' | 'rewrite'>> {
  for (const found of [...selfComparisonsIn(file), ...repeatedTestsIn(file)]) {
    const { node, side, meant, isRepeatedTest, level } = found;
    yield {
      at: node,
      messageId: isRepeatedTest ? 'repeated' : level === 'certain' ? 'self' : 'possibleSelf',
      level,
      data: { code: quote(file, side), other: meant?.text ?? '' },
      repairs: () => selfRepairs(file, found),
    };
  }
}

export default defineRule({
  description: 'Disallow comparing values that can never be equal, or a value with itself',
  canBeUnsure: true,
  hasSuggestions: true,
  messages: {
    kinds: '{{left}} is {{leftKind}} and {{right}} is {{rightKind}}, so they {{never}} be equal{{if}}.',
    lookup: '{{collection}} holds {{held}} and {{sought}} is {{kind}}, so `{{name}}` {{never}} find it{{if}}.',
    uncalled: '{{code}} is not called, so this {{compares}} the function itself and not its result{{if}}.',
    unmeasured: 'This compares a length with {{code}} itself, not with its length, so the two can never be equal.',
    unrelated: '{{argument}} is {{given}}, and {{method}} accepts only {{owner}}, so it {{never}} return true{{if}}.',
    freshFunction:
      '{{code}} is a new function each time this code runs, and functions are compared by reference. ' +
      'It matches none that was stored before, even one with the same code.',
    freshListener:
      '{{code}} is a new function, and `{{remover}}` finds a listener by reference, so it removes nothing. ' +
      'Keep the function that was added, and pass that.',
    needlessRemoval:
      '{{code}} is a new function, and `{{remover}}` finds a listener by reference, so it removes nothing. ' +
      'Another call does remove this listener, so this one may be needless.',
    self: 'This compares {{code}} with itself, so its answer never changes and a difference goes unnoticed.',
    possibleSelf: 'This compares {{code}} with itself, so a difference may go unnoticed, if it is not a test for NaN.',
    repeated: 'This tests {{code}} a second time, so `{{other}}` is not tested here.',
    rewrite: 'Change it to `{{code}}`.',
  },
  *check(file) {
    yield* mismatches(file);
    yield* lookups(file);
    yield* unrelatedEquals(file);
    yield* freshFunctions(file);
    yield* selfComparisons(file);
  },
});
