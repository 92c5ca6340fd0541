import { offer, replace } from '../../../edits/edit.js';
import { asReceiver } from '../../../edits/expressions.js';
import { equalityFunctionsIn } from '../../../flow/roles/equality-functions.js';
import { comparisonsIn } from '../../../flow/symbolic/comparisons.js';
import { comparingFunctionsIn, termsOf } from '../../../flow/symbolic/operands.js';
import type { Terms } from '../../../flow/symbolic/operands.js';
import { FIRST, SECOND, mirrored } from '../../../flow/symbolic/terms.js';
import type { Term } from '../../../flow/symbolic/terms.js';
import { PARENT } from '../../../knowledge/vocabulary/operands.js';
import { classNamedBy, lineageOf } from '../../../syntax/classes.js';
import type { ClassModel } from '../../../syntax/classes.js';
import { parametersOf, returnsAtOnce } from '../../../syntax/functions.js';
import { callOf, chainedBy, contains, lastName, unwrap } from '../../../syntax/nodes.js';
import type { Node } from '../../../syntax/nodes.js';
import { quote, shorten } from '../../../syntax/quote.js';
import { isSameExpression } from '../../../syntax/same-expression.js';
import type { LintedFile } from '../../../types/linted-file.js';
import { isBuiltin, isMissing, membersOf } from '../../../types/type.js';
import type { Type } from '../../../types/type.js';
import { statementsOf } from '../../comparing/decisions.js';
import { callText } from '../call-text.js';
import type { Incompleteness } from './detectors.js';

export const WRAPPER_MESSAGES = {
  wrapperWithContent:
    '{{code}} compares what one `{{owner}}` holds with the whole of another. For a value `a` and a copy `b`, {{ab}} is false, so equal values count as different.',
  unwrapOther: 'Compare it with `{{code}}`.',
};

type Id = keyof typeof WRAPPER_MESSAGES;

/** Whether a method's argument is an instance of its own class: by its type, or by a test that guards the comparison. */
function isOwnInstance(terms: Terms, owner: ClassModel, other: Node): boolean {
  const { file, subject } = terms;
  const isOwn = (type: Type): boolean =>
    type.kind === 'object' && (type.model ? type.model === owner : type.isClass === true && type.name === owner.name);
  const declared = membersOf(file.types.evidentTypeOf(parametersOf(subject.fn)[0] as Node)).filter(
    (type) => !isMissing(type),
  );
  if (declared.length > 0 && declared.every(isOwn)) return true;
  const testsClass = (node: Node): boolean =>
    node.type === 'BinaryExpression' &&
    node.operator === 'instanceof' &&
    terms.of(node.left) === SECOND &&
    classNamedBy(file, node.right) === owner;
  const rejectsOthers = (statement: Node): boolean =>
    statement.type === 'IfStatement' &&
    statement.range[1] <= other.range[0] &&
    returnsAtOnce(statement.consequent, false) &&
    chainedBy(statement.test, '||').some(
      (test) => test.type === 'UnaryExpression' && test.operator === '!' && testsClass(unwrap(test.argument)),
    );
  for (let node = other; node.parent && node !== subject.fn; node = node.parent) {
    const { parent } = node;
    const isGuarded = parent.type === 'LogicalExpression' && parent.operator === '&&' && parent.right === node;
    const guard = isGuarded
      ? parent.left
      : 'consequent' in parent && 'alternate' in parent && parent.consequent === node
        ? parent.test
        : undefined;
    if (guard && chainedBy(guard, '&&').some(testsClass)) return true;
  }
  return statementsOf(subject.fn.body).some(rejectsOthers);
}

/** Whether a field may hold an instance of the class itself, or something that knows how to equal one, as a delegate does. */
function mayEqualOwner(file: LintedFile, owner: ClassModel, field: Node): boolean {
  return membersOf(file.types.typeOf(field)).some(
    (type) =>
      type.kind === 'object' &&
      (!type.isClass || type.name === owner.name || lineageOf(file, owner).some((base) => base === type.model)) &&
      !isBuiltin(type, 'Date'),
  );
}

/** Wherever the argument stands for its field: compared with the own one, or tested for the same class as that is. */
function usesAsContent(terms: Terms, own: Term | undefined): Node[] {
  const { file, subject } = terms;
  const compared = comparisonsIn(terms).flatMap(({ terms: pair, sides }) =>
    own && pair.includes(own) ? sides.filter((_, index) => pair[index] === SECOND) : [],
  );
  const classTests = file
    .nodes('BinaryExpression')
    .filter((test) => test.operator === 'instanceof' && contains(subject.fn, test));
  const ofField = classTests.filter(({ left }) => terms.of(left) === own);
  const tested = classTests.filter(
    ({ left, right }) => terms.of(left) === SECOND && ofField.some((test) => isSameExpression(file, test.right, right)),
  );
  return [...compared, ...tested.map(({ left }) => left)];
}

/** Methods such as `other instanceof Id && this.value === other`. */
export function* wrappedValues(file: LintedFile): Iterable<Incompleteness<Id>> {
  for (const equality of equalityFunctionsIn(file)) {
    const { fn, form, owner } = equality;
    const subject = form === 'method' ? comparingFunctionsIn(file).get(fn) : undefined;
    if (!subject || !owner?.name) continue;
    const terms = termsOf(file, subject);
    const isOwnField = (term: Term): boolean => term.kind === 'field' && term.parts[0] === FIRST;
    const comparisons = comparisonsIn(terms);
    const slip = comparisons.find(({ terms: pair }) => pair.includes(SECOND) && pair.some(isOwnField));
    const [other, field] = slip?.terms[0] === SECOND ? slip.sides : (slip?.sides.toReversed() ?? []);
    if (!slip || !other || !field || !isOwnInstance(terms, owner, other) || mayEqualOwner(file, owner, field)) continue;
    // Where the same field of both is compared too, or the other is asked, this comparison is one case among several.
    const own = terms.of(field);
    const isAnswered = (node: Node): boolean =>
      node.type === 'MemberExpression' &&
      (terms.of(node) === mirrored(own) || (terms.of(node.object) === SECOND && !!callOf(node)));
    const name = lastName(unwrap(field));
    if (name === undefined || PARENT.isIn(name) || file.some(fn.body, isAnswered)) continue;
    const code = `${asReceiver(file, other)}.${name}`;
    yield {
      culprit: fn,
      at: slip.node,
      messageId: 'wrapperWithContent',
      data: { code: quote(file, slip.node), owner: shorten(owner.name), ab: callText(equality, 'a', 'b') },
      mends: { fn, role: 'equality' },
      repairs: () =>
        offer(
          'unwrapOther',
          usesAsContent(terms, own).map((use) => replace(use, `${asReceiver(file, use)}.${name}`)),
          false,
          { code },
        ),
    };
  }
}
