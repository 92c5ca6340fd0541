// A library's value type is known through the modules of the project that use it or hand it on.
import fs from 'node:fs';
import path from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { PROJECT } from '../support/project.js';
import { lint } from '../support/rule-tests.js';

const folder = fs.mkdtempSync(path.join(PROJECT, 'moved-'));
afterAll(() => fs.rmSync(folder, { recursive: true }));

const MODULES = {
  'post.ts': `import { ObjectId } from 'bson'; export interface Post { writer: ObjectId }`,
  'dates.ts': `import dayjs from 'dayjs'; dayjs.locale('en'); export default dayjs;`,
  'barrel.ts': `export * from 'luxon';`,
  'client.ts': `import * as Prisma from './namespace'; export { Prisma };`,
  'namespace.ts': `import * as runtime from '@prisma/client/runtime/client'; export const Decimal = runtime.Decimal; export type Decimal = runtime.Decimal;`,
};
for (const [name, text] of Object.entries(MODULES)) fs.writeFileSync(path.join(folder, name), text);

describe.each([false, true])('with types: %s', (typed) => {
  it.each([
    [`import type { Post } from './post'; export const f = (a: Post, b: Post) => a.writer === b.writer;`, 'ObjectId'],
    [`import dayjs from './dates'; export const f = (a: string, b: string) => dayjs(a) === dayjs(b);`, 'Dayjs'],
    [`import { DateTime } from './barrel'; export const f = (a: DateTime, b: DateTime) => a === b;`, 'DateTime'],
    [
      `import { Prisma } from './client'; export const f = (a: Prisma.Decimal, b: Prisma.Decimal) => a === b;`,
      'Decimal',
    ],
  ])('%s', (code, noun) => {
    const messages = lint(code, { typed, filename: path.join(folder, 'file.ts') });
    expect(messages.map(({ message }) => message)).toEqual([expect.stringContaining(noun)]);
  });
});
