// The count of work (V2 §9). It can only stop the checker, so no proof depends on it.

import { LIMIT_2, within } from "./failures.js";

export class Meter {
  units = 0;

  /** @param {number} fileBytes */
  constructor(fileBytes) {
    this.limit = Math.min(LIMIT_2.WORK, LIMIT_2.WORK_FOR_ANY_FILE + LIMIT_2.WORK_PER_BYTE * fileBytes);
  }

  /** Counts work before it is done.
   * @param {number} units */
  spend(units) {
    this.units += units;
    within(this.units, this.limit, "the work");
  }
}
