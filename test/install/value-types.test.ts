// The rows for Prisma and mongoose, which are too heavy to be dev dependencies.
import { createRequire } from 'node:module';
import * as parser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import ts from 'typescript';
import { beforeAll, describe, expect, it } from 'vitest';
import plugin from '../../src/hosts/eslint/plugin.js';
import { VALUE_TYPES } from '../../src/knowledge/value-type-table.js';
import { LIBRARY_CLASSES } from '../../src/types/library-classes.js';
import { Scratch } from '../support/scratch.mjs';
import { testValueClass } from '../support/value-classes.js';

let project: Scratch;
const load = (name: string) => createRequire(project.path('package.json'))(name);

beforeAll(async () => {
  project = new Scratch();
  await project.install('mongoose@9.13.6', '@prisma/client@7.10.1');
  return () => project.remove();
});

describe('Prisma', () => {
  testValueClass(LIBRARY_CLASSES.prisma, VALUE_TYPES.prisma, () => {
    const module = load('@prisma/client/runtime/client');
    // `Prisma` is in the generated client, which takes its Decimal from here.
    return { module, make: (text) => new module.Decimal(text), texts: ['9', '10'], without: ['Prisma.Decimal'] };
  });
});

describe('mongoose', () => {
  // mongoose adds a `valueOf` that gives the text which `<` compares in either case.
  const valueType = { ...VALUE_TYPES.ObjectId, valueOfGives: 'text' } as const;
  testValueClass(LIBRARY_CLASSES.ObjectId, valueType, () => {
    const module = load('mongoose');
    const without = ['ObjectId', 'ObjectID', 'BSON.ObjectId'];
    return {
      module,
      make: (text) => new module.Types.ObjectId(text),
      texts: ['9'.repeat(24), 'a'.repeat(24)],
      without,
    };
  });

  it('has arrays that find an id by value', () => {
    const { Schema, Types, model } = load('mongoose');
    const id = new Types.ObjectId();
    const post = new (model('Post', new Schema({ likes: [Schema.Types.ObjectId] })))({ likes: [id] });
    expect(post.likes.includes(new Types.ObjectId(id.toHexString()))).toBe(true);
  });
});

it('knows them by the declarations that the compiler finds', () => {
  const code = [
    `import type { Decimal } from '@prisma/client/runtime/client';`,
    `import type { Schema, Types } from 'mongoose';`,
    'type Hidden<T> = T extends never ? never : T;',
    'export const ids = (a: Hidden<Types.ObjectId>, b: Hidden<Types.ObjectId>) => a === b;',
    'export const prices = (a: Hidden<Decimal>, b: Hidden<Decimal>) => a === b;',
    'export const fields = (a: Schema.Types.ObjectId, b: Schema.Types.ObjectId) => a === b;',
    'export const likes = (post: { likes: Types.ObjectId[] }, id: Types.ObjectId) => post.likes.includes(id);',
  ].join('\n');
  project.write({ 'file.ts': code });
  const filename = project.path('file.ts');
  const programs = [ts.createProgram([filename], { module: ts.ModuleKind.Preserve, strict: true, types: [] })];
  const config = {
    ...plugin.configs.recommended,
    files: ['*.ts'],
    languageOptions: { parser, parserOptions: { programs } },
  };
  const messages = new Linter({ cwd: project.folder }).verify(code, config, filename);
  expect(messages.map(({ line }) => line)).toEqual([4, 5]);
});
