import { comparisonsIn } from '../../flow/symbolic/comparisons.js';
import type { Comparison } from '../../flow/symbolic/comparisons.js';
import type { Terms } from '../../flow/symbolic/operands.js';
import { calledName, mirrored, pathOf, rewritten, soleOperand, subtermsOf } from '../../flow/symbolic/terms.js';
import type { Term } from '../../flow/symbolic/terms.js';
import { NORMALISES_TEXT } from '../../knowledge/vocabulary/operands.js';
import { wordsOf } from '../../knowledge/words.js';
import { append } from '../../syntax/source.js';

/** Comparisons that read one thing from the first operand and another from the second. All have the same two terms. */
export type UnevenComparisons = readonly [Comparison, ...Comparison[]];

/** Two sides that differ in a way which the engine cannot try out. */
export interface UnevenSides {
  readonly comparison: Comparison;
  /** `normalised`: they are one text, folded or trimmed in two ways. */
  readonly how: 'normalised' | 'read';
}

/** `a.x - b.y`, unless `b.x` meets `a.y` elsewhere, as the ends of two ranges do. */
export function unevenComparisonsIn(terms: Terms): UnevenComparisons[] {
  const all = comparisonsIn(terms);
  const sidesOf = ({ terms: [own, other] }: Pick<Comparison, 'terms'>): string =>
    [own.id, other.id].sort((a, b) => a - b).join();
  const compared = new Set(all.map(sidesOf));
  const groups = new Map<string, Comparison[]>();
  for (const comparison of all) {
    const [own, other] = comparison.terms;
    const isOfBoth = !!soleOperand(own) && soleOperand(own) === soleOperand(mirrored(other));
    if (isOfBoth && !compared.has(sidesOf({ terms: [mirrored(own), mirrored(other)] })))
      append(groups, sidesOf(comparison), comparison);
  }
  return [...groups.values()].flatMap(([first, ...others]) => (first ? [[first, ...others] as const] : []));
}

function withoutNormalising(term: Term): Term {
  const name = term.kind === 'call' ? term.name : undefined;
  return term.parts[0] && NORMALISES_TEXT.isWhole(name) ? term.parts[0] : term;
}

function stepsOf(term: Term): string {
  const steps = subtermsOf(term).filter((each) => withoutNormalising(each) !== each);
  return [...new Set(steps.map(calledName))].sort().join();
}

/** The stored value that a side starts from: `a.due` for `moment(a.due).unix()`, and for `a.getDue()`. */
function sourceOf(term: Term): string | undefined {
  const path = subtermsOf(term).find((each) => pathOf(each).root.kind === 'operand');
  const getter = subtermsOf(term).find(
    (each) => each.kind === 'call' && each.parts.length === 1 && each.parts[0] === path,
  );
  const [verb, ...property] = wordsOf((getter && calledName(getter)) ?? '');
  const isGetter = verb === 'get' && path?.kind === 'operand';
  return path && (isGetter ? property : pathOf(path).names.flatMap(wordsOf)).join();
}

/**
 * The engine folds case as English does and cannot run unknown code, so it misses some sides that differ.
 * `isFollowed` says that it followed every call, and so has seen that any other difference does no harm.
 */
export function unevenSidesIn(terms: Terms, isFollowed: boolean): UnevenSides | undefined {
  for (const group of unevenComparisonsIn(terms)) {
    const comparison = group.find(({ isSigned, measure }) => isSigned || measure === '<');
    if (!comparison) continue;
    const [own, other] = comparison.terms;
    if (rewritten(own, withoutNormalising) === rewritten(mirrored(other), withoutNormalising)) {
      // The same steps in another order give the same text.
      if (stepsOf(own) === stepsOf(other)) continue;
      return { comparison, how: 'normalised' };
    }
    if (!isFollowed && sourceOf(own) === sourceOf(other)) return { comparison, how: 'read' };
  }
  return undefined;
}
