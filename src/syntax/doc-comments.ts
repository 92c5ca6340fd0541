import type { TSESTree } from '@typescript-eslint/utils';
import { firstWhere } from './first-where.js';
import type { Node } from './nodes.js';
import { oncePerTree } from './source.js';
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

function readTags(comment: Comment): readonly DocTag[] {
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
}

const tagsByComment = oncePerTree(() => new Map<Comment, readonly DocTag[]>());

function tagsIn(source: Source, comment: Comment): readonly DocTag[] {
  const known = tagsByComment(source);
  let tags = known.get(comment);
  if (!tags) known.set(comment, (tags = readTags(comment)));
  return tags;
}

/** The doc comment before a position, with nothing between them but white space and other comments. */
function docCommentBefore(source: Source, position: number): Comment | undefined {
  const { comments, text, offset } = source;
  let start = position;
  for (let index = firstWhere(comments, ({ range }) => range[1] > position) - 1; index >= 0; index--) {
    const comment = comments[index] as Comment;
    while (start > comment.range[1] && text.charCodeAt(start - 1 - offset) <= 32) start--;
    if (start > comment.range[1]) break;
    if (isDocComment(comment)) return comment;
    start = comment.range[0];
  }
  return undefined;
}

const mayHaveTags = oncePerTree(({ text }: Source): boolean => text.includes('/**') && text.includes('@'));

/** The nodes whose doc comment also documents the node inside them. */
const DOCUMENTED_THROUGH =
  /^(Export\w+Declaration|VariableDeclarat(or|ion)|MethodDefinition|PropertyDefinition|Property|AssignmentExpression|ExpressionStatement)$/;

/** The tags of the doc comment on a declaration. */
export function docTagsOf(from: Source, declaration: Node): readonly DocTag[] {
  const source = from.moduleOf(declaration);
  if (!mayHaveTags(source)) return [];
  for (let node: Node | undefined = declaration; node; node = node.parent) {
    const comment = docCommentBefore(source, node.range[0]);
    if (comment) return tagsIn(source, comment);
    if (!DOCUMENTED_THROUGH.test(node.parent?.type ?? '')) break;
  }
  return [];
}

/** Each `@typedef` by name, followed by its `@property` tags. */
export const typedefsIn = oncePerTree((source: Source): ReadonlyMap<string, readonly DocTag[]> => {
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
