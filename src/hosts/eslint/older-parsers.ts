// Projects on ESLint 8 have typescript-eslint 5, 6 or 7, whose trees name some fields otherwise than the rules expect.
import { pushChildren } from '../../syntax/node-index.js';
import type { Node } from '../../syntax/nodes.js';
import type { ParsedCode } from '../../syntax/source.js';

interface OlderNode {
  readonly range: Node['range'];
  readonly typeParameters?: Node;
  readonly superTypeParameters?: Node;
  readonly members?: Node[];
  readonly argument?: { literal?: Node };
  readonly parameter?: { literal?: Node };
}

type NewerFields = Readonly<Record<string, (node: OlderNode) => unknown>>;

const TYPE_ARGUMENTS: NewerFields = { typeArguments: (node) => node.typeParameters };
const SUPER_TYPE_ARGUMENTS: NewerFields = { superTypeArguments: (node) => node.superTypeParameters };

const NEWER_FIELDS: Partial<Record<Node['type'], NewerFields>> = {
  CallExpression: TYPE_ARGUMENTS,
  NewExpression: TYPE_ARGUMENTS,
  TSTypeReference: TYPE_ARGUMENTS,
  TSClassImplements: TYPE_ARGUMENTS,
  TSInterfaceHeritage: TYPE_ARGUMENTS,
  ClassDeclaration: SUPER_TYPE_ARGUMENTS,
  ClassExpression: SUPER_TYPE_ARGUMENTS,
  TSInterfaceDeclaration: { extends: () => [] },
  TSImportType: { ...TYPE_ARGUMENTS, source: (node) => (node.argument ?? node.parameter)?.literal },
  TSEnumDeclaration: {
    body: (node) => ({ type: 'TSEnumBody', members: node.members, range: node.range, parent: node }),
  },
};

/** Gives an older parser's tree the newer fields. They are not enumerable, so no other rule's walk meets them. */
export function addNewerFields({ ast, visitorKeys }: ParsedCode): void {
  // The `source` of an import type is the newest of them, and a parser of plain JavaScript needs none.
  if (visitorKeys.TSImportType?.includes('source') !== false) return;
  const pending: Node[] = [ast];
  for (let node = pending.pop(); node; node = pending.pop()) {
    pushChildren(pending, node, visitorKeys);
    const fields = NEWER_FIELDS[node.type];
    if (!fields) continue;
    for (const [field, valueIn] of Object.entries(fields)) {
      if (!(field in node)) Reflect.defineProperty(node, field, { value: valueIn(node as OlderNode) });
    }
  }
}

/** Without a `project`, version 5 still gives a program: of the file alone, which knows no library and no import. */
export function hasLoneProgram(parserServices: object | undefined): boolean {
  return (parserServices as { hasFullTypeInformation?: boolean } | undefined)?.hasFullTypeInformation === false;
}
