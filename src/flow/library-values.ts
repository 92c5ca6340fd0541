import { libraryExportOf, mayUseLibraryThat } from '../knowledge/libraries.js';
import { asMethodCall, calleeOf, lastName, unwrap } from '../syntax/nodes.js';
import type { Call, Node } from '../syntax/nodes.js';
import { resolve } from '../syntax/variables.js';
import type { LintedFile } from '../types/linted-file.js';

function isItem(node: Node | null | undefined): boolean {
  return node !== undefined && node?.type !== 'SpreadElement';
}

/** The `createHash(…)` of `createHash(…).update(…).update(…)`. */
function digestStartOf(file: LintedFile, digest: Node): Node {
  let node = resolve(file, digest);
  for (let link = asMethodCall(node); link?.name === 'update'; link = asMethodCall(node)) node = unwrap(link.receiver);
  return resolve(file, node);
}

/** Whether a call into Node or a library always gives a new object. */
export function isBuiltByLibrary(file: LintedFile, call: Call): boolean {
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
