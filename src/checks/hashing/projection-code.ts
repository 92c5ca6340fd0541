import type { Edit } from '../../edits/edit.js';
import { operatorOf } from '../../edits/expressions.js';
import { ofFirstOperand, pathOf } from '../../flow/symbolic/terms.js';
import type { Term } from '../../flow/symbolic/terms.js';
import { contains, isIdentifierName, unwrap } from '../../syntax/nodes.js';
import type { Node, Range } from '../../syntax/nodes.js';
import type { Source } from '../../syntax/source.js';
import { editedText, isReference, substitute } from '../comparing/mirrors.js';

/** What to write for terms of the first operand, and for their mirror images. It has the operand itself. */
export type Names = ReadonlyMap<Term, string>;

/** The range of a name with its cast. The parentheses of `(other as Point).x` go with the cast. */
function rangeWithCast(source: Source, { range, parent }: Node): Range {
  if (parent?.type !== 'MemberExpression' || source.textIn([parent.range[0], range[0]]).trim() !== '(') return range;
  return [parent.range[0], range[1] + source.textIn([range[1], parent.range[1]]).indexOf(')') + 1];
}

/** A projection as code: as the equals has it, with its local names written out. */
export function codeOf(file: Source, term: Term, names: Names): string {
  const named = names.get(ofFirstOperand(term));
  if (named !== undefined) return named;
  if (term.kind === 'variable') return term.name;
  const { origin } = term;
  if (!origin || origin.node.type === 'Identifier') {
    // Only a field that a pattern takes out has no expression of its own.
    const { root, names: fields } = pathOf(term);
    const name = fields.at(-1) ?? '';
    return (
      receiverCodeOf(file, term.parts[0] ?? root, names) +
      (isIdentifierName(name) ? `.${name}` : `[${JSON.stringify(name)}]`)
    );
  }

  const edits = new Map<number, Edit>();
  file.walk(origin.node, (node) => {
    const inner = unwrap(node);
    const declaration = isReference(file, inner) ? file.variableOf(inner)?.defs[0]?.name : undefined;
    const isName = inner.type === 'ThisExpression' || (declaration && !contains(origin.node, declaration));
    const part = isName || node.type === 'MemberExpression' ? origin.reader.of(inner) : undefined;
    if (!part || (part.kind === 'variable' && 'name' in inner && part.name === inner.name)) return true;
    if (!isName && !names.has(ofFirstOperand(part))) return true;
    edits.set(node.range[0], {
      ...substitute(file, node, receiverCodeOf(file, part, names)),
      range: rangeWithCast(file, node),
    });
    return false;
  });
  return editedText(file, origin.node, [...edits.values()]);
}

/** A projection as code that `.name` can follow. */
export function receiverCodeOf(file: Source, term: Term, names: Names): string {
  const code = codeOf(file, term, names);
  const node = term.origin?.node;
  return node && operatorOf(node) !== 'call' ? `(${code})` : code;
}
