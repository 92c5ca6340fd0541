// The parsed modules that linted files import. What is worked out from one is not kept: it may depend on others.
import fs from 'node:fs';
import type { ParsedCode } from '../syntax/source.js';
import { mayNestDeeperThan } from './depth-estimate.js';
import { MAX_TREE_DEPTH, parse } from './parse.js';

/** A longer module is generated or bundled. */
const MAX_MODULE_LENGTH = 500_000;
/** A tree takes about fifty times the memory of its text. */
const MAX_CACHED_LENGTH = 3_000_000;
const MAX_CACHED_MODULES = 2000;

/** Past the end of any linted file. */
const FIRST_OFFSET = 2 ** 29;

/** The least recently used comes first. */
const cache = new Map<string, { readonly text: string; readonly code: ParsedCode | undefined }>();
let cachedLength = 0;
let nextOffset = FIRST_OFFSET;

function readText(filename: string): string | undefined {
  try {
    const stats = fs.statSync(filename);
    return stats.isFile() && stats.size <= MAX_MODULE_LENGTH ? fs.readFileSync(filename, 'utf8') : undefined;
  } catch {
    return undefined;
  }
}

function parseModule(filename: string, text: string): ParsedCode | undefined {
  // The estimate is generous, since it counts each mark of an operator such as `===`.
  if (mayNestDeeperThan(2 * MAX_TREE_DEPTH, text)) return undefined;
  const offset = nextOffset;
  nextOffset += text.length + 1;
  try {
    const code = parse(filename, text.replace(/^\uFEFF/, ''), offset);
    return code?.errorCount === 0 ? code : undefined;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

function forget(filename: string): void {
  cachedLength -= cache.get(filename)?.text.length ?? 0;
  cache.delete(filename);
}

/** A module as it is now: the host's text of it, or else the disk's. Undefined if it is missing, huge or unparsable. */
export function parsedModule(filename: string, hostText: string | undefined): ParsedCode | undefined {
  const text = hostText ?? readText(filename);
  if (text === undefined || text.length > MAX_MODULE_LENGTH) return undefined;
  const known = cache.get(filename);
  const entry = known?.text === text ? known : { text, code: parseModule(filename, text) };
  forget(filename);
  cache.set(filename, entry);
  cachedLength += text.length;
  for (const oldest of cache.keys()) {
    if (cachedLength <= MAX_CACHED_LENGTH && cache.size <= MAX_CACHED_MODULES) break;
    forget(oldest);
  }
  return entry.code;
}
