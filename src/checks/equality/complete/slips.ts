// The places in an equality at which one small edit could explain a fault of logic. Each edit is tried out before it is offered.
import { insertAt, offer, replace } from '../../../edits/edit.js';
import type { Edit, Repair } from '../../../edits/edit.js';
import { asOperand, losesComments, replaceExpression } from '../../../edits/expressions.js';
import { follow, precede } from '../../../edits/statements.js';
import { styleOf } from '../../../edits/style.js';
import { isLoop } from '../../../flow/escapes.js';
import { functionOf } from '../../../flow/function-values.js';
import { nameSuggests } from '../../../flow/roles/names.js';
import { asComparison } from '../../../flow/symbolic/comparisons.js';
import type { Terms } from '../../../flow/symbolic/operands.js';
import { FIRST, SECOND, isField, mirrored, soleOperand } from '../../../flow/symbolic/terms.js';
import { enclosingFunction, returnedBy, returnsAtOnce } from '../../../syntax/functions.js';
import {
  asMethodCall,
  calleeOf,
  contains,
  isEqualityOperator,
  isFunction,
  isNullish,
  lastName,
  memberName,
  numberValue,
  unwrap,
} from '../../../syntax/nodes.js';
import type { Node, NodeOf, NodeType } from '../../../syntax/nodes.js';
import { shorten } from '../../../syntax/quote.js';
import { resolve } from '../../../syntax/variables.js';
import { addingReturn } from '../../comparing/callbacks.js';
import { booleanValue, nodesIn, statementsOf } from '../../comparing/decisions.js';
import { conditionOf, mirrorEdits } from '../../comparing/mirrors.js';

export const SLIP_REPAIRS = {
  useOperator: 'Use `{{code}}` here.',
  finishLoop: 'Go on with the loop after a match.',
  keepResult: 'Keep an earlier mismatch.',
  returnMismatch: 'Return false from the equality itself.',
  coverAll: 'Let the loop cover every element.',
  otherSide: 'Walk the keys of the other value here.',
  checkLengths: 'Require the two lists to have the same length.',
  reverseTest: 'Change it to `{{code}}`.',
  returnTest: 'Return this test.',
  endWithTrue: 'Return true when nothing differs.',
};

export type SlipRepair = Repair<keyof typeof SLIP_REPAIRS>;

type Logical = NodeOf<'LogicalExpression'>;

const MAX_REPAIRS = 8;

function nodesOfType<T extends NodeType>(terms: Terms, type: T, root: Node = terms.subject.fn.body): NodeOf<T>[] {
  return nodesIn(terms, root, (node): node is NodeOf<T> => node.type === type);
}

/** Whether an expression is true for a match, or false for one. Undefined if it is no comparison of two values. */
function meansMatch(terms: Terms, expression: Node): boolean | undefined {
  const node = resolve(terms.file, expression);
  if (node.type === 'UnaryExpression' && node.operator === '!') {
    const inner = meansMatch(terms, node.argument);
    return inner === undefined ? undefined : !inner;
  }
  if (node.type === 'LogicalExpression') {
    const left = meansMatch(terms, node.left);
    return left === meansMatch(terms, node.right) ? left : undefined;
  }
  if (node.type === 'BinaryExpression')
    return isEqualityOperator(node.operator) && !isNullish(node.right) ? node.operator.startsWith('=') : undefined;
  const name = node.type === 'CallExpression' ? lastName(calleeOf(node)) : undefined;
  return name === 'is' || name === 'every' || nameSuggests(terms.file, name, 'equality') ? true : undefined;
}

function operatorEdit(
  { file }: Terms,
  { left, right, operator }: Logical | NodeOf<'BinaryExpression'>,
  text: string,
): Edit[] {
  const start = file.text.indexOf(operator, left.range[1]);
  return losesComments(file, [left.range[1], start]) || start > right.range[0]
    ? []
    : [{ range: [start, start + operator.length], text }];
}

/** The chains of `||` between tests for a match, or of `&&` between tests for a mismatch. `a === b ||` is a shortcut, and none. */
export function looseJoins(terms: Terms, operator: '||' | '&&'): Logical[] {
  const isShortcut = (node: Node): boolean =>
    asComparison(terms, node)?.terms.some((term) => term === FIRST || term === SECOND) ?? false;
  return nodesOfType(terms, 'LogicalExpression').filter(
    (node) =>
      node.operator === operator &&
      meansMatch(terms, node) === (operator === '||') &&
      !isShortcut(node.left) &&
      !isShortcut(node.right),
  );
}

export function joinRepairs(terms: Terms): SlipRepair[] {
  return (['&&', '||'] as const).flatMap((operator) => {
    const code = operator === '&&' ? '||' : '&&';
    const joins = looseJoins(terms, operator);
    const chains = joins.filter(({ parent }) => !joins.includes(parent as Logical));
    return chains.slice(0, MAX_REPAIRS).flatMap((chain) => {
      const edits = joins.filter((each) => contains(chain, each)).flatMap((each) => operatorEdit(terms, each, code));
      // `||` binds less tightly than the `&&` around it.
      const needsBrackets =
        code === '||' && chain.parent.type === 'LogicalExpression' && chain.parent.operator === '&&';
      return needsBrackets ? [] : offer('useOperator', edits, false, { code });
    });
  });
}

/** `some` where `every` was meant, and the reverse. */
export function quantifierRepairs(terms: Terms): SlipRepair[] {
  return nodesOfType(terms, 'MemberExpression').flatMap((member) => {
    const name = member.computed ? undefined : memberName(member);
    const code = name === 'some' ? 'every' : 'some';
    return name === 'some' || name === 'every'
      ? offer('useOperator', [replace(member.property, code)], false, { code })
      : [];
  });
}

/** A loop that ends in its first turn. */
export function earlyExitRepairs(terms: Terms): SlipRepair[] {
  const { file, subject } = terms;
  const { semicolon } = styleOf(file);
  return nodesIn(terms, subject.fn.body, isLoop).flatMap((loop) => {
    const exits = nodesOfType(terms, 'ReturnStatement', loop).filter(
      (exit) =>
        enclosingFunction(exit) === enclosingFunction(loop) &&
        booleanValue(exit.argument) !== false &&
        !losesComments(file, exit),
    );
    const edits = exits.flatMap((exit): Edit | [] => {
      if (!exit.argument) return [];
      if (!booleanValue(exit.argument))
        return replace(exit, `if (${conditionOf(file, exit.argument).fails}) return false${semicolon}`);
      const before = exit.parent === loop.body ? statementsOf(loop.body).at(-2) : undefined;
      if (before && !losesComments(file, [before.range[1], exit.range[0]]))
        return { range: [before.range[1], exit.range[1]], text: '' };
      return replace(exit, `continue${semicolon}`);
    });
    const ending = statementsOf(subject.fn.body).at(-1) === loop ? [follow(file, loop, `return true${semicolon}`)] : [];
    return offer('finishLoop', edits.length > 0 ? [...edits, ...ending] : []);
  });
}

/** `same = a[i] === b[i]`, which forgets what `same` held. */
export function overwriteRepairs(terms: Terms): SlipRepair[] {
  const { file } = terms;
  const edits = nodesOfType(terms, 'AssignmentExpression').flatMap(({ operator, left, right }) => {
    const isMatch = operator === '=' && left.type === 'Identifier' ? meansMatch(terms, right) : undefined;
    const join = isMatch ? '&&' : '||';
    return isMatch === undefined
      ? []
      : replaceExpression(file, right, `${file.textOf(left)} ${join} ${asOperand(file, right, join, 'right')}`, join);
  });
  return offer('keepResult', edits);
}

/** `list.forEach((x) => { if (…) return false; })`, which returns from the callback. */
export function callbackExitRepairs(terms: Terms): SlipRepair[] {
  const { file } = terms;
  return nodesOfType(terms, 'ExpressionStatement').flatMap((statement) => {
    const method = asMethodCall(statement.expression);
    const [callback] = method?.call.arguments ?? [];
    const [only, more] = isFunction(callback) ? statementsOf(callback.body) : [];
    if (
      !method ||
      !isFunction(callback) ||
      more ||
      only?.type !== 'IfStatement' ||
      only.alternate ||
      !returnsAtOnce(only.consequent, false)
    )
      return [];
    const { callee } = method.call;
    if (
      callee.type !== 'MemberExpression' ||
      callee.computed ||
      losesComments(file, only, [only.test]) ||
      statement.parent.type !== 'BlockStatement'
    )
      return [];
    const isArrow = callback.type === 'ArrowFunctionExpression' && !losesComments(file, callback.body);
    const test = file.textOf(only.test);
    return offer('returnMismatch', [
      insertAt(statement.range[0], 'if ('),
      replace(callee.property, 'some'),
      isArrow ? replace(callback.body, test) : replace(only, `return ${test}${styleOf(file).semicolon}`),
      insertAt(statement.expression.range[1], ') return false'),
    ]);
  });
}

/** A counted loop that starts at 1 or stops at `length - 1`, or the same downwards. */
export function boundRepairs(terms: Terms): SlipRepair[] {
  const { file } = terms;
  const lessBy = (expression: Node | null | undefined, amount: number): NodeOf<'BinaryExpression'> | undefined => {
    const node = expression && resolve(file, expression);
    const isLess = node?.type === 'BinaryExpression' && node.operator === '-' && numberValue(node.right) === amount;
    return isLess && contains(terms.subject.fn, node) ? node : undefined;
  };
  return nodesIn(terms, terms.subject.fn.body, isLoop).flatMap((loop) => {
    const test = 'test' in loop && loop.test?.type === 'BinaryExpression' ? loop.test : undefined;
    const counter = test?.left.type === 'Identifier' ? file.variableOf(test.left)?.defs[0]?.node : undefined;
    const start = counter?.type === 'VariableDeclarator' ? counter.init : undefined;
    if (!test || !start) return [];
    const [shortEnd, lowStart] = [test.operator === '<' && lessBy(test.right, 1), lessBy(start, 2)];
    const candidates = [
      test.operator.startsWith('<') && numberValue(start) === 1 ? [replace(start, '0')] : [],
      shortEnd ? [replace(shortEnd, file.textOf(shortEnd.left))] : [],
      test.operator === '>' && numberValue(test.right) === 0 ? operatorEdit(terms, test, '>=') : [],
      test.operator === '>=' && numberValue(test.right) === 1 ? [replace(test.right, '0')] : [],
      lowStart ? [replace(lowStart.right, '1')] : [],
    ];
    return candidates.flatMap((edits) => offer('coverAll', edits));
  });
}

/** A second loop over the keys that an earlier loop has walked. */
export function sideRepairs(terms: Terms): SlipRepair[] {
  const walked = nodesIn(
    terms,
    terms.subject.fn.body,
    (node) => isLoop(node) || asMethodCall(node)?.name === 'every',
  ).flatMap((node) => {
    const list = 'right' in node ? node.right : asMethodCall(node)?.receiver;
    return list && soleOperand(terms.of(list)) ? [{ node, list, term: terms.of(list) }] : [];
  });
  const repeats = walked.filter(({ node, term }, index) =>
    walked.slice(0, index).some((earlier) => earlier.term === term && !contains(earlier.node, node)),
  );
  if (walked.some(({ term }) => repeats.some((repeat) => repeat.term === mirrored(term)))) return [];
  return repeats.flatMap(({ node, list }) =>
    [list, node]
      .flatMap((root) => offer('otherSide', mirrorEdits(terms, root), false))
      .map((repair, index) => ({ ...repair, isLastResort: index > 0 })),
  );
}

/** A loop up to `Math.min(a.length, b.length)`, or for as long as both lists last. */
export function shorterListRepairs(terms: Terms): SlipRepair[] {
  const { file, subject } = terms;
  const isLength = (node: Node): boolean => node.type === 'MemberExpression' && isField(terms.of(node), 'length');
  const lengths = nodesIn(terms, subject.fn.body, isLength);
  const [own] = lengths;
  const other = own && lengths.find((each) => terms.of(each) === mirrored(terms.of(own)));
  const statement = other && statementsOf(subject.fn.body).find((each) => contains(each, own) && contains(each, other));
  if (!statement || statement.type === 'IfStatement') return [];
  return offer(
    'checkLengths',
    precede(file, statement, [`if (${file.textOf(own)} !== ${file.textOf(other)}) return false`]),
  );
}

/** Each test for a match or a mismatch, the other way round. */
export function reversalRepairs(terms: Terms, field: string): SlipRepair[] {
  const { file, subject } = terms;
  const isRecursive = (node: Node): boolean =>
    node.type === 'CallExpression' && functionOf(file, calleeOf(node)) === subject.fn;
  const isTest = (node: Node): boolean =>
    node.type !== 'LogicalExpression' &&
    node.type !== 'Identifier' &&
    node === unwrap(node) &&
    node.parent?.type !== 'UnaryExpression' &&
    (meansMatch(terms, node) !== undefined || isRecursive(node));
  const tests = nodesIn(terms, subject.fn.body, isTest);
  const named = tests.filter((test) => file.some(test, (node) => lastName(node) === field));
  return (named.length > 0 ? named : tests.reverse()).slice(0, MAX_REPAIRS).flatMap((test) => {
    const code = conditionOf(file, test).fails;
    return offer('reverseTest', [replace(test, code)], false, { code: shorten(code) });
  });
}

/** A callback or a function that forgets to answer, or that ends with the wrong answer. */
export function endingRepairs(terms: Terms): SlipRepair[] {
  const { file, subject } = terms;
  const callbacks = nodesIn(terms, subject.fn.body, isFunction).filter((fn) => returnedBy(file, fn).length === 0);
  const last = subject.fn.body.type === 'BlockStatement' ? subject.fn.body.body.at(-1) : undefined;
  const result = last?.type === 'ReturnStatement' ? last.argument : undefined;
  const ending = result
    ? booleanValue(result) === false
      ? [replace(result, 'true')]
      : []
    : last
      ? [follow(file, last, `return true${styleOf(file).semicolon}`)]
      : [];
  return [...callbacks.flatMap((fn) => offer('returnTest', addingReturn(file, fn))), ...offer('endWithTrue', ending)];
}
