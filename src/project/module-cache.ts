// The parsed modules that linted files import. What is worked out from one and may depend on others is not kept.
import fs from 'node:fs';
import type { ParsedCode } from '../syntax/source.js';
import { mayNestDeeperThan } from './depth-estimate.js';
import { stampFrom } from './file-stamp.js';
import { MAX_ESTIMATED_DEPTH, parse } from './parse.js';

/** A longer module is generated or bundled. */
const MAX_MODULE_LENGTH = 500_000;
/** A tree takes about fifty times the memory of its text. */
let maxCachedLength = 3_000_000;
const MAX_CACHED_MODULES = 2000;

/** Past the end of any linted file. */
const FIRST_OFFSET = 2 ** 29;

/** File systems round their times, so a file that changed this recently can change again and keep its stamp. */
const COARSEST_TIME_MS = 2000;

interface Text {
  readonly text: string;
  /** What the file system said of the file. While it says the same, the text is the same. */
  readonly stamp?: string | undefined;
}

/** The least recently used comes first. */
const cache = new Map<string, Text & { readonly code: ParsedCode | undefined }>();
let cachedLength = 0;
let nextOffset = FIRST_OFFSET;

function readText(filename: string, known: Text | undefined): Text | undefined {
  try {
    const stats = fs.statSync(filename);
    if (!stats.isFile() || stats.size > MAX_MODULE_LENGTH) return undefined;
    const stamp = stampFrom(stats);
    if (known?.stamp === stamp) return known;
    const isSettled = Date.now() - Math.max(stats.mtimeMs, stats.ctimeMs) > COARSEST_TIME_MS;
    return { text: fs.readFileSync(filename, 'utf8'), stamp: isSettled ? stamp : undefined };
  } catch {
    return undefined;
  }
}

function parseModule(filename: string, text: string): ParsedCode | undefined {
  if (mayNestDeeperThan(MAX_ESTIMATED_DEPTH, text, filename)) return undefined;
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

/** For a thread that shares the process's memory with others. */
export function limitCachedLength(length: number): void {
  maxCachedLength = length;
}

function forget(filename: string): void {
  cachedLength -= cache.get(filename)?.text.length ?? 0;
  cache.delete(filename);
}

/** A module as it is now: the host's text of it, or else the disk's. Undefined if it is missing, huge or unparsable. */
export function parsedModule(filename: string, hostText: string | undefined): ParsedCode | undefined {
  const known = cache.get(filename);
  const { text, stamp }: Partial<Text> =
    hostText === undefined ? (readText(filename, known) ?? {}) : { text: hostText };
  if (text === undefined || text.length > MAX_MODULE_LENGTH) return undefined;
  const entry = { text, stamp, code: known?.text === text ? known.code : parseModule(filename, text) };
  forget(filename);
  cache.set(filename, entry);
  cachedLength += text.length;
  for (const oldest of cache.keys()) {
    if (cachedLength <= maxCachedLength && cache.size <= MAX_CACHED_MODULES) break;
    forget(oldest);
  }
  return entry.code;
}
