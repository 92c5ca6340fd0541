import * as parser from '@typescript-eslint/parser';

export interface Edit {
  range: [number, number];
  text: string;
}

/** One change of spelling, which leaves the program's meaning alone whether or not the others are made. */
export interface Change {
  description: string;
  edits: Edit[];
}

/** A rule's test input, parsed. */
export class Input {
  readonly ast;
  readonly scopeManager;
  readonly nodes = [];

  constructor(
    readonly code: string,
    readonly filename: string,
  ) {
    const { ast, scopeManager, visitorKeys } = parser.parseForESLint(code, { filePath: filename });
    const visit = (node, parent) => {
      if (!node) return;
      this.nodes.push(Object.assign(node, { parent }));
      for (const child of visitorKeys[node.type].flatMap((key) => node[key])) visit(child, node);
    };
    visit(ast, undefined);
    this.ast = ast;
    this.scopeManager = scopeManager;
  }

  /** The space between each two tokens, except in JSX, where it can be text. */
  get gaps() {
    const markup = this.nodes.filter(({ type }) => type === 'JSXElement' || type === 'JSXFragment');
    return this.ast.tokens
      .slice(1)
      .map((after, index) => {
        const before = this.ast.tokens[index];
        const range = [before.range[1], after.range[0]];
        return { before, after, following: this.ast.tokens[index + 2], range, text: this.code.slice(...range) };
      })
      .filter((gap) => !markup.some(({ range }) => range[0] < gap.range[0] && gap.range[1] < range[1]));
  }

  with(changes: Change[]) {
    const lastFirst = changes.flatMap(({ edits }) => edits).sort((a, b) => b.range[0] - a.range[0]);
    return lastFirst.reduce(
      (code, { range, text }) => code.slice(0, range[0]) + text + code.slice(range[1]),
      this.code,
    );
  }
}
