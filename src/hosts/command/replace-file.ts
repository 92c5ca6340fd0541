import fs from 'node:fs';
import path from 'node:path';

const WRITE_PERMISSIONS = 0o222;

function keepOwner(descriptor: number, { uid, gid }: fs.Stats): void {
  try {
    fs.fchownSync(descriptor, uid, gid);
  } catch {
    // Only root may give a file away.
  }
}

/** Replaces a file in one step, so that a crash or a full disk leaves it whole. Throws unless it still holds `before`. */
export function replaceFile(file: string, before: Buffer, after: string): void {
  const target = fs.realpathSync(file);
  const stats = fs.statSync(target);
  // A rename would get round a file's being read-only. Root may write to any file, so the mode is asked too.
  if ((stats.mode & WRITE_PERMISSIONS) === 0) throw new Error('It is read-only.');
  fs.accessSync(target, fs.constants.W_OK);
  const temporary = path.join(path.dirname(target), `.equality-${crypto.randomUUID()}.tmp`);
  const descriptor = fs.openSync(temporary, 'wx', 0o600);
  try {
    try {
      fs.writeFileSync(descriptor, after);
      keepOwner(descriptor, stats);
      fs.fchmodSync(descriptor, stats.mode);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    if (!fs.readFileSync(target).equals(before)) throw new Error('It has changed since it was read.');
    fs.renameSync(temporary, target);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}
