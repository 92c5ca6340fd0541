import { isTypeScript } from '../../edits/module-format.js';
import { equalsMethodOf, objectKindOf, presentMembers, tracedTypeOf } from '../../flow/value-types.js';
import { valueTypeOf } from '../../knowledge/value-type-table.js';
import { EFFECT_EQUALS } from '../../syntax/keys.js';
import { isIdentifierName } from '../../syntax/nodes.js';
import type { Node } from '../../syntax/nodes.js';
import type { LintedFile } from '../../types/linted-file.js';
import { elementOf, isMissing, isPrimitive, membersOf, propertyOf } from '../../types/type.js';
import type { Type } from '../../types/type.js';

export type ComparerName = 'sequenceOf' | 'identity' | 'by';

/** A way for the runtime to compare some values. */
export interface ComparerChoice {
  /** Completes "compare them ...". */
  readonly description: string;
  readonly names: readonly ComparerName[];
  /** The argument that selects it, which the default comparer does not need. */
  readonly argument?: (local: Readonly<Record<ComparerName, string>>) => string;
  /** It is the one evident reading. */
  readonly isEvident: boolean;
}

/** How the parts of a key compare. An `entity` is an object that may stand for itself rather than for its contents. */
type Part = 'primitive' | 'value' | 'entity' | 'unknown';

const MAX_DEPTH = 3;
const MAX_PARTS = 32;
const BY_CONTENTS: ComparerChoice = { description: 'by their contents', names: [], isEvident: true };
const BY_ELEMENTS: ComparerChoice = {
  description: 'element by element',
  names: ['sequenceOf', 'identity'],
  argument: ({ sequenceOf, identity }) => `${sequenceOf}(${identity})`,
  isEvident: true,
};

/** Whether the runtime's `equals` looks inside values of a type. */
export function isComparedByContents(file: LintedFile, type: Type): boolean {
  const kind = objectKindOf(file, type);
  if (kind === 'value') return ['equals', EFFECT_EQUALS].includes(equalsMethodOf(file, type) ?? '');
  return kind !== undefined && kind !== 'instance' && kind !== 'function';
}

function partsOfType(file: LintedFile, type: Type, depth: number): Part[] {
  return membersOf(type).flatMap((member): Part[] => {
    if (isPrimitive(member)) return ['primitive'];
    if (member.kind === 'unknown') return [member.name ? 'entity' : 'unknown'];
    if (member.kind === 'array' && depth < MAX_DEPTH)
      return ['value', ...partsOfType(file, member.element(), depth + 1)];
    return [objectKindOf(file, member) !== 'record' && isComparedByContents(file, member) ? 'value' : 'entity'];
  });
}

function partsOfLiteral(file: LintedFile, literal: Node, depth: number): Part[] | undefined {
  const isArray = literal.type === 'ArrayExpression';
  if ((!isArray && literal.type !== 'ObjectExpression') || depth > MAX_DEPTH) return undefined;
  return (isArray ? literal.elements : literal.properties).slice(0, MAX_PARTS).flatMap((part): Part[] => {
    if (!part) return [];
    if (part.type === 'SpreadElement') return partsInside(file, tracedTypeOf(file, part.argument));
    const value = part.type === 'Property' ? part.value : part;
    const nested = partsOfLiteral(file, value, depth + 1);
    return nested ? ['value', ...nested] : partsOfType(file, tracedTypeOf(file, value), depth);
  });
}

function partsInside(file: LintedFile, type: Type): Part[] {
  const [record] = presentMembers(type);
  if (record?.kind !== 'object') return partsOfType(file, elementOf(type), 0);
  const names = record.propertyNames()?.slice(0, MAX_PARTS);
  return names?.flatMap((name) => partsOfType(file, propertyOf(record, name), 0)) ?? ['unknown'];
}

/** Instances with no equals can be told apart by their fields, if the file shows them all and none is private. */
function byFields(file: LintedFile, type: Type): ComparerChoice[] {
  const [instance, another] = presentMembers(type);
  const model = instance?.kind === 'object' && !another ? instance.model : undefined;
  const fields = [...(model?.members.values() ?? [])].filter(({ kind }) => kind === 'field');
  const isReadable = ({ name, node }: (typeof fields)[number]): boolean =>
    isIdentifierName(name) &&
    !name.startsWith('#') &&
    !('accessibility' in node && (node.accessibility ?? 'public') !== 'public');
  if (!model?.name || model.superClass || fields.length === 0 || !fields.every(isReadable)) return [];
  const isGeneric = 'typeParameters' in model.node && !!model.node.typeParameters;
  const parameter = isTypeScript(file) && !isGeneric ? `key: ${model.name}` : 'key';
  const parts = fields.map(({ name }) => `key.${name}`).join(', ');
  return [
    {
      description: `by ${fields.map(({ name }) => `\`${name}\``).join(', ')}`,
      names: ['by'],
      argument: ({ by }) => `${by}((${parameter}) => [${parts}])`,
      isEvident: false,
    },
  ];
}

/** A library's values have no hash code, but a primitive that stands for them. */
function byKey(key: string, canBeMissing: boolean): ComparerChoice {
  return {
    description: `by \`${key}\``,
    names: ['by'],
    argument: ({ by }) => `${by}((key) => key${canBeMissing ? '?.' : '.'}${key})`,
    isEvident: false,
  };
}

/** The plausible ways to compare values of a type, the likeliest first. `origin` is an expression that builds one. */
export function comparersFor(file: LintedFile, type: Type, origin?: Node): ComparerChoice[] {
  const kind = objectKindOf(file, type);
  const key = valueTypeOf(file, type)?.key;
  if (key) return [byKey(key, membersOf(type).some(isMissing))];
  if (!isComparedByContents(file, type)) return kind === 'instance' ? byFields(file, type) : [];
  if (kind !== 'array' && kind !== 'record') return [BY_CONTENTS];
  const parts = new Set((origin && partsOfLiteral(file, origin, 0)) ?? partsInside(file, type));
  const unsure = { ...BY_CONTENTS, isEvident: false };
  if (kind === 'record') return [parts.has('entity') || parts.has('unknown') ? unsure : BY_CONTENTS];
  if (!parts.has('entity') && !parts.has('unknown')) return [BY_CONTENTS];
  // Two objects in a tuple key may look alike and still be different things, so they keep their identity.
  return parts.has('value') ? [unsure] : [BY_ELEMENTS, unsure];
}
