// Tests such as `version < '10.0.0'`, which order whole versions as text.
import { replace } from '../../../edits/edit.js';
import type { Repair } from '../../../edits/edit.js';
import { asArgument, losesComments } from '../../../edits/expressions.js';
import { runtimeRepair } from '../../../edits/runtime.js';
import { ONE_VERSION } from '../../../knowledge/vocabulary/versions.js';
import { lastName, stringValue } from '../../../syntax/nodes.js';
import type { Node, NodeOf } from '../../../syntax/nodes.js';
import { isOptionalChain } from '../../../syntax/subtrees.js';
import type { LintedFile } from '../../../types/linted-file.js';
import { isKind, isMissing, membersOf } from '../../../types/type.js';

const VERSION_TEXT = /^(v?)(\d+)((?:\.\d+)+)$/;

export interface WholeVersionTest {
  readonly node: NodeOf<'BinaryExpression'>;
  readonly version: Node;
  /** Two versions that it puts in the wrong order, the older first. */
  readonly witness: readonly [string, string];
}

function testAgainst(
  file: LintedFile,
  node: NodeOf<'BinaryExpression'>,
  version: Node,
  constant: Node,
): WholeVersionTest[] {
  const [text, prefix, major = '', rest = ''] = VERSION_TEXT.exec(stringValue(constant) ?? '') ?? [];
  if (!text) return [];
  // A number converts the other side, and '1.5' may be a fraction.
  const type = file.types.typeOf(version);
  const isFraction = !prefix && rest.lastIndexOf('.') === 0;
  if (isKind(type, 'number') || (isFraction && !(isKind(type, 'string') && ONE_VERSION.isIn(lastName(version)))))
    return [];
  const withMajor = (digits: string): string => `${prefix}${digits}${rest}`;
  const witness = /^1\d+$/.test(major)
    ? ([withMajor('9'), text] as const)
    : /^[01]$/.test(major)
      ? ([`${prefix}${major}.9`, `${prefix}${major}.10`] as const)
      : ([text, withMajor(`1${'0'.repeat(major.length)}`)] as const);
  // Nothing is on the wrong side of 1.0.0.
  return /^[01](\.0)+$/.test(major + rest) ? [] : [{ node, version, witness }];
}

export function wholeVersionTestsIn(file: LintedFile): WholeVersionTest[] {
  return file.index.orderTests.flatMap(({ node, left, right }) => {
    if (right.type === 'Literal') return typeof right.value === 'string' ? testAgainst(file, node, left, right) : [];
    return left.type === 'Literal' ? testAgainst(file, node, right, left) : [];
  });
}

export function wholeVersionRepairs(
  file: LintedFile,
  { node, version }: WholeVersionTest,
): Repair<'compareNaturally'>[] {
  const { left, right, operator } = node;
  // `natural` throws where `<` gives false.
  if (
    losesComments(file, node, [left, right]) ||
    membersOf(file.types.typeOf(version)).some(isMissing) ||
    isOptionalChain(version)
  )
    return [];
  return runtimeRepair(file, {
    messageId: 'compareNaturally',
    at: node,
    names: ['natural'],
    edits: ({ natural }) => [
      replace(node, `${natural}(${asArgument(file, left)}, ${asArgument(file, right)}) ${operator} 0`),
    ],
  });
}
