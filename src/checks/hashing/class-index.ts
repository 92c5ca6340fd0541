// Questions about all the classes of a file, answered without a search for each class.
import { classesIn, lineageOf } from '../../syntax/classes.js';
import type { ClassModel } from '../../syntax/classes.js';
import type { Node } from '../../syntax/nodes.js';
import { append, once } from '../../syntax/source.js';
import type { LintedFile } from '../../types/linted-file.js';
import { withoutMissing } from '../../types/type.js';
import type { Type } from '../../types/type.js';

const subclassesIn = once((file: LintedFile) => {
  const subclasses = new Map<ClassModel, ClassModel[]>();
  for (const model of classesIn(file))
    for (const base of lineageOf(file, model).slice(1)) append(subclasses, base, model);
  return subclasses;
});

/** The classes of the file that extend a class, directly or not. */
export function subclassesOf(file: LintedFile, base: ClassModel): readonly ClassModel[] {
  return subclassesIn(file).get(base) ?? [];
}

const classesByName = once(
  (file: LintedFile) =>
    new Map(
      classesIn(file)
        .map((model) => [model.name, model] as const)
        .reverse(),
    ),
);

/** The class or object literal of this file that a value of a type is made from. The compiler's types only name it. */
export function modelOfValue(file: LintedFile, value: Node, type: Type): ClassModel | undefined {
  if (type.kind !== 'object') return undefined;
  const evident = type.model ? type : withoutMissing(file.types.evidentTypeOf(value));
  if (evident.kind === 'object' && evident.model) return evident.model;
  return type.isClass && !type.module ? classesByName(file).get(type.name) : undefined;
}
