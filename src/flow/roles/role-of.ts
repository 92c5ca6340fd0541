import { enclosingFunction } from '../../syntax/functions.js';
import type { FunctionNode, Node } from '../../syntax/nodes.js';
import type { LintedFile } from '../../types/linted-file.js';
import { comparatorIndex } from './comparators.js';
import type { Comparator } from './comparators.js';
import { equalityIndex } from './equality-functions.js';
import type { EqualityFunction } from './equality-functions.js';
import { hashIndex } from './hash-functions.js';
import type { HashFunction } from './hash-functions.js';

/** What a function is for. Most have no role, and a few have two, such as a comparator that is also given to `uniqWith`. */
export interface Roles {
  readonly comparator: Comparator | undefined;
  readonly equality: EqualityFunction | undefined;
  readonly hash: HashFunction | undefined;
}

/** Whether a function is a comparator, an equality or a hash. Each role is worked out once a file, when it is first read. */
export function roleOf(file: LintedFile, fn: FunctionNode): Roles {
  const home = file.moduleOf(fn);
  return {
    get comparator() {
      return comparatorIndex(file).get(fn) ?? comparatorIndex(home).get(fn);
    },
    get equality() {
      return equalityIndex(file).get(fn) ?? equalityIndex(home).get(fn);
    },
    get hash() {
      return hashIndex(file).get(fn) ?? hashIndex(home).get(fn);
    },
  };
}

/** The functions around a node that have a role, the innermost first. */
export function rolesAround<R extends keyof Roles>(file: LintedFile, node: Node, role: R): NonNullable<Roles[R]>[] {
  const found: NonNullable<Roles[R]>[] = [];
  for (let fn = enclosingFunction(node); fn; fn = enclosingFunction(fn)) {
    const each = roleOf(file, fn)[role];
    if (each) found.push(each);
  }
  return found;
}
