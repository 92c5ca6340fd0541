import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from './scratch.mjs';

/** A page's first block of code that starts so, for tests that follow the docs to the letter. */
export function codeBlockOf(page: string, start: string) {
  const blocks = fs.readFileSync(path.join(ROOT, page), 'utf8').matchAll(/^```[^\n]*\n(.*?)^```/gms);
  const code = [...blocks].map(([, each]) => each).find((each) => each.startsWith(start));
  if (code === undefined) throw new Error(`${page} has no block of code that starts with ${start}`);
  return code;
}
