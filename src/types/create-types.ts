import type { Source } from '../syntax/source.js';
import type { Compiler } from './checker-types.js';
import { syntaxTypesOf } from './syntax-types.js';
import type { Types } from './type.js';

/** Joins the two back ends. Neither is made until a rule needs it. */
export function createTypes(source: Source, compiler: Compiler | undefined): Types {
  const evidentTypeOf: Types['typeOf'] = (node) => syntaxTypesOf(source).typeOf(node);
  return {
    get hasChecker() {
      return compiler?.canAnswer() ?? false;
    },
    evidentTypeOf,
    typeOf(node) {
      if (!compiler || !source.holds(node.range)) return evidentTypeOf(node);
      const checked = compiler.typeOf(node);
      if (checked.kind === 'unknown') return checked.declared ? checked : evidentTypeOf(node);
      if (checked.kind !== 'object' || !checked.isClass || checked.module !== undefined) return checked;
      const evident = evidentTypeOf(node);
      return evident.kind === 'object' && evident.name === checked.name
        ? { ...checked, model: evident.model }
        : checked;
    },
  };
}
