/** The user's mistake, which ends the command with code 2 before it lints anything. */
export class WrongCall extends Error {}
