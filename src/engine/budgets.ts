/** The limits of one search. Past any of them the engine says nothing. They are listed in docs/engine.md. */
export const BUDGETS = {
  /** Syntax nodes and elements visited by one call of the function. */
  stepsPerCall: 5_000,
  stepsPerSearch: 70_000,

  callDepth: 12,
  expressionDepth: 400,
  /** Characters of a string, or elements of a list. */
  size: 256,
  bigintBits: 128n,
  /** Distinct fields and captured variables. */
  shapes: 160,
  fieldDepth: 6,
  /** Times that the search starts over because it learnt more about its operands. */
  restarts: 200,
} as const;
