import { ownerOf } from '../../syntax/classes.js';
import type { ClassModel } from '../../syntax/classes.js';
import { parametersOf } from '../../syntax/functions.js';
import { isFunction } from '../../syntax/nodes.js';
import type { FunctionNode } from '../../syntax/nodes.js';
import { once } from '../../syntax/source.js';
import type { LintedFile } from '../../types/linted-file.js';
import { equalityFunctionsIn } from './equality-functions.js';
import type { EqualityFunction } from './equality-functions.js';
import { namedFunctionsIn } from './named-functions.js';
import { isHashMethodName, nameSuggests } from './names.js';

export interface HashFunction {
  readonly fn: FunctionNode;
  /** Its name, with Effect's key as `keyOf` gives it. */
  readonly name: string;
  /** A method hashes `this`, a comparer's hash its argument. Of a plain function only the name says that it hashes. */
  readonly form: 'method' | 'comparer' | 'plain';
  readonly owner: ClassModel | undefined;
  /** The equals that it must agree with, if the file shows it. */
  readonly equality: EqualityFunction | undefined;
}

export const hashIndex = once((file: LintedFile): ReadonlyMap<FunctionNode, HashFunction> => {
  const found = new Map<FunctionNode, HashFunction>();
  for (const equality of equalityFunctionsIn(file)) {
    const { hash } = equality;
    if (!hash || !isFunction(hash.value)) continue;
    if (found.has(hash.value) && hash.owner !== equality.owner) continue;
    const form = equality.form === 'method' ? 'method' : 'comparer';
    found.set(hash.value, { fn: hash.value, name: hash.name, form, owner: hash.owner, equality });
  }
  for (const { fn, memberName: name } of namedFunctionsIn(file)) {
    if (name === undefined || found.has(fn)) continue;
    if (!nameSuggests(file, name, 'hash')) continue;
    const isProtocol = isHashMethodName(file, name);
    const binding = isProtocol && parametersOf(fn).length === 0 ? ownerOf(file, fn) : undefined;
    const owner = binding && !binding.isStatic ? binding.model : undefined;
    found.set(fn, { fn, name, form: owner ? 'method' : 'plain', owner, equality: undefined });
  }
  return found;
});

/** The functions of a file that a protocol or their name marks as hashes. */
export const hashFunctionsIn = once((file: LintedFile): readonly HashFunction[] => [...hashIndex(file).values()]);
