import type { Mended } from '../../edits/check.js';
import { replace } from '../../edits/edit.js';
import type { Edit, Repair } from '../../edits/edit.js';
import { losesComments } from '../../edits/expressions.js';
import { importNames } from '../../edits/imports.js';
import { addMethod, replaceResult } from '../../edits/members.js';
import { runtimeRepair } from '../../edits/runtime.js';
import { checkHash } from '../../engine/agreement-laws.js';
import { fieldsReadBy } from '../../flow/field-reads.js';
import type { FieldRead } from '../../flow/field-reads.js';
import type { HashLibrary } from '../../flow/hashed-collections.js';
import { equalityFunctionsIn } from '../../flow/roles/equality-functions.js';
import type { EqualityFunction } from '../../flow/roles/equality-functions.js';
import { subtermsOf } from '../../flow/symbolic/terms.js';
import { libraryExportOf } from '../../knowledge/libraries.js';
import { manifestOf } from '../../project/manifest.js';
import { classNamedBy, classesIn, findMember, hasUnseenMembers, lineageOf } from '../../syntax/classes.js';
import type { ClassModel, Member } from '../../syntax/classes.js';
import { parametersOf, soleResult } from '../../syntax/functions.js';
import { callsInto, importsModule } from '../../syntax/imports.js';
import { EFFECT_EQUALS, EFFECT_HASH } from '../../syntax/keys.js';
import { calleeOf, contains, isClass, isFunction, unwrap } from '../../syntax/nodes.js';
import type { FunctionNode, Node } from '../../syntax/nodes.js';
import { readsNamed } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { comparedParts, projectionsOf } from './compared-parts.js';
import type { Part } from './compared-parts.js';
import { isNeverWritten } from './field-writes.js';
import { HashWriter } from './hash-text.js';
import type { HashContext } from './hash-text.js';
import { canChangeResults, mustStayUnsigned } from './hash-uses.js';
import { membersIn, plainForm } from './projections.js';

export interface HashRepair<MessageId extends string> {
  /** Its message must end in `{{install}}`. */
  readonly messageId: MessageId;
  readonly data?: Readonly<Record<string, string>>;
  /** Whether the finding is certain. The repair is automatic only if the new hash is too. */
  readonly automatic: boolean;
}

interface Placement {
  readonly parts: readonly Part[];
  readonly site: Node;
  readonly operand: string;
  edits(result: string, spell: HashContext['spell']): Edit[];
}

/** A project that has Immutable and not the runtime, or a file that already uses Immutable's `hash`, keeps to that. */
function libraryFor(file: LintedFile, { name }: EqualityFunction): HashLibrary {
  if (name === EFFECT_EQUALS) return 'effect';
  const hasRuntime =
    file.settings.runtime !== 'equality-comparers' || manifestOf(file).packages.has(file.settings.runtime);
  const usesImmutable = hasRuntime
    ? callsInto(file, 'immutable').some((call) => call.name === 'hash')
    : importsModule(file, 'immutable');
  return usesImmutable ? 'immutable' : 'runtime';
}

function inheritedHash(
  file: LintedFile,
  { owner, name }: EqualityFunction,
  spell: HashContext['spell'],
): string | undefined {
  const base = owner?.superClass && classNamedBy(file, owner.superClass);
  const wanted = name === EFFECT_EQUALS ? EFFECT_HASH : 'hashCode';
  const type = owner && !base && owner.superClass ? file.types.typeOf(owner.superClass) : undefined;
  const isInherited = base
    ? findMember(file, base, wanted)?.kind === 'method'
    : type?.kind === 'function' && name === EFFECT_EQUALS;
  if (!isInherited) return undefined;
  return name === EFFECT_EQUALS ? `super[${spell('effect', 'Hash')}.symbol]()` : 'super.hashCode()';
}

/** Whether the new hash could bring a fault of its own: a field that changes, or a subclass that compares differently. */
function needsJudgement(file: LintedFile, { fn, form, owner, name = '' }: EqualityFunction): boolean {
  if (form !== 'method' || !owner) return false;
  const isRedefined = classesIn(file).some(
    (model) => model !== owner && model.members.has(name) && lineageOf(file, model).includes(owner),
  );
  const staysAsItIs = ({ path }: FieldRead): boolean => {
    const member = findMember(file, owner, path[0]);
    return !!member && isProtected(member) && isNeverWritten(file, owner, path);
  };
  return isRedefined || !fieldsReadBy(file, fn, 'this', owner).reads.every(staysAsItIs);
}

/** Whether only its class can assign a field. */
function isProtected({ name, node }: Member): boolean {
  return (
    name.startsWith('#') ||
    ('readonly' in node && node.readonly === true) ||
    ('accessibility' in node && node.accessibility === 'private')
  );
}

/** Whether an object literal or another class stands in for a class's type, and so would lack a new member. */
function hasStandIn(file: LintedFile, owner: ClassModel): boolean {
  const name = isClass(owner.node) ? owner.node.id : undefined;
  return readsNamed(file, name).some(({ parent }) => {
    const typed = parent?.parent?.type === 'TSTypeAnnotation' ? parent.parent.parent.parent : parent?.parent;
    const value =
      typed?.type === 'VariableDeclarator' ? typed.init : typed?.type === 'TSSatisfiesExpression' && typed.expression;
    return parent?.type === 'TSClassImplements' || (!!value && value.type === 'ObjectExpression');
  });
}

function repairWith<MessageId extends string>(
  file: LintedFile,
  equality: EqualityFunction,
  repair: HashRepair<MessageId>,
  { parts, site, operand, edits }: Placement,
): Repair<MessageId>[] {
  const variables = projectionsOf(parts)
    .flatMap(subtermsOf)
    .filter((term) => term.kind === 'variable');
  const isVisible = variables.every(
    ({ name, variable }) => !variable || (name !== operand && file.lookUp(name, site) === variable),
  );
  if (!isVisible) return [];

  const words = new Set([operand, ...variables.map(({ name }) => name)]);
  const fresh = (name: string): string => (words.has(name) ? fresh(`${name}_`) : name);
  const library = libraryFor(file, equality);
  const needed: Record<HashLibrary, Set<string>> = { runtime: new Set(), effect: new Set(), immutable: new Set() };

  function write(spell: HashContext['spell']): { edits: Edit[]; isCertain: boolean } {
    const inherited = parts.some(({ kind }) => kind === 'super') ? inheritedHash(file, equality, spell) : undefined;
    const writer = new HashWriter(file, { library, operand, inherited, spell, fresh });
    const result = writer.hashOf(parts);
    return { edits: result === undefined ? [] : edits(result, spell), isCertain: writer.isCertain };
  }

  // A first draft shows which imports the text needs.
  const draft = write((from, name) => (needed[from].add(name), name));
  const effect = importNames(file, site, 'effect', [...needed.effect], 'effect');
  const immutable = importNames(file, site, 'immutable', [...needed.immutable], 'immutable');
  if (draft.edits.length === 0 || !effect || !immutable) return [];
  const hasEffect = needed.effect.size === 0 || importsModule(file, 'effect');
  return runtimeRepair(file, {
    ...repair,
    automatic:
      repair.automatic &&
      draft.isCertain &&
      effect.isSafe &&
      immutable.isSafe &&
      hasEffect &&
      !needsJudgement(file, equality),
    at: site,
    names: [...needed.runtime],
    edits: (runtime) => {
      const locals = { runtime, effect: effect.local, immutable: immutable.local };
      return [...effect.edits, ...immutable.edits, ...write((from, name) => locals[from][name] ?? name).edits];
    },
  });
}

/** Adds the hash that an equals lacks, made from what it compares. */
export function addHash<MessageId extends string>(
  file: LintedFile,
  equality: EqualityFunction,
  repair: HashRepair<MessageId>,
): Repair<MessageId>[] {
  const { owner, name = '', form, fn } = equality;
  const member = owner?.members.get(name);
  const parts = comparedParts(file, equality);
  const isComparer = form === 'binary';
  if (!owner || !member || !parts || hasStandIn(file, owner)) return [];
  const [first] = parametersOf(fn);
  const annotation =
    first && 'typeAnnotation' in first && first.typeAnnotation ? file.textOf(first.typeAnnotation) : '';
  const wanted = name === EFFECT_EQUALS ? EFFECT_HASH : isComparer ? 'hash' : 'hashCode';
  if (owner.members.has(wanted) || (isComparer && fn.typeParameters)) return [];
  const overrides =
    findMember(file, owner, wanted) !== undefined ||
    (hasUnseenMembers(file, owner) &&
      wanted === 'hashCode' &&
      repair.automatic &&
      'override' in member.node &&
      member.node.override === true);
  return repairWith(file, equality, repair, {
    parts,
    site: member.node,
    operand: isComparer ? 'value' : 'this',
    edits: (result, spell) => {
      const key = wanted === EFFECT_HASH ? `[${spell('effect', 'Hash')}.symbol]` : wanted;
      return addMethod(file, member, {
        key,
        parameters: isComparer ? `value${annotation}` : '',
        returnType: 'number',
        result,
        overrides,
      });
    },
  });
}

/** The `x` of `return (this.cached ??= x)` and of `return Hash.cached(this, x)`. */
function cachedExpression(file: LintedFile, fn: FunctionNode): Node | undefined {
  const sole = soleResult(fn);
  const node = sole && unwrap(sole);
  if (node?.type === 'AssignmentExpression' && /^(\?\?|\|\|)=$/.test(node.operator)) return node.right;
  return node?.type === 'CallExpression' && libraryExportOf(file, calleeOf(node))?.cachesHash
    ? node.arguments[1]
    : undefined;
}

/** Makes a hash again from what its equals compares, leaving out the parts that read one of the `omitted` fields. */
export function rewriteHash<MessageId extends string>(
  file: LintedFile,
  equality: EqualityFunction,
  repair: HashRepair<MessageId>,
  omitted: readonly string[] = [],
): Repair<MessageId>[] {
  const { hash, owner, form } = equality;
  const fn = hash?.value;
  if (!hash || !isFunction(fn)) return [];
  if (hash.owner !== owner) return omitted.length === 0 ? addHash(file, equality, repair) : [];
  const isKept = (part: Part): boolean =>
    projectionsOf([part]).every((projection) =>
      membersIn(plainForm(file, owner, projection))?.every(
        (name) => !omitted.includes(name) && (findMember(file, owner, name)?.kind ?? 'field') === 'field',
      ),
    );
  const parts = comparedParts(file, equality)?.filter((part) => omitted.length === 0 || isKept(part));
  const [parameter] = parametersOf(fn);
  const operand = form === 'method' ? 'this' : parameter?.type === 'Identifier' ? parameter.name : undefined;
  const hasNoThis = form === 'method' && owner.kind !== 'class' && fn.type === 'ArrowFunctionExpression';
  if (!parts?.length || operand === undefined || hasNoThis) return [];
  const cached = cachedExpression(file, fn);
  const keepsCache = cached !== undefined && !losesComments(file, cached);
  const dropsCache = form === 'method' && !keepsCache && fieldsReadBy(file, fn, 'this', owner).caches.size > 0;
  // A function that is declared on its own may have other callers, and a string is no hash code.
  const isNumeric = !fn.returnType || fn.returnType.typeAnnotation.type === 'TSNumberKeyword';
  if (!isNumeric) return [];
  const automatic = repair.automatic && !dropsCache && contains(hash.node, fn) && canChangeResults(file, fn);
  // Code that takes a remainder needs a hash that is never negative.
  const inRange = (result: string): string =>
    mustStayUnsigned(file, hash.owner, fn) ? `${result.endsWith(')') ? result : `(${result})`} >>> 0` : result;
  return repairWith(
    file,
    equality,
    { ...repair, automatic },
    {
      parts,
      site: fn.parent,
      operand,
      edits: (result) => [keepsCache ? replace(cached, inRange(result)) : replaceResult(file, fn, inRange(result))],
    },
  );
}

/** How the repairs of a hash are checked. `fn` is the equals beside it, where there is one. */
export function mendedHash(fn: FunctionNode): Mended {
  const isSound = (revised: LintedFile, repaired: FunctionNode): boolean =>
    equalityFunctionsIn(revised).every((equality) => equality.fn !== repaired || !checkHash(revised, equality));
  return { fn, role: 'hash', isSound };
}
