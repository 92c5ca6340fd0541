import { isTypeScript } from '../../edits/module-format.js';
import type { Level } from '../../evidence/levels.js';
import { elementKindOf, madeKindOf, sharedKindOf } from '../../flow/made-kinds.js';
import type { Made } from '../../flow/made-kinds.js';
import { placeOf } from '../../flow/places.js';
import { builtinCallOf, methodDoes, methodsThat } from '../../knowledge/builtins.js';
import { asMethodCall, unwrap } from '../../syntax/nodes.js';
import type { MethodCall, Node, NodeOf } from '../../syntax/nodes.js';
import { onceEach } from '../../syntax/source.js';
import type { LintedFile } from '../../types/linted-file.js';
import { UNKNOWN, isBuiltin, withoutMissing } from '../../types/type.js';
import { collectionMadeBy, initialKeysOf, nativeCollectionsIn } from '../references/collections.js';
import { isAsserted } from '../references/identity-intent.js';
import { annotatedKindOf } from './kind-mismatches.js';
import type { MadeOperand } from './kind-mismatches.js';
import { isAllLeftToCompiler, isBehindAny, isLeftToCompiler } from './operand-pairs.js';

/** A search of a list, a Set or a Map for a value of another kind than it holds. */
export interface ForeignLookup {
  readonly name: string;
  readonly collection: Node;
  readonly sought: MadeOperand;
  readonly held: Made;
  readonly level: Level;
}

const SEARCHES_AND_LOOKUPS = methodsThat('searches', 'looksUpKey');

const keysMadeBy = onceEach((file: LintedFile, node: NodeOf<'NewExpression'>): Made | undefined => {
  const { name, stored, escapes } = collectionMadeBy(file, node);
  const [initial] = node.arguments;
  let first: Made | undefined;
  if (initial && name === 'Set') first = elementKindOf(file, initial);
  else if (initial && builtinCallOf(file, initial, 'givesEntries')?.isMethod === false)
    first = { kind: 'string', origin: initial };
  else if (initial) first = sharedKindOf(file, initialKeysOf(file, initial) ?? []);
  const later = stored.length > 0 ? sharedKindOf(file, stored) : first;
  if (!later || (initial && first?.kind !== later.kind)) return undefined;
  return first?.isGuess || (escapes && !first) ? { ...later, isGuess: true } : later;
});

function keyKindOf(file: LintedFile, collection: Node): Made | undefined {
  const isForeign = collection.type === 'MemberExpression' && collection.object.type !== 'ThisExpression';
  if (isForeign || nativeCollectionsIn(file).size === 0) return undefined;
  const [value, another] = placeOf(file, collection)?.values ?? [collection];
  const node = value && !another ? unwrap(value) : undefined;
  return node?.type === 'NewExpression' && nativeCollectionsIn(file).has(node) ? keysMadeBy(file, node) : undefined;
}

function annotatedKeysOf(file: LintedFile, collection: Node): Made | undefined {
  const type = withoutMissing(file.types.evidentTypeOf(collection));
  if (type.kind === 'array') return annotatedKindOf(file, collection, type.element());
  const isKeyed = type.kind === 'builtin' && isBuiltin(type, 'Map', 'Set');
  return isKeyed ? annotatedKindOf(file, collection, type.typeArguments()[0] ?? UNKNOWN) : undefined;
}

function foreignLookupOf(
  file: LintedFile,
  { call, name, receiver }: MethodCall,
  node: Node,
): ForeignLookup | undefined {
  const made = madeKindOf(file, node);
  // A new object is found in no collection, which the rules about references report.
  if (!made || made.kind === 'object') return undefined;
  const isDeclared = isTypeScript(file) && made.isForcedText && isBehindAny(file, node);
  const held =
    (methodDoes(name, 'searches') ? elementKindOf(file, receiver) : keyKindOf(file, receiver)) ??
    (isDeclared ? annotatedKeysOf(file, receiver) : undefined);
  if (!held || held.kind === made.kind || isLeftToCompiler(file, receiver, node) || isAsserted(call)) return undefined;
  return {
    name,
    collection: receiver,
    sought: { ...made, node },
    held,
    level: made.isGuess || held.isGuess ? 'likely' : 'certain',
  };
}

export function foreignLookupsIn(file: LintedFile): ForeignLookup[] {
  const calls = file.callsNamed(...SEARCHES_AND_LOOKUPS);
  if (calls.length === 0 || isAllLeftToCompiler(file)) return [];
  return calls.flatMap((call) => {
    const method = asMethodCall(call);
    const [sought] = call.arguments;
    return (method && sought && sought.type !== 'SpreadElement' && foreignLookupOf(file, method, sought)) || [];
  });
}
