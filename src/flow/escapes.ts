import { builtinCallOf, methodDoes } from '../knowledge/builtins.js';
import { ONLY_COMPARES } from '../knowledge/vocabulary/flow.js';
import { hasUnseenMembers, lineageOf } from '../syntax/classes.js';
import type { ClassModel } from '../syntax/classes.js';
import { enclosingFunction, isVariadic } from '../syntax/functions.js';
import { asMethodCall, callOf, calleeOf, contains, isFunction, lastName, withWrappers } from '../syntax/nodes.js';
import type { Call, Node, NodeOf } from '../syntax/nodes.js';
import { onceEach } from '../syntax/source.js';
import type { Variable } from '../syntax/source.js';
import { readsOf } from '../syntax/variables.js';
import type { LintedFile } from '../types/linted-file.js';
import { calledFunction, parameterAt } from './callers.js';
import { isExported } from './exports.js';
import { functionOf } from './function-values.js';
import { isNode } from './graph.js';
import type { Edge } from './graph.js';
import { walkFlow } from './walk.js';
import type { Step } from './walk.js';

const MAX_STEPS = 48;
const MAX_READS = 200;

export function isLoop(
  node: Node,
): node is NodeOf<'ForStatement' | 'ForOfStatement' | 'ForInStatement' | 'WhileStatement' | 'DoWhileStatement'> {
  const { type } = node;
  return type.startsWith('For') || type.endsWith('WhileStatement');
}

/** The call of an array method that a function is the inline callback of. */
export function iterationOf(fn: Node): Call | undefined {
  const { parent } = fn;
  const isCallback = parent?.type === 'CallExpression' && parent.arguments[0] === fn;
  return isCallback && methodDoes(asMethodCall(parent)?.name, 'visitsElements') ? parent : undefined;
}

function onlyLooks(name: string | undefined): boolean {
  return methodDoes(name, 'onlyLooks') || ONLY_COMPARES.isWhole(name);
}

function isKeptByCall(file: LintedFile, call: Call, argument: Node, countsLookups: boolean): boolean {
  if (builtinCallOf(file, call, 'onlyLooks')?.isMethod === false) return false;
  // A later argument, such as the default of `get(key, fallback)`, may come back as the result.
  return (
    countsLookups ||
    call.arguments[0] !== argument ||
    !onlyLooks(lastName(calleeOf(call))) ||
    !!calledFunction(file, call)
  );
}

function isKeptAt(file: LintedFile, read: Node, countsLookups: boolean): boolean {
  const outer = withWrappers(read);
  const { parent } = outer;
  switch (parent?.type) {
    case 'MemberExpression': {
      const call = parent.object === outer ? callOf(parent) : undefined;
      const name = lastName(parent) ?? '';
      if (!call || onlyLooks(name)) return false;
      // Any method of a class may hand out `this`.
      const { kind } = file.types.evidentTypeOf(read);
      return (
        kind === 'object' ||
        kind === 'function' ||
        (methodDoes(name, 'givesReceiver') && isKeptAt(file, call, countsLookups))
      );
    }
    case 'CallExpression':
      return parent.callee !== outer && isKeptByCall(file, parent, outer, countsLookups);
    case 'VariableDeclarator':
      return parent.id.type === 'Identifier';
    case 'ConditionalExpression':
      return parent.test !== outer;
    case 'TemplateLiteral':
      return parent.parent.type === 'TaggedTemplateExpression';
    case 'BinaryExpression':
    case 'UnaryExpression':
    case 'SpreadElement':
    case 'ForOfStatement':
    case 'ForInStatement':
    case 'IfStatement':
    case 'SwitchCase':
    case 'SwitchStatement':
    case 'ExpressionStatement':
    case 'TSTypeQuery':
      return false;
    default:
      return true;
  }
}

/** Whether a use of an object may leave a reference to it somewhere else or, with `countsLookups`, search for it. */
export function escapesAt(file: LintedFile, read: Node, countsLookups = false): boolean {
  const entersHelper = ({ kind, from, to }: Edge): boolean => {
    if (kind === 'same') return !isNode(from) || parameterAt(from) !== undefined;
    const fn = isNode(to) && isFunction(to.parent) ? to.parent : undefined;
    return !!fn && isNode(from) && withWrappers(from).parent?.type === 'CallExpression' && !isVariadic(file, fn);
  };
  const { steps, isCutShort } = walkFlow(file, read, {
    direction: 'forward',
    follows: ['argument', 'same'],
    accepts: entersHelper,
    maxSteps: MAX_STEPS,
  });
  // A pattern takes only the parts of its argument.
  const isUse = ({ isEnd, edge }: Step): boolean => isEnd && edge?.kind !== 'argument';
  return (
    isCutShort || steps.some((step) => isUse(step) && isNode(step.point) && isKeptAt(file, step.point, countsLookups))
  );
}

/** Whether the code never goes on from the first node to the second, unless a loop leads back. */
function isOnOtherBranch(first: Node, second: Node): boolean {
  let branch = first;
  while (branch.parent && !contains(branch.parent, second)) branch = branch.parent;
  const { parent } = branch;
  const leaves = (statement: Node | undefined): boolean =>
    statement?.type === 'BlockStatement'
      ? leaves(statement.body.at(-1))
      : statement?.type === 'ReturnStatement' || statement?.type === 'BreakStatement';
  if (parent?.type === 'IfStatement' || parent?.type === 'ConditionalExpression') return branch === parent.consequent;
  if (branch.type === 'SwitchCase') return leaves(branch.consequent.at(-1));
  const isEarlyExit = branch.type === 'IfStatement' && contains(branch.consequent, first) && leaves(branch.consequent);
  return isEarlyExit && parent?.type === 'BlockStatement';
}

/** Whether one use of a variable may run before another, while the variable keeps its value. */
function mayRunBefore(first: Node, second: Node, scope: Node): boolean {
  // In `map.set(key, map.get(key) + 1)` the key is stored last.
  const awaitsSecond = first.parent?.type === 'CallExpression' && contains(first.parent, second);
  if (first.range[0] < second.range[0] && !awaitsSecond && !isOnOtherBranch(first, second)) return true;
  // Both sides of a comparison run before it does.
  if (second.parent?.type === 'BinaryExpression' && contains(second.parent, first)) return true;
  for (let around = second.parent; around && around !== scope; around = around.parent) {
    if (around.type === 'PropertyDefinition' || (isFunction(around) && !iterationOf(around))) return true;
    const repeats = isFunction(around) || isLoop(around);
    if (repeats && contains(around, first)) return true;
  }
  for (let around = first.parent; around && around !== scope; around = around.parent) {
    if (around.type === 'FunctionDeclaration') return true;
  }
  return false;
}

/** Whether anything but a variable may hold its object when it is read here or, with `ever`, at any time. Reads before the offset `since` saw another object. */
export function isHeldElsewhere(file: LintedFile, variable: Variable, read: Node, ever: boolean, since = 0): boolean {
  if (isExported(variable) || variable.references.length > MAX_READS) return true;
  const reads = readsOf(variable).filter(({ range }) => range[0] >= since);
  const declaration = variable.defs[0]?.name;
  let scope: Node | undefined = declaration;
  while (scope && !contains(scope, read)) scope = scope.parent;
  if (!scope || !declaration) return true;
  const block = scope;
  // A function that reads the variable may be running with that same object as an argument.
  const isInClosure = enclosingFunction(read) !== enclosingFunction(declaration);
  const isHandedOn = (other: Node): boolean => {
    const { parent } = withWrappers(other);
    return (
      parent?.type === 'CallExpression' &&
      !contains(parent.callee, other) &&
      functionOf(file, calleeOf(parent)) !== undefined
    );
  };
  if (isInClosure && reads.some((other) => other !== read && isHandedOn(other))) return true;
  return reads.some(
    (other) => other !== read && (ever || mayRunBefore(other, read, block)) && escapesAt(file, other, ever),
  );
}

/** Whether constructing a class may register the instance somewhere, or give back one that exists. */
export const sharesInstances = onceEach((file: LintedFile, model: ClassModel): boolean => {
  let shares = hasUnseenMembers(file, model);
  const bodies = new Set<Node>(lineageOf(file, model).flatMap(({ constructorFunction }) => constructorFunction ?? []));
  for (const body of bodies) {
    file.walk(body, (node) => {
      const { parent } = node;
      if (node.type === 'ReturnStatement' && node.argument && body === model.constructorFunction) shares = true;
      if (node.type !== 'ThisExpression') return !shares;
      if (parent?.type !== 'MemberExpression')
        shares ||= lastName(parent?.type === 'CallExpression' ? parent.callee : node) !== 'freeze';
      const method = parent && callOf(parent) && functionOf(file, parent);
      if (method) bodies.add(method);
      return false;
    });
  }
  return shares;
});
