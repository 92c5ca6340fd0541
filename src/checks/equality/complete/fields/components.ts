// `memo` and `shouldComponentUpdate`, against what the component draws.
import { calledFunction, getterAt } from '../../../../flow/callers.js';
import { receiverIn } from '../../../../flow/edges.js';
import { fieldsReadBy, fieldsReadFrom } from '../../../../flow/field-reads.js';
import type { FieldRead } from '../../../../flow/field-reads.js';
import { functionOf } from '../../../../flow/function-values.js';
import { placeNamedBy } from '../../../../flow/places.js';
import { callDoes } from '../../../../knowledge/builtins.js';
import { libraryExportOf } from '../../../../knowledge/libraries.js';
import { CLASS_COMPONENT } from '../../../../knowledge/update-table.js';
import { CALLBACK_START, FIRST_VALUE } from '../../../../knowledge/vocabulary/fields.js';
import { classesIn, modelOf } from '../../../../syntax/classes.js';
import type { ClassModel } from '../../../../syntax/classes.js';
import { enclosingFunction, isVariadic, parametersOf, returnedBy } from '../../../../syntax/functions.js';
import {
  callOf,
  calleeOf,
  contains,
  isFunction,
  keyName,
  lastName,
  unwrap,
  withWrappers,
} from '../../../../syntax/nodes.js';
import type { Call, FunctionNode, Node } from '../../../../syntax/nodes.js';
import { resolve } from '../../../../syntax/variables.js';
import type { LintedFile } from '../../../../types/linted-file.js';
import { objectType, withoutMissing } from '../../../../types/type.js';
import type { Type } from '../../../../types/type.js';
import { isCallback, joinSides, leftOut, namesBeside, pathsOf, startsWith } from './compared-fields.js';
import type { ComparedFields, Omission, Path } from './compared-fields.js';

/** The name of the attribute or the property that a value is given to. */
function receiverNameOf({ node }: FieldRead): string | undefined {
  const { parent } = withWrappers(node);
  if (parent?.type === 'Property') return keyName(parent.key, parent.computed);
  const attribute = parent?.type === 'JSXExpressionContainer' ? parent.parent : undefined;
  return attribute?.type === 'JSXAttribute' && attribute.name.type === 'JSXIdentifier'
    ? attribute.name.name
    : undefined;
}

/** Whether a field is called, or is given to an attribute such as `onClick`. */
function isUsedAsCallback(compared: ComparedFields, path: Path, reads: readonly FieldRead[]): boolean {
  const ofPath = reads.filter((read) => read.path.length === path.length && startsWith(read.path, path));
  return (
    isCallback(compared, path) ||
    ofPath.some((read) => callOf(read.node) ?? CALLBACK_START.prefixes(receiverNameOf(read)))
  );
}

/** Whether a prop only gives a state its first value. */
function isReadOnce(file: LintedFile, read: FieldRead): boolean {
  const { parent } = withWrappers(read.node);
  if (parent?.type === 'CallExpression' && libraryExportOf(file, calleeOf(parent))?.readsOnce) return true;
  return [...read.path, receiverNameOf(read)].some((name) => FIRST_VALUE.prefixes(name));
}

/** The values that the file gives a prop of a component, in JSX or beside it in a call such as `createElement`. */
function valuesOfProp(file: LintedFile, memo: Call, prop: string): Node[] {
  const { parent } = withWrappers(memo);
  const name = parent?.type === 'VariableDeclarator' ? lastName(parent.id) : undefined;
  if (name === undefined) return [];
  const inCalls = file.nodes('Property').flatMap(({ key, computed, value, parent: { parent: call } }) => {
    const component = call.type === 'CallExpression' ? call.arguments[0] : undefined;
    return component && keyName(key, computed) === prop && resolve(file, component) === memo ? [value] : [];
  });
  const inTags = file.nodes('JSXAttribute').flatMap(({ name: key, value, parent: { name: tag } }) => {
    const isGiven = key.name === prop && tag.type === 'JSXIdentifier' && tag.name === name;
    return isGiven && value?.type === 'JSXExpressionContainer' ? [value.expression] : [];
  });
  return [...inCalls, ...inTags];
}

/** Whether a value reads the state of the component that makes it, or closes over it, so that an old one is stale. */
function dependsOnState(file: LintedFile, value: Node): boolean {
  const codes = new Set([value]);
  const isState = (node: Node): boolean => {
    const declared = node.type === 'Identifier' ? file.variableOf(node)?.defs[0] : undefined;
    if (!declared || (node.parent?.type === 'MemberExpression' && node.parent.object !== node)) return false;
    const helper = functionOf(file, node);
    if (helper && enclosingFunction(helper)) codes.add(helper.body);
    const { name, node: declarator } = declared;
    if (declarator.type !== 'VariableDeclarator' || declarator.id.type !== 'ArrayPattern') return false;
    const hook = declarator.id.elements[0] === name && declarator.init && unwrap(declarator.init);
    return !!hook && hook.type === 'CallExpression' && libraryExportOf(file, calleeOf(hook))?.holdsState === true;
  };
  for (const code of codes) if (file.some(code, isState)) return true;
  return false;
}

function componentOf(file: LintedFile, given: Node | undefined): FunctionNode | undefined {
  const node = given && resolve(file, given);
  const isWrapped = node?.type === 'CallExpression' && libraryExportOf(file, calleeOf(node))?.forwardsProps;
  const inner = isWrapped ? node.arguments[0] : node;
  return inner && functionOf(file, inner);
}

/** The props that a component reads and the second argument of `memo` does not. */
export function memoOmissions(file: LintedFile, memo: Call, equality: ComparedFields, usedAt: Node): Omission[] {
  const component = componentOf(file, memo.arguments[0]);
  const props = component && receiverIn(parametersOf(component)[0]);
  if (!props) return [];
  const operandType = (): Type => withoutMissing(file.types.typeOf(props));
  const compared: ComparedFields = { ...equality, of: 'props', operandType };
  const { reads, calls } = fieldsReadFrom(file, [props]);
  const used = [...reads.filter((read) => !isReadOnce(file, read)), ...calls.filter(({ path }) => path.length === 1)];
  const isCalled = (path: Path): boolean => isUsedAsCallback(compared, path, used);

  // To leave out every callback is a choice, which holds until one of them goes stale.
  const comparesCallbacks = compared.paths.some(isCalled);
  const isSeenToChange = ([prop = '']: Path): boolean =>
    valuesOfProp(file, memo, prop).some((value) => dependsOnState(file, value));
  const paths = used.map(({ path }) => path);
  const missed = leftOut(compared, paths).filter(
    (path) => !isCalled(path) || comparesCallbacks || isSeenToChange(path),
  );
  const support = missed.some(isSeenToChange) ? 'observed' : 'invented';
  return [{ compared, missed, messageId: 'skipsUpdate', support, user: 'the component', usedAt }];
}

/** The functions that run while a method does. A handler that it only passes on reads the props of a later time. */
function functionsRunBy(file: LintedFile, method: FunctionNode): ReadonlySet<FunctionNode | undefined> {
  const running = new Set<FunctionNode | undefined>([method]);
  for (const fn of running) {
    if (!fn) continue;
    file.walk(fn.body, (node) => {
      if (node.type === 'MemberExpression' && node.object.type === 'ThisExpression')
        running.add(getterAt(placeNamedBy(file, node)));
      if (node.type !== 'CallExpression') return !isFunction(node);
      const callback = callDoes(file, node, 'visitsElements', 'mapsElements') ? node.arguments[0] : undefined;
      const called = callback ? functionOf(file, callback) : calledFunction(file, node);
      if (called && file.holds(called.range)) running.add(called);
      return true;
    });
  }
  return running;
}

/** The keys that a class gives to `setState` without one that is compared. The rest stay, or change with such a one. */
function changingStateOf(file: LintedFile, { node }: ClassModel, compared: readonly string[]): ReadonlySet<string> {
  const changes = file.callsNamed(CLASS_COMPONENT.setsState).flatMap((call) => {
    const [change] = contains(node, call) ? call.arguments : [];
    return isFunction(change) ? returnedBy(file, change) : (change ?? []);
  });
  return new Set(
    changes.flatMap((change) => {
      const literal = resolve(file, change);
      const keys = literal.type === 'ObjectExpression' ? [...modelOf(file, literal).members.keys()] : [];
      return keys.some((key) => compared.includes(key)) ? [] : keys;
    }),
  );
}

function comparedInputs(file: LintedFile, fn: FunctionNode, owner: ClassModel): ComparedFields | undefined {
  const own = fieldsReadBy(file, fn, 'this', owner);
  if (!own.isComplete || isVariadic(file, fn)) return undefined;
  const next = CLASS_COMPONENT.inputs.flatMap((input, position): Path[] => {
    const parameter = receiverIn(parametersOf(fn)[position]);
    const reads = parameter && fieldsReadFrom(file, [parameter]);
    return !reads ? [] : reads.isComplete ? pathsOf(reads).map((path) => [input, ...path]) : [[input]];
  });
  const sides = joinSides(pathsOf(own), next);
  const operandType = (): Type =>
    objectType({
      property: (name) => {
        const parameter = parametersOf(fn)[CLASS_COMPONENT.inputs.findIndex((input) => input === name)];
        return parameter && { kind: 'field', readonly: true, type: () => file.types.typeOf(parameter) };
      },
    });
  return sides && { fn, form: 'method', owner, isInverted: true, of: 'inputs', operandType, ...sides };
}

/** The props and the state that `render` reads and `shouldComponentUpdate` does not. */
export function* classComponentOmissions(file: LintedFile): Iterable<Omission> {
  for (const owner of file.text.includes(CLASS_COMPONENT.decides) ? classesIn(file) : []) {
    const [decides, draws] = [CLASS_COMPONENT.decides, CLASS_COMPONENT.draws].map(
      (name) => owner.members.get(name)?.value,
    );
    const compared = isFunction(decides) && comparedInputs(file, decides, owner);
    if (!compared || !isFunction(draws)) continue;
    const [props, state] = CLASS_COMPONENT.inputs;
    const running = functionsRunBy(file, draws);
    const changing = changingStateOf(file, owner, namesBeside(compared, [state, '']));
    const drawn = fieldsReadBy(file, draws, 'this', owner).reads.filter(
      ({ path: [input, name], node }) =>
        (input === props ? name !== undefined : input === state && changing.has(name ?? '')) &&
        running.has(enclosingFunction(node)),
    );
    const used = drawn.filter((read) => !isReadOnce(file, read)).map(({ path }) => path);
    // An input of which nothing is compared is named by its parts.
    const withInputs = { ...compared, paths: [...compared.paths, [props, ''], [state, '']] };
    const missed = leftOut(withInputs, used).filter((path) => !isUsedAsCallback(compared, path, drawn));
    // A prop may never change, but the class itself changes such a state.
    const support = missed.some(([input]) => input === state) ? 'observed' : 'invented';
    yield { compared, missed, messageId: 'skipsUpdate', support, user: `\`${CLASS_COMPONENT.draws}\`` };
  }
}
