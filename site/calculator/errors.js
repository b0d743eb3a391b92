// Input that gets no answer, as in errors.py.
import { worded } from "./wording.js";

/** Bad input. Any of its `choices` would serve in place of the `piece` of the text that is at fault. */
export class InputError extends Error {
  piece = "";

  /** @param {string} message @param {string[]} choices */
  constructor(message, choices = []) {
    super(message);
    this.choices = choices;
  }
}

/** A name that has no values, where a measurement would do. */
export class NoDataError extends InputError {}

/** A question that the command may answer, and the calculator cannot. */
export class ForTheCommand extends InputError {}

/** The command's own refusal. @param {string} key @param {Parameters<typeof worded>[1]} values */
export const refusal = (key, values = {}) => new InputError(worded(key, values));

/** What the work gives, or undefined if its input is bad. @template T @param {() => T} work */
export function unlessRefused(work) {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
}
