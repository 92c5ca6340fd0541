import { insertAt, offer, replace } from '../../edits/edit.js';
import type { Edit, Repair } from '../../edits/edit.js';
import { asArgument, asReceiver, replaceExpression } from '../../edits/expressions.js';
import { unusedName } from '../../edits/imports.js';
import { isTypeScript } from '../../edits/module-format.js';
import { indentationAt, styleOf } from '../../edits/style.js';
import { placeOf } from '../../flow/places.js';
import type { Place } from '../../flow/places.js';
import { methodDoes } from '../../knowledge/builtins.js';
import { callOf, contains, lastName, unwrap, withWrappers } from '../../syntax/nodes.js';
import type { MethodCall, Node } from '../../syntax/nodes.js';
import { isSameExpression } from '../../syntax/same-expression.js';
import { isOptionalChain } from '../../syntax/subtrees.js';
import type { LintedFile } from '../../types/linted-file.js';
import { isAlways, isBuiltin, isKind, isMissing, membersOf } from '../../types/type.js';
import { accessPathOf } from './access-paths.js';
import { isReference } from './mirrors.js';
import { setsDate } from './operand-mutations.js';
import type { OperandMutation } from './operand-mutations.js';

/** Code that copies the receiver of a method. It ends in a call or a bracket, so the method can follow it. */
function copyOf(file: LintedFile, { receiver, name }: MethodCall, original = receiver): string | undefined {
  const type = file.types.typeOf(receiver);
  const text = asArgument(file, original);
  if (setsDate(name))
    return isAlways(type, (member) => isBuiltin(member, 'Date')) || isKind(type, 'unknown')
      ? `new Date(${text})`
      : undefined;
  if (type.kind === 'builtin' && isBuiltin(type, 'Map', 'Set')) return `new ${type.name}(${text})`;
  // A Buffer's `slice` shares its memory.
  if (membersOf(type).some((member) => isBuiltin(member, 'Buffer'))) return `Buffer.from(${text})`;
  if (!isKind(type, 'array')) return `${asReceiver(file, original)}.slice()`;
  return hasNarrowerType(file, original) ? `([...${text}] as typeof ${text})` : `[...${text}]`;
}

/** Whether a list is a tuple or has a type parameter for its type, either of which a copy would lose. */
function hasNarrowerType(file: LintedFile, list: Node): boolean {
  let root = list;
  while (root.type === 'MemberExpression' && !root.computed && !root.optional) root = root.object;
  const canBeQueried = root.type === 'Identifier' || root.type === 'ThisExpression';
  const written =
    list.type === 'Identifier' ? file.variableOf(list)?.identifiers[0]?.typeAnnotation?.typeAnnotation : undefined;
  const name =
    written?.type === 'TSTypeReference' && written.typeName.type === 'Identifier' ? written.typeName : undefined;
  const isGeneric = !!name && file.variableOf(name)?.defs[0]?.node.type === 'TSTypeParameter';
  const isTuple = membersOf(file.types.typeOf(list)).some((type) => type.kind === 'array' && type.tuple);
  return isTypeScript(file) && canBeQueried && (isGeneric || isTuple);
}

/** The later expressions of a function that are spelt like the changed one, and so would see the change. */
function laterReads(file: LintedFile, { node, target, within }: OperandMutation): Node[] {
  const reads: Node[] = [];
  file.walk(within.body, (each) => {
    const isKey = each.parent?.type === 'MemberExpression' && each.parent.property === each && !each.parent.computed;
    if (each.type === target.type && each.range[0] >= node.range[1] && !isKey && isSameExpression(file, each, target))
      reads.push(each);
  });
  return reads;
}

/** The way from an operand to what an expression names: the operand's variable or `this`, then each key. */
function pathOf(file: LintedFile, expression: Node): (Place | Node | string | undefined)[] {
  const path = accessPathOf(file, expression, ['field']);
  if (!path) return [];
  return [path.root.type === 'ThisExpression' ? 'this' : (placeOf(file, path.root) ?? path.root), ...path.keys];
}

/** Whether later code can reach the changed object under another spelling than the mutation's, and so would see the change. */
function isSeenThroughAlias(file: LintedFile, mutation: OperandMutation): boolean {
  const { node, target, within } = mutation;
  const changed = pathOf(file, target);
  const renamed = laterReads(file, mutation);
  let isSeen = false;
  file.walk(within.body, (each) => {
    if (isSeen || each.range[1] <= node.range[1] || renamed.includes(each)) return false;
    const isRead = each.type === 'MemberExpression' || each.type === 'ThisExpression' || isReference(file, each);
    const path = isRead ? pathOf(file, each) : [];
    if (path.length === 0) return true;
    const leadsThere = changed.every(
      (step, index) => index >= path.length || [step, undefined].includes(path[index]) || step === undefined,
    );
    const isMethod = callOf(each) !== undefined && path.length <= changed.length;
    const reachesIt = isMethod ? path.slice(0, -1).every((step, index) => step === changed[index]) : leadsThere;
    isSeen = reachesIt && path[changed.length] !== 'length' && !renamed.some((read) => contains(each, read));
    return each.type === 'MemberExpression' && each.computed;
  });
  return isSeen;
}

/** The statement of the function's own body that holds a node. */
function topStatement({ node, within }: OperandMutation): Node | undefined {
  return within.body.type === 'BlockStatement' ? within.body.body.find((each) => contains(each, node)) : undefined;
}

function statementBefore(file: LintedFile, statement: Node, code: string): Edit {
  const { newline, semicolon } = styleOf(file);
  const indentation = indentationAt(file, statement.range[0]);
  const startsLine = file.text[statement.range[0] - indentation.length - 1] === '\n';
  return insertAt(statement.range[0], startsLine ? code + semicolon + newline + indentation : `${code}; `);
}

/** Makes a name or a property stand for a copy from the mutation on, because later code relies on the change. */
function rebinding(file: LintedFile, mutation: OperandMutation, method: MethodCall): Edit[] {
  const { node, target, within } = mutation;
  const variable = target.type === 'Identifier' ? file.variableOf(target) : undefined;
  const definition = variable?.defs[0];
  const declarator = definition?.node.type === 'VariableDeclarator' ? definition.node : undefined;
  if (declarator?.init && declarator.id === definition?.name) {
    const canBeMissing = membersOf(file.types.typeOf(declarator.init)).some(isMissing);
    const copy = canBeMissing ? undefined : copyOf(file, method, declarator.init);
    if (copy) return [replace(declarator.init, copy)];
  }
  const [copy, statement] = [copyOf(file, method), topStatement(mutation)];
  if (!copy || !statement) return [];
  const isWholeStatement = node.parent === statement && statement.type === 'ExpressionStatement';
  const returnsReceiver = isWholeStatement && methodDoes(method.name, 'reorders');
  if (definition?.node === within) {
    const assignment = `${file.textOf(target)} = ${copy}`;
    return [returnsReceiver ? replace(target, assignment) : statementBefore(file, statement, assignment)];
  }
  if (!isWholeStatement) return [];
  const words = file.textOf(unwrap(target)).match(/[\p{L}\d]+/gu) ?? [lastName(target) ?? 'copy'];
  const camelCase = words.map((word, index) => (index > 0 ? word.charAt(0).toUpperCase() + word.slice(1) : word));
  const name = unusedName(file, camelCase.join('') + (words.length > 1 ? '' : 'Copy'));
  const renamed = laterReads(file, mutation).map((read) => replace(read, name));
  if (returnsReceiver) return [replace(target, `const ${name} = ${copy}`), ...renamed];
  const declaration = statementBefore(file, statement, `const ${name} = ${copy}`);
  return [replace(target, declaration.text + name), ...renamed];
}

/** Makes a mutating method work on a copy. */
function copying(file: LintedFile, mutation: OperandMutation): Edit[] {
  const { node, target, method } = mutation;
  if (!method || isSeenThroughAlias(file, mutation)) return [];
  // What has a `size` is no array, whatever its methods are called.
  const hasSize = laterReads(file, mutation).some(({ parent }) => parent && lastName(parent) === 'size');
  if (hasSize && isKind(file.types.typeOf(target), 'unknown')) return [];
  const isStatement = withWrappers(node).parent?.type === 'ExpressionStatement';
  const onlyRearranges = methodDoes(method.name, 'reorders') || setsDate(method.name);
  const isReadAgain = laterReads(file, mutation).some(({ parent }) => !parent || lastName(parent) !== 'length');

  const isOptional = isOptionalChain(method.call.callee);
  if (onlyRearranges && !isStatement && !isReadAgain) {
    const copy = copyOf(file, method);
    if (!isOptional) return copy ? [replaceExpression(file, target, copy)] : [];
    // Only a list can be copied in the middle of an optional chain.
    const { callee } = method.call;
    const isList =
      methodDoes(method.name, 'reorders') &&
      !membersOf(file.types.typeOf(target)).some((type) => isBuiltin(type, 'Buffer'));
    return isList && callee.type === 'MemberExpression' && !callee.computed
      ? [insertAt(callee.property.range[0], 'slice().')]
      : [];
  }
  return isOptional ? [] : rebinding(file, mutation, method);
}

/** Copies all that a function changes, where that can be done at once. Never automatic: a caller may rely on the change. */
export function copyRepairs(
  file: LintedFile,
  mutation: OperandMutation,
  all: readonly OperandMutation[],
): Repair<'useCopy'>[] {
  const own = copying(file, mutation);
  const others = all.filter((other) => other !== mutation && other.within === mutation.within);
  const together = own.length > 0 ? offer('useCopy', [...own, ...others.flatMap((other) => copying(file, other))]) : [];
  return together.length > 0 ? together : offer('useCopy', own);
}
