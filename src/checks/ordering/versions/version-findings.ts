import { offer } from '../../../edits/edit.js';
import type { Repair } from '../../../edits/edit.js';
import { asOperand, losesComments, mayHaveSideEffects, replaceExpression } from '../../../edits/expressions.js';
import type { Node } from '../../../syntax/nodes.js';
import type { LintedFile } from '../../../types/linted-file.js';
import { isKind } from '../../../types/type.js';
import type { Finding } from '../../define-rule.js';
import { parsedBy } from '../digits/conversions.js';
import { linksOf, versionTestsIn } from './version-tests.js';
import type { VersionTest } from './version-tests.js';

export const VERSION_MESSAGES = {
  versionTest:
    'This {{tests}} the parts of a version one by one, so a later part can overrule an earlier one. ' +
    'It is {{ofOlder}} for {{older}}{{against}}, but {{ofNewer}} for the newer {{newer}}.',
  compareInOrder: 'Let a part decide only where those before it are equal.',
};

function lexicographic(file: LintedFile, [test, ...later]: VersionTest['tests']): string {
  if (!test) return '';
  if (later.length === 0) return file.textOf(test.node);
  const [part, bound] = [asOperand(file, test.part, '<'), asOperand(file, test.bound, '<', 'right')];
  const direction = test.operator.charAt(0);
  // Unlike `===`, `>=` converts a part that is still text.
  const areNumbers = [test.part, test.bound].every((side) => isKind(file.types.typeOf(side), 'number'));
  const rest = lexicographic(file, later);
  return `${part} ${direction} ${bound} || (${part} ${areNumbers ? '===' : `${direction}=`} ${bound} && ${later.length > 1 ? `(${rest})` : rest})`;
}

function versionRepairs(file: LintedFile, { chain, tests }: VersionTest): Repair<'compareInOrder'>[] {
  const links = linksOf(chain);
  const isRepeatable = (side: Node): boolean => !mayHaveSideEffects(file, parsedBy(side) ?? side);
  if (losesComments(file, chain) || !tests.every(({ part, bound }) => isRepeatable(part) && isRepeatable(bound)))
    return [];
  const isReplaced = (link: Node): boolean => tests.some(({ node }) => node === link);
  const last = links.findLast(isReplaced);
  const text = lexicographic(file, tests);
  const isAlone = links.length === tests.length;
  const parts = links.flatMap((link) => {
    if (link === last) return isAlone || chain.operator === '||' ? text : `(${text})`;
    return isReplaced(link) ? [] : asOperand(file, link, chain.operator);
  });
  return offer('compareInOrder', [
    replaceExpression(file, chain, parts.join(` ${chain.operator} `), isAlone ? '||' : chain.operator),
  ]);
}

export function versionFindings(file: LintedFile): Finding<keyof typeof VERSION_MESSAGES>[] {
  return versionTestsIn(file).map((found) => {
    const { tests, level, data } = found;
    return {
      at: [Math.min(...tests.map(({ node }) => node.range[0])), Math.max(...tests.map(({ node }) => node.range[1]))],
      messageId: 'versionTest',
      level,
      data: { ...data, tests: level === 'certain' ? 'tests' : 'may test' },
      repairs: () => versionRepairs(file, found),
    };
  });
}
