import type { Edit, Repair } from '../../../../edits/edit.js';
import { asOperand, asReceiver, replaceExpression } from '../../../../edits/expressions.js';
import { addMethod } from '../../../../edits/members.js';
import { isTypeScript } from '../../../../edits/module-format.js';
import { runtimeRepair } from '../../../../edits/runtime.js';
import { precede } from '../../../../edits/statements.js';
import { indentationAt, styleOf } from '../../../../edits/style.js';
import { receiverIn } from '../../../../flow/edges.js';
import { CLASS_COMPONENT } from '../../../../knowledge/update-table.js';
import { functionName, parametersOf, returnedBy } from '../../../../syntax/functions.js';
import { isClass, unwrap } from '../../../../syntax/nodes.js';
import type { FunctionNode, Node } from '../../../../syntax/nodes.js';
import { resolve } from '../../../../syntax/variables.js';
import type { LintedFile } from '../../../../types/linted-file.js';
import { isAlways, isBuiltin, isPrimitive, withoutMissing } from '../../../../types/type.js';
import { booleanValue } from '../../../comparing/decisions.js';
import { testsClass } from './classes.js';
import { typeAt } from './compared-fields.js';
import type { ComparedFields, Omission, Path } from './compared-fields.js';

export const FIELD_REPAIRS = {
  compareFields: 'Compare {{fields}} too.{{install}}',
  overrideEquals: 'Override `{{name}}` to compare {{fields}} too.{{install}}',
};

type Id = keyof typeof FIELD_REPAIRS;

/** How a field is compared so that a copy stays equal. A component's props go by reference, as React's own test does. */
function methodFor(compared: ComparedFields, path: Path): 'identity' | 'time' | 'own' | 'contents' {
  const declared = typeAt(compared, path);
  const type = withoutMissing(declared);
  if (compared.of || isAlways(type, (each) => isPrimitive(each) || each.kind === 'function' || each.kind === 'unknown'))
    return 'identity';
  if (type === declared && isBuiltin(type, 'Date')) return 'time';
  return type === declared && type.kind === 'object' && type.property('equals') ? 'own' : 'contents';
}

/** Writes the test of one field, given how each operand reaches it. */
function testOf(
  compared: ComparedFields,
  path: Path,
  [a, b]: readonly string[],
  same: boolean,
  equals: string,
): string {
  const [operator, not] = same ? ['===', ''] : ['!==', '!'];
  switch (methodFor(compared, path)) {
    case 'identity':
      return `${a} ${operator} ${b}`;
    case 'time':
      return `${a}.getTime() ${operator} ${b}.getTime()`;
    case 'own':
      return `${not}${a}.equals(${b})`;
    default:
      return `${not}${equals}(${a}, ${b})`;
  }
}

/** How the function last reads a field of a parameter, up to the dot: `b.`, `that?.` or `(other as Point).`. */
function spellingOf(file: LintedFile, fn: FunctionNode, position: number, at: Node): string | undefined {
  const parameter = receiverIn(parametersOf(fn)[position]);
  if (parameter?.type !== 'Identifier') return undefined;
  const variable = file.variableOf(parameter);
  let spelling = `${parameter.name}.`;
  file.walk(fn.body, (node) => {
    if (node.type !== 'MemberExpression') return;
    const [object, value] = [unwrap(node.object), resolve(file, node.object)];
    if (object.type !== 'Identifier' || value.type !== 'Identifier' || file.variableOf(value) !== variable) return;
    if (file.lookUp(object.name, at) === file.variableOf(object))
      spelling = asReceiver(file, node.object) + (node.optional ? '?.' : '.');
  });
  return spelling;
}

/** The two expressions that give a field. */
function accessesAt(file: LintedFile, compared: ComparedFields, path: Path, at: Node): string[] | undefined {
  const { fn, form, of } = compared;
  const from = (start: number): string =>
    path.slice(start).reduce((text, key, index) => {
      const around = typeAt(compared, path.slice(0, start + index));
      return text + (around.kind === 'object' ? '.' : '?.') + key;
    });
  const position =
    of === 'inputs' ? CLASS_COMPONENT.inputs.findIndex((input) => input === path[0]) : form === 'method' ? 0 : 1;
  const first = of === 'inputs' ? `this.${path[0]}.` : form === 'method' ? 'this.' : spellingOf(file, fn, 0, at);
  const second = spellingOf(file, fn, position, at);
  return first && second ? [first, second].map((operand) => operand + from(of === 'inputs' ? 1 : 0)) : undefined;
}

/** Whether an early answer of "the same" rests on no field: `if (a === b) return true`. */
function isShortcut(file: LintedFile, result: Node): boolean {
  const holder = result.parent?.parent;
  const branch = holder?.type === 'BlockStatement' ? holder.parent : holder;
  return branch?.type === 'IfStatement' && !file.some(branch.test, ({ type }) => type === 'MemberExpression');
}

/** The one expression or `return` that says "the same" after the fields are compared. */
function lastVerdictOf(file: LintedFile, { fn, isInverted = false }: ComparedFields): Node | undefined {
  const verdicts = returnedBy(file, fn).filter((result) => booleanValue(result) !== isInverted);
  const [verdict, another] = verdicts.filter((result) => result === verdicts.at(-1) || !isShortcut(file, result));
  return another ? undefined : verdict;
}

/** The part of a result that compares the fields: the right side of `a === b || (…)`. */
function chainIn(file: LintedFile, result: Node, joiner: '&&' | '||'): Node {
  const node = unwrap(result);
  const isOther = node.type === 'LogicalExpression' && node.operator !== joiner && node.operator !== '??';
  return isOther && !file.some(node.left, ({ type }) => type === 'MemberExpression')
    ? chainIn(file, node.right, joiner)
    : result;
}

function addingTests(file: LintedFile, verdict: Node, isInverted: boolean, tests: (same: boolean) => string[]): Edit[] {
  if (booleanValue(verdict) !== undefined)
    return (
      precede(
        file,
        verdict,
        tests(false).map((test) => `if (${test}) return ${isInverted}`),
      ) ?? []
    );
  const joiner = isInverted ? '||' : '&&';
  const chain = chainIn(file, verdict, joiner);
  // A chain with one test on each line goes on so.
  const last = chain.type === 'LogicalExpression' ? chain.right : chain;
  const indentation = indentationAt(file, last.range[0]);
  const startsLine = last !== chain && file.text[last.range[0] - indentation.length - 1] === '\n';
  const gap = startsLine ? styleOf(file).newline + indentation : ' ';
  const added = tests(!isInverted).map((test) => ` ${joiner}${gap}${test}`);
  return [replaceExpression(file, chain, asOperand(file, chain, joiner) + added.join(''), joiner)];
}

function runtimeNamesFor({ compared, missed }: Omission): 'equals'[] {
  return missed.some((path) => methodFor(compared, path) === 'contents') ? ['equals'] : [];
}

/** Adds the fields after those that the function compares. */
export function addingFields(file: LintedFile, omission: Omission, fields: string): Repair<Id>[] {
  const { compared, missed } = omission;
  const verdict = file.holds(compared.fn.range) ? lastVerdictOf(file, compared) : undefined;
  const accesses = verdict ? missed.map((path) => accessesAt(file, compared, path, verdict)) : [];
  if (!verdict || accesses.includes(undefined)) return [];
  const tests = (equals: string) => (same: boolean) =>
    missed.map((path, index) => testOf(compared, path, accesses[index] ?? [], same, equals));
  const edits = (equals: string): Edit[] => addingTests(file, verdict, compared.isInverted ?? false, tests(equals));
  if (edits('').length === 0) return [];
  return runtimeRepair(file, {
    messageId: 'compareFields',
    data: { fields },
    at: verdict,
    names: runtimeNamesFor(omission),
    edits: ({ equals }) => edits(equals),
  });
}

/** Gives a subclass an equals of its own. It stays symmetric only where the base class tests for the same class. */
export function overriding(file: LintedFile, omission: Omission, fields: string): Repair<Id>[] {
  const { compared, missed } = omission;
  const { fn, owner } = compared;
  const name = functionName(fn) ?? '';
  const body = isClass(owner?.node) ? owner.node.body.body : [];
  const [member] = owner?.members.values() ?? [];
  const last = body.at(-1);
  if (
    !owner?.name ||
    !member ||
    !last ||
    fn.parent.type !== 'MethodDefinition' ||
    fn.parent.computed ||
    !testsClass(file, fn)
  )
    return [];
  // The type that the base class names may be unknown in this file.
  const [parameter] = parametersOf(fn);
  const written = parameter?.type === 'Identifier' && file.holds(fn.range) ? parameter.typeAnnotation : undefined;
  const annotation = written ? file.textOf(written) : isTypeScript(file) ? ': unknown' : '';
  const edits = ({ equals }: Record<'equals', string>): Edit[] => {
    const tests = missed.map((path) =>
      testOf(
        compared,
        path,
        ['this', 'other'].map((operand) => `${operand}.${path.join('.')}`),
        true,
        equals,
      ),
    );
    return addMethod(
      file,
      { node: last },
      {
        key: name,
        parameters: `other${annotation}`,
        returnType: 'boolean',
        result: [`other instanceof ${owner.name}`, `super.${name}(other)`, ...tests].join(' && '),
        overrides: true,
      },
    );
  };
  return runtimeRepair(file, {
    messageId: 'overrideEquals',
    data: { name, fields },
    at: last,
    names: runtimeNamesFor(omission),
    edits,
  });
}
