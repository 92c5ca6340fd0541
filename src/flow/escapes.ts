import { isExported } from './exports.js';
import { hasUnseenMembers, lineageOf } from '../syntax/classes.js';
import type { ClassModel } from '../syntax/classes.js';
import { enclosingFunction, isVariadic, parametersOf } from '../syntax/functions.js';
import { asMethodCall, callOf, calleeOf, contains, isFunction, lastName, withWrappers } from '../syntax/nodes.js';
import type { Call, Node } from '../syntax/nodes.js';
import { onceEach } from '../syntax/source.js';
import type { Variable } from '../syntax/source.js';
import { readsOf } from '../syntax/variables.js';
import type { LintedFile } from '../types/linted-file.js';
import { functionOf } from './function-values.js';

const MAX_DEPTH = 2;
const MAX_READS = 200;
const ONLY_LOOKS = /^(has|get|delete|includes|indexOf|lastIndexOf|equals|isEqual)$/;
const GLOBAL_THAT_ONLY_LOOKS = /^(console\.\w+|JSON\.stringify|String|Number|Array\.(isArray|from)|Object\.(is|keys))$/;
const RETURNS_RECEIVER = /^(sort|reverse|fill|copyWithin|set|add|valueOf)$/;
const CALLS_AT_ONCE = /^(map|flatMap|filter|forEach|some|every|find(Last)?(Index)?|reduce(Right)?)$/;

/** The call of an array method that a function is the inline callback of. */
export function iterationOf(fn: Node): Call | undefined {
  const { parent } = fn;
  const isCallback = parent?.type === 'CallExpression' && parent.arguments[0] === fn;
  return isCallback && CALLS_AT_ONCE.test(asMethodCall(parent)?.name ?? '') ? parent : undefined;
}

function isKeptByCall(file: LintedFile, call: Call, argument: Node, countsLookups: boolean, depth: number): boolean {
  const callee = calleeOf(call);
  if (GLOBAL_THAT_ONLY_LOOKS.test(file.globalName(callee) ?? '')) return false;
  const fn = functionOf(file, callee);
  // A later argument, such as the default of `get(key, fallback)`, may come back as the result.
  if (!fn) return countsLookups || call.arguments[0] !== argument || !ONLY_LOOKS.test(lastName(callee) ?? '');
  const parameter = parametersOf(fn)[(call.arguments as Node[]).indexOf(argument)];
  if (!parameter || depth >= MAX_DEPTH || isVariadic(file, fn)) return true;
  if (parameter.type !== 'Identifier') return parameter.type === 'AssignmentPattern';
  const variable = file.variableOf(parameter);
  const reads = variable ? readsOf(variable) : [];
  return reads.length > MAX_READS / 10 || reads.some((read) => escapesAt(file, read, countsLookups, depth + 1));
}

/** Whether a use of an object may leave a reference to it somewhere else or, with `countsLookups`, search for it. */
export function escapesAt(file: LintedFile, read: Node, countsLookups = false, depth = 0): boolean {
  const outer = withWrappers(read);
  const { parent } = outer;
  switch (parent?.type) {
    case 'MemberExpression': {
      const call = parent.object === outer ? callOf(parent) : undefined;
      const name = lastName(parent) ?? '';
      if (!call || ONLY_LOOKS.test(name)) return false;
      // Any method of a class may hand out `this`.
      const { kind } = file.types.evidentTypeOf(read);
      return (
        kind === 'object' ||
        kind === 'function' ||
        (RETURNS_RECEIVER.test(name) && escapesAt(file, call, countsLookups, depth))
      );
    }
    case 'CallExpression':
      return parent.callee !== outer && isKeptByCall(file, parent, outer, countsLookups, depth);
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

/** Whether one use of a variable may run before another, while the variable keeps its value. */
function mayRunBefore(first: Node, second: Node, scope: Node): boolean {
  // In `map.set(key, map.get(key) + 1)` the key is stored last.
  const awaitsSecond = first.parent?.type === 'CallExpression' && contains(first.parent, second);
  if (first.range[0] < second.range[0] && !awaitsSecond) return true;
  // Both sides of a comparison run before it does.
  if (second.parent?.type === 'BinaryExpression' && contains(second.parent, first)) return true;
  for (let around = second.parent; around && around !== scope; around = around.parent) {
    if (around.type === 'PropertyDefinition' || (isFunction(around) && !iterationOf(around))) return true;
    const repeats = isFunction(around) || /^(For|While|DoWhile)/.test(around.type);
    if (repeats && contains(around, first)) return true;
  }
  for (let around = first.parent; around && around !== scope; around = around.parent) {
    if (around.type === 'FunctionDeclaration') return true;
  }
  return false;
}

/** Whether anything but a variable may hold its object when it is read here or, with `ever`, at any time. */
export function isHeldElsewhere(file: LintedFile, variable: Variable, read: Node, ever: boolean): boolean {
  if (isExported(variable) || variable.references.length > MAX_READS) return true;
  const reads = readsOf(variable);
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
