// L_U(a) = ⌊U ln a⌋ and Λ_U(a, b), exactly (V2 §7).

import { bits, keyOf } from "../arithmetic.js";

/** @typedef {{ low: bigint, high: bigint }} Enclosure  In fixed point */

/** The logarithms in one unit U. */
export class Logarithms {
  /** @param {bigint} U */
  constructor(U) {
    this.U = U;
    /** @type {Map<string, bigint>} */
    this.floors = new Map([[keyOf(1n), 0n]]);
    /** @type {Map<bigint, Enclosure>} */
    this.ofTwo = new Map();
  }

  /** Λ_U(a, b), which is at least U ln(a / b).
   * @param {bigint} a @param {bigint} b */
  ofRatio(a, b) {
    return a === b ? 0n : this.floor(a) + 1n - this.floor(b);
  }

  /** L_U(a). For a > 1, U ln a is irrational, so both ends of a narrow enough enclosure have the same floor.
   * @param {bigint} a */
  floor(a) {
    const known = this.floors.get(keyOf(a));
    if (known !== undefined) return known;
    for (let places = BigInt(bits(this.U) + 48); ; places *= 2n) {
      const { low, high } = this.enclose(a, places);
      const floor = (this.U * low) >> places;
      if (floor !== (this.U * high) >> places) continue;
      this.floors.set(keyOf(a), floor);
      return floor;
    }
  }

  /** ln a = k ln 2 + ln(a / 2^k), where 2^k ≤ a < 2^(k + 1).
   * @param {bigint} a @param {bigint} places @returns {Enclosure} */
  enclose(a, places) {
    const two = this.ofTwo.get(places) ?? series(2n, 1n, places);
    this.ofTwo.set(places, two);
    const k = BigInt(bits(a) - 1);
    const rest = series(a, 1n << k, places);
    return { low: k * two.low + rest.low, high: k * two.high + rest.high };
  }
}

/** ln(a / b) = 2 (z + z³/3 + z⁵/5 + ...) for z = (a − b) / (a + b), where b ≤ a ≤ 2b, so that z ≤ 1/3.
 *
 * All is rounded down. In units of the last place, a power is then short by less than 1 + 1/9 + 1/81 + ... = 9/8, and
 * a term by less than 3. Once a power comes out as 0, the terms that are left add up to less than (9/8)² < 2.
 * @param {bigint} a @param {bigint} b @param {bigint} places @returns {Enclosure} */
function series(a, b, places) {
  const [top, bottom] = [(a - b) ** 2n, (a + b) ** 2n];
  let [total, terms] = [0n, 0n];
  for (let power = ((a - b) << places) / (a + b); power > 0n; power = (power * top) / bottom) {
    total += power / (2n * terms + 1n);
    terms++;
  }
  return { low: 2n * total, high: 2n * (total + 3n * terms + 2n) };
}
