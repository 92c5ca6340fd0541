// Equalities that are given to a library, against the code that the library then does not run.
import { receiverIn } from '../../../../flow/edges.js';
import { fieldsReadFrom } from '../../../../flow/field-reads.js';
import { forwardedTo, functionOf, functionsOf } from '../../../../flow/function-values.js';
import { methodCalledOn } from '../../../../flow/origins.js';
import { nodesReached } from '../../../../flow/walk.js';
import { argumentAt, libraryCallsThat, libraryExportOf } from '../../../../knowledge/libraries.js';
import type { UpdateBehaviours } from '../../../../knowledge/update-table.js';
import { HOOK, STORE_HOOK } from '../../../../knowledge/vocabulary/components.js';
import { modelOf } from '../../../../syntax/classes.js';
import { parametersOf } from '../../../../syntax/functions.js';
import { asMethodCall, callOf, calleeOf } from '../../../../syntax/nodes.js';
import type { Call, Node } from '../../../../syntax/nodes.js';
import { resolve } from '../../../../syntax/variables.js';
import type { LintedFile } from '../../../../types/linted-file.js';
import { classOfValue, comparedBy, dataLeftOut, pathsOf } from './compared-fields.js';
import type { Omission } from './compared-fields.js';
import { memoOmissions } from './components.js';

function firstParameterOf(file: LintedFile, callback: Node | undefined): Node[] {
  const given = callback && resolve(file, callback);
  // An observer takes the items in its `next`.
  const handler = given?.type === 'ObjectExpression' ? modelOf(file, given).members.get('next')?.value : given;
  const fn = handler && functionOf(file, handler);
  const parameter = fn && receiverIn(parametersOf(fn)[0]);
  return parameter ? [parameter] : [];
}

const MAX_PIPES = 8;

/** The parameters that are given the items of a `pipe`, from one of its operators on. */
function itemsAfter(file: LintedFile, pipe: Call, start: number, depth = 0): Node[] {
  const items: Node[] = [];
  for (const argument of pipe.arguments.slice(start)) {
    const operator = resolve(file, argument);
    if (operator.type !== 'CallExpression') return items;
    const known = libraryExportOf(file, calleeOf(operator));
    if (known?.readsItems) items.push(...firstParameterOf(file, operator.arguments[0]));
    if (!known?.passesItems) return items;
  }
  for (const use of depth < MAX_PIPES ? valueUsesOf(file, pipe) : []) {
    const method = methodCalledOn(use);
    if (method?.name === 'pipe') items.push(...itemsAfter(file, method.call, 0, depth + 1));
    else if (method?.name === 'subscribe') items.push(...firstParameterOf(file, method.call.arguments[0]));
  }
  return items;
}

/** The expressions that have a value, under any name or in any field. */
function valueUsesOf(file: LintedFile, value: Node): Node[] {
  return nodesReached(file, value, { direction: 'forward', follows: ['same', 'result'] });
}

/** Where the value turns up that a call withholds, and the words for the code there. */
function watchersOf(file: LintedFile, call: Call, from: UpdateBehaviours['withholdsFrom']): [Node[], string] {
  switch (from) {
    case 'stream': {
      // After a key selector the predicate is given keys, and no items.
      const pipe = call.arguments.length === 1 ? asMethodCall(call.parent) : undefined;
      const items = pipe?.name === 'pipe' ? itemsAfter(file, pipe.call, pipe.call.arguments.indexOf(call) + 1) : [];
      return [items, 'the rest of the stream'];
    }
    case 'signal':
      return [valueUsesOf(file, call).flatMap((use) => callOf(use) ?? []), 'the code that reads the signal'];
    case 'effect':
      return [firstParameterOf(file, call.arguments[1]), 'the effect'];
    default:
      return [[call], 'the code that uses the result'];
  }
}

function omissionsAt(file: LintedFile, call: Call, usedAt: Node, from: UpdateBehaviours['withholdsFrom']): Omission[] {
  return functionsOf(file, usedAt).flatMap((given) => {
    const compared = comparedBy(file, { fn: forwardedTo(file, given) ?? given, form: 'binary' });
    if (!compared) return [];
    if (from === 'component') return memoOmissions(file, call, compared, usedAt);
    const [values, user] = watchersOf(file, call, from);
    const reads = fieldsReadFrom(file, values, classOfValue(file, parametersOf(compared.fn)[0]));
    const missed = dataLeftOut(compared, pathsOf(reads));
    return { compared, missed, messageId: 'skipsUpdate', support: 'invented', user, usedAt };
  });
}

/** The calls of a project's own hooks for its store, such as `useAppSelector(select, isSame)`. */
function storeHookCalls(file: LintedFile): Call[] {
  const names = [...file.index.callsByName.keys()].filter((name) => HOOK.prefixes(name) && STORE_HOOK.ends(name));
  return file
    .callsNamed(...names)
    .filter((call) => call.arguments.length === 2 && !libraryExportOf(file, calleeOf(call))?.withholdsFrom);
}

export function* watcherOmissions(file: LintedFile): Iterable<Omission> {
  for (const { call, predicate, withholdsFrom } of libraryCallsThat(file, 'withholdsFrom')) {
    const argument = predicate && argumentAt(file, call, predicate.at);
    if (argument) yield* omissionsAt(file, call, argument, withholdsFrom);
  }
  for (const call of storeHookCalls(file)) yield* omissionsAt(file, call, call.arguments[1] as Node, 'result');
}
