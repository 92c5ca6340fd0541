import fs from 'node:fs';
import path from 'node:path';
import type * as Native from 'typescript7/sync';
import { notifyOnce } from '../../project/notices.js';
import { nearestConfig } from '../../project/nearest-config.js';
import { unsavedTexts } from '../../project/unsaved-texts.js';
import { CheckerTypes } from '../checker-types.js';
import { NodeFinder } from '../node-finder.js';
import { connect } from './connection.js';
import type { Changes, Connection } from './connection.js';
import { dialectOf } from './dialect.js';
import type { NativeNode } from './dialect.js';
import { DiskWatch } from './disk-watch.js';
import type { Installation } from './installation.js';

/** An editor asks for repairs some time after it has linted, so a few snapshots outlive their successors. */
const MAX_SNAPSHOTS = 4;
/** Each keeps a project loaded. */
const MAX_OPEN_FILES = 8;
/** In a run over many files, the disk is checked no more often than this, and in no more than this share of the time. */
const CHECK_EVERY_MS = 2000;
const CHECK_SHARE = 0.01;

type NativeTypes = CheckerTypes<Native.Type, Native.Symbol>;

/** A file in one snapshot. */
export interface FileView {
  readonly snapshot: Native.Snapshot;
  readonly finder: NodeFinder<NativeNode>;
  readonly types: NativeTypes;
}

type Placement = [Native.Snapshot | undefined, Native.Project | undefined];

interface OpenFile {
  readonly fileName: string;
  readonly config: string | undefined;
  readonly isInferred: boolean;
}

function isSavedAs(fileName: string, text: string): boolean {
  try {
    // The compiler counts bytes that are no UTF-8 in its own way.
    return !text.includes('\uFFFD') && fs.readFileSync(fileName, 'utf8').replace(/^\uFEFF/, '') === text;
  } catch {
    return false;
  }
}

/** One compiler process, kept in step with the disk and with the texts that are linted. */
export class Session {
  hasFailed = false;
  readonly #installation: Installation;
  #connection: Connection | undefined;
  #disk: DiskWatch | undefined;
  #nextCheckAt = 0;
  readonly #viewed = new Set<string>();
  /** What the compiler reads instead of the disk. */
  #texts: ReadonlyMap<string, string> = new Map();
  /** The latest comes last, in both. */
  #snapshots: readonly Native.Snapshot[] = [];
  #openFiles: readonly OpenFile[] = [];
  /** The one that the next is made from. */
  #current: Native.Snapshot | undefined;
  readonly #types = new WeakMap<Native.Project, NativeTypes>();

  constructor(installation: Installation) {
    this.#installation = installation;
  }

  /** Undefined if no project takes the file, or if the compiler has failed. */
  view(fileName: string, text: string): FileView | undefined {
    return this.attempt(() => {
      const files = this.#catchUp(fileName, text);
      if (files) this.#update({ files });
      const [snapshot, project] = fs.existsSync(fileName)
        ? this.#projectOf(fileName)
        : this.#projectOfNew(fileName, text);
      const sourceFile = project?.program.getSourceFile(fileName);
      if (!snapshot || !project || sourceFile?.text.length !== text.length) return undefined;
      let types = this.#types.get(project);
      if (!types) {
        types = new CheckerTypes(dialectOf(project, (ask) => (snapshot.isDisposed() ? undefined : this.attempt(ask))));
        this.#types.set(project, types);
      }
      return { snapshot, types, finder: new NodeFinder<NativeNode>(sourceFile) };
    });
  }

  attempt<Answer>(ask: () => Answer): Answer | undefined {
    if (this.hasFailed) return undefined;
    try {
      return ask();
    } catch (error) {
      this.#fail(error);
      return undefined;
    }
  }

  #fail(cause: unknown): void {
    if (this.hasFailed) return;
    this.hasFailed = true;
    this.#connection?.close();
    notifyOnce(
      `TypeScript ${this.#installation.version} failed, so the rules go on without its types.`,
      `To do without them, set settings.equality.types to false. ${String(cause).split('\n', 1)[0]}`,
    );
  }

  /** What has changed since the latest snapshot. */
  #catchUp(fileName: string, text: string): Changes['files'] {
    const before = this.#texts;
    const texts = new Map(unsavedTexts);
    if (texts.has(fileName) || !isSavedAs(fileName, text)) texts.set(fileName, text);
    this.#texts = texts;
    const edited = [...before.keys(), ...texts.keys()].filter((name) => before.get(name) !== texts.get(name));

    // A file that comes a second time shows a host that lives on, or that is fixing files.
    const start = performance.now();
    const isDue = this.#viewed.has(fileName) || start > this.#nextCheckAt;
    const saved = this.#disk?.changedFiles(isDue ? undefined : [fileName]) ?? [];
    const hasNewLayout = isDue && this.#disk?.hasNewLayout();
    if (isDue) this.#nextCheckAt = start + Math.max(CHECK_EVERY_MS, (performance.now() - start) / CHECK_SHARE);
    this.#viewed.add(fileName);

    if (!this.#connection) return undefined;
    if (hasNewLayout) return { invalidateAll: true };
    const changed = [...new Set([...edited, ...saved])];
    return changed.length > 0 ? { changed } : undefined;
  }

  /** A new snapshot forgets every type, so a file is opened only if the loaded projects cannot speak for it. */
  #projectOf(fileName: string): Placement {
    const config = nearestConfig(path.dirname(fileName));
    const current = this.#current;
    const isOpen = this.#openFiles.some((open) => open.fileName === fileName);
    if (current && this.#openFiles.some((open) => open.config === config)) {
      const project = defaultProject(current, fileName);
      if (isOpen || (project && !isInferred(project))) return [current, project];
    }

    const others = this.#openFiles.filter((open) => open.fileName !== fileName);
    const kept = others.filter((open) => !open.isInferred).slice(1 - MAX_OPEN_FILES);
    const closeFiles = others.filter((open) => !kept.includes(open)).map((open) => open.fileName);
    const snapshot = this.#update({ openFiles: [fileName], closeFiles });
    const project = defaultProject(snapshot, fileName);
    this.#openFiles = [...kept, { fileName, config, isInferred: !project || isInferred(project) }];
    return [snapshot, project];
  }

  #projectOfNew(fileName: string, text: string): Placement {
    const base = this.#current ?? this.#update({});
    const snapshot = this.#connection?.withNewFile(base, fileName, text);
    if (snapshot) this.#keep(snapshot);
    return [snapshot, snapshot && defaultProject(snapshot, fileName)];
  }

  #update(changes: Changes): Native.Snapshot {
    const disk = (this.#disk ??= new DiskWatch(this.#installation.root));
    this.#connection ??= connect(this.#installation, {
      textOf: (name) => {
        const fileName = path.resolve(name);
        disk.watch(fileName);
        return this.#texts.get(fileName);
      },
      onEnd: (cause) => this.#fail(cause),
    });
    this.#current = this.#connection.update(changes);
    this.#keep(this.#current);
    return this.#current;
  }

  #keep(snapshot: Native.Snapshot): void {
    const all = [...this.#snapshots, snapshot];
    const oldest = all.length > MAX_SNAPSHOTS ? all.find((each) => each !== this.#current) : undefined;
    this.#snapshots = all.filter((each) => each !== oldest);
    oldest?.dispose();
  }
}

function isInferred(project: Native.Project): boolean {
  return !project.configFileName?.endsWith('.json');
}

function defaultProject(snapshot: Native.Snapshot, fileName: string): Native.Project | undefined {
  try {
    return snapshot.getDefaultProjectForFile(fileName);
  } catch (error) {
    // That is how 7.0 says that there is none.
    if (String(error).includes('no project found')) return undefined;
    throw error;
  }
}
