// Which parts of its arguments a function reads, also in the functions that it hands them to.
import { methodDoes } from '../knowledge/builtins.js';
import { hasNoSpread } from '../knowledge/libraries.js';
import { isVariadic, parametersOf } from '../syntax/functions.js';
import { asMethodCall, callOf, isFunction, keyName, memberName, withWrappers } from '../syntax/nodes.js';
import type { Call, FunctionNode, Node } from '../syntax/nodes.js';
import { readsNamed } from '../syntax/variables.js';
import type { LintedFile } from '../types/linted-file.js';
import { calledFunction } from './callers.js';
import { functionOf } from './function-values.js';
import { methodCalledOn } from './origins.js';

export interface ParameterRead {
  /** The argument's position and then the fields. It is empty where all the arguments are read together. */
  readonly path: readonly string[];
  /** The expression that has the value. */
  readonly node: Node;
  /** The argument's first field is taken out by a pattern. */
  readonly isDestructured: boolean;
}

/** In a path: each element of a list. */
export const EACH_ELEMENT = '*';

const MAX_NAMES = 200;
const MAX_CALL_DEPTH = 2;

type Part = Omit<ParameterRead, 'node'> & { readonly depth: number };

function into(part: Part, key: string, byPattern: boolean): Part {
  const isFirstField = part.path.filter((step) => step !== EACH_ELEMENT && !/^\d+$/.test(step)).length === 0;
  return { ...part, path: [...part.path, key], isDestructured: isFirstField ? byPattern : part.isDestructured };
}

class Reader {
  readonly reads: ParameterRead[] = [];
  readonly #file: LintedFile;
  #names = 0;

  constructor(file: LintedFile) {
    this.#file = file;
  }

  bind(pattern: Node, part: Part): void {
    if (pattern.type === 'AssignmentPattern') this.bind(pattern.left, part);
    else if (pattern.type === 'Identifier' && this.#names++ < MAX_NAMES) {
      for (const read of readsNamed(this.#file, pattern)) this.#follow(read, part);
    } else if (pattern.type === 'ObjectPattern') {
      for (const each of pattern.properties) {
        const key = each.type === 'Property' ? keyName(each.key, each.computed) : undefined;
        if (each.type === 'Property' && key !== undefined) this.bind(each.value, into(part, key, true));
        else this.reads.push({ ...part, node: each });
      }
    } else if (pattern.type === 'ArrayPattern') {
      for (const [index, each] of pattern.elements.entries())
        if (each) this.bind(each, each.type === 'RestElement' ? part : into(part, String(index), true));
    } else this.reads.push({ ...part, node: pattern });
  }

  /** The parameter that an argument is given to. */
  #receiverOf(call: Call, argument: Node): Node | undefined {
    const method = asMethodCall(call);
    const isIndirect = method?.name === 'call';
    const fn = isIndirect ? functionOf(this.#file, method.receiver) : calledFunction(this.#file, call);
    if (!fn || !hasNoSpread({ call }) || isVariadic(this.#file, fn)) return undefined;
    return parametersOf(fn)[call.arguments.findIndex((each) => each === argument) - Number(isIndirect)];
  }

  #follow(node: Node, part: Part): void {
    const outer = withWrappers(node);
    const { parent } = outer;
    if (parent?.type === 'TSTypeQuery' || parent?.type === 'TSQualifiedName') return;
    const key =
      parent?.type === 'MemberExpression' && parent.object === outer && !callOf(parent)
        ? memberName(parent)
        : undefined;
    if (parent && key !== undefined) return this.#follow(parent, into(part, key, false));
    if (parent?.type === 'VariableDeclarator') return this.bind(parent.id, part);

    const method = methodCalledOn(node);
    const visitor = methodDoes(method?.name, 'visitsElements') ? method?.call.arguments[0] : undefined;
    const loop =
      parent?.type === 'ForOfStatement' && parent.left.type === 'VariableDeclaration' ? parent.left : undefined;
    const element = isFunction(visitor) ? visitor.params[0] : loop?.declarations[0].id;
    if (element) this.bind(element, into(part, EACH_ELEMENT, false));

    const canEnter = parent?.type === 'CallExpression' && parent.callee !== outer && part.depth < MAX_CALL_DEPTH;
    const parameter = canEnter ? this.#receiverOf(parent, outer) : undefined;
    if (parameter) this.bind(parameter, { ...part, depth: part.depth + 1 });
    else this.reads.push({ ...part, node });
  }
}

export function parameterReadsOf(file: LintedFile, fn: FunctionNode): readonly ParameterRead[] {
  const reader = new Reader(file);
  const all: Part = { path: [], isDestructured: false, depth: 0 };
  for (const [position, parameter] of parametersOf(fn).entries()) {
    if (parameter.type !== 'RestElement') reader.bind(parameter, into(all, String(position), false));
    else reader.bind(position === 0 ? parameter.argument : parameter, all);
  }
  const usesArguments = fn.params.at(-1)?.type !== 'RestElement' && isVariadic(file, fn);
  return usesArguments ? [{ ...all, node: fn }, ...reader.reads] : reader.reads;
}
