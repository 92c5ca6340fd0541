import { defineRule } from '../src/checks/define-rule.js';
import { callText } from '../src/checks/equality/call-text.js';
import { isExplainedByLogic } from '../src/checks/equality/complete/logic-faults.js';
import { keyWalkersIn } from '../src/checks/equality/deep/deep-equalities.js';
import { oneWayAnswersIn } from '../src/checks/equality/deep/one-way-answers.js';
import { EQUALITY_REPAIRS, equalityRepairs } from '../src/checks/equality/equality-repairs.js';
import { equalityVerdicts, mendedEquality, subclassVerdicts } from '../src/checks/equality/equality-verdicts.js';
import { INLINE_MESSAGES, hasInlineEqualities, inlineFindings } from '../src/checks/equality/inline/inline-findings.js';
import { witnessFor } from '../src/engine/witnesses/witness.js';
import { isAtLeast } from '../src/evidence/levels.js';
import { hasComparingFunctions } from '../src/flow/symbolic/operands.js';
import { headOf } from '../src/syntax/functions.js';
import { contains } from '../src/syntax/nodes.js';

export default defineRule({
  description: 'Require equality functions to be reflexive, symmetric and transitive',
  canBeUnsure: true,
  fixable: true,
  hasSuggestions: true,
  messages: {
    asymmetric:
      'This equality holds in one direction only. For {{values}}, {{ab}} is true but {{ba}} is false, so a lookup {{may}}depend{{s}} on which value is asked{{assuming}}.',
    intransitive:
      'This equality takes one value to equal two others that it tells apart. For {{values}}, {{ab}} and {{bc}} are true but {{ac}} is false, so what counts as a duplicate {{may}}depend{{s}} on the order of the input{{assuming}}.',
    irreflexive:
      'This equality says that a value differs from itself. For {{values}}, {{aa}} is false, so a lookup may miss a value that is there{{assuming}}.',
    inverted:
      'This equality is the wrong way round: it is false for a value and itself, and true for some that differ. For {{values}}, {{aa}} is false, so equal values {{may}}count as different{{assuming}}.',
    throws:
      'This equality {{may}}throw{{s}} a TypeError where it should answer. For {{values}}, {{ab}} reads a property of null or undefined{{assuming}}.',
    throwsOnForeign:
      'This equality accepts {{foreign}}, but {{foreignCall}} {{may}}throw{{s}} a TypeError where it should return false{{assuming}}.',
    subclass:
      'This override disagrees with its base class. For {{values}}, {{proof}}, so a collection that holds both classes may give different answers for the same values{{assuming}}.',
    arity:
      'This equals takes two values, but collections call it as `a.equals(b)`. Its second parameter is always undefined, so equal values are not found.',
    selector:
      '`{{library}}` wants a function that says whether two values are equal, and this one takes a single value. Any truthy result counts as "equal", so different values are dropped.',
    comparator:
      '`{{library}}` wants true for equal values, and this function returns a number. A comparator gives 0 for equal values, so they are kept, and different ones are dropped.',
    noReturn:
      '`{{library}}` wants true for equal values, and this function returns nothing, so no two values count as equal.',
    ...INLINE_MESSAGES,
    ...EQUALITY_REPAIRS,
  },
  appliesTo: (file, level) =>
    hasInlineEqualities(file) || hasComparingFunctions(file) || (level !== 'certain' && keyWalkersIn(file).length > 0),
  *check(file, wanted) {
    yield* inlineFindings(file, wanted);
    for (const { at, level, ...data } of oneWayAnswersIn(file, wanted))
      yield { at, messageId: 'asymmetric', level, data: { ...data, may: 'may ', s: '' } };

    for (const verdict of [
      ...equalityVerdicts(file, wanted),
      ...(wanted === 'possible' ? subclassVerdicts(file) : []),
    ]) {
      const { equality, fault, level, assuming, foreign = '', counterexample } = verdict;
      if (!isAtLeast(level, wanted) || isExplainedByLogic(file, verdict)) continue;
      const values = counterexample && fault !== 'throwsOnForeign' ? witnessFor(counterexample).values : '';
      const [aa, ab, ba, bc, ac] = ['aa', 'ab', 'ba', 'bc', 'ac'].map(([x = '', y = '']) =>
        callText(equality, x, y),
      ) as [string, string, string, string, string];
      const proof =
        counterexample?.law === 'intransitive'
          ? `${ab} and ${bc} are true but ${ac} is false`
          : `${ab} is true but ${ba} is false`;
      const mood = level === 'certain' ? { may: '', s: 's' } : { may: 'may ', s: '' };
      const data = {
        values,
        aa,
        ab,
        ba,
        bc,
        ac,
        proof,
        assuming,
        foreign,
        foreignCall: callText(equality, 'a', foreign),
        ...mood,
      };
      const head = headOf(file, equality.fn);
      const mends = mendedEquality(equality.fn);
      // A comparator or a selector may be right in itself: the fault is where it is handed over.
      if (!/^(selector|comparator|inverted|noReturn)$/.test(fault) || equality.uses.length === 0)
        yield { at: head, messageId: fault, level, data, mends, repairs: () => equalityRepairs(file, verdict) };
      else {
        for (const { argument, name: library } of equality.uses) {
          yield {
            at: contains(argument, equality.fn) ? head : argument,
            messageId: fault,
            level,
            data: { ...data, library },
            mends: { ...mends, argument },
            repairs: () => equalityRepairs(file, verdict, argument),
          };
        }
      }
    }
  },
});
