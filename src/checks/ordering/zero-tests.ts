import { numberValue, withWrappers } from '../../syntax/nodes.js';
import type { FunctionNode, Node } from '../../syntax/nodes.js';
import { readsOf } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { callsOf } from '../../flow/function-values.js';

function zeroTestOn(file: LintedFile, value: Node, followsVariable: boolean): Node | undefined {
  const node = withWrappers(value);
  const { parent } = node;
  switch (parent?.type) {
    case 'BinaryExpression':
      return /^[=!]==?$/.test(parent.operator) && [parent.left, parent.right].some((side) => numberValue(side) === 0)
        ? parent
        : undefined;
    case 'UnaryExpression':
      return parent.operator === '!' ? parent : undefined;
    case 'LogicalExpression':
      if (parent.operator !== '||') return undefined;
      return parent.left === node ? parent : zeroTestOn(file, parent, followsVariable);
    case 'IfStatement':
    case 'ConditionalExpression':
      return parent.test === node ? node : undefined;
    case 'VariableDeclarator': {
      const variable = followsVariable && parent.id.type === 'Identifier' ? file.variableOf(parent.id) : undefined;
      return (
        variable &&
        readsOf(variable)
          .map((read) => zeroTestOn(file, read, false))
          .find(Boolean)
      );
    }
    default:
      return undefined;
  }
}

/** A place in the file that relies on a comparator giving 0 for a tie. */
export function zeroTestOf(file: LintedFile, fn: FunctionNode): Node | undefined {
  return callsOf(file, fn)
    .map((call) => zeroTestOn(file, call, true))
    .find(Boolean);
}
