// The compiler's process. This is all that differs between 7.0 and later versions.
import type { ChildProcess } from 'node:child_process';
import { createRequire } from 'node:module';
import type * as NativeFiles from 'typescript7/fs';
import type * as Native from 'typescript7/sync';
import type { Installation } from './installation.js';

export interface Changes {
  readonly openFiles?: string[];
  readonly closeFiles?: string[];
  readonly files?: { changed: string[] } | { invalidateAll: true } | undefined;
}

export interface Connection {
  /** The next state of the projects. The earlier ones last until they are disposed of. */
  update(changes: Changes): Native.Snapshot;
  close(): void;
}

export interface Listener {
  /** Called for each file that the compiler reads. Undefined leaves it to the disk. */
  textOf(fileName: string): string | undefined;
  onEnd(cause: unknown): void;
}

interface FirstApi {
  updateSnapshot(changes: object): Native.Snapshot;
}

function fileSystemOf(load: NodeJS.Require, { entry }: Installation, listener: Listener): object {
  const { serverFS }: Partial<typeof NativeFiles> = load(entry.replace(/sync$/, 'fs'));
  const disk = serverFS?.useOS;
  const others = 'directoryExists fileExists getAccessibleEntries realpath stat writeFile removeFile'.split(' ');
  return {
    ...Object.fromEntries(others.map((name) => [name, disk])),
    readFile: (fileName: string) => listener.textOf(fileName) ?? disk,
  };
}

/** Starts the compiler. Its process does not keep this one alive, and ends with it. */
export function connect(installation: Installation, listener: Listener): Connection {
  const load = createRequire(installation.manifest);
  const { API } = load(installation.entry) as typeof Native;
  const fs = fileSystemOf(load, installation, listener) as NativeFiles.FileSystemCallbacks;
  const api = new API({ cwd: installation.root, fs });
  // The API listens to neither event. An unheard error would end the host, and a dead child's pipes get reused.
  const child = (api as unknown as { client?: { channel?: { child?: ChildProcess } } }).client?.channel?.child;
  child?.on('error', listener.onEnd).on('exit', (code, signal) => listener.onEnd(`It ended with ${signal ?? code}.`));

  let latest: Native.Snapshot | undefined;
  return {
    update({ files, ...opening }) {
      if (!('createSnapshot' in (api as object)))
        return (api as unknown as FirstApi).updateSnapshot({ ...opening, fileChanges: files });
      const changes = { ...opening, fileNotifications: files, ensurePrograms: true } as const;
      return (latest = latest ? latest.update(changes) : api.createSnapshot(changes));
    },
    close() {
      try {
        api.close();
      } catch {
        child?.kill();
      }
    },
  };
}
