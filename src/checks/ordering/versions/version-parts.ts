// Which position of which version an expression holds.
import type { Level } from '../../../evidence/levels.js';
import { isNode } from '../../../flow/graph.js';
import type { Edge } from '../../../flow/graph.js';
import { walkFlow } from '../../../flow/walk.js';
import type { Step } from '../../../flow/walk.js';
import { builtinCallOf } from '../../../knowledge/builtins.js';
import { libraryExportOf } from '../../../knowledge/libraries.js';
import { ONE_VERSION, VERSION_PARTS } from '../../../knowledge/vocabulary/versions.js';
import { wordsOf } from '../../../knowledge/words.js';
import { asMethodCall, calleeOf, lastName, unwrap } from '../../../syntax/nodes.js';
import type { Node } from '../../../syntax/nodes.js';
import { expressionKey } from '../../../syntax/same-expression.js';
import type { LintedFile } from '../../../types/linted-file.js';
import { capturesNumber, matchOf } from '../digits/captures.js';
import { parsedBy } from '../digits/conversions.js';
import { namesAround, splitsAtDots } from '../digits/digit-sources.js';

const MAX_STEPS = 40;

export interface VersionPart {
  /** The same for all the parts of one version. */
  readonly version: string;
  /** 0 for the major version. */
  readonly position: number;
  /** It is `likely` where only names say that the parts are those of a version. */
  readonly level: Level;
}

function positionNamed(name: string | undefined): number {
  return VERSION_PARTS.findIndex((part) => part.isIn(name));
}

function namesVersion(names: readonly (string | undefined)[]): boolean {
  return names.some((name) => ONE_VERSION.isIn(name));
}

/** A `map` or a conversion leaves each part at its position. */
function throughConversion(file: LintedFile, { point: to, inside }: Step): Edge[] {
  const from = isNode(to) && (inside.length > 0 ? builtinCallOf(file, to, 'mapsElements')?.subject : parsedBy(to));
  return from ? [{ kind: 'same', from: unwrap(from), to }] : [];
}

function isParser(file: LintedFile, node: Node): boolean {
  return (
    (node.type === 'CallExpression' || node.type === 'NewExpression') &&
    !!libraryExportOf(file, calleeOf(node))?.parsesVersion
  );
}

/** The text that a call cuts into numbers. */
function textCutBy(file: LintedFile, { point, inside }: Step): Node | undefined {
  const method = isNode(point) && inside.length > 0 ? asMethodCall(point) : undefined;
  if (!method) return undefined;
  if (splitsAtDots(method)) return method.receiver;
  const match = matchOf(file, method);
  return match && capturesNumber(method, match, inside) ? match.text : undefined;
}

export function versionPartOf(file: LintedFile, operand: Node): VersionPart | undefined {
  const { steps } = walkFlow(file, operand, {
    direction: 'backward',
    follows: ['same', 'branch', 'result', 'element', 'field'],
    accepts: ({ into }) => !into,
    guesses: (step) => throughConversion(file, step),
    maxSteps: MAX_STEPS,
  });
  const nodes = steps.map(({ point }) => point).filter(isNode);
  const names = nodes.map((node) => lastName(node.type === 'CallExpression' ? node.callee : node));
  const name = names.find((each) => positionNamed(each) >= 0);
  const cut = steps.find((step) => textCutBy(file, step));
  const text = cut && textCutBy(file, cut);
  const whole = steps.find(({ point, inside }) => inside.length === 1 && isNode(point));
  const key = whole?.inside[0]?.key;
  const holder = whole?.point as Node | undefined;
  const version =
    holder && (holder.type.endsWith('Pattern') ? `pattern ${holder.range[0]}` : expressionKey(file, holder));
  if (version && typeof key === 'number') {
    const isVersion = text
      ? name !== undefined || namesVersion([...names, ...namesAround(file, text)])
      : name !== undefined || names.some((each) => ONE_VERSION.ends(each));
    // The groups of a match start at 1.
    const first = cut && asMethodCall(cut.point as Node)?.name !== 'split' ? 1 : 0;
    const position = name === undefined ? key - first : positionNamed(name);
    return isVersion && position >= 0 ? { version, position, level: text ? 'certain' : 'likely' } : undefined;
  }
  if (name === undefined) return undefined;
  const level = text || nodes.some((node) => isParser(file, node)) ? 'certain' : 'likely';
  const named = nodes[names.indexOf(name)];
  const owner = named?.type === 'MemberExpression' ? expressionKey(file, named.object) : '';
  const rest = wordsOf(name).filter((word) => positionNamed(word) < 0);
  return { version: `${owner} ${rest.join(' ')}`, position: positionNamed(name), level };
}
