import path from 'node:path';

/** The way down from a folder to a file, with forward slashes, if the folder holds it. */
export function pathWithin(folder: string, file: string): string | undefined {
  const relative = path.relative(folder, file);
  const steps = relative.split(path.sep);
  return steps[0] === '..' || path.isAbsolute(relative) ? undefined : steps.join('/') || '.';
}

export function shownPath(folder: string, file: string): string {
  return pathWithin(folder, file) ?? file;
}
