// Looks up what library-table.ts says of an expression, or of all the calls in a file.
import { majorVersionOf } from '../project/manifest.js';
import type { Settings } from '../project/settings.js';
import { callsInto, importOf, moduleNamed, modulesIn } from '../syntax/imports.js';
import type { Imported } from '../syntax/imports.js';
import { keyName } from '../syntax/nodes.js';
import type { Call, Node } from '../syntax/nodes.js';
import { append, once, onceEach } from '../syntax/source.js';
import { resolve } from '../syntax/variables.js';
import type { LintedFile } from '../types/linted-file.js';
import { EVERY_EXPORT, LIBRARY_ROWS, RUNTIME } from './library-table.js';
import type { ArgumentPlace, Behaviours } from './library-table.js';

export type Behaviour = keyof Behaviours;

/** An export of a library, with what it does. The runtime's `module` is always `RUNTIME`. */
export interface LibraryExport extends Imported, Behaviours {}

/** A call of an export that is known to have a behaviour. */
export type CallWith<B extends Behaviour> = LibraryExport & Required<Pick<Behaviours, B>> & { readonly call: Call };

interface Library {
  readonly exports: Map<string, Behaviours>;
  readonly namesByBehaviour: Map<string, string[]>;
}

const LIBRARIES = new Map<string, Library>();
for (const [modules, names, behaviours] of LIBRARY_ROWS) {
  for (const module of modules.split(' ')) {
    const library: Library = LIBRARIES.get(module) ?? { exports: new Map(), namesByBehaviour: new Map() };
    LIBRARIES.set(module, library);
    for (const name of names.split(' ').map((each) => (each === 'default' ? '' : each))) {
      library.exports.set(name, { ...library.exports.get(name), ...behaviours });
      for (const behaviour of Object.keys(behaviours)) append(library.namesByBehaviour, behaviour, name);
    }
  }
}

const runtimeModuleOf = once(({ runtime }: Settings): string => moduleNamed(runtime).module);

function libraryNameOf(file: LintedFile, module: string): string {
  return module === runtimeModuleOf(file.settings) ? RUNTIME : module;
}

/** What the table says of an export, or of a type, which has a `module` and a `name` too. Undefined for an unknown library. */
export function libraryExport(
  file: LintedFile,
  imported: { readonly module?: string | undefined; readonly name?: string | undefined } | undefined,
): LibraryExport | undefined {
  if (imported?.module === undefined) return undefined;
  const [module, name] = [libraryNameOf(file, imported.module), imported.name ?? ''];
  const exports = LIBRARIES.get(module)?.exports;
  const own = exports?.get(name);
  const versioned = own?.inVersion?.[majorVersionOf(file, module) ?? NaN];
  return exports && { module, name, ...exports.get(EVERY_EXPORT), ...own, ...versioned };
}

/** The export that a callee, a base class or a type name stands for: `libraryExportOf(file, calleeOf(call))?.isRandom`. */
export function libraryExportOf(file: LintedFile, expression: Node): LibraryExport | undefined {
  return libraryExport(file, importOf(file, expression));
}

const librariesIn = once((file: LintedFile): readonly string[] =>
  [...modulesIn(file)].filter((module) => LIBRARIES.has(libraryNameOf(file, module))),
);

/** The file's modules that have an export with a behaviour, and whose name the file spells out. */
const modulesWith = onceEach((file: LintedFile, behaviour: Behaviour): string[] =>
  librariesIn(file).filter((module) => {
    const names = LIBRARIES.get(libraryNameOf(file, module))?.namesByBehaviour.get(behaviour);
    // The name of a one-function lodash package has lost its capitals.
    const mayBeUsed = (name: string): boolean =>
      name === EVERY_EXPORT || module === 'lodash' || name.split('.').every((part) => file.text.includes(part));
    return names?.some(mayBeUsed);
  }),
);

/** Whether a file imports a library and may use an export of it with a behaviour. It looks at no call. */
export function mayUseLibraryThat(file: LintedFile, ...behaviours: readonly Behaviour[]): boolean {
  return librariesIn(file).length > 0 && behaviours.some((behaviour) => modulesWith(file, behaviour).length > 0);
}

/** The calls in a file of exports that have a behaviour. It costs nothing in a file that imports none. */
export function libraryCallsThat<B extends Behaviour>(file: LintedFile, behaviour: B): CallWith<B>[] {
  if (librariesIn(file).length === 0) return [];
  return modulesWith(file, behaviour)
    .flatMap((module) => callsInto(file, module))
    .flatMap((imported) => {
      const known = libraryExport(file, imported);
      return known?.[behaviour] === undefined ? [] : [{ ...known, call: imported.call } as CallWith<B>];
    });
}

/** Whether each argument of a call is at the position where it is written. */
export function hasNoSpread({ call }: { readonly call: Call }): boolean {
  return call.arguments.every(({ type }) => type !== 'SpreadElement');
}

export function argumentAt(file: LintedFile, call: Pick<Call, 'arguments'>, place: ArgumentPlace): Node | undefined {
  if (typeof place === 'number') return call.arguments.at(place);
  const last = call.arguments.at(-1);
  const options = last && resolve(file, last);
  if (options?.type !== 'ObjectExpression') return undefined;
  const property = options.properties.find(
    (each) => each.type === 'Property' && keyName(each.key, each.computed) === place,
  );
  return property?.type === 'Property' ? property.value : undefined;
}

/** An equality predicate, and the library function that it is given to. */
export type PredicateCallback = Required<Behaviours>['predicate'] & { readonly argument: Node; readonly name: string };

export function libraryPredicates(file: LintedFile): PredicateCallback[] {
  return libraryCallsThat(file, 'predicate').flatMap(({ call, name, predicate }) => {
    const argument = argumentAt(file, call, predicate.at);
    return argument ? [{ ...predicate, argument, name }] : [];
  });
}
