import fs from 'node:fs';
import path from 'node:path';
import { isScript } from '../../project/file-kinds.js';
import type { Settings } from '../../project/settings.js';
import type { Node } from '../../syntax/nodes.js';
import type { Compiler } from '../checker-types.js';
import type { RangeMap } from '../node-finder.js';
import { UNKNOWN } from '../type.js';
import type { Type } from '../type.js';
import { installationFor } from './installation.js';
import type { Installation } from './installation.js';
import { Session } from './session.js';
import type { FileView } from './session.js';

const sessions = new Map<string, Session>();

function sessionOf(installation: Installation): Session {
  const key = `${installation.root}\0${installation.manifest}`;
  const session = sessions.get(key) ?? new Session(installation);
  sessions.set(key, session);
  return session;
}

/**
 * The TypeScript 7 of a file's project, if it has one. It starts at the first question. `text` has no byte-order mark,
 * and `toOriginal` leads to it from the nodes that are asked about.
 */
export function nativeCompilerFor(
  fileName: string,
  text: string,
  settings: Settings,
  toOriginal?: RangeMap,
): Compiler | undefined {
  if (!settings.types || !isScript(fileName)) return undefined;
  const absolute = path.resolve(fileName);
  const installation = installationFor(absolute);
  const session = installation && sessionOf(installation);
  if (!session || session.hasFailed) return undefined;
  // ESLint names a block of a file as if that file were a folder.
  if (!fs.existsSync(path.dirname(absolute) + path.sep)) return undefined;

  const answers = new Map<Node, Type>();
  let view: FileView | undefined;
  let isRefused = false;
  const canAnswer = (): boolean => !isRefused && !session.hasFailed;
  return {
    canAnswer,
    typeOf(node) {
      if (canAnswer() && (!view || view.snapshot.isDisposed())) {
        answers.clear();
        view = session.view(absolute, text);
        isRefused = !view;
      }
      if (!view || !canAnswer()) return UNKNOWN;
      const { types, finder } = view;
      const type =
        answers.get(node) ?? session.attempt(() => types.typeAt(finder.counterpartOf(node, toOriginal))) ?? UNKNOWN;
      answers.set(node, type);
      return type;
    },
  };
}
