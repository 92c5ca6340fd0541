import path from 'node:path';

const texts = new Map<string, string>();

/** Says what an editor holds of a file, or with `undefined` that it is closed. Imports and TypeScript 7 then read that. */
export function setUnsavedText(fileName: string, text: string | undefined): void {
  if (text === undefined) texts.delete(path.resolve(fileName));
  else texts.set(path.resolve(fileName), text.replace(/^\uFEFF/, ''));
}

/** By absolute path, and without byte-order marks. */
export const unsavedTexts: ReadonlyMap<string, string> = texts;
