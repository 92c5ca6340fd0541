import { classNamedBy, findMember, modelOf, thisAt } from '../syntax/classes.js';
import type { ClassModel } from '../syntax/classes.js';
import { importOf } from '../syntax/imports.js';
import { keyOf } from '../syntax/keys.js';
import { declarationOf } from '../syntax/module-exports.js';
import { asMethodCall, calleeOf, lastName } from '../syntax/nodes.js';
import type { Call, Node, NodeOf } from '../syntax/nodes.js';
import { once, oncePerTree } from '../syntax/source.js';
import type { Source } from '../syntax/source.js';
import { Annotations } from './annotations.js';
import type { Inference } from './annotations.js';
import { globalResult, globalValueType, methodResult } from './builtin-results.js';
import { Declarations, EMPTY_ARRAY } from './declarations.js';
import { libraryInstanceNamedBy, libraryResultOf } from './library-classes.js';
import * as T from './type.js';
import type { Type } from './type.js';
import { asWrapperCall, declaredContent, wrapperResult } from './wrappers.js';

const MAX_DEPTH = 60;
const COMPARISON = /^([=!]==?|[<>]=?|in|instanceof)$/;

/** Elsewhere all arithmetic gives a number, with no need to look at its operands. */
const mentionsBigint = oncePerTree(({ text }: Source): boolean => /[bB]ig(Ui|[iI])nt|\b\d\w*n\b/.test(text));

export const syntaxTypesOf = once((source: Source): SyntaxTypes => new SyntaxTypes(source));

/** Shared by all modules, since one question can lead through many. */
let depth = 0;

/** The back end that knows only what the file and its imports show. */
class SyntaxTypes implements Inference {
  readonly source: Source;
  readonly #annotations: Annotations;
  readonly #declarations: Declarations;
  readonly #types = new Map<Node, Type>();

  constructor(source: Source) {
    this.source = source;
    this.#annotations = new Annotations(this);
    this.#declarations = new Declarations(this, this.#annotations);
  }

  /** The type that an annotation or a type argument spells out. */
  typeSpeltBy(annotation: Node): Type {
    return this.#annotations.typeOf(annotation);
  }

  typeOf(node: Node): Type {
    let type = this.#types.get(node);
    if (type) return type;
    const home = this.source.moduleOf(node);
    if (home !== this.source) return syntaxTypesOf(home).typeOf(node);
    if (depth > MAX_DEPTH) return T.UNKNOWN;
    this.#types.set(node, T.UNKNOWN);
    depth++;
    try {
      type = this.#infer(node);
    } finally {
      depth--;
    }
    this.#types.set(node, type);
    return type;
  }

  instanceType(model: ClassModel): Type {
    return syntaxTypesOf(this.source.moduleOf(model.node)).#declarations.instanceType(model);
  }

  typeNamed(name: Node, typeArguments: () => readonly Type[]): Type {
    return this.#annotations.declared(name, typeArguments);
  }

  #infer(node: Node): Type {
    switch (node.type) {
      case 'Literal':
        if ('regex' in node) return T.builtin('RegExp');
        if ('bigint' in node) return T.BIGINT;
        if (node.value === null) return T.NULL;
        return typeof node.value === 'string' ? T.STRING : typeof node.value === 'number' ? T.NUMBER : T.BOOLEAN;
      case 'TemplateLiteral':
        return T.STRING;
      case 'Identifier': {
        const variable = this.source.variableOf(node);
        if (variable) return this.#declarations.variableType(variable);
        return globalValueType(node.name);
      }
      case 'ObjectPattern':
      case 'ArrayPattern':
      case 'AssignmentPattern':
        return this.#declarations.patternType(node);
      case 'ThisExpression': {
        const binding = thisAt(this.source, node);
        return binding && !binding.isStatic ? this.instanceType(binding.model) : T.UNKNOWN;
      }
      case 'ArrayExpression':
        if (node.elements.length === 0) return EMPTY_ARRAY;
        return T.arrayOf(() => T.union(node.elements.map((element) => (element ? this.typeOf(element) : T.UNDEFINED))));
      case 'SpreadElement':
        return T.elementOf(this.typeOf(node.argument));
      case 'ObjectExpression':
        return node.properties.length === 0
          ? T.recordOf(() => T.UNKNOWN)
          : this.instanceType(modelOf(this.source, node));
      case 'ArrowFunctionExpression':
      case 'FunctionExpression':
      case 'FunctionDeclaration':
        return this.#declarations.functionType(node);
      case 'ClassDeclaration':
      case 'ClassExpression':
        return { kind: 'function', parameters: () => [], returns: () => T.UNKNOWN };
      case 'MemberExpression':
        return this.#member(node);
      case 'CallExpression':
        return this.#wrapped(node) ?? this.#call(node);
      case 'NewExpression':
        return this.#constructed(node);
      case 'UnaryExpression':
        if (node.operator === 'typeof') return T.STRING;
        if (node.operator === 'void') return T.UNDEFINED;
        if (node.operator === '!' || node.operator === 'delete') return T.BOOLEAN;
        return this.#numeric(node.argument);
      case 'UpdateExpression':
        return this.#numeric(node.argument);
      case 'BinaryExpression':
        if (COMPARISON.test(node.operator)) return T.BOOLEAN;
        return node.operator === '+' ? this.#sum(node.left, node.right) : this.#numeric(node.left, node.right);
      case 'LogicalExpression': {
        const left = this.typeOf(node.left);
        return T.union([node.operator === '&&' ? left : T.withoutMissing(left), this.typeOf(node.right)]);
      }
      case 'ConditionalExpression':
        return T.union([this.typeOf(node.consequent), this.typeOf(node.alternate)]);
      case 'AssignmentExpression':
        return this.typeOf(node.operator === '=' ? node.right : node.left);
      case 'SequenceExpression':
        return this.typeOf(node.expressions.at(-1) ?? node);
      case 'AwaitExpression': {
        const type = this.typeOf(node.argument);
        return type.kind === 'builtin' && type.name === 'Promise' ? (type.typeArguments()[0] ?? T.UNKNOWN) : type;
      }
      case 'ChainExpression':
        return T.union([this.typeOf(node.expression), T.UNDEFINED]);
      case 'TSSatisfiesExpression':
        return this.typeOf(node.expression);
      case 'TSNonNullExpression':
        return T.withoutMissing(this.typeOf(node.expression));
      case 'TSAsExpression':
      case 'TSTypeAssertion':
        if (node.typeAnnotation.type === 'TSTypeReference' && lastName(node.typeAnnotation.typeName) === 'const')
          return this.typeOf(node.expression);
        return this.#annotations.typeOf(node.typeAnnotation);
      default:
        return T.UNKNOWN;
    }
  }

  #numeric(...operands: readonly Node[]): Type {
    if (!mentionsBigint(this.source)) return T.NUMBER;
    return operands.some((operand) => T.isKind(this.typeOf(operand), 'bigint')) ? T.BIGINT : T.NUMBER;
  }

  #sum(left: Node, right: Node): Type {
    if (T.isKind(this.typeOf(right), 'string') || T.isKind(this.typeOf(left), 'string')) return T.STRING;
    const types = [this.typeOf(right), this.typeOf(left)];
    if (types.every((type) => T.isKind(type, 'number'))) return T.NUMBER;
    return types.every((type) => T.isKind(type, 'bigint')) ? T.BIGINT : T.UNKNOWN;
  }

  #member(node: NodeOf<'MemberExpression'>): Type {
    const exported = declarationOf(this.source, node);
    if (exported) return this.typeOf(exported);
    const key = keyOf(this.source, node.property, node.computed);
    const owner = this.typeOf(node.object);
    if (key !== undefined && (owner.kind === 'function' || owner.kind === 'unknown')) {
      const binding = node.object.type === 'ThisExpression' ? thisAt(this.source, node) : undefined;
      const type = binding?.isStatic
        ? this.#declarations.memberType(findMember(this.source, binding.model, key, 'statics'))
        : this.#declarations.staticType(node.object, key);
      if (type) return type;
      if (key === 'length' || this.#isNumericConstant(node)) return T.NUMBER;
    }
    return declaredContent(owner, key) ?? T.propertyOf(owner, key);
  }

  #isNumericConstant(node: NodeOf<'MemberExpression'>): boolean {
    const owner = lastName(node.object);
    return (
      (owner === 'Math' || owner === 'Number') && /^(Math|Number)\.[A-Z]\w*$/.test(this.source.globalName(node) ?? '')
    );
  }

  #argumentsOf(call: Call | NodeOf<'NewExpression'>): (index: number) => Type {
    return (index) => {
      const argument = call.arguments[index];
      return argument ? this.typeOf(argument) : T.UNKNOWN;
    };
  }

  /** The name of a global, or of one of the standard classes that Node also exports. */
  #standardName(callee: Node): string | undefined {
    const imported = importOf(this.source, callee);
    if (imported) return /^(url|buffer)$/.test(imported.module) ? imported.name : undefined;
    return this.source.globalName(callee);
  }

  #call(node: Call): Type {
    const callee = calleeOf(node);
    const argument = this.#argumentsOf(node);
    const name = this.#standardName(callee);
    const global = name === undefined ? undefined : globalResult(name, argument, node.arguments.length);
    if (global) return global;
    const library = libraryResultOf(this.source, node, (receiver) => this.typeOf(receiver));
    if (library) return library.type;
    const method = asMethodCall(node);
    if (method) {
      const receiver = T.withoutMissing(this.typeOf(method.receiver));
      if (receiver.kind === 'function' && method.name === 'bind' && node.arguments.length === 1) return receiver;
      const result = methodResult(receiver, method.name, argument);
      if (result) return result;
    }
    const type = T.withoutMissing(this.typeOf(callee));
    return type.kind === 'function' ? type.returns() : T.UNKNOWN;
  }

  #wrapped(node: Call): Type | undefined {
    const wrapper = asWrapperCall(this.source, node);
    if (!wrapper) return undefined;
    const written = node.typeArguments?.params[0];
    return wrapperResult(this.source, wrapper, written && this.#annotations.typeOf(written), (each) =>
      this.typeOf(each),
    );
  }

  #constructed(node: NodeOf<'NewExpression'>): Type {
    const model = classNamedBy(this.source, node.callee);
    if (model) return this.instanceType(model);
    const name = this.#standardName(node.callee);
    // Lazy, because `items = new Set(items)` makes the element type depend on itself.
    const elementType = T.lazy(() => T.elementOf(this.#argumentsOf(node)(0)));
    const typeArguments = (): readonly Type[] => {
      if (node.typeArguments) return node.typeArguments.params.map((each) => this.#annotations.typeOf(each));
      const element = elementType();
      if (name === 'Set' || name === 'WeakSet') return [element];
      return element.kind === 'array' ? (element.tuple?.() ?? []) : [];
    };
    const standard = name === undefined ? undefined : T.standardType(name.replace(/^Intl\./, ''), typeArguments);
    const known = standard ?? libraryInstanceNamedBy(this.source, node.callee);
    if (known) return known;
    const imported = importOf(this.source, node.callee);
    return T.objectType({
      name: imported?.name || lastName(node.callee),
      module: imported?.module,
      isClass: true,
      typeArguments,
    });
  }
}
