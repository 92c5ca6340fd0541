// The names that a file declares with a collection's class: in their type, their value or their doc comment.
// The text tells which branches of the tree are worth a visit, and the tree decides.
import { NAMES_COLLECTION } from '../../../knowledge/keyed-collections.js';
import { docTagsOf, typedefsIn } from '../../../syntax/doc-comments.js';
import type { DocTag } from '../../../syntax/doc-comments.js';
import { firstWhere } from '../../../syntax/first-where.js';
import { lastName } from '../../../syntax/nodes.js';
import type { Node } from '../../../syntax/nodes.js';
import type { Source } from '../../../syntax/source.js';

const DOCUMENTED = /Declaration$|Definition$|^Property$|^ExpressionStatement$/;

/** What a declaration, a member, a parameter or an assignment gives a type or a value to. */
function targetOf(node: Node): Node | null | undefined {
  if (node.type === 'AssignmentExpression' || node.type === 'AssignmentPattern') return node.left;
  if (node.type === 'Identifier') return node;
  return 'key' in node ? node.key : 'id' in node ? node.id : undefined;
}

/** The nearest node around a mention of a class that has a target. */
function holderOf(mention: Node): Node | undefined {
  let around = mention.parent;
  while (around && !targetOf(around)) around = around.parent;
  return around;
}

class Search {
  readonly names = new Set<string | undefined>();
  /** The types that the file names after one of the classes. */
  readonly aliases = new Set<string>();
  readonly #source: Source;

  constructor(source: Source) {
    this.#source = source;
  }

  run(pattern: RegExp): void {
    const source = this.#source;
    const offsets = Array.from(source.text.matchAll(pattern), ({ index }) => index);
    if (offsets.length === 0) return;
    const isTyped = ({ type }: DocTag): boolean => type.search(pattern) >= 0;
    for (const tags of typedefsIn(source).values()) this.#addTags(tags.filter(isTyped));
    const hasDocTypes = /@\w+\s*\{/.test(source.text);
    source.walk(source.ast, (node) => {
      const [start, end] = node.range;
      if (hasDocTypes && DOCUMENTED.test(node.type)) this.#addTags(docTagsOf(source, node).filter(isTyped), node);
      const isMentioned = (offsets[firstWhere(offsets, (offset) => offset >= start)] ?? end) < end;
      if (isMentioned && node.type === 'Identifier' && node.name.search(pattern) >= 0) this.#addMention(node);
      return isMentioned || node === source.ast;
    });
  }

  #addMention(mention: Node): void {
    this.names.add(lastName(mention));
    const holder = holderOf(mention);
    if (holder?.type === 'TSTypeAliasDeclaration') this.aliases.add(holder.id.name);
    const target = holder && targetOf(holder);
    if (target) this.#addTarget(target);
  }

  #addTarget(target: Node): void {
    if (target.type === 'MemberExpression') this.names.add(lastName(target));
    else if (target.type === 'PrivateIdentifier') this.names.add(`#${target.name}`);
    else if (target.type === 'Identifier') this.names.add(target.name);
    else this.#source.walk(target, (part) => void this.names.add(lastName(part)));
  }

  #addTags(tags: readonly DocTag[], documented?: Node): void {
    for (const { tag, name } of tags) {
      if (tag === 'typedef') this.aliases.add(name);
      else this.names.add(name.split('.').at(-1));
    }
    if (!documented || tags.length === 0) return;
    this.#source.some(documented, (node) => {
      const target = targetOf(node);
      if (target) this.#addTarget(target);
      return !!target;
    });
  }
}

export function collectionNamesIn(source: Source): Set<string | undefined> {
  const search = new Search(source);
  search.run(NAMES_COLLECTION);
  const aliases = [...search.aliases].filter((name) => /^\w+$/.test(name));
  if (aliases.length > 0) search.run(new RegExp(`\\b(?:${aliases.join('|')})\\b`, 'g'));
  return search.names;
}
