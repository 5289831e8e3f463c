// The count of steps (V1 §10).

import { LIMIT, within } from "../failures.js";

/** The steps of one certificate. */
export class Steps {
  taken = 0;

  /** Counts s multiplications of an a-bit by a b-bit number, before they are done.
   * @param {number} s @param {number} a @param {number} b */
  charge(s, a = 0, b = 0) {
    this.taken += s * (1 + Math.floor((a * b) / 200_000));
    within(this.taken, LIMIT.STEPS, "the number of steps");
  }
}
