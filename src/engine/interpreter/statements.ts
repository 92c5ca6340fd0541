import { lastName } from '../../syntax/nodes.js';
import type { Node, NodeOf } from '../../syntax/nodes.js';
import { inheritedKeys } from '../real/properties.js';
import { NULL_ACCESS, undecided } from '../signals.js';
import { assign } from './bindings.js';
import { decideObject, isNothing, isTruthy, iterate, keysOf } from './conversions.js';
import { evaluate } from './expressions.js';
import type { Machine } from './machine.js';
import { areEqual } from './operators.js';
import type { Frame, Value } from './values.js';

/** How a statement ended: `return`, or `break` or `continue` with any label after a space. */
type Completion = string | undefined;

function holds(m: Machine, test: Node | null, frame: Frame): boolean {
  return !test || isTruthy(m, evaluate(m, test, frame));
}

function executeAll(m: Machine, statements: readonly Node[], frame: Frame): Completion {
  for (const statement of statements) {
    const completion = execute(m, statement, frame);
    if (completion) return completion;
  }
  return undefined;
}

/** Runs a loop's body for as long as `next` says so. */
function loop(m: Machine, node: Node & { body: Node }, frame: Frame, next: (turn: number) => boolean): Completion {
  const label = node.parent?.type === 'LabeledStatement' ? `continue ${node.parent.label.name}` : undefined;
  for (let turn = 0; next(turn); turn++) {
    const completion = execute(m, node.body, frame);
    if (completion === 'break') break;
    if (completion && completion !== 'continue' && completion !== label) return completion;
  }
  return undefined;
}

function loopOver(
  m: Machine,
  node: NodeOf<'ForOfStatement' | 'ForInStatement'>,
  values: readonly Value[],
  frame: Frame,
): Completion {
  const target = node.left.type === 'VariableDeclaration' ? node.left.declarations[0].id : node.left;
  return loop(m, node, frame, (turn) => {
    if (turn < values.length) assign(m, target, values[turn], frame);
    return turn < values.length;
  });
}

/** Unlike `Object.keys`, `for...in` takes null and undefined, and finds nothing in them. */
function enumerate(m: Machine, value: Value): Value[] {
  if (isNothing(m, value, 'record')) return [];
  return m.mode === 'real' ? inheritedKeys(decideObject(m, value)) : keysOf(m, value);
}

function executeSwitch(m: Machine, node: NodeOf<'SwitchStatement'>, frame: Frame): Completion {
  const value = evaluate(m, node.discriminant, frame);
  let start = node.cases.findIndex(({ test }) => test && areEqual(m, value, evaluate(m, test, frame)));
  if (start < 0) start = node.cases.findIndex(({ test }) => !test);
  if (start < 0) return undefined;
  const completion = executeAll(
    m,
    node.cases.slice(start).flatMap(({ consequent }) => consequent),
    frame,
  );
  return completion === 'break' ? undefined : completion;
}

function executeTry(m: Machine, node: NodeOf<'TryStatement'>, frame: Frame): Completion {
  if (node.finalizer && m.mode !== 'real') undecided();
  const { callDepth, expressionDepth } = m;
  let completion: Completion;
  try {
    completion = execute(m, node.block, frame);
  } catch (signal) {
    if (signal !== NULL_ACCESS) throw signal;
    if (m.mode !== 'real' || !node.handler) undecided();
    Object.assign(m, { callDepth, expressionDepth });
    completion = execute(m, node.handler.body, frame);
  }
  const { returnValue } = m;
  const last = node.finalizer && execute(m, node.finalizer, frame);
  if (!last) m.returnValue = returnValue;
  return last ?? completion;
}

export function execute(m: Machine, node: Node, frame: Frame): Completion {
  m.step();

  switch (node.type) {
    case 'BlockStatement':
      return executeAll(m, node.body, frame);
    case 'ReturnStatement':
      // A plain `return NaN` rejects its input, as a `throw` does.
      if (node.argument && lastName(node.argument) === 'NaN') m.assume('explicitNaN');
      m.returnValue = node.argument ? evaluate(m, node.argument, frame) : undefined;
      m.trace.returns?.push([node, m.returnValue]);
      return 'return';
    case 'IfStatement':
      if (holds(m, node.test, frame)) return execute(m, node.consequent, frame);
      return node.alternate ? execute(m, node.alternate, frame) : undefined;
    case 'VariableDeclaration':
      for (const { id, init } of node.declarations) {
        if (init || node.kind !== 'var') assign(m, id, init ? evaluate(m, init, frame) : undefined, frame);
      }
      return undefined;
    case 'ExpressionStatement':
      evaluate(m, node.expression, frame);
      return undefined;
    case 'ForStatement':
      if (node.init?.type === 'VariableDeclaration') execute(m, node.init, frame);
      else if (node.init) evaluate(m, node.init, frame);
      return loop(m, node, frame, (turn) => {
        if (turn > 0 && node.update) evaluate(m, node.update, frame);
        return holds(m, node.test, frame);
      });
    case 'WhileStatement':
      return loop(m, node, frame, () => holds(m, node.test, frame));
    case 'DoWhileStatement':
      return loop(m, node, frame, (turn) => turn === 0 || holds(m, node.test, frame));
    case 'ForOfStatement':
      return loopOver(m, node, iterate(m, evaluate(m, node.right, frame)), frame);
    case 'ForInStatement':
      return loopOver(m, node, enumerate(m, evaluate(m, node.right, frame)), frame);
    case 'SwitchStatement':
      return executeSwitch(m, node, frame);
    case 'BreakStatement':
    case 'ContinueStatement':
      return (node.type === 'BreakStatement' ? 'break' : 'continue') + (node.label ? ` ${node.label.name}` : '');
    case 'LabeledStatement': {
      const completion = execute(m, node.body, frame);
      return completion === `break ${node.label.name}` ? undefined : completion;
    }
    case 'TryStatement':
      return executeTry(m, node, frame);
    case 'FunctionDeclaration':
    case 'EmptyStatement':
    case 'DebuggerStatement':
    case 'TSTypeAliasDeclaration':
    case 'TSInterfaceDeclaration':
      return undefined;
    // This includes `throw`: operands that reach one are no input.
    default:
      return undecided();
  }
}
