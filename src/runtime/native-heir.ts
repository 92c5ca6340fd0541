type Inspect = (value: unknown, options: object) => string;
type InspectOptions = { depth?: number | null };

/** A base class whose instances inherit from the prototype, without the native storage that its constructor gives. */
export function heirOf(prototype: object): new () => object {
  class Heir {}
  Object.setPrototypeOf(Heir.prototype, prototype);
  return Heir;
}

/**
 * A base class for a collection that has its own storage, and that `instanceof`, `equals` and Vue take for a Map or a
 * Set. A true subclass would have empty native storage, which `structuredClone` would copy without complaint.
 */
export function collectionHeirOf(Native: new (contents: never) => object): unknown {
  const Heir = heirOf(Native.prototype as object);
  const beingShown = new Set<object>();
  function show(this: object, depth: number | null, options: InspectOptions, inspect: Inspect): string {
    const { name } = this.constructor;
    if (beingShown.has(this)) return '[Circular]';
    if (depth !== null && depth < 0) return `[${name}]`;
    beingShown.add(this);
    try {
      return inspect(new Native(this as never), { ...options, depth }).replace(Native.name, () => name);
    } finally {
      beingShown.delete(this);
    }
  }
  Object.defineProperty(Heir.prototype, Symbol.for('nodejs.util.inspect.custom'), { value: show, writable: true });
  return Heir;
}
