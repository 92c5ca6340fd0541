// The wall time and the memory of a Node program, with the processes that it starts.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { text } from 'node:stream/consumers';
import { clearInterval, setInterval } from 'node:timers';

const SAMPLE_MILLISECONDS = 50;

/** The peaks of a process and of its living descendants, added up. Only Linux tells; elsewhere it is 0. */
function peakKilobytes(pid) {
  try {
    const own = Number(/^VmHWM:\s*(\d+)/m.exec(fs.readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0);
    return fs
      .readdirSync(`/proc/${pid}/task`)
      .flatMap((task) => fs.readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8').match(/\d+/g) ?? [])
      .reduce((sum, child) => sum + peakKilobytes(child), own);
  } catch {
    return 0;
  }
}

export async function timeProcess(parameters, cwd) {
  // The variables of npm would send the command to the folder in which the benchmark was started.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(npm_|INIT_CWD$)/.test(name)));
  const start = performance.now();
  const child = spawn(process.execPath, parameters, { cwd, env, stdio: ['ignore', 'pipe', 'inherit'] });
  let kilobytes = 0;
  const sampler = setInterval(() => (kilobytes = Math.max(kilobytes, peakKilobytes(child.pid))), SAMPLE_MILLISECONDS);
  const [stdout, [status, signal]] = await Promise.all([text(child.stdout), once(child, 'close')]);
  const milliseconds = performance.now() - start;
  clearInterval(sampler);
  if (status !== 0 && status !== 1) throw new Error(`node ${parameters.join(' ')} ended with ${status ?? signal}.`);
  return { stdout, milliseconds, megabytes: kilobytes / 1024 };
}
