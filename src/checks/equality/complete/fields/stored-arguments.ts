// Which arguments of its constructor each field of an instance is made from.
import { parameterAt } from '../../../../flow/callers.js';
import { placeNamedBy } from '../../../../flow/places.js';
import { lineageOf } from '../../../../syntax/classes.js';
import type { ClassModel } from '../../../../syntax/classes.js';
import { enclosingFunction } from '../../../../syntax/functions.js';
import { callOf, isFunction, memberName, unwrap, withWrappers } from '../../../../syntax/nodes.js';
import type { FunctionNode, Node } from '../../../../syntax/nodes.js';
import { append, onceEach } from '../../../../syntax/source.js';
import type { LintedFile } from '../../../../types/linted-file.js';
import { accessPathOf } from '../../../comparing/access-paths.js';
import { startsWith } from './compared-fields.js';
import type { ComparedFields, Path } from './compared-fields.js';

/** An argument, or one of its fields: `options.size`. */
type Inputs = readonly Path[];

const MAX_STEPS = 2_000;

class Construction {
  /** The expressions that each field is given. */
  readonly #values = new Map<string, Node[]>();
  /** What a subclass passes for each parameter of a base class. */
  readonly #passed = new Map<FunctionNode, readonly Node[]>();
  readonly #file: LintedFile;
  readonly #outermost: FunctionNode | undefined;

  constructor(file: LintedFile, owner: ClassModel) {
    this.#file = file;
    const lineage = lineageOf(file, owner);
    this.#outermost = lineage.find(({ constructorFunction }) => constructorFunction)?.constructorFunction;
    let passed: readonly Node[] = [];
    for (const { members, constructorFunction: fn } of lineage) {
      for (const { name, kind, value } of members.values())
        if (kind === 'field' && value) append(this.#values, name, value);
      if (!fn) continue;
      this.#passed.set(fn, passed);
      passed = [];
      file.walk(fn.body, (node) => {
        if (node.type === 'CallExpression' && node.callee.type === 'Super') passed = node.arguments;
        if (node.type === 'AssignmentExpression' && node.left.type === 'MemberExpression') {
          const name = node.left.object.type === 'ThisExpression' ? memberName(node.left) : undefined;
          if (name !== undefined) append(this.#values, name, node.right);
        }
        return !isFunction(node);
      });
    }
  }

  get fields(): string[] {
    return [...this.#values.keys()];
  }

  inputsOf(field: string): Inputs {
    const inputs: Path[] = [];
    const pending = new Set(this.#values.get(field));
    for (const value of pending) {
      if (pending.size > MAX_STEPS) break;
      this.#file.walk(value, (node) => {
        for (const source of this.#sourcesOf(node, inputs)) pending.add(source);
        return !isFunction(node);
      });
    }
    return inputs;
  }

  /** The expressions that a name gets its value from. An argument has none, and is added to `inputs`. */
  #sourcesOf(node: Node, inputs: Path[]): readonly Node[] {
    const { parent } = withWrappers(node);
    const isObject = parent?.type === 'MemberExpression' && unwrap(parent.object) === node;
    const key = isObject && !callOf(parent) ? memberName(parent) : undefined;
    if (node.type === 'ThisExpression') return this.#values.get(key ?? '') ?? [];
    const isKey = parent?.type === 'MemberExpression' && !isObject && !parent.computed;
    const variable = node.type === 'Identifier' && !isKey ? this.#file.variableOf(node) : undefined;
    const declared = variable?.defs[0];
    if (!variable || !declared) return [];

    const path = accessPathOf(this.#file, node, ['field']);
    const root = path?.root.type === 'Identifier' ? this.#file.variableOf(path.root)?.defs[0]?.name : path?.root;
    const parameter = root && parameterAt(root);
    const passed = parameter && this.#passed.get(parameter.fn);
    if (!path || !passed) {
      const home = enclosingFunction(declared.name);
      return home && this.#passed.has(home) ? (placeNamedBy(this.#file, node)?.values ?? []) : [];
    }
    if (parameter.fn !== this.#outermost) return passed.slice(parameter.index, parameter.index + 1);
    // `options && options.size` takes only its size from the options.
    const isGuard = parent?.type === 'LogicalExpression' && parent.operator === '&&' && unwrap(parent.left) === node;
    if (!isGuard)
      inputs.push([String(parameter.index), ...[...path.keys, key].flatMap((each) => each ?? []).slice(0, 1)]);
    return [];
  }
}

const constructionOf = onceEach((file: LintedFile, owner: ClassModel) => new Construction(file, owner));

/** The fields that hold an argument from which no compared field is made. The others are derived, or are state. */
export function storedApartFrom(file: LintedFile, owner: ClassModel, { paths }: ComparedFields): Path[] {
  const construction = constructionOf(file, owner);
  const compared = [...new Set(paths.map(([name = '']) => name))].flatMap((name) => construction.inputsOf(name));
  const isApart = (input: Path): boolean =>
    !compared.some((each) => startsWith(each, input) || startsWith(input, each));
  return construction.fields.filter((name) => construction.inputsOf(name).some(isApart)).map((name) => [name]);
}
