// Tests such as `major >= 10 && minor >= 14`, which let a later part of a version overrule an earlier one.
import type { Level } from '../../../evidence/levels.js';
import { enclosingFunction } from '../../../syntax/functions.js';
import { contains, isOrderOperator, numberValue } from '../../../syntax/nodes.js';
import type { Node, NodeOf, OrderOperator } from '../../../syntax/nodes.js';
import { isSameExpression } from '../../../syntax/same-expression.js';
import { append, once } from '../../../syntax/source.js';
import { resolve } from '../../../syntax/variables.js';
import type { LintedFile } from '../../../types/linted-file.js';
import { parsedBy } from '../digits/conversions.js';
import { versionPartOf } from './version-parts.js';
import type { VersionPart } from './version-parts.js';

/** One comparison, read with the part on its left. */
interface PartTest extends VersionPart {
  readonly node: Node;
  readonly part: Node;
  readonly operator: OrderOperator;
  readonly bound: Node;
}

export interface VersionTest {
  /** The whole chain of `&&` or `||`, and the comparisons in it, by position. */
  readonly chain: NodeOf<'LogicalExpression'>;
  readonly tests: readonly PartTest[];
  readonly level: Level;
  /** What the message shows. */
  readonly data: Readonly<Record<string, string>>;
}

const MAX_PARTS = 4;
const MAX_CHAIN = 12;
/** Stands for a bound that is no constant. */
const SAMPLE_BOUND = 5;
const TURNED = { '<': '>', '>': '<', '<=': '>=', '>=': '<=' } as const;
/** Spares most files a look at their tests. */
const MAY_NAME_VERSION = /major|minor|version|semver/i;

function passes(value: number, operator: OrderOperator, bound: number): boolean {
  return (operator.endsWith('=') && value === bound) || (operator.startsWith('<') ? value < bound : value > bound);
}

function readingsOf(file: LintedFile, node: Node): PartTest[] {
  if (node.type !== 'BinaryExpression' || !isOrderOperator(node.operator)) return [];
  const readings = [
    { part: node.left, operator: node.operator, bound: node.right },
    { part: node.right, operator: TURNED[node.operator], bound: node.left },
  ];
  return readings.flatMap((reading) => {
    const part = reading.part.type === 'Literal' ? undefined : versionPartOf(file, reading.part);
    return part ? { ...part, ...reading, node } : [];
  });
}

/**
 * Two versions between which the answer changes the wrong way. A test for a new version that is true for one must be
 * true for all later ones, whatever its threshold is meant to be.
 */
function witnessOf(
  file: LintedFile,
  tests: readonly PartTest[],
  needsAll: boolean,
): Record<string, string> | undefined {
  const constants = tests.map(({ bound }) => numberValue(resolve(file, bound)));
  const bounds = constants.map((constant) => constant ?? SAMPLE_BOUND);
  if (!bounds.every(Number.isInteger)) return undefined;
  let versions: number[][] = [[]];
  for (const bound of bounds) {
    const values = [...new Set([0, bound - 1, bound, bound + 1, bound + 2])].filter(
      (value, at) => value >= 0 && (at > 0 || versions[0]?.length !== 0 || bound <= 1),
    );
    versions = versions.flatMap((start) => values.map((value) => [...start, value]));
  }
  const answers = versions.map((version) => {
    const results = tests.map(({ operator }, at) => passes(version[at] ?? 0, operator, bounds[at] ?? 0));
    return needsAll ? results.every(Boolean) : results.some(Boolean);
  });
  const isForNew = !!tests[0]?.operator.startsWith('>');
  const older = answers.indexOf(isForNew);
  const newer = older < 0 ? -1 : answers.indexOf(!isForNew, older);
  if (newer < 0) return undefined;
  const shown = (version: readonly number[] = []): string => 'x.'.repeat(tests[0]?.position ?? 0) + version.join('.');
  return {
    older: shown(versions[older]),
    newer: shown(versions[newer]),
    ofOlder: String(isForNew),
    ofNewer: String(!isForNew),
    against: constants.includes(undefined) ? ` against ${shown(bounds)}` : '',
  };
}

function chainAround(test: Node): NodeOf<'LogicalExpression'> | undefined {
  let chain = test.parent;
  if (chain?.type !== 'LogicalExpression' || chain.operator === '??') return undefined;
  while (chain.parent.type === 'LogicalExpression' && chain.parent.operator === chain.operator) chain = chain.parent;
  return chain;
}

/** The operands of a chain, also those of a part of it in parentheses. */
export function linksOf({ left, right, operator }: NodeOf<'LogicalExpression'>): Node[] {
  return [left, right].flatMap((side) =>
    side.type === 'LogicalExpression' && side.operator === operator ? linksOf(side) : side,
  );
}

function faultIn(
  file: LintedFile,
  chain: NodeOf<'LogicalExpression'>,
  links: readonly Node[],
): VersionTest | undefined {
  const versions = new Map<string, PartTest[]>();
  for (const test of links.flatMap((link) => readingsOf(file, link)))
    append(versions, `${test.operator[0]} ${test.version}`, test);
  for (const group of versions.values()) {
    const tests = group.toSorted((a, b) => a.position - b.position);
    const start = tests[0]?.position ?? 0;
    if (tests.length < 2 || tests.length > MAX_PARTS || tests.some(({ position }, at) => position !== start + at))
      continue;
    const data = witnessOf(file, tests, chain.operator === '&&');
    if (data)
      return { chain, tests, data, level: tests.every(({ level }) => level === 'certain') ? 'certain' : 'likely' };
  }
  return undefined;
}

/** Whether another test of the first part may settle the versions that this one gets wrong. */
function isCompleted(file: LintedFile, { chain, tests: [first] }: VersionTest, faulty: ReadonlySet<Node>): boolean {
  if (!first) return false;
  const part = parsedBy(first.part) ?? first.part;
  const isPart = (side: Node): boolean => isSameExpression(file, parsedBy(side) ?? side, part);
  const around = enclosingFunction(chain) ?? file.ast;
  return [...file.index.orderTests, ...file.index.equalityTests].some(
    ({ node, left, right }) => contains(around, node) && !faulty.has(node) && (isPart(left) || isPart(right)),
  );
}

export const versionTestsIn = once((file: LintedFile): readonly VersionTest[] => {
  if (file.index.orderTests.length < 2 || !MAY_NAME_VERSION.test(file.text)) return [];
  const chains = new Map<NodeOf<'LogicalExpression'>, Node[]>();
  for (const { node } of file.index.orderTests) {
    const chain = chainAround(node);
    if (chain) append(chains, chain, node);
  }
  const faults = [...chains].flatMap(
    ([chain, links]) => (links.length > 1 && links.length <= MAX_CHAIN && faultIn(file, chain, links)) || [],
  );
  const faulty = new Set(faults.flatMap(({ tests }) => tests.map(({ node }) => node)));
  return faults.filter((fault) => !isCompleted(file, fault, faulty));
});
