/** Ends a call early. Each is made once, because an Error would collect a stack trace at every throw. */
class Signal {
  constructor(readonly reason: string) {}
}

/** The operands cannot occur, or the engine does not know what the code does with them. The call has no result. */
export const UNDECIDED = new Signal('undecided');
/** A property was read from null or undefined. */
export const NULL_ACCESS = new Signal('null access');
/** A made-up value turned out to be of the wrong kind, so the search starts over. */
export const RESTART = new Signal('restart');
export const OVER_BUDGET = new Signal('over budget');

export function undecided(): never {
  throw UNDECIDED;
}
