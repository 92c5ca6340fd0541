import type { Stats } from 'node:fs';

/** What the file system says of a file. It changes when the file does. */
export function stampFrom({ ino, size, mtimeMs, ctimeMs }: Stats): string {
  return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
}
