import type { TSESTree } from '@typescript-eslint/utils';
import { firstWhere } from './first-where.js';
import type { Node } from './nodes.js';
import { once, onceEach } from './source.js';
import type { Source } from './source.js';

/** One JSDoc tag that has a type: `@param {type} [name]`. */
export interface DocTag {
  readonly tag: string;
  readonly type: string;
  readonly name: string;
  readonly optional: boolean;
}

type Comment = TSESTree.Comment;

const TAG_START = /@(param|arg|returns?|type|typedef|property|prop)\s*\{/g;
const NAME_AFTER_TYPE = /\s*(\[?)([\w$.]*)/y;

function isDocComment({ type, value }: Comment): boolean {
  return type === 'Block' && value.startsWith('*');
}

const tagsIn = onceEach((_: Source, comment: Comment): readonly DocTag[] => {
  if (!comment.value.includes('{')) return [];
  const text = comment.value.replace(/^[ \t]*\*/gm, '');
  const tags: DocTag[] = [];
  let end = 0;
  for (const match of text.matchAll(TAG_START)) {
    if (match.index < end) continue;
    const start = match.index + match[0].length;
    end = start;
    for (let depth = 1; depth > 0 && end < text.length; end++) {
      if (text[end] === '{') depth++;
      else if (text[end] === '}') depth--;
    }
    NAME_AFTER_TYPE.lastIndex = end;
    const [, bracket, name = ''] = NAME_AFTER_TYPE.exec(text) ?? [];
    tags.push({ tag: match[1] ?? '', type: text.slice(start, end - 1).trim(), name, optional: bracket === '[' });
  }
  return tags;
});

/** The doc comment that ends at a position. */
function docCommentEndingAt({ comments }: Source, end: number): Comment | undefined {
  const comment = comments[firstWhere(comments, ({ range }) => range[1] >= end)];
  return comment?.range[1] === end && isDocComment(comment) ? comment : undefined;
}

/** The nodes whose doc comment also documents the node inside them. */
const DOCUMENTED_THROUGH =
  /^(Export\w+Declaration|VariableDeclarat(or|ion)|MethodDefinition|PropertyDefinition|Property|AssignmentExpression|ExpressionStatement)$/;

/** The tags of the doc comment on a declaration. */
export function docTagsOf(source: Source, declaration: Node): readonly DocTag[] {
  for (let node: Node | undefined = declaration; node; node = node.parent) {
    let end = node.range[0];
    while (end > 0 && source.text.charCodeAt(end - 1) <= 32) end--;
    const comment = source.text.startsWith('*/', end - 2) ? docCommentEndingAt(source, end) : undefined;
    if (comment) return tagsIn(source, comment);
    if (!DOCUMENTED_THROUGH.test(node.parent?.type ?? '')) break;
  }
  return [];
}

/** Each `@typedef` by name, followed by its `@property` tags. */
export const typedefsIn = once((source: Source): ReadonlyMap<string, readonly DocTag[]> => {
  const typedefs = new Map<string, DocTag[]>();
  if (!source.text.includes('@typedef')) return typedefs;
  for (const comment of source.comments) {
    if (!isDocComment(comment) || !comment.value.includes('@typedef')) continue;
    let current: DocTag[] = [];
    for (const tag of tagsIn(source, comment)) {
      if (tag.tag === 'typedef') typedefs.set(tag.name, (current = []));
      current.push(tag);
    }
  }
  return typedefs;
});
