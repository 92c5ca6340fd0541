// Projects outside the checkout, installed as a user's would be.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const ROOT = path.resolve(import.meta.dirname, '../..');

/** Installs see the registry as it was on this day, which pins indirect dependencies too. Move it with any upgrade. */
const REGISTRY_DATE = '2026-12-24T00:00:00Z';

const MAX_OUTPUT_BYTES = 64 * 1024 * 1024;

/** Runs a program to its end, whatever its exit code. */
export function run(folder, program, args, env = {}) {
  const options = { cwd: folder, maxBuffer: MAX_OUTPUT_BYTES, env: { ...process.env, NO_COLOR: '1', ...env } };
  return new Promise((resolve, reject) => {
    execFile(program, args, options, (error, stdout, stderr) => {
      if (error && typeof error.code !== 'number') reject(error);
      else resolve({ status: error?.code ?? 0, stdout, stderr });
    });
  });
}

/** The output of a program that must succeed. */
export async function outputOf(folder, program, args, env) {
  const { status, stdout, stderr } = await run(folder, program, args, env);
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} exited with ${status}:\n${stdout}${stderr}`);
  return stdout;
}

export class Scratch {
  folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'equality-')));

  constructor(files = {}) {
    this.write(files);
  }

  path(...names) {
    return path.join(this.folder, ...names);
  }

  /** Writes files by name. An object is written as JSON. */
  write(files) {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
      fs.writeFileSync(this.path(name), typeof content === 'string' ? content : JSON.stringify(content));
    }
  }

  read(name) {
    return fs.readFileSync(this.path(name), 'utf8');
  }

  has(name) {
    return fs.existsSync(this.path(name));
  }

  /** The target is relative to the link's folder, and need not exist. */
  symlink(name, target) {
    fs.symlinkSync(target, this.path(name));
  }

  /** Makes a folder of the checkout look installed. */
  link(name, target) {
    fs.mkdirSync(path.dirname(this.path('node_modules', name)), { recursive: true });
    fs.symlinkSync(path.join(ROOT, target), this.path('node_modules', name), 'junction');
  }

  async install(...packages) {
    if (!this.has('package.json')) this.write({ 'package.json': { private: true, type: 'module' } });
    const flags = ['--no-audit', '--no-fund', '--save-exact', `--before=${REGISTRY_DATE}`];
    const args = ['install', ...flags, ...packages];
    // npm's cache spares the network, unless its list of a package's versions is older than the one that is asked for.
    const { status } = await run(this.folder, 'npm', [...args, '--prefer-offline']);
    if (status !== 0) await outputOf(this.folder, 'npm', args);
  }

  /** Runs the command of an installed package. */
  exec(command, ...args) {
    return run(this.folder, this.path('node_modules/.bin', command), args);
  }

  remove() {
    fs.rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
  }
}
