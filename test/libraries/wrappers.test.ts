// Runs React and Vue to check the rows of wrapper-table.ts.
import * as React from 'react';
import { create } from 'react-test-renderer';
import { expect, it } from 'vitest';
import * as Vue from 'vue';
import { BOX_TYPE_ROWS, WRAPPER_ROWS } from '../../src/types/wrapper-table.js';
import { createProgram } from '../support/project.js';

Object.assign(globalThis, { IS_REACT_ACT_ENVIRONMENT: true });

function callIn(module: string, name: string, argument: unknown) {
  if (module === 'vue') return Vue[name](argument);
  let result;
  const Component = () => void (result = React[name](argument, []));
  React.act(() => void create(React.createElement(Component)));
  return result;
}

const wrappers = WRAPPER_ROWS.flatMap(([modules, names, wrapper]) =>
  names.split(' ').map((name) => ({ module: modules.split(' ')[0], name, ...wrapper })),
);

it.each(wrappers)('$module $name keeps a native Set', ({ module, name, keeps, property, givesSetter, proxies }) => {
  const key = {};
  const set = new Set([key]);
  for (const argument of { argument: [set], result: [() => set], either: [set, () => set] }[keeps]) {
    const result = callIn(module, name, argument);
    const kept = givesSetter ? result[0] : property ? result[property] : result;
    if (givesSetter) expect(result[1]).toBeTypeOf('function');
    expect([kept.has(key), kept.has({}), kept !== set]).toEqual([true, false, proxies ?? false]);
  }
});

it('knows where the types of refs have their value', () => {
  const lines = BOX_TYPE_ROWS.flatMap(([modules, types, property]) =>
    types
      .split(' ')
      .map((type) => `((box: import('${modules.split(' ')[0]}').${type}<Date>): Date => box.${property});`),
  );
  const program = createProgram({ 'boxes.ts': lines.join('\n') });
  const errors = program.getSemanticDiagnostics(program.getSourceFile(program.getRootFileNames()[0]));
  expect(errors.map(({ messageText }) => messageText)).toEqual([]);
}, 60_000);
