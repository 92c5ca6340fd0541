import { createRequire } from 'node:module';
import { beforeAll, expect, it } from 'vitest';
import { HostFile } from '../../src/hosts/tsserver/host-file.js';
import { parse } from '../../src/project/parse.js';
import { EFFECT_EQUALS, EFFECT_HASH } from '../../src/syntax/keys.js';
import { Scratch } from '../support/scratch.mjs';

const EFFECT_NAMES = { [EFFECT_EQUALS]: 'Equal', [EFFECT_HASH]: 'Hash' };

export function shown(type, depth = 2) {
  const all = (types) => types.map((each) => shown(each, depth - 1));
  if (type.kind === 'union')
    return type.members
      .map((each) => shown(each, depth))
      .sort()
      .join(' | ');
  if (depth === 0) return type.kind;
  switch (type.kind) {
    case 'array':
      return (
        (type.readonly ? 'readonly ' : '') + (type.tuple ? `[${all(type.tuple())}]` : `${all([type.element()])}[]`)
      );
    case 'builtin':
      return type.name + (/Map|Set/.test(type.name) ? `<${all(type.typeArguments())}>` : '');
    case 'function':
      return `(${all(type.parameters())}) => ${all([type.returns()])}`;
    case 'object': {
      const members = (type.propertyNames() ?? []).map((name) => {
        const { kind, readonly } = type.property(name);
        return `${readonly ? 'readonly ' : ''}${kind} ${EFFECT_NAMES[name] ?? name.replace(/^__@.*/, 'symbol')}`;
      });
      const indexed = type.indexed() ? [`* ${all([type.indexed()])}`] : [];
      return `${type.isClass ? 'class ' : ''}${type.name ?? ''}{${[...members, ...indexed].join(', ')}}`;
    }
    default:
      return JSON.stringify(type.value) ?? type.declared ?? (type.kind === 'unknown' ? '?' : type.kind);
  }
}

const DECLARATIONS = `
import { Equal, Hash, PrimaryKey } from 'effect';
enum Size { Small, Large }
enum Side { Left = 'left' }
class Point { readonly x = 0; get y() { return 0; } equals(other: Point) { return true; } }
class Key { [Equal.symbol](that: unknown) { return true; } [Hash.symbol]() { return 0; } }
interface Fields { [Equal.symbol]: (that: unknown) => boolean; [PrimaryKey.symbol](): string }
`;

export const TYPES = {
  any: '?',
  never: '?',
  unknown: 'unknown',
  string: 'string',
  number: 'number',
  boolean: 'boolean',
  bigint: 'bigint',
  '1n': 'bigint',
  symbol: 'symbol',
  'typeof Symbol.iterator': 'symbol',
  void: 'undefined',
  object: '{}',
  '1 | "a" | false | null | undefined': '"a" | 1 | false | null | undefined',
  '`id-${number}`': 'string',
  'Uppercase<string>': 'string',
  'number & { brand: 1 }': 'number',
  Size: '0 | 1',
  Side: '"left"',
  Free: '?',
  Bound: 'Date',
  'readonly number[]': 'readonly number[]',
  '[number, Date]': '[number,Date]',
  '[number, ...string[]]': 'number | string[]',
  'ReadonlyMap<string, Date>': 'Map<string,Date>',
  Uint8Array: 'Uint8Array',
  RegExpMatchArray: '?[]',
  'Record<string, number>': 'Record{* number}',
  '(a: Date) => number': '(Date) => number',
  Point: 'class Point{readonly field x, getter y, method equals}',
  Key: 'class Key{method Equal, method Hash}',
  Fields: 'Fields{field Equal, method symbol}',
};

const PARAMETERS = Object.keys(TYPES).map((type, index) => `p${index}: ${type}`);

/** It ends with a function that takes one parameter of each type. */
export const CHECKED_CODE = `${DECLARATIONS}function f<Free, Bound extends Date>(${PARAMETERS}) {}`;

/** The tests that must pass with every version of the checker. `locate` gives the folder of its package. */
export function testChecker(locate: () => string) {
  let types;

  beforeAll(() => {
    const project = new Scratch();
    project.link('effect', 'node_modules/effect');
    const ts = createRequire(import.meta.url)(locate());
    project.write({ 'a.ts': CHECKED_CODE });
    const options = { strict: true, lib: ['lib.es2022.d.ts'], module: ts.ModuleKind.Node16, types: [] };
    const program = ts.createProgram([project.path('a.ts')], options);
    const host = new HostFile(program, program.getSourceFile(project.path('a.ts')));
    const checker = host.compiler();
    types = parse('a.ts', host.text)
      .ast.body.at(-1)
      .params.map((parameter) => checker.typeOf(parameter));
    return () => project.remove();
  });

  it('describes every kind of type', () => {
    expect(Object.fromEntries(Object.keys(TYPES).map((type, index) => [type, shown(types[index])]))).toEqual(TYPES);
  });
}
