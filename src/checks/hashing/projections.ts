// A projection is a term over one operand of an equals, which can be moved into a hash.
import type { Loop } from '../../flow/symbolic/loops.js';
import { Terms } from '../../flow/symbolic/operands.js';
import { POSITION, rewritten, subtermsOf } from '../../flow/symbolic/terms.js';
import type { Term } from '../../flow/symbolic/terms.js';
import { findMember } from '../../syntax/classes.js';
import type { ClassModel } from '../../syntax/classes.js';
import { enclosingFunction, soleResult } from '../../syntax/functions.js';
import { calleeOf, contains, isFunction, keyName, memberName, unwrap } from '../../syntax/nodes.js';
import type { Identifier, Node, NodeType } from '../../syntax/nodes.js';
import { isReassigned } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';

/** What a projection can hold besides the usual terms: literals of objects, and callbacks that change nothing. */
const SYNTAX: ReadonlySet<string> = new Set<NodeType>([
  'ArrayExpression',
  'ObjectExpression',
  'Property',
  'SpreadElement',
  'NewExpression',
  'ArrowFunctionExpression',
  'ArrayPattern',
  'ObjectPattern',
  'BlockStatement',
  'VariableDeclaration',
  'VariableDeclarator',
  'IfStatement',
  'ReturnStatement',
]);

/** Gives terms to the expressions of an equals that can be written again elsewhere, and to no others. */
export class Projections extends Terms {
  /** By the patterns that name the items and the positions of the loops that have been entered. */
  readonly #loopTerms = new Map<Node | undefined, Term>();
  readonly #loopBodies = new Set<Node>();

  /** From here on, the loop's item is `source[POSITION]`. */
  enter({ item, index, body }: Loop, source: Term): void {
    const counter = index?.type === 'Identifier' ? this.file.variableOf(index)?.defs[0]?.name : undefined;
    this.#loopTerms.set(item, this.itemOf(source)).set(counter, POSITION);
    this.#loopBodies.add(body);
  }

  itemOf(source: Term): Term {
    return this.table.operation('[]', [source, POSITION]);
  }

  protected override self(node: Node): Term | undefined {
    return this.bindings.self && super.self(node);
  }

  protected override variable(node: Identifier): Term | undefined {
    const { fn } = this.subject;
    const variable = this.file.variableOf(node);
    const declaration = variable?.defs[0]?.name;
    if (!variable || !declaration) return super.variable(node);
    if (this.#loopTerms.get(declaration) === POSITION) return POSITION;
    if (isReassigned(variable)) return undefined;
    if (!contains(fn, declaration) || declaration === fn.id) return super.variable(node);

    // The variables of a callback move with it, and go by name so that two copies of it are the same.
    const home = enclosingFunction(declaration);
    const isOfCallback = home && home !== fn && !this.#loopBodies.has(home.body);
    return isOfCallback ? this.table.variable(node.name) : this.bound(declaration);
  }

  protected override bound(pattern: Node): Term | undefined {
    const isPlain = pattern.parent?.type !== 'AssignmentPattern' && pattern.parent?.type !== 'ArrayPattern';
    return this.#loopTerms.get(pattern) ?? (isPlain ? super.bound(pattern) : undefined);
  }

  protected override read(node: Node): Term | undefined {
    // `a?.b` must not be written again as the `a.b` that another test has, so the two are kept apart.
    const access = node.type === 'CallExpression' && !node.optional ? calleeOf(node) : node;
    const isOptional = (access.type === 'MemberExpression' || access.type === 'CallExpression') && access.optional;
    if (isOptional) return this.table.make({ kind: 'unary', operator: '?.' }, [super.read(node)]);
    if (!SYNTAX.has(node.type)) return super.read(node);
    if (node.type === 'Property' && !node.computed)
      return this.table.operation('Property', [
        this.table.variable(keyName(node.key, false) ?? ''),
        this.of(node.value),
      ]);

    const children: Node[] = [];
    this.file.walk(node, (child) => {
      if (child !== node && !unwrap(child).type.startsWith('TS')) children.push(child);
      return child === node;
    });
    return this.operation(node.type, children);
  }
}

/** The field that a getter or a method only returns. */
function fieldBehind(file: LintedFile, owner: ClassModel, name: string, kind: 'getter' | 'method'): string | undefined {
  const member = findMember(file, owner, name);
  const result = member?.kind === kind && isFunction(member.value) ? soleResult(member.value) : undefined;
  const node = result && unwrap(result);
  return node?.type === 'MemberExpression' && node.object.type === 'ThisExpression' ? memberName(node) : undefined;
}

/** The `x` of `operand.x` and `operand.x()`. */
function memberOfOperand(term: Term): string | undefined {
  return (term.kind === 'field' || term.kind === 'call') && term.parts[0]?.kind === 'operand' ? term.name : undefined;
}

/** One term for `this.#x` and `this?.#x`, and for a getter or a method of `owner` that only returns that. */
export function plainForm(file: LintedFile, owner: ClassModel | undefined, projection: Term): Term {
  return rewritten(projection, (term) => {
    if (term.kind === 'unary' && term.operator === '?.') return term.parts[0] ?? term;
    const name = term.parts.length === 1 ? memberOfOperand(term) : undefined;
    const field = owner && name && fieldBehind(file, owner, name, term.kind === 'call' ? 'method' : 'getter');
    return (field && term.table?.field(term.parts[0], field)) || term;
  });
}

/** The members that a projection reads from its operand, or undefined if it also hands the operand on whole. */
export function membersIn(projection: Term): string[] | undefined {
  const subterms = subtermsOf(projection);
  const names = subterms.flatMap((term) => memberOfOperand(term) ?? []);
  return names.length === subterms.filter(({ kind }) => kind === 'operand').length ? names : undefined;
}
