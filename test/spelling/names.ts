// Renames fields and locals whose names mean nothing to the rules, to names that only look as if they did.
import fs from 'node:fs';
import path from 'node:path';
import { Vocabulary, wordsOf } from '../../src/knowledge/words.js';
import type { RuleCase } from '../support/rule-tests.js';
import { ROOT } from '../support/scratch.mjs';
import { Input } from './input.js';
import type { Change } from './input.js';
import type { Random } from './random.js';

const namesIn = (text: string) => text.match(/[\p{L}_$][\p{L}\p{N}_$]*/gu) ?? [];

const VOCABULARY_WORDS = new Set(
  Object.values(import.meta.glob('../../src/knowledge/vocabulary/*.ts', { eager: true }))
    .flatMap((exports) => Object.values(exports))
    .filter((exported) => exported instanceof Vocabulary)
    .flatMap(({ entries }) => entries.split(/[ -]/)),
);

/** The globals, their members and the members of their instances. */
function standardNames() {
  const globals = Object.getOwnPropertyDescriptors(globalThis);
  const holders = Object.values(globals).flatMap(({ value }) => [value, value?.prototype]);
  const others = [globalThis, URL.prototype, Object.getPrototypeOf(Int8Array.prototype), /a/.exec('a')];
  return [...holders, ...others, { value: 0, done: true }].flatMap((holder) =>
    holder instanceof Object || holder === Object.prototype ? Object.getOwnPropertyNames(holder) : [],
  );
}

/** The names in the tables of built-in and library functions. */
function tableNames() {
  const folder = path.join(ROOT, 'src/knowledge');
  return fs
    .readdirSync(folder)
    .filter((name) => name.endsWith('.ts'))
    .flatMap((name) => new Input(fs.readFileSync(path.join(folder, name), 'utf8'), name).nodes)
    .flatMap((node) => {
      if (node.type === 'Property') return node.key.name ?? [];
      if (node.type === 'TemplateElement') return namesIn(node.value.raw);
      return node.type === 'Literal' ? namesIn(String(node.value)) : [];
    });
}

const API_NAMES = new Set([...standardNames(), ...tableNames(), 'this']);

const isKnown = (name: string) => API_NAMES.has(name) || wordsOf(name).some((word) => VOCABULARY_WORDS.has(word));

const LOOK_ALIKES = 'domain followers hashtag bypass sameness linear offset reorderly'.split(' ');

const capitalised = (word: string) => word[0].toUpperCase() + word.slice(1);

const PLAIN_WORDS = [...VOCABULARY_WORDS].filter((word) => /^[a-z]{2,}$/.test(word));

const WORDS_IN_A_LONG_NAME = 30;

/** A name with known words inside its own. The long ones try many words at once. */
function lookAlike(random: Random) {
  const word = random.pick(PLAIN_WORDS);
  const many = random.shuffled(PLAIN_WORDS).slice(0, WORDS_IN_A_LONG_NAME).join('');
  return random.pick([
    random.pick(LOOK_ALIKES),
    random.shuffled(LOOK_ALIKES).join(''),
    random.pick([`${word}ish`, `quasi${word}`, `quasi${capitalised(word)}ish`]),
    many,
  ]);
}

const isName = ({ type }) => type === 'Identifier' || type === 'PrivateIdentifier';

/** Names that other code gives a meaning: globals, imports and their members, and methods that are only called. */
function foreignNames({ nodes, scopeManager }: Input) {
  const foreign = new Set(scopeManager.globalScope.through.map(({ identifier }) => identifier.name));
  for (const { name, defs } of scopeManager.scopes.flatMap(({ variables }) => variables)) {
    if (defs.every(({ type }) => type === 'ImportBinding')) foreign.add(name);
  }
  const isForeign = (node) =>
    node?.type === 'MemberExpression' ? isForeign(node.object) : foreign.has(node?.name ?? node?.callee?.name);
  const borrowed = nodes.filter(isName).filter((node) => {
    const { parent } = node;
    if (parent.type === 'ImportSpecifier' || parent.type === 'TSQualifiedName') return true;
    if (parent.type === 'Property') return parent.parent.parent.init?.callee?.name === 'require';
    return parent.property === node && !parent.computed && (parent.parent.callee === parent || isForeign(parent));
  });
  return [...foreign, ...borrowed.map(({ name }) => name)];
}

export function rename(input: Input, random: Random, { files, settings }: RuleCase): Change[] {
  const elsewhere = [...Object.values(files ?? {}), JSON.stringify(settings ?? {})];
  const uses = input.nodes.filter(isName);
  const names = [...new Set(uses.map(({ name }) => name))];
  // A string, a JSDoc comment or a JSX attribute may refer to a name too.
  const texts = [...input.ast.tokens, ...input.ast.comments]
    .filter(({ type }) => /^(String|Template|JSXIdentifier|Block)$/.test(type))
    .map(({ value }) => value);
  const fixed = new Set([...foreignNames(input), ...[...texts, ...elsewhere].flatMap(namesIn)]);
  // `rank` and `getRank`, or `x1` and `x2`, say something by what they share.
  const sharesAWord = (name) =>
    names.some((other) => other !== name && wordsOf(other).some((word) => wordsOf(name).includes(word)));
  const taken = new Set([...names, ...fixed]);

  return names
    .filter((name) => /^[a-z]/.test(name) && !isKnown(name) && !fixed.has(name) && !sharesAWord(name))
    .flatMap((name) => {
      const text = lookAlike(random);
      if (taken.has(text) || isKnown(text)) return [];
      taken.add(text);
      // A shorthand property is two nodes at one place, and a node's range takes in its `#` and its type.
      const starts = new Set(
        uses.filter((use) => use.name === name).map(({ range }) => input.code.indexOf(name, range[0])),
      );
      const edits = [...starts].map((start) => ({ range: [start, start + name.length], text }));
      return { description: `${name} as ${text}`, edits };
    });
}
