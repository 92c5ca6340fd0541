import type { Node } from './nodes.js';
import type { Source } from './source.js';

const MAX_LENGTH = 60;

/** Puts text on one line and cuts it to a length that suits a message. */
export function shorten(text: string, maxLength = MAX_LENGTH): string {
  const line = text
    .slice(0, maxLength * 8)
    .replace(/\s*[\r\n\u2028\u2029]\s*(?=(\??\.\w)?)/g, (_, call) => (call ? '' : ' '));
  const characters = [...line];
  return characters.length <= maxLength ? line : `${characters.slice(0, maxLength - 1).join('')}…`;
}

/** Source text as a message shows it. */
export function quote(source: Source, node: Node): string {
  return `\`${shorten(source.textOf(node))}\``;
}
