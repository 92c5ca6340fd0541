// One fault gets one finding: a function that calls a faulty one is not blamed for it.
import type { FunctionNode } from '../../syntax/nodes.js';
import type { LintedFile } from '../../types/linted-file.js';

interface Verdict {
  /** The functions that ran while it was judged. */
  readonly helpers?: ReadonlySet<FunctionNode> | undefined;
}

interface Blame<V> {
  readonly judged: (verdict: V) => FunctionNode;
  /** The fault that an imported helper has in its own module. */
  readonly faultAtHome: (home: LintedFile, helper: FunctionNode) => V | undefined;
  /** Whether a helper's fault is sure enough to stand for its caller's. */
  readonly explains: (ofHelper: V, ofCaller: V) => boolean;
}

/** The verdicts that no helper's fault explains. Two functions that call each other are both blamed. */
export function withoutInheritedFaults<V extends Verdict>(
  file: LintedFile,
  faulty: readonly V[],
  { judged, faultAtHome, explains }: Blame<V>,
): V[] {
  const imported = [...new Set(faulty.flatMap(({ helpers = [] }) => [...helpers]))].flatMap((helper) => {
    const home = file.moduleOf(helper);
    const verdict = home === file ? undefined : faultAtHome(home, helper);
    return verdict ? [verdict] : [];
  });
  const culprits = [...faulty, ...imported];
  const calls = (caller: V, called: V): boolean => caller.helpers?.has(judged(called)) ?? false;
  return faulty.filter(
    (verdict) => !culprits.some((other) => calls(verdict, other) && !calls(other, verdict) && explains(other, verdict)),
  );
}
