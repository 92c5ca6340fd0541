const MAX_REMEMBERED = 1000;

const said = new Set<string>();

/** Tells the user of a fault of ours on stderr, once however often `--fix` or an editor lints the file. */
export function notifyOnce(subject: string, detail: string): void {
  if (said.has(subject)) return;
  if (said.size >= MAX_REMEMBERED) said.clear();
  said.add(subject);
  process.stderr.write(`eslint-plugin-equality: ${subject} ${detail}\n`);
}
