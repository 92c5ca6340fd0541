// What a stream can show, and text made safe for it.
import { inspect } from 'node:util';

export type Stream = NodeJS.WritableStream & {
  readonly isTTY?: boolean;
  readonly columns?: number;
  readonly errored?: Error | null;
};

/** What the output needs of the process. */
export interface Surroundings {
  readonly stdout: Stream;
  readonly stderr: Stream;
  readonly env: NodeJS.ProcessEnv;
}

export type Style = 'bold' | 'dim' | 'red' | 'yellow' | 'green' | 'cyan';
export type Paint = (style: Style, text: string) => string;

/** Whether escape sequences are welcome, though nobody asked for them. */
export function isRichTerminal(stream: Stream, env: NodeJS.ProcessEnv): boolean {
  return stream.isTTY === true && !env.NO_COLOR && env.TERM !== 'dumb';
}

export function hasColours(stream: Stream, env: NodeJS.ProcessEnv): boolean {
  return env.FORCE_COLOR === undefined ? isRichTerminal(stream, env) : !['0', 'false'].includes(env.FORCE_COLOR);
}

export function painterFor(stream: Stream, env: NodeJS.ProcessEnv): Paint {
  if (!hasColours(stream, env)) return (_, text) => text;
  return (style, text) => {
    const [on, off] = inspect.colors[style] ?? [0, 0];
    return `\x1B[${on}m${text}\x1B[${off}m`;
  };
}

/** Characters that would move the cursor or reorder the line. */
export const CONTROLS = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

/** One line of text that a terminal only shows. Its length is kept, so that columns still apply. */
export function printable(text: string): string {
  return text.replace(CONTROLS, (control) => (/\s/.test(control) ? ' ' : '\uFFFD'));
}

const WIDE = /[\p{Emoji_Presentation}\p{sc=Han}\p{sc=Hangul}\u3000-\u30FF\uFF01-\uFF60]/gu;

/** The cells that text fills in a terminal. */
export function widthOf(text: string): number {
  return [...text.replace(/[\p{Mn}\p{Cf}]/gu, '').replace(WIDE, '  ')].length;
}
