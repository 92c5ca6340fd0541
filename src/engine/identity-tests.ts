import type { FunctionNode, Node } from '../syntax/nodes.js';
import { chainedBy, numberValue, unwrap } from '../syntax/nodes.js';

function meansSame(result: Node | null | undefined): boolean {
  const node = result?.type === 'BlockStatement' ? result.body.at(-1) : result;
  const value = node?.type === 'ReturnStatement' ? node.argument : node;
  return !!value && (numberValue(value) === 0 || (value.type === 'Literal' && value.value === true));
}

/** The tests, such as `a.id === b.id`, after which a function returns "the same" without looking further. */
export function identityTestsIn(fn: FunctionNode): Set<Node> {
  const tests: Node[] = [];
  for (const statement of fn.body.type === 'BlockStatement' ? fn.body.body : [fn.body]) {
    const node = statement.type === 'ReturnStatement' && statement.argument ? unwrap(statement.argument) : statement;
    if (node.type === 'IfStatement' || node.type === 'ConditionalExpression') {
      if (meansSame(node.consequent)) tests.push(...chainedBy(node.test, '||'));
    } else if (node.type === 'LogicalExpression') tests.push(...chainedBy(node, '||').slice(0, -1));
  }
  // `a.id && a.id === b.id` is the same test, for an id that may be missing.
  return new Set(
    tests.map((test) =>
      test.type === 'LogicalExpression' && test.operator === '&&' && test.left.type === 'MemberExpression'
        ? unwrap(test.right)
        : test,
    ),
  );
}
