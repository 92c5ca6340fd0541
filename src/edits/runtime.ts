import type { LintedFile } from '../types/linted-file.js';
import type { Node } from '../syntax/nodes.js';
import type { Edit, Repair } from './edit.js';
import { importNames } from './imports.js';
import { manifestOf } from '../project/manifest.js';

export interface RuntimeRepair<MessageId extends string, Name extends string> extends Omit<Repair<MessageId>, 'edits'> {
  /** Where the names are used. */
  readonly at: Node;
  /** The exports of the runtime that the new code needs. With none, the repair is plain JavaScript. */
  readonly names: readonly Name[];
  /** Writes the new code, given how each export is spelt at that place. */
  edits(local: Readonly<Record<Name, string>>): readonly Edit[];
}

/** The package that a specifier loads. A path or a project's own alias, such as `#eq` or `@/eq`, has none. */
function packageOf(specifier: string): string | undefined {
  return /^(@[\w.-]+\/)?\w[\w.-]*(?=\/|$)/.exec(specifier)?.[0];
}

/**
 * A repair that imports from the runtime: one, or none in a file that cannot import. It stays automatic only where
 * the project declares the runtime. Its message must end in `{{install}}`, which names the package where it does not.
 *
 *     repairs: () => runtimeRepair(file, {
 *       messageId: 'useShuffle', automatic: true, at: call, names: ['shuffle'],
 *       edits: ({ shuffle }) => [replace(call, `${shuffle}(${asArgument(file, list)})`)],
 *     })
 */
export function runtimeRepair<MessageId extends string, const Name extends string>(
  file: LintedFile,
  { at, names, edits, messageId, data, automatic = false }: RuntimeRepair<MessageId, Name>,
): Repair<MessageId>[] {
  const { runtime } = file.settings;
  const imports = importNames(file, at, runtime, names, 'runtime');
  if (!imports) return [];
  const needed = names.length > 0 ? packageOf(runtime) : undefined;
  const isMissing = needed !== undefined && !manifestOf(file).packages.has(needed);
  // A relative path is right only in some folders.
  const mayNotResolve = runtime.startsWith('.') && imports.edits.length > 0;
  return [
    {
      messageId,
      data: { ...data, install: isMissing ? ` It needs the package \`${needed}\`.` : '' },
      edits: [...imports.edits, ...edits(imports.local)],
      automatic: automatic && imports.isSafe && !isMissing && !mayNotResolve,
    },
  ];
}
