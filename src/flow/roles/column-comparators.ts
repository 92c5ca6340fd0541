// The comparators in the columns of tables and grids.
import { COLUMN_KEYS } from '../../knowledge/comparator-table.js';
import type { ColumnKey } from '../../knowledge/comparator-table.js';
import { parametersOf, returnedBy } from '../../syntax/functions.js';
import { importsModule } from '../../syntax/imports.js';
import { keyName, withWrappers } from '../../syntax/nodes.js';
import type { Node, NodeOf } from '../../syntax/nodes.js';
import type { LintedFile } from '../../types/linted-file.js';
import { functionsOf } from '../function-values.js';
import type { ComparatorUse } from './comparators.js';

function keyOfProperty(node: Node | undefined): string {
  return (node?.type === 'Property' && keyName(node.key, node.computed)) || '';
}

/** The key or the JSX attribute whose value an object is. */
function holderName(object: Node): string {
  const { parent } = withWrappers(object);
  const attribute = parent?.type === 'JSXExpressionContainer' ? parent.parent : undefined;
  return attribute?.type === 'JSXAttribute' ? attributeName(attribute) : keyOfProperty(parent);
}

function attributeName({ name }: NodeOf<'JSXAttribute'>): string {
  return name.type === 'JSXIdentifier' ? name.name : '';
}

function fits(file: LintedFile, { parent }: NodeOf<'Property'>, { within, beside, modules }: ColumnKey): boolean {
  return (
    parent.type === 'ObjectExpression' &&
    (!within || within.includes(holderName(parent))) &&
    (!beside || parent.properties.some((other) => beside.includes(keyOfProperty(other)))) &&
    (!modules || modules.some((module) => importsModule(file, module)))
  );
}

function usesAt(file: LintedFile, value: Node, { isFactory, reading }: ColumnKey): ComparatorUse[] {
  const values = isFactory ? functionsOf(file, value).flatMap((factory) => returnedBy(file, factory)) : [value];
  return values.flatMap((argument) => {
    const [fn] = functionsOf(file, argument);
    return fn && parametersOf(fn).length >= 2 ? [{ argument, reading, expectsComparator: false }] : [];
  });
}

function inAttributes(file: LintedFile, row: ColumnKey): ComparatorUse[] {
  if (row.attributeIn === undefined || !importsModule(file, row.attributeIn)) return [];
  return file.nodes('JSXAttribute').flatMap((attribute) => {
    const { value } = attribute;
    const isGiven = attributeName(attribute) === row.key && value?.type === 'JSXExpressionContainer';
    return isGiven ? usesAt(file, value.expression, row) : [];
  });
}

const ANY_KEY = new RegExp(COLUMN_KEYS.map(({ key }) => key).join('|'));

export function columnComparators(file: LintedFile): ComparatorUse[] {
  if (!ANY_KEY.test(file.text)) return [];
  const isSpelled = (word: string): boolean => file.text.includes(word);
  const rows = COLUMN_KEYS.filter(({ key, within }) => isSpelled(key) && (within?.some(isSpelled) ?? true));
  if (rows.length === 0) return [];
  const inObjects = file.nodes('Property').flatMap((property) => {
    const key = keyOfProperty(property);
    const row = rows.find((each) => each.key === key && fits(file, property, each));
    return row ? usesAt(file, property.value, row) : [];
  });
  return [...inObjects, ...rows.flatMap((row) => inAttributes(file, row))];
}
