// Published packages as input for the rules. They are unpacked, never installed or run.
import { execSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const CACHE = path.join(os.tmpdir(), 'equality-published');

/** The folder that holds a package. The first call downloads it. */
export function unpack({ name, version }) {
  const target = path.join(CACHE, `${name.replace('/', '+')}@${version}`);
  if (fs.existsSync(target)) return target;
  fs.mkdirSync(CACHE, { recursive: true });
  // The folder gets its name last, so that an interrupted download does not pass for a whole package.
  const partial = fs.mkdtempSync(path.join(CACHE, 'partial-'));
  try {
    const options = { cwd: partial, encoding: 'utf8', stdio: 'pipe' };
    const tarball = execSync(`npm pack --loglevel=error ${name}@${version}`, options).trim();
    execSync(`tar xzf ${tarball} --strip-components=1`, options);
    fs.rmSync(path.join(partial, tarball));
    fs.renameSync(partial, target);
  } finally {
    fs.rmSync(partial, { recursive: true, force: true });
  }
  return target;
}

function filesAt(place) {
  if (fs.statSync(place).isFile()) return [place];
  return fs
    .readdirSync(place, { recursive: true })
    .filter((file) => /\.[jt]sx?$/.test(file) && !/\.(d|min|test|spec)\./.test(file))
    .map((file) => path.join(place, file))
    .filter((file) => fs.statSync(file).isFile());
}

/** The source files under a package's `paths`, each of which is a folder or a file. */
export function sourceFilesOf(published) {
  const root = unpack(published);
  return published.paths.flatMap((place) => filesAt(path.join(root, place))).sort();
}
