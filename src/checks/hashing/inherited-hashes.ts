import { parameterAt } from '../../flow/callers.js';
import { fieldNames, fieldsReadBy } from '../../flow/field-reads.js';
import type { EqualityFunction } from '../../flow/roles/equality-functions.js';
import { KEY_PROTOCOLS } from '../../knowledge/key-protocols.js';
import { libraryExportOf } from '../../knowledge/libraries.js';
import { findMember, lineageOf } from '../../syntax/classes.js';
import type { ClassModel } from '../../syntax/classes.js';
import { EFFECT_EQUALS } from '../../syntax/keys.js';
import { calleeOf, isClass, isFunction, keyName, unwrap } from '../../syntax/nodes.js';
import type { FunctionNode, Node } from '../../syntax/nodes.js';
import { readsNamed, resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';

/** The fields of a library's base class that hashes all it is given, if it follows the same protocol as an equals. */
export function structuralBaseFields(
  file: LintedFile,
  owner: ClassModel,
  hasSymbolKeys: boolean,
): string[] | undefined {
  const { node, superClass } = lineageOf(file, owner).at(-1) ?? owner;
  const base = superClass && resolve(file, superClass);
  const known = base && libraryExportOf(file, base.type === 'CallExpression' ? calleeOf(base) : base);
  if (!known || KEY_PROTOCOLS.get(known.module)?.hasSymbolKeys !== hasSymbolKeys) return undefined;
  let fields: readonly Node[] | undefined;
  if (known.structuralBase === 'defaults' && base.type === 'CallExpression' && base.arguments[0]) {
    const defaults = resolve(file, base.arguments[0]);
    fields = defaults.type === 'ObjectExpression' ? defaults.properties : [];
  } else if (known.structuralBase === 'type-argument' && isClass(node)) {
    const shape = node.superTypeArguments?.params[0];
    fields = shape?.type === 'TSTypeLiteral' ? shape.members : [];
  }
  return fields?.flatMap(
    (field) => ('key' in field && 'computed' in field && keyName(field.key, field.computed)) || [],
  );
}

/** The position of the parameter that an expression names, if the constructor makes no other use of it. */
function parameterPosition(file: LintedFile, constructor: FunctionNode, value: Node | undefined): number | undefined {
  const node = value && unwrap(value);
  const declared = node?.type === 'Identifier' ? file.variableOf(node)?.defs[0]?.name : undefined;
  const parameter = declared && readsNamed(file, node).length <= 1 ? parameterAt(declared) : undefined;
  return parameter?.fn === constructor ? parameter.index : undefined;
}

/** Whether whoever constructs a class chooses a field freely. One that a subclass fixes or derives cannot differ alone. */
function isChosenFreely(file: LintedFile, owner: ClassModel, field: string): boolean {
  const member = findMember(file, owner, field);
  const lineage = lineageOf(file, owner);
  const declaring = member?.owner.constructorFunction;
  if (!member) return lineage.every(({ constructorFunction }) => !constructorFunction);
  let position = declaring && parameterPosition(file, declaring, member.value);
  for (const { constructorFunction: fn } of lineage.slice(0, lineage.indexOf(member.owner)).reverse()) {
    if (!fn || position === undefined) continue;
    let given: readonly Node[] = [];
    file.walk(fn.body, (node) => {
      if (node.type === 'CallExpression' && node.callee.type === 'Super') given = node.arguments;
    });
    position = parameterPosition(file, fn, given[position]);
    if (position !== undefined && fn.params[position]?.type === 'TSParameterProperty') return false;
  }
  return position !== undefined;
}

/** A field that an inherited hash reads and that the subclass's own equals no longer compares. */
export function droppedField(file: LintedFile, { fn, name, hash, owner }: EqualityFunction): string | undefined {
  if (!owner || hash?.owner === owner) return undefined;
  const hashed = isFunction(hash?.value)
    ? [...fieldNames(fieldsReadBy(file, hash.value, 'this', owner))]
    : structuralBaseFields(file, owner, name === EFFECT_EQUALS);
  const reads = hashed && fieldsReadBy(file, fn, 'this', owner);
  if (!reads?.isComplete || reads.reads.length === 0) return undefined;
  const compared = fieldNames(reads);
  return hashed?.find((field) => !compared.has(field) && isChosenFreely(file, owner, field));
}
