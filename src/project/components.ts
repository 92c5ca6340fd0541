import { parse } from './parse.js';
import type { Parsed } from './parse.js';

/** A comment or a style is matched only so that a script tag inside it is passed over. */
const COMMENT_OR_ELEMENT =
  /<!--[^]*?(?:-->|$)|(<(script|style)(?=[\s>])(?:[^>"']|"[^"]*"|'[^']*')*>)(?:(?<=\/>)|([^]*?)(?:<\/\2\s*>|$))/g;
const ATTRIBUTE = /([^\s=<>]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]*))/g;
const TYPE_OF_CODE = /^(module|(text|application)\/(javascript|typescript|babel|[jt]sx?))?$/;

interface Script {
  readonly start: number;
  readonly code: string;
  readonly language: string;
}

export function isComponent(fileName: string): boolean {
  return /\.(vue|svelte|astro|html?)$/.test(fileName);
}

function scriptsIn(text: string): Script[] {
  return [...text.matchAll(COMMENT_OR_ELEMENT)].flatMap(({ index, 1: tag = '', 2: name, 3: code }) => {
    if (name !== 'script' || !code) return [];
    const attributes = new Map([...tag.matchAll(ATTRIBUTE)].map((each) => [each[1], each[2] ?? each[3] ?? each[4]]));
    const type = attributes.get('type') ?? '';
    const language = attributes.get('lang') ?? type.replace(/.*\//, '');
    return TYPE_OF_CODE.test(type) ? [{ start: index + tag.length, code, language }] : [];
  });
}

function blank(text: string): string {
  return text.replace(/[^\r\n]/g, ' ');
}

/** A file's code, at the same offsets. Of a Vue, Svelte or Astro component that is its scripts. */
export function scriptsOf(fileName: string, text: string): string {
  if (!isComponent(fileName)) return text;
  let scripts = '';
  for (const { start, code } of scriptsIn(text)) scripts += blank(text.slice(scripts.length, start)) + code;
  return scripts;
}

/** A file name whose extension tells the language of a file's code. A component's script tags say which that is. */
export function dialectNameOf(fileName: string, text: string): string {
  const languages = isComponent(fileName) ? scriptsIn(text).map(({ language }) => language) : [];
  if (languages.includes('tsx')) return `${fileName}.tsx`;
  return languages.includes('ts') || languages.includes('typescript') ? `${fileName}.ts` : fileName;
}

/** Parses a file's code. Rules see all of a component's text, as they do in ESLint. */
export function parseFile(fileName: string, text: string): Parsed | undefined {
  const code = parse(dialectNameOf(fileName, text), scriptsOf(fileName, text));
  return code && { ...code, text };
}
