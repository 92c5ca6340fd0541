// `if (list.some((x) => x.id !== item.id)) list.push(item)` asks whether any item differs, where all have to.
import { offer, replace } from '../../../edits/edit.js';
import type { Repair } from '../../../edits/edit.js';
import { builtinCallOf } from '../../../knowledge/builtins.js';
import { soleResult } from '../../../syntax/functions.js';
import { asMethodCall, calleeOf, contains, isFunction, unwrap, withWrappers } from '../../../syntax/nodes.js';
import type { Call, MethodCall, Node } from '../../../syntax/nodes.js';
import { isSameExpression } from '../../../syntax/same-expression.js';
import { once } from '../../../syntax/source.js';
import type { LintedFile } from '../../../types/linted-file.js';
import { sidesOfMatch } from './paired-passes.js';

export interface AbsenceTest {
  readonly search: MethodCall;
  /** The value that is added to the list. */
  readonly item: Node;
}

function rootOf(expression: Node): Node {
  const node = unwrap(expression);
  return node.type === 'MemberExpression' ? rootOf(node.object) : node;
}

/** Whether a node is `list.push(item)`, `list.concat(item)` or `[...list, item]`. */
function adds(file: LintedFile, node: Node, list: Node, item: Node): boolean {
  const call = builtinCallOf(file, node, 'addsElements', 'concatenates');
  const parts = call ? [call.subject, ...call.inputs] : node.type === 'ArrayExpression' ? node.elements : [];
  const has = (value: Node): boolean =>
    parts.some((part) => part && isSameExpression(file, part.type === 'SpreadElement' ? part.argument : part, value));
  return has(list) && has(item);
}

function absenceTestAt(file: LintedFile, call: Call): AbsenceTest | undefined {
  const { parent } = withWrappers(call);
  const [callback] = call.arguments;
  if ((parent?.type !== 'IfStatement' && parent?.type !== 'ConditionalExpression') || !contains(parent.test, call))
    return undefined;
  const test = isFunction(callback) && callback.params.length === 1 && soleResult(callback);
  const search = test && asMethodCall(call);
  if (!search) return undefined;
  const sides = sidesOfMatch(file, test, false);
  const isElement = (side: Node): boolean => isSameExpression(file, rootOf(side), callback.params[0] as Node);
  const sought = sides.some(isElement) && sides.find((side) => !isElement(side));
  const item =
    sought &&
    [sought, rootOf(sought)].find((value) =>
      file.some(parent.consequent, (node) => adds(file, node, search.receiver, value)),
    );
  return item ? { search, item } : undefined;
}

export const absenceTestsIn = once((file: LintedFile): readonly AbsenceTest[] =>
  file.callsNamed('some').flatMap((call) => absenceTestAt(file, call) ?? []),
);

export function everyRepairs({ search }: AbsenceTest): Repair<'useEvery'>[] {
  const callee = calleeOf(search.call);
  return callee.type === 'MemberExpression' && !callee.computed
    ? offer('useEvery', [replace(callee.property, 'every')])
    : [];
}
