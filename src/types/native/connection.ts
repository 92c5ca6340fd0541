// The compiler's process. This is all that differs between 7.0 and later versions.
import type { ChildProcess } from 'node:child_process';
import fs from 'node:fs';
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
  /** A side branch of a snapshot, with a file that is not on disk. 7.0 cannot make one. */
  withNewFile(base: Native.Snapshot, fileName: string, text: string): Native.Snapshot | undefined;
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

/** Only reads come here. To hear also which files the compiler looks for would take seven times the round trips. */
function fileSystemOf({ serverFS }: Partial<typeof NativeFiles>, listener: Listener): object {
  const disk = serverFS?.useOS;
  const others = 'directoryExists fileExists getAccessibleEntries realpath stat writeFile removeFile'.split(' ');
  return {
    ...Object.fromEntries(others.map((name) => [name, disk])),
    readFile: (fileName: string) => listener.textOf(fileName) ?? disk,
  };
}

/** The API kills its child with SIGTERM, on which 7.0 writes to stderr. Without a pid, that signals our whole group. */
function killQuietly(child: ChildProcess): void {
  const kill = child.kill.bind(child);
  child.kill = () => child.pid !== undefined && kill('SIGKILL');
}

function updaterOfFirstApi(api: FirstApi): Connection['update'] {
  let open: string[] = [];
  return ({ files, openFiles = [], closeFiles = [] }) => {
    const before = open;
    open = [...before.filter((name) => !closeFiles.includes(name)), ...openFiles];
    if (!files) return api.updateSnapshot({ openFiles, closeFiles });
    // 7.0 brings a project up to date only as one of its files is opened.
    const closed = api.updateSnapshot({ fileChanges: files, closeFiles: before });
    const reopened = api.updateSnapshot({ openFiles: (open = open.filter((name) => fs.existsSync(name))) });
    closed.dispose();
    return reopened;
  };
}

function updaterOf(api: Native.API): Connection['update'] {
  let latest: Native.Snapshot | undefined;
  return ({ files, ...opening }) => {
    const changes = { ...opening, fileNotifications: files, ensurePrograms: true } as const;
    return (latest = latest ? latest.update(changes) : api.createSnapshot(changes));
  };
}

/** Starts the compiler. Its process does not keep this one alive, and ends with it. */
export function connect(installation: Installation, listener: Listener): Connection {
  const load = createRequire(installation.manifest);
  const { API } = load(installation.entry) as typeof Native;
  const files: Partial<typeof NativeFiles> = load(installation.entry.replace(/sync$/, 'fs'));
  const callbacks = fileSystemOf(files, listener) as NativeFiles.FileSystemCallbacks;
  const api = new API({ cwd: installation.root, fs: callbacks });
  // The API listens to neither event. An unheard error would end the host, and a dead child's pipes get reused.
  const child = (api as unknown as { client?: { channel?: { child?: ChildProcess } } }).client?.channel?.child;
  child?.on('error', listener.onEnd).on('exit', (code, signal) => listener.onEnd(`It ended with ${signal ?? code}.`));
  if (child) killQuietly(child);

  const isFirstApi = !('createSnapshot' in (api as object));
  return {
    update: isFirstApi ? updaterOfFirstApi(api as unknown as FirstApi) : updaterOf(api),
    withNewFile(base, fileName, text) {
      if (isFirstApi) return undefined;
      const fileSystem = (files as typeof NativeFiles).createFileSystemLayer([[fileName, text]]);
      return base.update({ fileSystem, openFiles: [fileName], ensurePrograms: true });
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
