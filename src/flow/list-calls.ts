// A library's list function can be called plainly, as a link of a chain, curried, or as a step of a pipeline.
import {
  hasNoSpread,
  libraryCallsThat,
  libraryExport,
  libraryExportOf,
  mayUseLibraryThat,
} from '../knowledge/libraries.js';
import type { Behaviour, CallWith, LibraryExport } from '../knowledge/libraries.js';
import { callOf, calleeOf } from '../syntax/nodes.js';
import type { Call, Node } from '../syntax/nodes.js';
import { once } from '../syntax/source.js';
import type { LintedFile } from '../types/linted-file.js';
import { methodCalledOn } from './origins.js';

const MAX_LINKS = 24;

export type ListCall<B extends Behaviour> = CallWith<B> & {
  /** What names the function. */
  readonly at: Node;
  /** The list, and then the other arguments. Where the list is out of sight, the call or the step before stands for it. */
  readonly operands: readonly Node[];
  /** The operands are the call's arguments as they are written, so that a repair can rewrite it. */
  readonly isPlain: boolean;
};

type Spelling = Pick<ListCall<never>, 'call' | 'at' | 'operands' | 'isPlain'>;

function has<B extends Behaviour>(known: LibraryExport | undefined, behaviour: B, spelling: Spelling): ListCall<B>[] {
  return known?.[behaviour] === undefined ? [] : [{ ...known, ...spelling } as ListCall<B>];
}

function stepBefore(file: LintedFile, step: Node): Node | undefined {
  const { parent } = step;
  if (parent?.type !== 'CallExpression' || !libraryExportOf(file, calleeOf(parent))?.composes) return undefined;
  return parent.arguments[(parent.arguments as readonly Node[]).indexOf(step) - 1];
}

function curried(file: LintedFile, known: LibraryExport, first: Call): Spelling | undefined {
  const isLast = known.takesList === 'last';
  const needed = known.dedupes === 'list' ? 1 : 2;
  let call = first;
  let given: Node[] = [...first.arguments];
  for (let next = callOf(call); next && (isLast || call === first); next = callOf(call)) {
    given = [...given, ...next.arguments];
    call = next;
  }
  if (given.some(({ type }) => type === 'SpreadElement')) return undefined;
  const hasList = isLast ? given.length >= needed : call !== first;
  // By the time that the list comes, it may hold the value of a variable.
  if (!hasList && known.searches === 'value' && given.some(({ type }) => type === 'Identifier')) return undefined;
  const list = hasList ? given.pop() : (stepBefore(file, call) ?? call);
  return list && { call, at: first.callee, operands: [list, ...(isLast ? given.toReversed() : given)], isPlain: false };
}

/** The steps of pipelines that are only named, as `uniq` is in `flow(map(toPair), uniq)`. */
function namedSteps<B extends Behaviour>(file: LintedFile, behaviour: B): ListCall<B>[] {
  return libraryCallsThat(file, 'composes').flatMap(({ call }) =>
    call.arguments.flatMap((at) => {
      const list = stepBefore(file, at);
      return list ? has(libraryExportOf(file, at), behaviour, { call, at, operands: [list], isPlain: false }) : [];
    }),
  );
}

function chainLinks<B extends Behaviour>(file: LintedFile, behaviour: B): ListCall<B>[] {
  const links: ListCall<B>[] = [];
  for (const { call: start, module } of libraryCallsThat(file, 'wrapsList').filter(hasNoSpread)) {
    let list: Node | undefined = start.arguments[0];
    let link = methodCalledOn(start);
    for (let count = 0; list && link && hasNoSpread(link) && count < MAX_LINKS; count++) {
      const { call, name } = link;
      const known = libraryExport(file, { module, name });
      const callee = calleeOf(call);
      const at = callee.type === 'MemberExpression' ? callee.property : callee;
      links.push(...has(known, behaviour, { call, at, operands: [list, ...call.arguments], isPlain: false }));
      list = known?.continuesChain && call;
      link = methodCalledOn(call);
    }
  }
  return links;
}

/** The uses in a file of the list functions that have a behaviour, however they are spelt. */
export function listCallsThat<B extends Behaviour>(file: LintedFile, behaviour: B): ListCall<B>[] {
  if (!mayUseLibraryThat(file, behaviour)) return [];
  const calls = libraryCallsThat(file, behaviour)
    .filter(hasNoSpread)
    .flatMap((known) => {
      const { call } = known;
      const spelling = known.takesList
        ? curried(file, known, call)
        : { call, at: call.callee, operands: call.arguments, isPlain: true };
      return spelling ? has(known, behaviour, spelling) : [];
    });
  return [...calls, ...chainLinks(file, behaviour), ...namedSteps(file, behaviour)];
}

const mappersIn = once(
  (file: LintedFile): ReadonlyMap<Node, Node | undefined> =>
    new Map(listCallsThat(file, 'mapsList').map(({ call, operands }) => [call, operands[1]])),
);

/** The callback that makes the elements of what a library's `map` gives. */
export function libraryMapperOf(file: LintedFile, call: Node): Node | undefined {
  return mappersIn(file.moduleOf(call)).get(call);
}

const keptListsIn = once(
  (file: LintedFile): ReadonlyMap<Node, Node | undefined> =>
    new Map(listCallsThat(file, 'keepsItems').map(({ call, operands }) => [call, operands[0]])),
);

/** The list whose elements a library's `compact`, `filter` or `sortBy` gives. */
export function listKeptBy(file: LintedFile, call: Node): Node | undefined {
  return call.type === 'CallExpression' ? keptListsIn(file.moduleOf(call)).get(call) : undefined;
}
