// Checks the column keys of comparator-table.ts against the declarations of the tables, which need a browser to run.
import ts from 'typescript';
import { expect, it } from 'vitest';
import { COLUMN_KEYS } from '../../src/knowledge/comparator-table.js';
import { Scratch } from '../support/scratch.mjs';

const COLUMN_TYPES = {
  sorter: "import('antd').TableColumnType<object>",
  sortComparator: "import('@mui/x-data-grid').GridColDef",
  getSortComparator: "import('@mui/x-data-grid').GridColDef",
  comparator: "import('ag-grid-community').ColDef",
  pivotComparator: "import('ag-grid-community').ColDef",
  defaultColDef: "import('ag-grid-community').GridOptions",
  autoGroupColumnDef: "import('ag-grid-community').GridOptions",
};

/** For each row, a column that must compile, and one with a predicate that must not. */
function columnsFor({ key, within = [undefined], beside = [], isFactory, reading }) {
  return within.flatMap((holder) => {
    const type = COLUMN_TYPES[holder ?? key];
    if (!type) return [];
    const column = (result) => {
      const property = `${key}: ${isFactory ? '() => ' : ''}(a, b${reading?.passesRows ? ', rowA, rowB' : ''}) => ${result}`;
      return `({ field: 'n', ${holder ? `${holder}: { ${property} }` : property} } satisfies ${type} & { field: string });`;
    };
    const siblings = beside.map((other) => `'${other}' satisfies keyof ${type};`);
    return [column('0'), '// @ts-expect-error', column('true'), ...siblings];
  });
}

it('antd, MUI and AG Grid declare a comparator at each key', { timeout: 600_000 }, async () => {
  const project = new Scratch({ 'columns.ts': COLUMN_KEYS.flatMap(columnsFor).join('\n') });
  try {
    await project.install('antd@6.7.4', '@mui/x-data-grid@9.19.0', 'ag-grid-community@36.3.0');
    const options = { strict: true, skipLibCheck: true, noEmit: true, module: ts.ModuleKind.Preserve, types: [] };
    const program = ts.createProgram([project.path('columns.ts')], options);
    const errors = ts.getPreEmitDiagnostics(program, program.getSourceFile(project.path('columns.ts')));
    expect(errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))).toEqual([]);
  } finally {
    project.remove();
  }
});
