import { replace } from '../../edits/edit.js';
import type { Repair } from '../../edits/edit.js';
import { runtimeRepair } from '../../edits/runtime.js';
import { functionOf } from '../../flow/function-values.js';
import { destinationOf } from '../../flow/places.js';
import { libraryCallsThat } from '../../knowledge/libraries.js';
import { parametersOf } from '../../syntax/functions.js';
import { withWrappers } from '../../syntax/nodes.js';
import type { Call, Node } from '../../syntax/nodes.js';
import { readsOf } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { callsCollide, isIncidental } from './memoizers/omitted-inputs.js';

/** A `memoize` with no resolver, whose function reads more than the first argument. */
export interface PartialMemoKey {
  readonly call: Call;
  readonly ignored: Node;
  /** The file makes two calls that share a key and differ in the ignored argument. */
  readonly isCertain: boolean;
}

export function partialMemoKeysIn(file: LintedFile): PartialMemoKey[] {
  return libraryCallsThat(file, 'memoizes').flatMap(({ call, memoizes }): PartialMemoKey[] => {
    const [target, resolver] = call.arguments;
    const fn = target && !resolver && memoizes.takesResolver ? functionOf(file, target) : undefined;
    if (!fn) return [];

    const found = parametersOf(fn).flatMap((parameter, position) => {
      const ignored = parameter.type === 'AssignmentPattern' ? parameter.left : parameter;
      const variable = position > 0 && ignored.type === 'Identifier' ? file.variableOf(ignored) : undefined;
      const reads = variable ? readsOf(variable) : [];
      if (isIncidental(variable?.name ?? '', file.types.evidentTypeOf(ignored), reads)) return [];
      return [{ call, ignored, isCertain: callsCollide(file, call, [0], position) }];
    });
    return found.sort((a, b) => Number(b.isCertain) - Number(a.isCertain)).slice(0, 1);
  });
}

/** The runtime's `memoize` has no `cache` property, so the result must only be called. */
export function memoKeyRepairs(file: LintedFile, { call }: PartialMemoKey): Repair<'memoizeAll'>[] {
  const reads = destinationOf(file, call)?.reads ?? [];
  if (call.typeArguments || reads.some((read) => withWrappers(read).parent?.type === 'MemberExpression')) return [];
  return runtimeRepair(file, {
    messageId: 'memoizeAll',
    at: call,
    names: ['memoize'],
    edits: ({ memoize }) => [replace(call.callee, memoize)],
  });
}
