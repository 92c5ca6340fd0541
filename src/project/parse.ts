import { createRequire } from 'node:module';
import type { TSESTree } from '@typescript-eslint/utils';
import type * as Oxc from 'oxc-parser';
import type { ParsedCode } from '../syntax/source.js';
import { complete } from './complete-tree.js';
import { LazyScopes } from './scopes/lazy-scopes.js';

/** A deeper tree can overflow the native parser's stack, which would end the process. */
export const MAX_TREE_DEPTH = 1000;
/** An estimate from the text is generous, since it counts each mark of an operator such as `===`. */
export const MAX_ESTIMATED_DEPTH = 2 * MAX_TREE_DEPTH;

let oxc: typeof Oxc | Error | undefined;
let hasRawTransferFailed = false;

/** The parser is native code in an ES module, which an editor's own Node may be unable to load. */
function loadParser(): typeof Oxc | Error {
  try {
    return (oxc ??= createRequire(import.meta.url)('oxc-parser') as typeof Oxc);
  } catch (error) {
    return (oxc = error as Error);
  }
}

/** Why nothing can be parsed on this machine, if that is so. */
export function parserFailure(): string | undefined {
  const parser = loadParser();
  if (!(parser instanceof Error)) return undefined;
  return (
    `Its parser, oxc-parser, did not load in Node ${process.version} on ${process.platform}-${process.arch}. ` +
    `It needs Node 20.19 or 22.12 and later, and an install made for that platform. ${parser.message.split('\n')[0]}`
  );
}

/**
 * Parses by raw transfer, which is five times as fast as JSON. Electron lacks it, and it reserves gigabytes of
 * addresses, which a system may refuse.
 */
function transfer(parser: typeof Oxc, fileName: string, text: string, options: Oxc.ParserOptions): Oxc.ParseResult {
  if (!hasRawTransferFailed && parser.rawTransferSupported()) {
    try {
      return parser.parseSync(fileName, text, { ...options, rawTransfer: true, range: true });
    } catch (error) {
      // A tree that is too deep for this thread's stack says nothing about the next file.
      if (error instanceof RangeError && error.message.includes('call stack')) throw error;
      hasRawTransferFailed = true;
    }
  }
  // Ranges are quicker to add than to read from JSON.
  return parser.parseSync(fileName, text, options);
}

function languageOf(fileName: string): NonNullable<Oxc.ParserOptions['lang']> {
  if (/\.d\.[cm]?ts$/.test(fileName)) return 'dts';
  return /\.[cm]?ts$/.test(fileName) ? 'ts' : fileName.endsWith('.tsx') ? 'tsx' : 'jsx';
}

export type Parsed = ParsedCode & { readonly errorCount: number };

function optionsFor(fileName: string): Oxc.ParserOptions {
  return { lang: languageOf(fileName), sourceType: 'unambiguous', astType: 'ts', preserveParens: false };
}

/** The parser's first complaint about a text, and where it is. */
export function syntaxErrorIn(fileName: string, text: string): { message: string; offset: number } | undefined {
  const parser = loadParser();
  const error = parser instanceof Error ? undefined : transfer(parser, fileName, text, optionsFor(fileName)).errors[0];
  return error && { message: error.message, offset: error.labels[0]?.start ?? 0 };
}

/** ESTree and scopes as typescript-eslint gives them, or undefined for text that is too broken to parse. */
export function parse(fileName: string, text: string, offset = 0): Parsed | undefined {
  const parser = loadParser();
  if (parser instanceof Error) return undefined;
  const { visitorKeys } = parser;
  const { program, comments, errors } = transfer(parser, fileName, text, optionsFor(fileName));
  // After an error that it can recover from, the parser still gives the whole tree.
  if (errors.length > 0 && program.body.length === 0) return undefined;
  const ast = program as unknown as TSESTree.Program;
  ast.sourceType = fileName.endsWith('.cjs') ? 'script' : 'module';
  const scopeManager = new LazyScopes(complete(ast, visitorKeys, offset));
  const ranged = comments.map(({ type, value, start, end }) => ({
    type,
    value,
    range: [start + offset, end + offset],
  }));
  return {
    text,
    ast,
    offset,
    scopeManager,
    visitorKeys,
    getAllComments: () => ranged as TSESTree.Comment[],
    errorCount: errors.length,
  };
}
