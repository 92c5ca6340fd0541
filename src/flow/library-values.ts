import { libraryExportOf, mayUseLibraryThat } from '../knowledge/libraries.js';
import { asMethodCall, calleeOf, lastName, unwrap } from '../syntax/nodes.js';
import type { Call, Node } from '../syntax/nodes.js';
import type { Variable } from '../syntax/scopes.js';
import { readsOf, resolve } from '../syntax/variables.js';
import { libraryClassOf, libraryResultOf, mayDeriveValue } from '../types/library-classes.js';
import type { LintedFile } from '../types/linted-file.js';
import { UNKNOWN } from '../types/type.js';
import { methodCalledOn } from './origins.js';
import { settledTypeOf } from './value-types.js';

function isItem(node: Node | null | undefined): boolean {
  return node !== undefined && node?.type !== 'SpreadElement';
}

/** The `createHash(…)` of `createHash(…).update(…).update(…)`. */
function digestStartOf(file: LintedFile, digest: Node): Node {
  let node = resolve(file, digest);
  for (let link = asMethodCall(node); link?.name === 'update'; link = asMethodCall(node)) node = unwrap(link.receiver);
  return resolve(file, node);
}

/** `dayjs(text)` or `price.plus(tax)`. */
function makesValue(file: LintedFile, call: Call): boolean {
  if (call.optional || (call.callee.type === 'MemberExpression' && call.callee.optional)) return false;
  const mayDerive = mayDeriveValue(asMethodCall(call)?.name ?? '');

  return (
    libraryResultOf(file, call, (receiver) => (mayDerive ? settledTypeOf(file, receiver) : UNKNOWN))?.isNew ?? false
  );
}

/** Whether a library's value gets another name from one of its methods, as from moment's `add`. */
export function mayGiveItself(file: LintedFile, origin: Node, variable: Variable): boolean {
  const type = file.types.evidentTypeOf(origin);
  const givesReceiver = (read: Node): boolean => {
    const call = methodCalledOn(read)?.call;
    const result = call && libraryResultOf(file, call, () => type);
    return result?.type === type && !result.isNew;
  };
  return libraryClassOf(type) !== undefined && readsOf(variable).some(givesReceiver);
}

/** Whether a call into Node or a library always gives a new object. */
export function isBuiltByLibrary(file: LintedFile, call: Call): boolean {
  if (makesValue(file, call)) return true;
  const method = asMethodCall(call);
  const [first] = call.arguments;
  if (method?.name === 'encode') {
    const encoder = resolve(file, method.receiver);
    return encoder.type === 'NewExpression' && lastName(encoder.callee) === 'TextEncoder';
  }
  if (method?.name === 'digest' && !first) {
    const start = digestStartOf(file, method.receiver);
    return start.type === 'CallExpression' && !!libraryExportOf(file, calleeOf(start))?.startsDigest;
  }
  if (!first || !mayUseLibraryThat(file, 'givesNewObject')) return false;
  const gives = libraryExportOf(file, calleeOf(call))?.givesNewObject;
  if (gives === 'of-filled-list') return first.type === 'ArrayExpression' && first.elements.some(isItem);
  return gives === 'of-anything' || (gives === 'of-item' && isItem(first));
}
