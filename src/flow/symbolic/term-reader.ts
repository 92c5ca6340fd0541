import { NEXT, STATEFUL_VERBS } from '../../knowledge/vocabulary/comparisons.js';
import { keyOf } from '../../syntax/keys.js';
import { calleeOf, lastName, unwrap } from '../../syntax/nodes.js';
import type { Call, Identifier, Node } from '../../syntax/nodes.js';
import type { LintedFile } from '../../types/linted-file.js';
import { TermTable } from './terms.js';
import type { Term } from './terms.js';

const MAX_DEPTH = 80;
/** Past this size a term is not worth following: each `h = (h << 5) - h` doubles it. */
const MAX_SIZE = 1200;

/** Reads expressions as terms. A subclass says what names stand for. */
export abstract class TermReader {
  #depth = 0;

  constructor(
    readonly file: LintedFile,
    readonly table = new TermTable(),
  ) {}

  /** Undefined for an expression that a term cannot say, or that may give another value each time. */
  of(expression: Node): Term | undefined {
    if (this.#depth > MAX_DEPTH) return undefined;
    const node = unwrap(expression);
    this.#depth++;
    const term = this.read(node);
    this.#depth--;
    return term && term.size <= MAX_SIZE ? this.readAt(node, term) : undefined;
  }

  protected readAt<T extends Term | undefined>(node: Node, term: T): T {
    if (term?.table) term.origin ??= { node, reader: this };
    return term;
  }

  protected abstract self(node: Node): Term | undefined;

  protected abstract variable(node: Identifier): Term | undefined;

  protected operation(operator: string, parts: readonly (Node | null)[]): Term | undefined {
    return this.table.operation(
      operator,
      parts.map((part) => (part ? this.of(part) : undefined)),
    );
  }

  protected read(node: Node): Term | undefined {
    const { table } = this;
    switch (node.type) {
      case 'Literal':
        if (typeof node.value === 'number') return table.constant(node.value);
        return table.make({
          kind: 'literal',
          name: typeof node.value === 'string' ? JSON.stringify(node.value) : node.raw,
        });
      case 'TemplateLiteral':
        return this.operation('template', [...node.quasis, ...node.expressions]);
      case 'TemplateElement':
        return table.make({ kind: 'literal', name: `\`${node.value.raw}\`` });
      case 'ThisExpression':
        return this.self(node);
      case 'Identifier':
        return this.variable(node);
      case 'MemberExpression': {
        const name = keyOf(this.file, node.property, node.computed);
        return name === undefined
          ? this.operation('[]', [node.object, node.property])
          : table.field(this.of(node.object), name);
      }
      case 'CallExpression':
        return this.#call(node);
      case 'NewExpression':
        return lastName(node.callee) === 'Date' && node.arguments[0]
          ? this.operation('date', node.arguments)
          : undefined;
      case 'UnaryExpression':
        if (node.operator === 'delete') return undefined;
        return table.make({ kind: 'unary', operator: node.operator }, [this.of(node.argument)]);
      case 'BinaryExpression':
      case 'LogicalExpression':
        return this.operation(node.operator, [node.left, node.right]);
      case 'ConditionalExpression':
        return this.operation('?:', [node.test, node.consequent, node.alternate]);
      default:
        return undefined;
    }
  }

  #call(call: Call): Term | undefined {
    const callee = calleeOf(call);
    if (STATEFUL_VERBS.starts(lastName(callee)) || NEXT.isIn(lastName(callee))) return undefined;
    const name = callee.type === 'MemberExpression' ? keyOf(this.file, callee.property, callee.computed) : undefined;
    const head = callee.type === 'MemberExpression' && name !== undefined ? callee.object : callee;
    return this.table.make(
      { kind: 'call', name },
      [head, ...call.arguments].map((part) => this.of(part)),
    );
  }
}
