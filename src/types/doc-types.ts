import { parse } from 'jsdoc-type-pratt-parser';
import type { RootResult } from 'jsdoc-type-pratt-parser';
import { classNamedBy } from '../syntax/classes.js';
import { typedefsIn } from '../syntax/doc-comments.js';
import type { DocTag } from '../syntax/doc-comments.js';
import { declarationAt } from '../syntax/module-exports.js';
import { globalType } from './annotations.js';
import type { Inference } from './annotations.js';
import { libraryInstanceAt } from './library-classes.js';
import * as T from './type.js';
import type { Type } from './type.js';

const MAX_TYPE_LENGTH = 400;
const MAX_REMEMBERED_TYPES = 2000;
const IMPORTED_TYPE = /^import\(['"]([^'"]+)['"]\)(?:\.([\w$]+))?(\[\])?$/;
/** Any other import, a function or an intersection tells nothing, so it is not worth parsing. */
const OPAQUE_TYPE = /^(import\([^()]*\)[\w.]*$|\([^()]*\) =>|[\w.]+ &[^|]*$)/;
/** Names, strings, generic types, lists of those, and unions of those. */
const PLAIN_OUTLINE = /^(\s*([a-z_$][\w$.]*(<_*>)?|"[\w -]*")(\[\])*\s*(\||$))+$/i;
const PRIMITIVES: ReadonlyMap<string, Type> = new Map([
  ['string', T.STRING],
  ['number', T.NUMBER],
  ['boolean', T.BOOLEAN],
  ['bigint', T.BIGINT],
  ['symbol', T.SYMBOL],
  ['void', T.UNDEFINED],
]);

function parseInAnyDialect(text: string): RootResult | undefined {
  for (const dialect of ['typescript', 'closure'] as const) {
    try {
      return parse(text, dialect);
    } catch {
      // Doc comments are free text: try the other dialect, then know nothing.
    }
  }
  return undefined;
}

/** A project repeats the same few types, and the parser is slow to start on each. */
const parsedTypes = new Map<string, RootResult | undefined>();

function parsed(text: string): RootResult | undefined {
  if (OPAQUE_TYPE.test(text)) return undefined;
  if (!parsedTypes.has(text)) {
    if (parsedTypes.size >= MAX_REMEMBERED_TYPES) parsedTypes.clear();
    // A copy, because a slice would keep the whole text of its file alive.
    const copy = structuredClone(text);
    parsedTypes.set(copy, parseInAnyDialect(copy));
  }
  return parsedTypes.get(text);
}

/** A type with what stands between `<` and `>` blanked out. */
function outlineOf(text: string): string {
  if (!text.includes('<') || text.includes('=>')) return text;
  let depth = 0;
  return text.replace(/[^]/g, (character) => {
    if (character === '<') return depth++ === 0 ? character : '_';
    if (character === '>') depth--;
    return depth > 0 ? '_' : character;
  });
}

function objectWith(fields: ReadonlyMap<string, () => Type>, name?: string): Type {
  return T.objectType({
    name,
    property: (key) => {
      const type = fields.get(key);
      return type && { kind: 'field', readonly: false, type };
    },
    propertyNames: () => [...fields.keys()],
  });
}

/** Reads the types in JSDoc tags. */
export class DocTypes {
  readonly #inference: Inference;
  readonly #typedefs = new Map<string, () => Type>();

  constructor(inference: Inference) {
    this.#inference = inference;
  }

  typeOf(tag: DocTag): Type {
    const type = this.#readText(tag.type);
    return tag.optional ? T.union([type, T.UNDEFINED]) : type;
  }

  /** The parser is slow to warm up, so it is asked only about what a type holds, and that is seldom needed. */
  #readText(text: string): Type {
    if (text.length > MAX_TYPE_LENGTH) return T.UNKNOWN;
    const [, specifier, name = 'default', brackets] = IMPORTED_TYPE.exec(text) ?? [];
    if (specifier !== undefined)
      return brackets ? T.arrayOf(() => this.#readText(text.slice(0, -2))) : this.#imported(specifier, name);
    const outline = outlineOf(text);
    if (!PLAIN_OUTLINE.test(outline)) return this.#read(parsed(text));
    const members: Type[] = [];
    let start = 0;
    for (const { length } of outline.split('|')) {
      members.push(this.#readMember(text.slice(start, start + length).trim()));
      start += length + 1;
    }
    return T.union(members);
  }

  #imported(specifier: string, name: string): Type {
    const exported = declarationAt(this.#inference.source, { specifier, path: [name] });
    return exported ? this.#inference.typeNamed(exported, () => []) : (libraryInstanceAt(specifier, name) ?? T.UNKNOWN);
  }

  #readMember(text: string): Type {
    if (text.endsWith('[]')) return T.arrayOf(() => this.#readText(text.slice(0, -2)));
    if (text === 'null' || text === 'undefined') return text === 'null' ? T.NULL : T.UNDEFINED;
    if (text.startsWith('"')) return T.literalType(text.slice(1, -1));
    const [name = '', firstArgument] = text.split(/\.?</, 2);
    if (name.includes('.')) return T.UNKNOWN;
    return this.#named(name, () => {
      const node = firstArgument === undefined ? undefined : parsed(text);
      return node?.type === 'JsdocTypeGeneric' ? node.elements.map((element) => this.#read(element)) : [];
    });
  }

  #read(node: RootResult | undefined): Type {
    switch (node?.type) {
      case 'JsdocTypeName':
        return this.#named(node.value, () => []);
      case 'JsdocTypeGeneric':
        if (node.left.type !== 'JsdocTypeName') return T.UNKNOWN;
        return this.#named(node.left.value, () => node.elements.map((element) => this.#read(element)));
      case 'JsdocTypeNull':
        return T.NULL;
      case 'JsdocTypeUndefined':
        return T.UNDEFINED;
      case 'JsdocTypeStringValue':
      case 'JsdocTypeNumber':
        return T.literalType(node.value);
      case 'JsdocTypeUnion':
        return T.union(node.elements.map((element) => this.#read(element)));
      case 'JsdocTypeNullable':
        return T.union([this.#read(node.element), T.NULL]);
      case 'JsdocTypeOptional':
        return T.union([this.#read(node.element), T.UNDEFINED]);
      case 'JsdocTypeParenthesis':
      case 'JsdocTypeNotNullable':
      case 'JsdocTypeReadonlyArray':
        return this.#read(node.element);
      case 'JsdocTypeTuple':
        return T.tupleOf(() =>
          node.elements.map((each) => this.#read(each.type === 'JsdocTypeKeyValue' ? each.right : each)),
        );
      case 'JsdocTypeObject': {
        const fields = new Map<string, () => Type>();
        for (const field of node.elements) {
          if (field.type !== 'JsdocTypeObjectField' || typeof field.key !== 'string') return T.objectType({});
          fields.set(field.key, () => T.union([this.#read(field.right), ...(field.optional ? [T.UNDEFINED] : [])]));
        }
        return objectWith(fields);
      }
      default:
        return T.UNKNOWN;
    }
  }

  #named(name: string, typeArguments: () => readonly Type[]): Type {
    const { source } = this.#inference;
    const [typedef, ...properties] = typedefsIn(source).get(name) ?? [];
    if (typedef) {
      if (!this.#typedefs.has(name)) {
        const fields = new Map(properties.map((tag) => [tag.name, T.lazy(() => this.typeOf(tag))]));
        this.#typedefs.set(
          name,
          T.lazy(() => (fields.size > 0 ? objectWith(fields, name) : this.typeOf(typedef))),
        );
      }
      return this.#typedefs.get(name)?.() ?? T.UNKNOWN;
    }
    const declaration = source.lookUp(name, source.ast)?.identifiers[0];
    if (declaration) {
      const model = classNamedBy(source, declaration);
      return model ? this.#inference.instanceType(model) : this.#inference.typeNamed(declaration, typeArguments);
    }
    if (name === 'unknown') return { kind: 'unknown', declared: 'unknown' };
    const isRecord = name === 'Object' && typeArguments().length === 2;
    return PRIMITIVES.get(name.toLowerCase()) ?? globalType(isRecord ? 'Record' : name, typeArguments);
  }
}
